import { quote } from '../errors/wording.js';
import { JsonArray, JsonNumber, JsonObject, type JsonValue } from './json-value.js';

/** The text of a string, number or boolean. */
export function scalarText(json: JsonValue | undefined): string | undefined {
  if (typeof json === 'string') return json;
  return json instanceof JsonNumber ? json.text : typeof json === 'boolean' ? String(json) : undefined;
}

export function describeJson(json: JsonValue): string {
  if (json instanceof JsonObject) return 'an object';
  if (json instanceof JsonArray) return 'an array';
  return typeof json === 'string' ? quote(json) : (scalarText(json) ?? 'null');
}

/** Calls `visit` for each item of an array, or for a lone value in its place. */
export function eachItem(
  json: JsonValue,
  position: number,
  visit: (item: JsonValue, position: number, index: number) => void,
): void {
  if (!(json instanceof JsonArray)) return visit(json, position, 0);
  for (let index = 0; index < json.items.length; index++) {
    visit(json.items[index], json.offsets[index], index);
  }
}

export function eachMember(
  { keys, values, offsets }: JsonObject,
  visit: (key: string, value: JsonValue, position: number) => void,
): void {
  for (let index = 0; index < keys.length; index++) visit(keys[index], values[index], offsets[index]);
}
