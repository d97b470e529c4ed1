import type { ClassDefinition } from '../../annotations/class-definition.js';
import { isClass, lookUp, simpleNameOf, type Registry } from '../../annotations/registry.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { fail, type Place } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import type { DefinedClass } from './definition-helper.js';
import { entityInfoOf, makeDynamicClass } from './dynamic-class.js';

/** The class of each definition, by name: the registry's, or else a new dynamic one. */
export function defineClasses(
  definitions: readonly ClassDefinition[],
  registry: Registry,
  originOf: (name: string) => Place | undefined,
): Map<string, DefinedClass> {
  return new Definer(definitions, registry, originOf).defineAll();
}

export function isRegistry({ annotations }: ClassDefinition): boolean {
  return annotations.some(({ kind }) => kind === 'XmlRegistry');
}

class Definer {
  readonly #definitions = new Map<string, ClassDefinition>();
  readonly #classes = new Map<string, DefinedClass>();
  readonly #begun = new Set<string>();
  readonly #suppliedAs = new Map<AnyClass, string>();

  constructor(
    definitions: readonly ClassDefinition[],
    private readonly registry: Registry,
    private readonly originOf: (name: string) => Place | undefined,
  ) {
    for (const definition of definitions) {
      if (this.#definitions.has(definition.name)) this.#refuse(definition, 'it is defined twice');
      this.#definitions.set(definition.name, definition);
    }
  }

  defineAll(): Map<string, DefinedClass> {
    return new Map([...this.#definitions].map(([name, definition]) => [name, this.#define(definition)]));
  }

  #define(definition: ClassDefinition): DefinedClass {
    const { name } = definition;
    const known = this.#classes.get(name);
    if (known) return known;
    if (this.#begun.has(name)) this.#refuse(definition, 'it extends itself');
    this.#begun.add(name);
    const base = this.#baseOf(definition);
    const supplied = isRegistry(definition) ? undefined : this.#supplied(definition, base);
    const type = supplied ?? makeDynamicClass(name, base, listsOf(definition, base));
    const defined = { definition, type, isDynamic: !supplied };
    this.#classes.set(name, defined);
    return defined;
  }

  #baseOf(definition: ClassDefinition): AnyClass | undefined {
    const { base } = definition;
    if (base === undefined) return undefined;
    const defined = this.#definitions.get(base);
    if (defined) return this.#define(defined).type;
    const supplied = lookUp(this.registry, base);
    if (isClass(supplied)) return supplied;
    return this.#refuse(
      definition,
      `its base ${quote(base)} is unknown. ${suggest(base, this.#definitions.keys())}`,
    );
  }

  #supplied(definition: ClassDefinition, base: AnyClass | undefined): AnyClass | undefined {
    const { name } = definition;
    const type = lookUp(this.registry, name);
    if (!isClass(type)) return undefined;
    const other = this.#suppliedAs.get(type);
    if (other) {
      this.#refuse(
        definition,
        `the class ${simpleNameOf(name)} stands for ${other} too; register it with its package`,
      );
    }
    if (base && !(type.prototype instanceof base) && !restricts(definition)) {
      this.#refuse(
        definition,
        `its class must extend that of ${definition.base}, which the registry must have too`,
      );
    }
    this.#suppliedAs.set(type, name);
    return type;
  }

  #refuse({ name }: ClassDefinition, fault: string): never {
    return fail('INVALID_MAPPING', `${name}: ${fault}`, this.originOf(name));
  }
}

function listsOf(definition: ClassDefinition, base: AnyClass | undefined): string[] {
  const inherited = (base && !restricts(definition) && entityInfoOf(base)?.startsEmpty) || [];
  const lists = new Set(inherited);
  for (const { name, startsEmpty } of definition.properties) {
    if (startsEmpty) lists.add(name);
    else lists.delete(name);
  }
  return [...lists];
}

function restricts({ annotations }: ClassDefinition): boolean {
  return annotations.some((each) => each.kind === 'XmlType' && each.restricts !== undefined);
}
