import { integerRange } from '../../datatypes/built-in.js';
import type { ParseContext, SimpleType } from '../../datatypes/simple-type.js';
import type { Limits } from '../../errors/limits.js';
import { describeJson, scalarText } from '../../json/json-items.js';
import { JsonArray, JsonNumber, UnsafeNumber, type JsonValue } from '../../json/json-value.js';
import type { TextValue } from '../../model/types.js';
import { mismatch } from '../content-faults.js';
import type { Fault } from '../source.js';

// The text that a JSON value stands for, on which the validator and the binder must agree.

/** JSON declares no prefixes. */
export function jsonContext(limits: Limits): ParseContext {
  return { limits, resolvePrefix: (prefix) => (prefix ? undefined : ''), expandedNames: true };
}

export function jsonTextFor(value: TextValue, json: JsonValue): string | Fault {
  if (value.kind === 'reference') return jsonText(json, undefined, value.list);
  return jsonText(json, value.type, value.type.variety === 'list');
}

/** A scalar of any kind is taken as its text, as MOXy takes it. A space-separated list may also come as an array. */
export function jsonText(json: JsonValue, type: SimpleType | undefined, isList: boolean): string | Fault {
  const isUnsafe =
    json instanceof JsonArray
      ? json.items.some((item) => item instanceof UnsafeNumber)
      : json instanceof UnsafeNumber;
  if (isUnsafe && !/^(?:double|float)$/.test((type?.itemType ?? type)?.builtIn ?? '')) {
    return mismatch(
      'INVALID_VALUE',
      'a string, since a number of this size may have lost digits',
      describeJson(json),
    );
  }
  if (!isList || !(json instanceof JsonArray)) {
    return (
      textOfScalar(json, type?.itemType ?? type) ??
      mismatch('INVALID_VALUE', 'a single value', describeJson(json))
    );
  }
  const texts = json.items.map((item) => textOfScalar(item, type?.itemType));
  const wrong = texts.findIndex((text) => !text || /[ \t\r\n]/.test(text));
  if (wrong < 0) return texts.join(' ');
  return mismatch('INVALID_VALUE', 'each item to be one word or number', describeJson(json.items[wrong]));
}

/** JSON has one kind of number, and some producers write every one with a point: `42.0` is an integer. */
function textOfScalar(json: JsonValue, type: SimpleType | undefined): string | undefined {
  if (!(json instanceof JsonNumber)) return scalarText(json);
  const { text } = json;
  return text.endsWith('0') && type && integerRange(type.builtIn)
    ? text.replace(/^(-?\d+)\.0+$/, '$1')
    : text;
}
