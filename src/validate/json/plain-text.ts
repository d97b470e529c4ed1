import type { Limits } from '../../errors/limits.js';
import { describeData, scalarOfData } from '../../json/json-data.js';
import { JsonArray, type JsonValue } from '../../json/json-value.js';
import { applyAdapter, EXPANDED_NAMES } from '../../model/instances/values.js';
import { plainFormOf } from '../../model/json/plain-values.js';
import type { SimpleValue, TextValue } from '../../model/types.js';
import { mismatch } from '../content-faults.js';
import type { Fault } from '../source.js';
import { jsonContext, jsonText, jsonTextFor } from './json-text.js';

// The text that a piece of plain data stands for, on which the validator and the binder must agree.

/** The text that some data stands for, in the simple type that `plainFormOf` gives for `value`. */
export function plainTextFor(value: TextValue, data: unknown): string | Fault {
  if (typeof data === 'string') return data;
  const items = Array.isArray(data) ? Array.from(data as unknown[], scalarOfData) : [scalarOfData(data)];
  if (items.includes(undefined)) return mismatch('INVALID_VALUE', 'a single value', describeData(data));
  const json = Array.isArray(data) ? new JsonArray(0, items as JsonValue[]) : (items[0] as JsonValue);
  if (value.kind === 'reference') return jsonTextFor(value, json);
  const { type } = plainFormOf(value);
  // A union may have a list among its members.
  return jsonText(json, type, type.variety !== 'atomic');
}

/** The text that XML would have for such a text. It throws if either type refuses the value. */
export function xmlTextFor(value: SimpleValue, text: string, limits: Limits): string {
  const form = plainFormOf(value);
  const parsed = form.type.parse(text, jsonContext(limits));
  if (form.adapter === value.adapter) return value.type.print(parsed, EXPANDED_NAMES);
  const held = form.adapter ? applyAdapter(form.adapter, 'unmarshal', parsed) : parsed;
  const written = value.adapter ? applyAdapter(value.adapter, 'marshal', held) : held;
  return written === null || written === undefined ? '' : value.type.print(written, EXPANDED_NAMES);
}
