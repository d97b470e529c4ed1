import { builtInType } from '../datatypes/built-in.js';
import type { ParseContext } from '../datatypes/simple-type.js';
import { JsonNumber, type JsonValue } from '../json/json-value.js';
import type { NullHandling, TextValue } from '../model/types.js';
import { jsonContext, jsonTextFor } from '../validate/json/json-text.js';
import type { ReadSession } from './session.js';

/** Reads simple values from JSON. */
export class JsonValues {
  readonly #context: ParseContext;

  constructor(private readonly session: ReadSession) {
    this.#context = jsonContext(session.limits);
  }

  parse(value: TextValue, json: JsonValue, nulls: NullHandling, position: number): unknown {
    const { session } = this;
    if (json === null || (json === '' && nulls.emptyIsNull)) return session.nullValue(nulls, position);
    const text = jsonTextFor(value, json);
    if (typeof text === 'string') return session.parse(value, text, this.#context, position);
    return session.reject(text.code, text.message, position);
  }

  /** A number with no type key: a `number` where that loses nothing, else a bigint or a Decimal. */
  untypedNumber({ text }: JsonNumber, position: number): unknown {
    const number = Number(text);
    const name =
      String(number) === text || /[eE]/.test(text) ? 'double' : text.includes('.') ? 'decimal' : 'integer';
    const type = builtInType(name)!;
    return this.session.parse({ kind: 'simple', type, adapter: undefined }, text, this.#context, position);
  }
}
