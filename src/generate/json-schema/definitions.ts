import { ALL, type Selection } from '../../model/graphs/selection.js';
import type { TypeModel } from '../../model/types.js';
import type { JsonSchemaOptions } from './options.js';
import { namesReachedFrom } from './references.js';
import type { JsonSchema } from './schema.js';

interface NamedSchema {
  readonly name: string;
  readonly build: () => JsonSchema;
}

/** The named schemas of one document. They are built after they are first referred to, so cycles end. */
export class Definitions {
  readonly #byKey = new Map<string, NamedSchema>();
  readonly #names = new Set<string>();
  readonly #numbers = new Map<object | undefined, number>();

  /** `base` is what each reference begins with. */
  constructor(private readonly base: string) {}

  /** A reference to the one definition that these parts identify. */
  refer(parts: readonly (object | string | undefined)[], name: string, build: () => JsonSchema): JsonSchema {
    const key = JSON.stringify(parts.map((part) => (typeof part === 'string' ? part : this.#numberOf(part))));
    let definition = this.#byKey.get(key);
    if (!definition) this.#byKey.set(key, (definition = { name: this.#claim(name), build }));
    return { $ref: this.base + definition.name };
  }

  /** Builds the definitions that a schema leads to. A reference that was made and then dropped leads to none. */
  build(root: JsonSchema): Map<string, JsonSchema> {
    const schemas = new Map<string, JsonSchema>();
    for (const { name, build } of this.#byKey.values()) schemas.set(name, build());
    const reached = namesReachedFrom(root, (name) => schemas.get(name));
    return new Map([...schemas].filter(([name]) => reached.has(name)));
  }

  /** The name that a schema refers to, if it is a reference and nothing else. */
  nameIn(schema: JsonSchema): string | undefined {
    return typeof schema.$ref === 'string' ? schema.$ref.slice(this.base.length) : undefined;
  }

  /** OpenAPI allows only these characters in a name, and none of them needs escaping in a reference. */
  #claim(wanted: string): string {
    const stem = wanted.replace(/[^\w.-]/g, '_').replace(/^__proto__$|^$/, 'Type');
    let name = stem;
    for (let number = 2; this.#names.has(name); number++) name = `${stem}-${number}`;
    this.#names.add(name);
    return name;
  }

  #numberOf(part: object | undefined): number {
    if (!this.#numbers.has(part)) this.#numbers.set(part, this.#numbers.size);
    return this.#numbers.get(part)!;
  }
}

/** The name for one way of writing a type, such as `Order-summary-typed`. Traits that are not set are left out. */
export function variantName(
  type: TypeModel,
  selection: Selection,
  { objectGraph }: JsonSchemaOptions,
  traits: readonly (string | false | undefined)[],
): string {
  const graph = selection !== ALL && (typeof objectGraph === 'string' ? objectGraph : 'partial');
  return [type.name.replace(/.*\./, ''), graph, ...traits].filter(Boolean).join('-');
}
