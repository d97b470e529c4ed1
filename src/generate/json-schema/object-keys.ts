import { escapeRegExp } from './patterns.js';
import { allOf, anyOf, defined, propertiesOf, type JsonSchema } from './schema.js';

/** The keys of one JSON object, while they are gathered. */
export class ObjectKeys {
  readonly #schemas = new Map<string, JsonSchema>();
  readonly #fixed = new Set<string>();
  readonly #conditions: JsonSchema[] = [];
  readonly #others: JsonSchema[] = [];
  /** What the keys of wildcard attributes begin with, if there are any. */
  #attributePrefix: string | undefined;

  /** A second schema for a key is an alternative to the first. */
  add(key: string, schema: JsonSchema, notes?: JsonSchema): void {
    const earlier = this.#schemas.get(key);
    this.#schemas.set(key, earlier ? anyOf([earlier, schema]) : { ...schema, ...notes });
  }

  /** A key that is always there, with this value. */
  fix(key: string, schema: JsonSchema): void {
    this.add(key, schema);
    this.#fixed.add(key);
    this.demand({ required: [key] });
  }

  isFixed(key: string): boolean {
    return this.#fixed.has(key);
  }

  demand(...conditions: JsonSchema[]): void {
    this.#conditions.push(...conditions);
  }

  allowOthers(schema: JsonSchema): void {
    this.#others.push(schema);
  }

  allowOtherAttributes(prefix: string): void {
    this.#attributePrefix = prefix;
  }

  toSchema(): JsonSchema {
    const others = [...(this.#attributePrefix === undefined ? [] : [{ type: 'string' }]), ...this.#others];
    return defined({
      type: 'object',
      ...propertiesOf([...this.#schemas]),
      ...allOf(this.#conditions),
      additionalProperties: others.length > 0 && anyOf(others),
      propertyNames: this.#names(),
    });
  }

  /** Where only attributes are open, their prefix tells an unknown key from a misspelt one. */
  #names(): JsonSchema | undefined {
    if (!this.#attributePrefix || this.#others.length > 0) return undefined;
    const known = this.#schemas.size > 0 ? [{ enum: [...this.#schemas.keys()] }] : [];
    return anyOf([...known, { type: 'string', pattern: `^${escapeRegExp(this.#attributePrefix)}` }]);
  }
}
