import { particleOf } from '../../model/content/content-model.js';
import type { Particle } from '../../model/content/particle.js';
import { getOwn } from '../../model/instances/containers.js';
import { sizeOf } from '../../model/instances/value-kinds.js';
import { statesContent, type Property, type Term, type TypeModel } from '../../model/types.js';
import { isLeaf } from '../../particles/particle.js';

type Rivals = ReadonlyMap<string, readonly string[]>;

const NO_RIVALS: Rivals = /* @__PURE__ */ new Map();
const rivalsByType = /* @__PURE__ */ new WeakMap<TypeModel, Rivals>();

/** The terms of a keyed choice that its value sets. */
export function chosenTerms(choice: object, terms: readonly Term[]): Term[] {
  return terms.filter((term) => {
    const value = getOwn(choice, term.key!);
    if (value === null) return !term.list && isNillable(term);
    return value !== undefined && !(term.list && sizeOf(value) === 0);
  });
}

/** Whether null in a property leaves any trace in a document. */
export function writesNull(property: Property): boolean {
  if (property.nulls.writeAs !== 'absent') return true;
  return property.kind === 'elements' && !property.list && !property.keyed && property.terms.some(isNillable);
}

function isNillable(term: Term): boolean {
  return term.kind === 'element' && term.elements.some(({ nillable }) => nillable);
}

/** For each property, those that a choice in the type's stated content model keeps apart from it. */
export function rivalsIn(type: TypeModel): Rivals {
  let rivals = rivalsByType.get(type);
  if (!rivals) {
    rivalsByType.set(type, (rivals = statesContent(type) ? findRivals(particleOf(type)) : NO_RIVALS));
  }
  return rivals;
}

function findRivals(content: Particle): Rivals {
  const companions = new Map<string, Set<string>>();
  const join = (some: readonly string[], others: readonly string[]): void => {
    for (const name of some) for (const other of others) companions.get(name)!.add(other);
  };
  const namesIn = (particle: Particle): string[] => {
    if (isLeaf(particle)) {
      const slots = particle.kind === 'term' ? [particle.slot] : particle.group.slots;
      const names = slots.map(({ via, property }) => (via[0] ?? property).name);
      for (const name of names) if (!companions.has(name)) companions.set(name, new Set());
      join(names, names);
      return names;
    }
    const parts = particle.particles.map(namesIn);
    if (particle.maxOccurs > 1) join(parts.flat(), parts.flat());
    else if (particle.kind !== 'choice') {
      parts.forEach((part, index) => join(part, parts.toSpliced(index, 1).flat()));
    }
    return [...new Set(parts.flat())];
  };
  const names = namesIn(content);
  return new Map(names.map((name) => [name, names.filter((other) => !companions.get(name)!.has(other))]));
}
