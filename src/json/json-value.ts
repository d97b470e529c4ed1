export type JsonValue = string | boolean | null | JsonNumber | JsonArray | JsonObject;

const MOST_SEARCHED_IN_TURN = 16;

/** A number as the document spells it, so that no digit is lost. */
export class JsonNumber {
  constructor(readonly text: string) {}
}

/** A number that was given as a JavaScript `number` beyond the safe integers, so that its last digits may be lost already. */
export class UnsafeNumber extends JsonNumber {}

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
  #indexes: Map<string, number> | undefined = undefined;

  constructor(
    readonly offset = 0,
    /** Objects with the same keys may share this array. */
    readonly keys: readonly string[] = [],
    readonly values: JsonValue[] = [],
    /** Of each value. */
    readonly offsets: number[] = [],
  ) {}

  get(key: string): JsonValue | undefined {
    const index = this.indexOf(key);
    return index < 0 ? undefined : this.values[index];
  }

  indexOf(key: string): number {
    const { keys } = this;
    if (keys.length <= MOST_SEARCHED_IN_TURN) return keys.indexOf(key);
    return (this.#indexes ??= new Map(keys.map((name, index) => [name, index]))).get(key) ?? -1;
  }
}
