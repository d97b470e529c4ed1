import { listOf, quote, suggest } from '../../errors/wording.js';
import { valuesOf, withSubtypes, type Property } from '../types.js';
import type { ModelBuilder, TypeDraft } from './builder.js';

/** Gives a type its properties: its base's, which must be settled already, and then its own in their order. */
export function inherit(draft: TypeDraft): void {
  const { type, parent, annotated } = draft;
  const inherited = type.derivation === 'extension' ? (parent?.type.properties ?? []) : [];
  const byName = new Map(inherited.map((property) => [property.name, property]));
  for (const property of ordered(draft, byName)) byName.set(property.name, property);
  type.properties = [...byName.values()];
  type.inverses = type.properties
    .map((property) => (property.kind === 'elements' ? property.inverse : property))
    .filter((property) => property?.kind === 'inverse');
  type.keys = type.properties.filter(({ isKey }) => isKey);
  type.locations = type.properties.filter(({ kind }) => kind === 'location');
  const ids = type.properties.filter(({ isId }) => isId);
  const names = ids.map(({ name }) => name);
  if (ids.length > 1) annotated.report(`only one property can be @XmlID, not ${listOf(names, 'and')}`);
  type.idProperty = ids[0];
}

function ordered(draft: TypeDraft, inherited: ReadonlyMap<string, Property>): Property[] {
  const { own, annotated, alphabetical, complete } = draft;
  const order = annotated.get('XmlType')?.propOrder ?? [];
  // A restriction inherits only what its propOrder names.
  const offered = draft.type.derivation === 'restriction' ? (draft.parent?.type.properties ?? []) : [];
  const byName = new Map([...offered, ...own].map((property) => [property.name, property]));
  for (const name of order) {
    if (byName.has(name) || !complete) continue;
    const fault = inherited.has(name)
      ? 'is inherited, and keeps the place that its base gives it.'
      : 'is not a property.';
    annotated.report(`${quote(name)} in propOrder ${fault} ${suggest(name, byName.keys())}`);
  }
  const rest = alphabetical ? own.toSorted((a, b) => (a.name < b.name ? -1 : 1)) : own;
  return [
    ...new Set([...order.map((name) => byName.get(name)).filter((each) => each !== undefined), ...rest]),
  ];
}

/** Checks what a type's own properties say about other types. */
export function checkLinks(builder: ModelBuilder, draft: TypeDraft): void {
  for (const property of draft.own) {
    const fault = linkFault(builder, (property.kind === 'elements' && property.inverse) || property);
    if (fault) builder.sourceOf(property).report(fault);
  }
  const { type } = draft;
  if (type.discriminator && !type.base?.discriminator) checkDiscriminators(draft);
}

function linkFault({ drafts, divisions }: ModelBuilder, property: Property): string | undefined {
  if (property.kind === 'inverse' && property.target && property.mappedBy !== undefined) {
    const names = withSubtypes(property.target).flatMap((type) => type.properties.map(({ name }) => name));
    if (names.includes(property.mappedBy) || !drafts.get(property.target.class)?.complete) return undefined;
    return `mappedBy names no property of ${property.target.name}. ${suggest(property.mappedBy, names)}`;
  }
  for (const value of valuesOf(property)) {
    if ((property.isId || property.isKey) && (value.kind !== 'simple' || property.collection)) {
      return `@${property.isId ? 'XmlID' : 'XmlKey'} needs one simple value`;
    }
    const target = value.kind === 'reference' ? value.target : undefined;
    // Join nodes need no ID, and check their own keys.
    const isByKey =
      divisions.has(property) &&
      !divisions
        .get(property)?.()
        ?.parts?.properties.some(({ refers }) => refers);
    if (target && !isByKey && !withSubtypes(target).some((type) => type.idProperty)) {
      return `@XmlIDREF refers to ${target.name}, which has no @XmlID property`;
    }
  }
  return undefined;
}

function checkDiscriminators({ type, annotated }: TypeDraft): void {
  const owners = new Map<string | undefined, string>();
  for (const { name, discriminator } of withSubtypes(type)) {
    const value = discriminator?.value;
    const other = owners.get(value);
    if (other) annotated.report(`${other} and ${name} need different values of @XmlDiscriminatorValue`);
    owners.set(value, name);
  }
}
