// The algebra of XSD's content models. A content model is a tree of sequences, choices and `all` groups. Each stage
// (the schema reader, the model, the schema generators) has leaves of its own, and shares everything else from here.

import { either, isOnce, NEVER, ONCE, plus, times, type Occurs } from './occurs.js';

export type Compositor = 'sequence' | 'choice' | 'all';

/** A choice with no particles matches nothing at all; a sequence with none matches empty content. */
export interface ModelGroup<Member> extends Occurs {
  readonly kind: Compositor;
  readonly particles: readonly Member[];
}

type AnyParticle = (Occurs & { readonly kind: string }) | ModelGroup<AnyParticle>;

/** The leaves that can stand in a particle of this type. */
type LeafOf<Particle> =
  Particle extends ModelGroup<infer Member> ? Exclude<Member, ModelGroup<unknown>> : Particle;

export function isLeaf<Particle extends AnyParticle>(
  particle: Particle,
): particle is Exclude<Particle, ModelGroup<unknown>> {
  return !('particles' in particle);
}

/** The leaves of some particles, in document order. */
export function leavesOf<Particle extends AnyParticle>(
  particles: readonly Particle[],
  leaves: LeafOf<Particle>[] = [],
): LeafOf<Particle>[] {
  for (const particle of particles) {
    if ('particles' in particle) leavesOf(particle.particles as readonly Particle[], leaves);
    else leaves.push(particle as LeafOf<Particle>);
  }
  return leaves;
}

/** A group of these members, without the levels that say nothing: `(a, (b, c))` is `(a, b, c)`, and `(a)*` is `a*`. */
export function compose<Particle extends AnyParticle>(
  kind: Compositor,
  members: readonly Particle[],
  { minOccurs, maxOccurs }: Occurs = ONCE,
): Particle | ModelGroup<Particle> {
  const particles = members.flatMap((member) => (kind === 'all' ? member : membersAs(kind, member)));
  const group = { kind, particles, minOccurs, maxOccurs };
  if (maxOccurs === 0 || (particles.length === 0 && (kind !== 'choice' || minOccurs === 0))) {
    return NO_CONTENT;
  }
  if (particles.length !== 1) return group;
  const [only] = particles;
  if (isOnce(group) || isEmpty(only)) return only;
  return isOnce(only) ? { ...only, minOccurs, maxOccurs } : group;
}

export const NO_CONTENT: ModelGroup<never> = { kind: 'sequence', particles: [], minOccurs: 1, maxOccurs: 1 };

/** The members of a particle if it is a group of this kind that occurs once, and else the particle alone. */
export function membersAs<Particle extends AnyParticle>(
  kind: Compositor,
  particle: Particle,
): readonly Particle[] {
  const isGroup = 'particles' in particle && particle.kind === kind && isOnce(particle);
  return isGroup ? (particle.particles as readonly Particle[]) : [particle];
}

export function isEmpty(particle: AnyParticle): boolean {
  return membersAs('sequence', particle).length === 0;
}

/** Whether it can match no elements. */
export function isEmptiable(particle: AnyParticle): boolean {
  if (particle.minOccurs === 0 || !('particles' in particle)) return particle.minOccurs === 0;
  return particle.particles[particle.kind === 'choice' ? 'some' : 'every'](isEmptiable);
}

/** How many elements some particles match, one after the other. */
export function countElements(particles: readonly AnyParticle[]): Occurs {
  return particles.length === 1 ? countIn(particles[0]) : particles.map(countIn).reduce(plus, NEVER);
}

function countIn(particle: AnyParticle): Occurs {
  if (!('particles' in particle)) return particle;
  const { kind, particles } = particle;
  const isChoice = kind === 'choice' && particles.length > 0;
  return times(isChoice ? particles.map(countIn).reduce(either) : countElements(particles), particle);
}
