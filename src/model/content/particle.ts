import type { Occurs } from '../../particles/occurs.js';
import type { ModelGroup } from '../../particles/particle.js';
import type { Group, Slot } from '../layout.js';
import type { ElementsProperty, Term } from '../types.js';

/** A content model whose leaves are the slots and groups of a layout. */
export type Particle = LeafParticle | ModelGroup<Particle>;
export type LeafParticle = TermParticle | GroupParticle;

/** One element of a property's term. */
export interface TermParticle extends Occurs {
  readonly kind: 'term';
  readonly slot: Slot<ElementsProperty>;
  readonly term: Term;
  /** The value that the element must have at this place, though not at its others. */
  readonly fixed?: string;
}

/** A grouping element or a wrapper. */
export interface GroupParticle extends Occurs {
  readonly kind: 'group';
  readonly group: Group;
}
