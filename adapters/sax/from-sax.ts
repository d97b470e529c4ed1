import { OxbindError, type AnyClass } from 'oxbind';
import { read, type AdapterOptions } from '../shared/context.js';
import { NodeBuilder } from '../shared/node-builder.js';
import { normalisedCopyOf, type Parser } from './normalised-copy.js';

/** What `sax.createStream(true)` gives, with or without its `xmlns` option. */
interface SaxStream {
  on(event: string, listener: (...values: never[]) => void): unknown;
}

interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | { readonly value: string }>>;
}

/**
 * Binds the document that passes through a sax stream of your own, beside any other listeners. Call it before the
 * first write. The promise is settled when the stream ends, or at its first error.
 */
export function fromSax<T extends object>(
  stream: SaxStream,
  type: AnyClass<T>,
  options: AdapterOptions = {},
): Promise<T> {
  const builder = new NodeBuilder({ limits: options.limits });
  const original = (stream as { _parser?: Parser })._parser;
  const copy = original && normalisedCopyOf(original);
  const placeIn = (parser: Parser | undefined): { line?: number } =>
    parser ? { line: parser.line + 1 } : {};
  return new Promise<T>((resolve, reject) => {
    let failed = false;
    const guarded =
      <Value>(handle: (value: Value) => void) =>
      (value: Value): void => {
        try {
          if (!failed) handle(value);
        } catch (error) {
          failed = true;
          reject(error as Error);
        }
      };
    const onContent = <Value>(event: string, handle: (value: Value) => void): void => {
      if (copy) Reflect.set(copy, `on${event}`, guarded(handle));
      else stream.on(event, guarded(handle));
    };
    onContent<Tag>('opentag', (tag) => builder.start(tag.name, attributesOf(tag), placeIn(copy)));
    onContent<string>('text', (text) => builder.text(text));
    onContent<string>('cdata', (text) => builder.text(text));
    onContent('closetag', () => builder.end());
    stream.on(
      'end',
      guarded(() => resolve(read(builder.finish(placeIn(copy)), type, options))),
    );
    stream.on(
      'error',
      guarded<Error>((cause) => {
        throw new OxbindError(
          { code: 'MALFORMED_XML', message: cause.message.split('\n')[0], ...placeIn(original) },
          { cause },
        );
      }),
    );
  });
}

function attributesOf({ attributes }: Tag): [name: string, value: string][] {
  return Object.entries(attributes).map(([name, held]) => [
    name,
    typeof held === 'string' ? held : held.value,
  ]);
}
