import { getOrAdd } from '../../get-or-add.js';
import { ALL, type Selection } from '../../model/graphs/selection.js';
import { isObject } from '../../model/instances/value-kinds.js';
import type { ClassShape } from '../shape/class-shape.js';

/** How a partial copy differs from its original: by a selection, a narrower class, or both. */
export interface Variation {
  readonly selection: Selection;
  readonly narrowedTo: ClassShape | undefined;
}

/** The copies made so far. An object that is met twice is copied once, unless it is cut down in different ways. */
export class Copies {
  /** By original. Compiled copiers use this directly. */
  readonly whole = new Map<object, unknown>();
  readonly #partial = new Map<object, { readonly copy: object; readonly variation?: Variation }[]>();

  get(original: object, wanted: Variation | undefined): unknown {
    if (!wanted) return this.whole.get(original);
    return this.#partial
      .get(original)
      ?.find(
        ({ variation }) =>
          variation?.selection === wanted.selection && variation.narrowedTo === wanted.narrowedTo,
      )?.copy;
  }

  add(original: object, copy: object, variation: Variation | undefined): void {
    if (variation) this.redirectLinks(original, copy, variation);
    else this.whole.set(original, copy);
  }

  /**
   * Makes IDREFs and parent pointers to `original` point to `target` in the result. The target is no whole copy,
   * but a partial one or the result of a merge, so a property that contains `original` does not get it.
   */
  redirectLinks(original: object, target: object, variation?: Variation): void {
    getOrAdd(this.#partial, original, () => []).push({ copy: target, variation });
  }

  /** What a link to this object is to point to, if it has been copied in any way. */
  linkTo(original: object): unknown {
    return this.#partial.get(original)?.[0].copy ?? this.whole.get(original);
  }

  /** The copy of a value, or else the value. */
  readonly copyOf = (value: unknown): unknown => (isObject(value) ? (this.linkTo(value) ?? value) : value);
}

export function variationOf(selection = ALL, narrowedTo?: ClassShape): Variation | undefined {
  return selection !== ALL || narrowedTo ? { selection, narrowedTo } : undefined;
}
