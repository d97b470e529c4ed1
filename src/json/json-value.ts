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
  #byKey: Map<string, JsonValue> | undefined = undefined;

  constructor(
    readonly offset = 0,
    /** Objects with the same keys may share this array. */
    readonly keys: readonly string[] = [],
    readonly values: JsonValue[] = [],
    /** Of each value. */
    readonly offsets: number[] = [],
  ) {}

  get(key: string): JsonValue | undefined {
    const { keys, values } = this;
    if (keys.length <= MOST_SEARCHED_IN_TURN) {
      const index = keys.indexOf(key);
      return index < 0 ? undefined : values[index];
    }
    return (this.#byKey ??= new Map(keys.map((name, index) => [name, values[index]]))).get(key);
  }
}
