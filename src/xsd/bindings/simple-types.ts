// Binding files point at schema nodes, but classes and generated code know only simple types. This goes from the one
// to the other, for `javaType` and for the names of enumerations.

import { retyped, toAdapter, type Adapter } from '../../annotations/java/adapters.js';
import { registered } from '../../annotations/java/types.js';
import type { Registry } from '../../annotations/registry.js';
import { builtInType } from '../../datatypes/built-in.js';
import { simpleType } from '../../datatypes/define.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { quote } from '../../errors/wording.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { getOrAdd } from '../../get-or-add.js';
import type { ParticleComponent, SchemaSet, TypeComponent } from '../components.js';
import { isJaxb } from '../customizations.js';
import type { SchemaNode } from '../documents/schema-node.js';
import type { Bindings, EnumNames, JavaClass, ResolvedBindings } from './bindings.js';

type Components = Pick<SchemaSet, 'elements' | 'attributes' | 'simpleTypes' | 'complexTypes'>;

/** An element or an attribute. */
interface Declaration {
  readonly node: SchemaNode;
  type: TypeComponent;
}

export function resolveBindings(bindings: Bindings, components: Components): ResolvedBindings {
  const javaTypes = new Map<SimpleType, JavaClass>();
  const enums = new Map<SimpleType, EnumNames>();
  const unused = new Map(bindings.javaTypes);
  const bind = (type: SimpleType, node: SchemaNode): void => {
    const java = bindings.javaTypes.get(node);
    if (java) javaTypes.set(type, java);
    unused.delete(node);
  };
  for (const java of bindings.globalJavaTypes) {
    const { xmlType, place } = java;
    const type =
      xmlType.namespace === XSD_NAMESPACE
        ? builtInType(xmlType.localName)
        : components.simpleTypes.find(({ name }) => name.equals(xmlType))?.type;
    if (type) javaTypes.set(type, java);
    else bindings.warn(place, `The schemas have no simple type ${quote(xmlType.toString())}`);
  }
  const declarations = declarationsOf(components);
  for (const component of new Set([...components.simpleTypes, ...declarations.map(({ type }) => type)])) {
    if (component.kind !== 'simple' || !component.node) continue;
    bind(component.type, component.node);
    const names = enumNamesOf(component.node);
    if (names) enums.set(component.type, names);
  }
  for (const declaration of declarations) {
    const { node, type } = declaration;
    if (type.kind !== 'simple' || !bindings.javaTypes.has(node)) continue;
    // The Java type is for this declaration alone, which therefore needs a simple type of its own.
    const own = type.name ? simpleType({ base: type.type }) : type.type;
    declaration.type = { ...type, name: undefined, node, type: own };
    bind(own, node);
  }
  for (const [{ kind }, { place }] of unused) {
    bindings.warn(
      place,
      `<javaType> is passed over, since this <${kind}> declares no simple value of a property`,
    );
  }
  return { ...bindings, javaTypes, enums };
}

/** What stands for each Java class that the user has supplied something for. The others get a warning. */
export function counterparts<Key, Counterpart>(
  { warn }: ResolvedBindings,
  classes: Iterable<readonly [Key, JavaClass]>,
  option: string,
  lookUp: (name: string) => Counterpart | undefined,
): Map<Key, Counterpart> {
  const found = new Map<Key, Counterpart>();
  for (const [key, { names, place }] of classes) {
    const counterpart = names.map(lookUp).find((each) => each !== undefined);
    if (counterpart !== undefined) found.set(key, counterpart);
    else warn(place, `${names.map(quote).join(' or ')} is not in ${option}, so it is passed over`);
  }
  return found;
}

/**
 * What is set for a simple type, or else for the nearest type that it restricts. A built-in type does not take what is
 * set for its base: an adapter for `xs:decimal` is not meant for `xs:int`.
 */
export function nearest<Setting>(
  type: SimpleType,
  settingOf: (type: SimpleType) => Setting | undefined,
): Setting | undefined {
  const own = settingOf(type);
  const { base } = type;
  if (own !== undefined || !base || type.name?.namespace === XSD_NAMESPACE) return own;
  return base.variety === type.variety && base.as === type.as ? nearest(base, settingOf) : undefined;
}

/** For a dynamic context: the registry's adapter for each simple type, told that type so that its facets still hold. */
export function adaptersIn(
  registry: Registry,
  bindings: ResolvedBindings,
): (type: SimpleType) => Adapter | undefined {
  for (const { names, place } of bindings.supertypes) {
    bindings.warn(
      place,
      `Only generated classes can have the supertype ${quote(names[0])}, so it is passed over`,
    );
  }
  const adapters = counterparts(bindings, bindings.javaTypes, 'the registry', (name) =>
    toAdapter(registered(registry, name)),
  );
  const made = new Map<SimpleType, Adapter>();
  return (type) => {
    const adapter = nearest(type, (each) => adapters.get(each));
    return adapter && getOrAdd(made, type, () => retyped(adapter, type));
  };
}

function declarationsOf({ elements, attributes, complexTypes }: Components): Declaration[] {
  const found = new Set<Declaration>([...elements, ...attributes]);
  const seen = new Set<object>();
  const visit = ({ term }: ParticleComponent): void => {
    if (term.kind === 'element') found.add(term);
    else if (term.kind !== 'wildcard' && !seen.has(term)) {
      seen.add(term);
      term.particles.forEach(visit);
    }
  };
  for (const type of complexTypes) {
    if (type.particle) visit(type.particle);
    for (const { attribute } of type.attributes) found.add(attribute);
  }
  return [...found];
}

function enumNamesOf(node: SchemaNode): EnumNames | undefined {
  const classes = node.customizations.filter((xml) => isJaxb(xml, 'typesafeEnumClass'));
  const listed = classes.flatMap((xml) => xml.elements()).map((xml) => [xml, xml] as const);
  const onValues = (node.child('restriction')?.children ?? []).flatMap((facet) =>
    facet.customizations.map((xml) => [facet.xml, xml] as const),
  );
  const members = new Map<string, string>();
  for (const [valued, named] of [...onValues, ...listed]) {
    const [value, name] = [valued.attribute('value'), named.attribute('name')?.trim()];
    if (value !== undefined && name && !members.has(value)) members.set(value, name);
  }
  const name = classes.map((xml) => xml.attribute('name')?.trim()).find(Boolean);
  return name !== undefined || members.size > 0 ? { name, members } : undefined;
}
