export type JsonValue = string | boolean | null | JsonNumber | JsonArray | JsonObject;

const MOST_SEARCHED_IN_TURN = 16;

/** A number as the document spells it, so that no digit is lost. */
export class JsonNumber {
  constructor(readonly text: string) {}
}

/** An array. Offsets are for `JsonDocument.locate`. */
export class JsonArray {
  constructor(
    readonly offset = 0,
    readonly items: JsonValue[] = [],
    /** Of each item. */
    readonly offsets: number[] = [],
  ) {}
}

/** An object, in document order. Its keys are distinct, and are plain data even if one is `__proto__`. */
export class JsonObject {
  #positions: Map<string, number> | undefined = undefined;

  constructor(
    readonly offset = 0,
    readonly keys: string[] = [],
    readonly values: JsonValue[] = [],
    /** Of each value. */
    readonly offsets: number[] = [],
  ) {}

  get(key: string): JsonValue | undefined {
    const index = this.indexOf(key);
    return index < 0 ? undefined : this.values[index];
  }

  /** The position of a key, or -1. Keys may be appended between calls, but not removed. */
  indexOf(key: string): number {
    const { keys } = this;
    if (keys.length <= MOST_SEARCHED_IN_TURN) return keys.indexOf(key);
    const positions = (this.#positions ??= new Map<string, number>());
    for (let i = positions.size; i < keys.length; i++) positions.set(keys[i], i);
    return positions.get(key) ?? -1;
  }
}
