// JSON as JavaScript holds it after `JSON.parse`, which this code calls data, beside the parser's own `JsonValue`.
import { failLimit, type Limits } from '../errors/limits.js';
import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { formatJsonPath, type JsonStep } from './json-path.js';
import { JsonArray, JsonNumber, JsonObject, UnsafeNumber, type JsonValue } from './json-value.js';

export type DataRecord = Readonly<Record<string, unknown>>;

/** Data has no offsets, so a reader numbers the values that it visits. The root is 0. */
export class DataPlaces {
  readonly #parents = [0];
  readonly #steps: JsonStep[] = [''];

  /** The number for a member or an item of the value `parent`. */
  within(parent: number, step: JsonStep): number {
    this.#steps.push(step);
    return this.#parents.push(parent) - 1;
  }

  stepsTo(place: number): JsonStep[] {
    const steps: JsonStep[] = [];
    for (let each = place; each > 0; each = this.#parents[each]) steps.push(this.#steps[each]);
    return steps.reverse();
  }
}

/** Whether data is an object of keys. An instance of a class counts, unless it stands for a string, as a Date does. */
export function isRecord(data: unknown): data is DataRecord {
  if (typeof data !== 'object' || data === null) return false;
  const prototype = Object.getPrototypeOf(data) as object | null;
  if (prototype === Object.prototype || prototype === null) return true;
  const isOrdinary = Object.prototype.toString.call(data) === '[object Object]';
  return isOrdinary && !(data instanceof JsonNumber) && textOfObject(data) === undefined;
}

/** The value under a key, if the data is an object that has it. What every object inherits does not count. */
export function dataIn(data: unknown, key: string): unknown {
  return typeof data === 'object' && data !== null && Object.hasOwn(data, key)
    ? (data as DataRecord)[key]
    : undefined;
}

/** Data as the parser would give it, if it is no array or object. What `JSON.stringify` would lose gives `undefined`. */
export function scalarOfData(data: unknown): JsonValue | undefined {
  if (data === null || typeof data === 'string' || typeof data === 'boolean' || data instanceof JsonNumber) {
    return data;
  }
  if (typeof data === 'bigint') return new JsonNumber(String(data));
  if (typeof data !== 'number') return typeof data === 'object' ? textOfObject(data) : undefined;
  if (!Number.isFinite(data)) return String(data).replace('Infinity', 'INF');
  return new (Math.abs(data) > Number.MAX_SAFE_INTEGER ? UnsafeNumber : JsonNumber)(
    Object.is(data, -0) ? '-0' : String(data),
  );
}

function textOfObject(object: object): string | undefined {
  const { toJSON } = object as { toJSON?: unknown };
  const text: unknown = typeof toJSON === 'function' ? toJSON.call(object) : undefined;
  return typeof text === 'string' ? text : undefined;
}

/** Data as the parser would give it. Its offsets are numbers in document order. */
export function jsonOfData(root: unknown, limits: Limits): JsonValue {
  const steps: JsonStep[] = [];
  let count = 0;
  const convert = (data: unknown): JsonValue => {
    const scalar = scalarOfData(data);
    if (scalar !== undefined) return scalar;
    const place = (): { path: string } => ({ path: formatJsonPath(steps) });
    const isArray = Array.isArray(data);
    if (!isArray && !isRecord(data)) {
      fail('INVALID_VALUE', `Expected a JSON value, but found ${describeValue(data)}`, place());
    }
    if (steps.length >= limits.maxDepth) {
      failLimit(limits, 'maxDepth', 'Arrays and objects nest too deeply', place());
    }
    const keys = isArray ? undefined : Object.keys(data).filter((key) => data[key] !== undefined);
    const [offset, values, offsets] = [count, [] as JsonValue[], [] as number[]];
    for (const step of keys ?? (data as unknown[]).keys()) {
      offsets.push(++count);
      steps.push(step);
      values.push(convert((data as DataRecord)[step]));
      steps.pop();
    }
    return keys ? new JsonObject(offset, keys, values, offsets) : new JsonArray(offset, values, offsets);
  };
  return convert(root);
}

/** What `JSON.parse` would give, except that a number which it would change stays a `JsonNumber`. */
export function dataOfJson(json: JsonValue): unknown {
  if (json instanceof JsonNumber) {
    const number = Number(json.text);
    return String(number) === json.text && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : json;
  }
  if (json instanceof JsonArray) return json.items.map(dataOfJson);
  return json instanceof JsonObject
    ? Object.fromEntries(json.keys.map((key, index) => [key, dataOfJson(json.values[index])]))
    : json;
}

/** Data as a message shows it. */
export function describeData(data: unknown): string {
  return data instanceof JsonNumber
    ? `the number ${data.text}`
    : isRecord(data)
      ? 'an object'
      : describeValue(data);
}
