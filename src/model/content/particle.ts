import type { Group, Slot } from '../layout.js';
import type { ElementsProperty, Term } from '../types.js';

/** A content model, as XSD has it. */
export type Particle = TermParticle | GroupParticle | CompositeParticle;

export interface Occurs {
  readonly minOccurs: number;
  readonly maxOccurs: number;
}

/** One element of a property's term. */
export interface TermParticle extends Occurs {
  readonly kind: 'term';
  readonly slot: Slot<ElementsProperty>;
  readonly term: Term;
}

/** A grouping element or a wrapper. */
export interface GroupParticle extends Occurs {
  readonly kind: 'group';
  readonly group: Group;
}

export interface CompositeParticle extends Occurs {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly Particle[];
}

export const ONCE: Occurs = { minOccurs: 1, maxOccurs: 1 };

/** A group that occurs once, without levels that say nothing. */
export function composite(kind: CompositeParticle['kind'], members: readonly Particle[]): Particle {
  const particles = members.flatMap((member) => {
    const melts = kind === 'sequence' && member.kind === 'sequence' && isOnce(member);
    return melts ? member.particles : member;
  });
  return particles.length === 1 ? particles[0] : { kind, particles, ...ONCE };
}

export function isOnce({ minOccurs, maxOccurs }: Occurs): boolean {
  return minOccurs === 1 && maxOccurs === 1;
}
