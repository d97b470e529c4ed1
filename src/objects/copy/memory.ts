import { ALL, type Selection } from '../../model/graphs/selection.js';
import { isObject } from '../../model/instances/value-kinds.js';
import type { Plan } from '../shape/plan.js';
import type { Ledger } from './ledger.js';
import { existingStamp, type Stamp } from './stamps.js';

/** Up to this many objects, a Map is cheap. */
const SMALL = 500;

/** What sets a copy apart from a whole one: a selection, a narrower class, or both. */
export interface Variation {
  readonly selection: Selection;
  readonly narrowedTo: Plan | undefined;
}

/** The copies that have been made, so that an object which is met again in the same way gets the same one. */
export class Memory {
  readonly whole = new Map<object, unknown>();
  readonly #variants = new Map<object, (readonly [copy: object, Variation?])[]>();

  constructor(private readonly ledger: Ledger | undefined) {}

  get(original: object, variation: Variation | undefined, stamp?: Stamp): unknown {
    if (!variation) return this.#numbered(original, stamp) ?? this.whole.get(original);
    const isAlike = (other: Variation | undefined): boolean =>
      other !== undefined &&
      other.selection === variation.selection &&
      other.narrowedTo === variation.narrowedTo;
    return this.#variants.get(original)?.find(([, other]) => isAlike(other))?.[0];
  }

  add(original: object, copy: object, variation: Variation | undefined, stamp?: Stamp): void {
    if (variation) this.standIn(original, copy, variation);
    else if (!(stamp && this.whole.size >= SMALL && this.ledger?.add(stamp, original, copy))) {
      this.whole.set(original, copy);
    }
  }

  /** Has links to `original` lead to `copy`, though that is not its equal. */
  standIn(original: object, copy: object, variation?: Variation): void {
    const variants = this.#variants.get(original);
    if (variants) variants.push([copy, variation]);
    else this.#variants.set(original, [[copy, variation]]);
  }

  /** What a link to this object is to point to, if it has been copied in any way. */
  linkTo(original: object): unknown {
    return this.#variants.get(original)?.[0][0] ?? this.get(original, undefined);
  }

  /** The copy of a value, or else the value. */
  readonly copyOf = (value: unknown): unknown => (isObject(value) ? (this.linkTo(value) ?? value) : value);

  #numbered(original: object, stamp: Stamp | undefined): object | undefined {
    if (!this.ledger || this.whole.size < SMALL) return undefined;
    // Another plan of the same class may have numbered it.
    const known = stamp ?? existingStamp(original);
    return known && this.ledger.get(known, original);
  }
}

export function variationOf(selection = ALL, narrowedTo?: Plan): Variation | undefined {
  return selection !== ALL || narrowedTo ? { selection, narrowedTo } : undefined;
}
