/** Between plain values and issues on one side, and JSON text and the problems in it on the other. */

import { formatDouble } from '../datatypes/codecs/doubles.js';
import { resolveLimits, type Limits } from '../errors/limits.js';
import { fail, OxbindError } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { stepsTo } from '../json/locate-json.js';
import { parseJson } from '../json/parse-json.js';
import { isPlainObject } from '../model/instances/containers.js';

/** One thing that is wrong, with the keys and array indexes that lead to it. */
export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (string | number)[];
}

/** The JSON of a plain value. What `JSON.stringify` would lose in silence is spelled out, or refused. */
export function textOf(value: unknown): string {
  try {
    return JSON.stringify(value, faithful) ?? refuse(value);
  } catch (cause) {
    if (cause instanceof OxbindError) throw cause;
    const message = 'Expected a JSON value, but found one that contains itself or cannot be read';
    throw new OxbindError({ code: 'INVALID_VALUE', message }, { cause });
  }
}

/** On one line of ASCII, the column of a problem gives its offset. */
export function asciiJson(text: string): string {
  return text.replace(/[\x7f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** `text` is the JSON that was being read, if it came to that. */
export function issuesOf(
  { problems, code }: OxbindError,
  text: string | undefined,
  limits: Partial<Limits> | undefined,
): StandardIssue[] {
  const parses = text !== undefined && code !== 'LIMIT_EXCEEDED' && code !== 'MALFORMED_JSON';
  const document = parses ? parseJson(text, { limits: resolveLimits(limits) }) : undefined;
  return problems.map(({ message, column, path }) => ({
    message,
    path: document && column !== undefined ? stepsTo(document, column - 1) : stepsIn(path ?? ''),
  }));
}

/** A path in words leaves out the index of a first item, so it serves only where there is no text. */
function stepsIn(path: string): (string | number)[] {
  const steps = path.matchAll(/\[(\d+)\]|(?:\{[^}]*\}|[^/[])+/g);
  return [...steps].map(([key, position]) => (position === undefined ? key : Number(position) - 1));
}

function faithful(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : formatDouble(value);
  const isPlain = value === null || Array.isArray(value) || isPlainObject(value);
  return isPlain || !['object', 'function', 'symbol'].includes(typeof value) ? value : refuse(value);
}

function refuse(value: unknown): never {
  return fail('INVALID_VALUE', `Expected a JSON value, but found ${describeValue(value)}`);
}
