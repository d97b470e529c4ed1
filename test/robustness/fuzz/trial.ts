import assert from 'node:assert';
import { OxbindError, type BindingOptions, type Context } from 'oxbind';
import type { Random } from './random.js';

/** One input, and a check of what oxbind does with it. The check throws if that is wrong. */
export interface Trial {
  readonly input: unknown;
  /** Gives whether the input was accepted. */
  check(): boolean | Promise<boolean>;
}

export type Target = (random: Random) => Trial;

/** The result, or the OxbindError in its place. Any other exception is a find. */
export function outcomeOf<T>(action: () => T): T | OxbindError {
  try {
    return action();
  } catch (error) {
    if (error instanceof OxbindError) return error;
    throw error;
  }
}

export const isRefusal = (outcome: unknown) => outcome instanceof OxbindError;

export const accepts = (action: () => unknown) => !isRefusal(outcomeOf(action));

export function checkPlace({ problems, message }: OxbindError) {
  assert.ok(
    problems.every(({ line, column, path }) => line && column && path),
    `No full place in: ${message}`,
  );
}

/** Reads a document, if the context takes it, and checks that what was read can be written. */
export function checkDocument(context: Context, input: string, options: BindingOptions) {
  const read = (more = {}) =>
    outcomeOf(() => context.createUnmarshaller({ ...options, ...more }).unmarshal(input));
  const write = (value, more = {}) =>
    outcomeOf(() => context.createMarshaller({ ...options, validate: false, ...more }).marshal(value));
  const [value, general] = [read(), read({ codeGeneration: false })];
  if (isRefusal(value) || isRefusal(general)) {
    assert.equal((value as Error)?.message, (general as Error)?.message, 'The engines refuse differently');
    checkPlace(value as OxbindError);
    return false;
  }
  const written = write(value);
  if (isRefusal(written)) throw written;
  assert.equal(written, write(general, { codeGeneration: false }), 'The engines differ');
  // What was forgiven on the way in, such as an ID that occurs twice, is still there.
  const validate = typeof options.validate === 'object' && options.validate;
  context.createUnmarshaller({ ...options, validate }).unmarshal(written);
  // The other format may refuse: XML has no NUL.
  write(value, { format: options.format === 'json' ? 'xml' : 'json', validate: options.validate });
  return true;
}
