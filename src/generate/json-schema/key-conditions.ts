import type { LeafParticle, Particle } from '../../model/content/particle.js';
import { NONE } from '../../model/graphs/selection.js';
import type { MoxyLayout } from '../../model/json/moxy-layout.js';
import type { Group } from '../../model/layout.js';
import type { Term } from '../../model/types.js';
import { either, NEVER, plus, times, type Occurs } from '../../particles/occurs.js';
import { isLeaf, leavesOf, type ModelGroup } from '../../particles/particle.js';
import { isAlwaysWritten } from '../required.js';
import type { ObjectSchemas } from './objects.js';
import { allOf, anyOf, propertiesOf, type JsonSchema } from './schema.js';

/** What a content model says of the keys of a JSON object. Order is lost in JSON; counts and choices are not. */
export class KeyConditions {
  readonly #totals: Map<Term | Group, Occurs>;
  /** How many places in the content model lead to each key. */
  readonly #places = new Map<string, number>();

  constructor(
    private readonly owner: ObjectSchemas,
    private readonly layout: MoxyLayout,
    private readonly particle: Particle,
  ) {
    this.#totals = totalsOf(particle);
    for (const key of leavesOf([particle]).flatMap((leaf) => this.#keysOf(leaf))) {
      this.#places.set(key, (this.#places.get(key) ?? 0) + 1);
    }
  }

  /** How often a term or a group occurs in all. */
  total(part: Term | Group): Occurs {
    return this.#totals.get(part) ?? { minOccurs: 0, maxOccurs: Infinity };
  }

  /** Whether another term has this key too, as a head and its substitute do, so that their items share an array. */
  isShared(key: string, term: Term): boolean {
    const isRival = (leaf: LeafParticle): boolean =>
      leaf.kind === 'term' &&
      leaf.term !== term &&
      leaf.slot.property.list &&
      this.#keysOf(leaf).includes(key);
    return (this.#places.get(key) ?? 0) > 1 && leavesOf([this.particle]).some(isRival);
  }

  /** The keys that must be there, and those that exclude or need each other. */
  all(): JsonSchema[] {
    return this.#conditions(this.particle, false);
  }

  /** What holds wherever the parent of `particle` occurs. */
  #conditions(particle: Particle, repeated: boolean): JsonSchema[] {
    if (isLeaf(particle)) return this.#isCertain(particle) ? [this.#presence(particle)] : [];
    if (particle.minOccurs === 0) return this.#ifPresent(particle, repeated);
    const again = repeated || particle.maxOccurs > 1;
    if (particle.kind === 'choice') return this.#choice(particle, again);
    return particle.particles.flatMap((member) => this.#conditions(member, again));
  }

  #ifPresent(particle: Particle, repeated: boolean): JsonSchema[] {
    const evidence = this.#evidence(particle);
    if (!evidence || isLeaf(particle)) return [];
    const present = { ...particle, minOccurs: 1 };
    const conditions = this.#conditions(present, repeated).filter((each) => !isSame(each, evidence));
    return conditions.length > 0 ? [{ if: evidence, then: allOf(conditions) }] : [];
  }

  #choice({ particles }: ModelGroup<Particle>, repeated: boolean): JsonSchema[] {
    const within = particles.flatMap((branch) => this.#ifPresent(branch, repeated));
    const signs = particles.flatMap<JsonSchema>((branch) => this.#evidence(branch) ?? []);
    const leaves = leavesOf(particles).filter((leaf) => this.#keysOf(leaf).length > 0);
    const needed = particles.length > 0 && particles.every((branch) => this.#isCertain(branch));
    const some = needed ? [anyOf(leaves.map((leaf) => this.#presence(leaf)))] : [];
    if (repeated || signs.length < 2) return [...some, ...within];
    if (needed && leaves.every((leaf) => this.#isEvidence(leaf))) return [{ oneOf: signs }, ...within];
    return [...some, { oneOf: [...signs, { not: anyOf(signs) }] }, ...within];
  }

  /** Whether the particle always leaves a key that is known beforehand. */
  #isCertain(particle: Particle): boolean {
    if (particle.minOccurs === 0) return false;
    if (particle.kind === 'group') return this.#isFilled(particle.group);
    if (particle.kind === 'term') return isAlwaysWritten(particle.slot) && this.#keysOf(particle).length > 0;
    const members = particle.particles;
    return (
      members.length > 0 &&
      members[particle.kind === 'choice' ? 'every' : 'some']((each) => this.#isCertain(each))
    );
  }

  /** Whether some slot always gives a group its key. An empty wrapper may have none. */
  #isFilled({ slots, step }: Group): boolean {
    const member = this.layout.members.get(this.layout.elementKey(step.name));
    return slots.some((slot, index) => {
      const { property } = slot;
      if (!isAlwaysWritten(slot) || this.owner.selectionAt(slot) === NONE) return false;
      if (property.kind !== 'elements' || !property.wrapper) return property.minOccurs > 0;
      return (
        property.wrapper.required &&
        (property.minOccurs > 0 || (member?.kind === 'group' && member.slots[index].writesEmpty))
      );
    });
  }

  /** A condition that holds only if the particle occurs. */
  #evidence(particle: Particle): JsonSchema | undefined {
    const leaves = leavesOf([particle]).filter((leaf) => this.#isEvidence(leaf));
    return leaves.length > 0 ? anyOf(leaves.map((leaf) => this.#presence(leaf))) : undefined;
  }

  /** A group has a key even for an empty list within it, which XML leaves out. */
  #isEvidence(leaf: LeafParticle): boolean {
    const keys = this.#keysOf(leaf);
    return leaf.kind === 'term' && keys.length > 0 && keys.every((key) => this.#places.get(key) === 1);
  }

  /** An empty list, and a null that XML leaves out, have a key though they have no element. */
  #presence(leaf: LeafParticle): JsonSchema {
    const keys = this.#keysOf(leaf);
    const member = this.layout.members.get(keys[0]);
    if (member?.kind === 'element' && this.total(member.term).minOccurs === 0) {
      const isHollow = member.writesNull && member.slot.property.nulls.writeAs === 'absent';
      const filled =
        member.nullMeans === 'null list'
          ? { type: 'array', minItems: 1 }
          : isHollow && { not: { type: 'null' } };
      if (filled) return { required: keys, ...propertiesOf([[keys[0], filled]]) };
    }
    return anyOf(keys.map((key) => ({ required: [key] })));
  }

  #keysOf(leaf: LeafParticle): string[] {
    if (leaf.kind === 'group') return [this.layout.elementKey(leaf.group.step.name)];
    const { slot, term } = leaf;
    if (term.kind !== 'element' || slot.property.mixed || this.owner.selectionAt(slot, term) === NONE) {
      return [];
    }
    return term.elements.filter(({ abstract }) => !abstract).map(({ name }) => this.layout.elementKey(name));
  }
}

function totalsOf(particle: Particle): Map<Term | Group, Occurs> {
  if (isLeaf(particle)) {
    return new Map([[particle.kind === 'term' ? particle.term : particle.group, particle]]);
  }
  const members = particle.particles.map(totalsOf);
  const found = new Map<Term | Group, Occurs[]>();
  for (const [part, occurs] of members.flatMap((member) => [...member])) {
    found.set(part, [...(found.get(part) ?? []), occurs]);
  }
  const total = (counts: Occurs[]): Occurs =>
    particle.kind === 'choice'
      ? counts.reduce(either, counts.length < members.length ? NEVER : counts[0])
      : counts.reduce(plus);
  return new Map([...found].map(([part, counts]) => [part, times(total(counts), particle)]));
}

function isSame(first: JsonSchema, second: JsonSchema): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}
