import type { Group, Slot } from './layout.js';
import type { ElementsProperty, Term } from './types.js';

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
