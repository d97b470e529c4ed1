import { JsonArray, JsonObject, type JsonValue } from './json-value.js';

const MOST_COMPARED_IN_TURN = 16;

/**
 * Gathers the members of an array or object while it is read, and is used again for the next at its depth.
 * The finished arrays are cut to size, since ones that grow by themselves take several times the room.
 */
export class OpenContainer {
  isObject = false;
  /** How many values are complete. */
  size = 0;
  private offset = 0;
  private isInMember = false;
  private readonly keys: string[] = [];
  private readonly values: JsonValue[] = [];
  private readonly offsets: number[] = [];
  private manyKeys: Set<string> | undefined = undefined;
  private lastKeys: string[] = [];

  start(isObject: boolean, offset: number): void {
    this.isObject = isObject;
    this.offset = offset;
    this.size = 0;
    this.manyKeys = undefined;
  }

  /** Tells whether the key is new. */
  addKey(key: string): boolean {
    const { keys, size } = this;
    keys[size] = key;
    this.isInMember = true;
    if (size > MOST_COMPARED_IN_TURN) {
      return (this.manyKeys ??= new Set(keys.slice(0, size))).add(key).size > size;
    }
    for (let i = 0; i < size; i++) if (keys[i] === key) return false;
    return true;
  }

  startValue(offset: number): void {
    this.offsets[this.size] = offset;
    this.isInMember = true;
  }

  addValue(value: JsonValue): void {
    this.values[this.size++] = value;
    this.isInMember = false;
  }

  /** The key or index of the member being read, if there is one. */
  step(): string | number | undefined {
    if (!this.isInMember) return undefined;
    return this.isObject ? this.keys[this.size] : this.size;
  }

  finish(): JsonArray | JsonObject {
    const values = this.values.slice(0, this.size);
    const offsets = this.offsets.slice(0, this.size);
    if (!this.isObject) return new JsonArray(this.offset, values, offsets);
    if (!this.repeatsKeys()) this.lastKeys = this.keys.slice(0, this.size);
    return new JsonObject(this.offset, this.lastKeys, values, offsets);
  }

  private repeatsKeys(): boolean {
    const { keys, lastKeys, size } = this;
    if (lastKeys.length !== size) return false;
    for (let i = 0; i < size; i++) if (keys[i] !== lastKeys[i]) return false;
    return true;
  }
}
