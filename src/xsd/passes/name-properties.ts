import { customName, nodesOf } from '../customizations.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { className, isIdentifier, NameSpace, propertyName } from '../names.js';
import {
  firstLeaf,
  ownProperties,
  type ClassOutline,
  type Content,
  type ContentLeaf,
  type ElementsOutline,
  type Naming,
  type Outline,
  type PropertyOutline,
} from '../outline.js';

const MOST_JOINED_NAMES = 3;

/**
 * Names properties and the keys of choices. In a clash an inherited name wins, then a `jaxb:property` name, then
 * content, then an attribute.
 */
export function nameProperties({ classes, naming }: Outline): void {
  for (const owner of classes.values()) {
    const own = ownProperties(owner);
    for (const property of own) {
      if (property.kind === 'elements' && property.keyed) nameKeys(property, naming);
      property.name = property.replaces?.name ?? chosenName(nodesOf(property)) ?? '';
    }
    const fresh = own.filter((property) => !property.replaces);
    if (fresh.length === 0) continue;
    const ordered = fresh.filter(({ name }) => name).concat(fresh.filter(({ name }) => !name));
    const names = new NameSpace(inheritedNames(owner)).claimAll(ordered, (property) => {
      const usual = property.name || usualName(property);
      return [naming.property?.(usual, owner.name) ?? usual, suffixOf(property)];
    });
    ordered.forEach((property, index) => (property.name = names[index]));
  }
}

/** A subclass has the fields of every class above it, even those that it no longer maps. */
function* inheritedNames(owner: ClassOutline): Iterable<string> {
  for (let base = owner.base; base; base = base.base) {
    for (const property of base.properties) if (property.owner === base) yield property.name;
  }
}

function nameKeys({ keys, replaces, owner }: ElementsOutline, naming: Naming): void {
  const inherited = replaces?.kind === 'elements' ? replaces.keys : undefined;
  for (const [term, key] of keys) key.name = inherited?.get(term)?.name ?? '';
  const fresh = [...keys.values()].filter((key) => !key.name);
  // A wildcard that narrows the base's may take its key again. The keys of the base's elements stay reserved.
  const reserved = [...(inherited ?? [])].filter(
    ([term, key]) => keys.has(term) || key.leaves[0].term.kind === 'element',
  );
  const names = new NameSpace(reserved.map(([, key]) => key.name)).claimAll(fresh, ({ leaves: [leaf] }) => {
    const usual = chosenName([leaf.node, leaf.term.node]) ?? propertyName(nameOf(leaf));
    return [naming.key?.(usual, owner.name) ?? usual];
  });
  fresh.forEach((key, index) => (key.name = names[index]));
}

function chosenName(nodes: readonly (SchemaNode | undefined)[]): string | undefined {
  const name = customName(nodes, 'property');
  return name === undefined || (isIdentifier(name) && /^\p{Ll}/u.test(name)) ? name : propertyName(name);
}

function usualName(property: PropertyOutline): string {
  if (property.kind === 'attribute') return propertyName(property.use.attribute.name.localName);
  if (property.kind === 'anyAttribute') return 'otherAttributes';
  if (property.kind === 'text') return property.type ? 'value' : 'content';
  if (property.mixed) return 'content';
  const { keys, keyed, parts } = property;
  if (!keyed) return propertyName(nameOf(firstLeaf(property)));
  if (keys.size <= MOST_JOINED_NAMES) return propertyName(joinedNames(parts, 'And', new Set()));
  const [first] = parts;
  const group = parts.length === 1 && first.node?.kind === 'group' ? first.groups.at(-1) : undefined;
  if (group) return propertyName(group.name.localName);
  return parts.length === 1 && first.kind === 'choice' ? 'choice' : 'sequence';
}

/** As JAXB has it: `IBANOrOthr`, `KeyAndValue`. */
function joinedNames(items: readonly Content[], joint: 'And' | 'Or', seen: Set<string>): string {
  const names = items.map((item) => {
    if (item.kind !== 'leaf') return joinedNames(item.particles, item.kind === 'choice' ? 'Or' : 'And', seen);
    const name = className(nameOf(item));
    return seen.has(name) ? '' : (seen.add(name), name);
  });
  return names.filter(Boolean).join(joint);
}

function nameOf({ term }: ContentLeaf): string {
  return term.kind === 'element' ? term.name.localName : 'any';
}

function suffixOf(property: PropertyOutline): string {
  if (property.kind === 'attribute') return 'Attribute';
  return property.kind === 'elements' && property.list && !property.keyed ? 'List' : '';
}
