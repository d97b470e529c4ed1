import { builtInType, integerRange } from '../datatypes/built-in.js';
import type { ParseContext } from '../datatypes/simple-type.js';
import type { Limits } from '../errors/limits.js';
import { describeJson, scalarText } from '../json/json-items.js';
import { JsonArray, JsonNumber, type JsonValue } from '../json/json-value.js';
import type { NullHandling, TextValue } from '../model/types.js';
import type { ReadSession } from './session.js';

/** JSON declares no prefixes. */
export function jsonContext(limits: Limits): ParseContext {
  return { limits, resolvePrefix: (prefix) => (prefix ? undefined : ''), expandedNames: true };
}

/** Reads simple values from JSON. A scalar of any kind is taken as its text, as MOXy takes it. */
export class JsonValues {
  readonly #context: ParseContext;

  constructor(private readonly session: ReadSession) {
    this.#context = jsonContext(session.limits);
  }

  parse(value: TextValue, json: JsonValue, nulls: NullHandling, mark: number): unknown {
    const { session } = this;
    if (json === null || (json === '' && nulls.emptyIsNull)) return session.nullValue(nulls, mark);
    const text = wholeText(value, json) ?? scalarText(json) ?? listText(value, json);
    if (text !== undefined) return session.parse(value, text, this.#context, mark);
    return session.reject('INVALID_VALUE', `Expected a single value, but found ${describeJson(json)}`, mark);
  }

  /** A number with no type key: a `number` where that loses nothing, else a bigint or a Decimal. */
  untypedNumber({ text }: JsonNumber, mark: number): unknown {
    const number = Number(text);
    const name =
      String(number) === text || /[eE]/.test(text) ? 'double' : text.includes('.') ? 'decimal' : 'integer';
    const type = builtInType(name)!;
    return this.session.parse({ kind: 'simple', type, adapter: undefined }, text, this.#context, mark);
  }
}

/** JSON has one kind of number, and some producers write every one with a point: `42.0` is an integer. */
function wholeText(value: TextValue, json: JsonValue): string | undefined {
  if (!(json instanceof JsonNumber) || !json.text.endsWith('0') || value.kind !== 'simple') return undefined;
  return integerRange(value.type.builtIn) && /^(-?\d+)\.0+$/.exec(json.text)?.[1];
}

/** A space-separated list may also come as an array. */
function listText(value: TextValue, json: JsonValue): string | undefined {
  const isList = value.kind === 'reference' ? value.list : value.type.variety === 'list';
  if (!isList || !(json instanceof JsonArray)) return undefined;
  const texts = json.items.map(scalarText);
  return texts.every((text) => text !== undefined && /^[^ \t\r\n]+$/.test(text))
    ? texts.join(' ')
    : undefined;
}
