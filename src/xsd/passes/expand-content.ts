import { isOnce, plus, times, type Occurs } from '../../particles/occurs.js';
import { isEmptiable, membersAs } from '../../particles/particle.js';
import type { ModelGroupComponent, NamedGroup, ParticleComponent } from '../components.js';
import { getOrAdd } from '../../get-or-add.js';
import type { ClassOutline, Content, ContentGroup, Outline } from '../outline.js';
import { checkExpanded } from '../problems.js';

/** Gives each class its content model, with the named groups written out. */
export function expandContent({ classes, schemas: { limits } }: Outline): void {
  const sizes = new Map<ModelGroupComponent, number>();
  let total = 0;
  for (const owner of classes.values()) {
    total += sizeOf(ownParticle(owner), sizes, false);
    checkExpanded(limits, total, 'References to groups', owner.type.node);
  }
  for (const owner of classes.values()) {
    const particle = ownParticle(owner);
    owner.content = particle && expand(particle, []);
  }
}

function ownParticle({ type, inherits }: ClassOutline): ParticleComponent | undefined {
  return inherits ? type.addedParticle : type.particle;
}

/** The particles that references to groups bring in. */
function sizeOf(
  particle: ParticleComponent | undefined,
  sizes: Map<ModelGroupComponent, number>,
  referred: boolean,
): number {
  const term = particle?.term;
  if (!term || !('particles' in term)) return Number(referred);
  const within = referred || term.group !== undefined;
  return getOrAdd(sizes, term, () =>
    particlesOf(term).reduce((sum, each) => sum + sizeOf(each, sizes, within), Number(within)),
  );
}

function expand(
  { term, minOccurs, maxOccurs, node }: ParticleComponent,
  groups: readonly NamedGroup[],
): Content | undefined {
  if (!('particles' in term)) return { kind: 'leaf', term, minOccurs, maxOccurs, node, groups };
  const within = term.group ? [...groups, term.group] : groups;
  const items = particlesOf(term).map((particle) => expand(particle, within));
  return simplify({ kind: term.kind, minOccurs, maxOccurs, node, groups: within }, items);
}

/** Joins neighbours that have the same term, so that `(g, g)` is expanded once, as `g{2}`. */
function particlesOf({ kind, particles }: ModelGroupComponent): ParticleComponent[] {
  const merged: ParticleComponent[] = [];
  for (const particle of particles) {
    const last = merged.at(-1);
    if (last?.term !== particle.term) merged.push(particle);
    else if (kind === 'sequence') merged[merged.length - 1] = { ...last, ...plus(last, particle) };
    else if (
      kind === 'all' ||
      last.minOccurs !== particle.minOccurs ||
      last.maxOccurs !== particle.maxOccurs
    ) {
      merged.push(particle);
    }
  }
  return merged;
}

/**
 * The plainest content that matches just what the group of these items does. Each item is simplified already,
 * and `undefined` stands for no content.
 */
function simplify(
  header: Omit<ContentGroup, 'particles'>,
  given: readonly (Content | undefined)[],
): Content | undefined {
  const items = given.filter((item) => item !== undefined);
  let group: ContentGroup = { ...header, particles: items };
  if (
    group.kind === 'sequence' &&
    group.maxOccurs === Infinity &&
    items.length > 1 &&
    items.every(isEmptiable)
  ) {
    // (a?, b?)* is (a | b)*
    group = { ...group, kind: 'choice' };
  }
  if (group.kind === 'choice') group = simplifyChoice(group, items.length < given.length);
  if (group.kind === 'sequence') {
    group = { ...group, particles: items.flatMap((item) => membersAs('sequence', item)) };
  }
  if (group.particles.length === 0) return group.kind === 'choice' && group.minOccurs > 0 ? group : undefined;
  return group.particles.length === 1 ? repeat(group.particles[0], group) : group;
}

function simplifyChoice(choice: ContentGroup, hasEmptyBranch: boolean): ContentGroup {
  // (a? | b) is (a | b)?
  const minOccurs = hasEmptyBranch || choice.particles.some(isEmptiable) ? 0 : choice.minOccurs;
  // (a+ | b)* is (a | b)*
  const absorbsRepeats = choice.maxOccurs === Infinity && minOccurs <= 1;
  const items = choice.particles.flatMap((item) =>
    membersAs(
      'choice',
      item.minOccurs > 1 ? item : { ...item, minOccurs: 1, maxOccurs: absorbsRepeats ? 1 : item.maxOccurs },
    ),
  );
  return { ...choice, minOccurs, particles: items };
}

/** A group of one item is that item, unless multiplying their counts would fill a gap, as in (a{2}){1,2}. */
function repeat(item: Content, group: ContentGroup): Content {
  if (!leavesNoGap(item, group)) return { ...group, kind: 'sequence', particles: [item] };
  const occurs = times(item, group);
  if (item.kind === 'leaf') return { ...item, ...occurs };
  const merged = { ...item, ...occurs, node: item.node?.annotations.length ? item.node : group.node };
  return isOnce(group) ? merged : (simplify(merged, item.particles) ?? merged);
}

function leavesNoGap(inner: Occurs, outer: Occurs): boolean {
  const mostAtFirst = outer.minOccurs === 0 ? 0 : outer.minOccurs * inner.maxOccurs;
  return outer.minOccurs === outer.maxOccurs || mostAtFirst + 1 >= (outer.minOccurs + 1) * inner.minOccurs;
}
