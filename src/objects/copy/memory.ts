import type { Selection } from '../../model/selection.js';
import type { Plan } from '../shape/plan.js';

/** What sets a copy apart from a whole one: a selection, a narrower class, or both. */
export interface Variation {
  readonly selection: Selection | undefined;
  readonly narrowedTo: Plan | undefined;
}

/** The copies that have been made, so that an object which is met again in the same way gets the same one. */
export class Memory {
  readonly whole = new Map<object, unknown>();
  readonly #variants = new Map<object, (readonly [copy: object, Variation?])[]>();

  get(original: object, variation: Variation | undefined): unknown {
    if (!variation) return this.whole.get(original);
    const isAlike = (other: Variation | undefined): boolean =>
      other !== undefined &&
      other.selection === variation.selection &&
      other.narrowedTo === variation.narrowedTo;
    return this.#variants.get(original)?.find(([, other]) => isAlike(other))?.[0];
  }

  add(original: object, copy: object, variation: Variation | undefined): void {
    if (variation) this.standIn(original, copy, variation);
    else this.whole.set(original, copy);
  }

  /** Has links to `original` lead to `copy`, though that is not its equal. */
  standIn(original: object, copy: object, variation?: Variation): void {
    const variants = this.#variants.get(original);
    if (variants) variants.push([copy, variation]);
    else this.#variants.set(original, [[copy, variation]]);
  }

  /** What a link to this object is to point to, if it has been copied in any way. */
  linkTo(original: object): unknown {
    return this.#variants.get(original)?.[0][0] ?? this.whole.get(original);
  }

  /** The copy of a value, or else the value. */
  readonly copyOf = (value: unknown): unknown => this.linkTo(value as object) ?? value;
}

export function variationOf(selection: Selection | undefined, narrowedTo?: Plan): Variation | undefined {
  return (selection ?? narrowedTo) && { selection, narrowedTo };
}
