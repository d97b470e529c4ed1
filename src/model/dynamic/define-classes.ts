import { AnnotationHelper } from '../../annotations/annotation-helper.js';
import type { AnnotatedElement, Annotation } from '../../annotations/annotation.js';
import type { ClassDefinition } from '../../annotations/class-definition.js';
import { overlay } from '../../annotations/layered-helper.js';
import { isClass, lookUp, simpleNameOf, type Registry } from '../../annotations/registry.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { fail, type Place } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import { getOrAdd } from '../../get-or-add.js';
import { accessTo, entityInfoOf, makeDynamicClass } from './dynamic-class.js';
import { DynamicEntity } from './dynamic-entity.js';

/** The class of each definition, by name: the registry's, or else a new dynamic one. */
export function defineClasses(
  definitions: readonly ClassDefinition[],
  registry: Registry,
  originOf: (name: string) => Place | undefined,
): Map<string, DefinedClass> {
  const byName = new Map<string, ClassDefinition>();
  const classes = new Map<string, DefinedClass>();
  const begun = new Set<string>();
  const suppliedAs = new Map<AnyClass, string>();
  const refuse = (name: string, fault: string): never =>
    fail('INVALID_MAPPING', `${name}: ${fault}`, originOf(name));

  const define = (definition: ClassDefinition): DefinedClass =>
    getOrAdd(classes, definition.name, () => {
      const { name } = definition;
      if (begun.has(name)) refuse(name, 'it extends itself');
      begun.add(name);
      const base = definition.base === undefined ? undefined : baseOf(name, definition.base);
      const supplied = isRegistry(definition) ? undefined : suppliedFor(definition, base);
      const type = supplied ?? makeDynamicClass(name, base, listsOf(definition, base));
      return { definition, type, isDynamic: !supplied };
    });

  const baseOf = (name: string, base: string): AnyClass => {
    const definition = byName.get(base);
    const type = definition ? define(definition).type : lookUp(registry, base);
    if (isClass(type)) return type;
    return refuse(name, `its base ${quote(base)} is unknown. ${suggest(base, byName.keys())}`);
  };

  const suppliedFor = (definition: ClassDefinition, base: AnyClass | undefined): AnyClass | undefined => {
    const { name } = definition;
    const type = lookUp(registry, name);
    if (!isClass(type)) return undefined;
    const other = suppliedAs.get(type);
    if (other) {
      refuse(name, `the class ${simpleNameOf(name)} stands for ${other} too; register it with its package`);
    }
    if (base && !(type.prototype instanceof base) && !restricts(definition)) {
      refuse(name, `its class must extend that of ${definition.base}, which the registry must have too`);
    }
    suppliedAs.set(type, name);
    return type;
  };

  for (const definition of definitions) {
    if (byName.has(definition.name)) refuse(definition.name, 'it is defined twice');
    byName.set(definition.name, definition);
  }
  return new Map(definitions.map((definition) => [definition.name, define(definition)]));
}

export function isRegistry({ annotations }: ClassDefinition): boolean {
  return annotations.some(({ kind }) => kind === 'XmlRegistry');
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

/** A definition and its class: a dynamic one, or one that the caller supplied. */
export interface DefinedClass {
  readonly definition: ClassDefinition;
  readonly type: AnyClass;
  readonly isDynamic: boolean;
}

interface Entry extends DefinedClass {
  readonly properties: ReadonlyMap<string, readonly Annotation[]>;
}

/** Gives the annotations of class definitions, laid over the decorators of any class that is not dynamic. */
export class DefinitionHelper extends AnnotationHelper {
  readonly #entries = new Map<AnyClass, Entry>();

  constructor(classes: Iterable<DefinedClass>) {
    super();
    for (const each of classes) {
      const properties = new Map(
        each.definition.properties.map(({ name, annotations }) => [name, annotations]),
      );
      this.#entries.set(each.type, { ...each, properties });
    }
  }

  override getAnnotations(element: AnnotatedElement): readonly Annotation[] {
    const { type, property } = element;
    if (type === DynamicEntity) return property === undefined ? [{ kind: 'XmlTransient' }] : [];
    const entry = this.#entries.get(type);
    if (!entry) return super.getAnnotations(element);
    const { definition, properties, isDynamic } = entry;
    const stated: readonly Annotation[] =
      property === undefined
        ? [...definition.annotations, { kind: 'QualifiedName', value: definition.name }]
        : (properties.get(property) ?? []);
    if (!isDynamic) return overlay(super.getAnnotations(element), stated);
    const access = property === undefined ? undefined : accessTo(property);
    return access ? [...stated, access] : stated;
  }

  override getPropertyNames(type: AnyClass): readonly string[] {
    const entry = this.#entries.get(type);
    if (entry?.isDynamic) return [...entry.properties.keys()];
    const own = super.getPropertyNames(type);
    return entry ? [...new Set([...entry.properties.keys(), ...own])] : own;
  }
}
