import { isObject } from '../../model/instances/value-kinds.js';
import { Copier } from '../copy/copier.js';
import { copyAt } from '../copy/copy.js';
import { freezeAt } from '../immutable.js';
import type { Site } from '../shape/site.js';
import { finish } from './finish.js';
import { Initializer } from './init.js';

/** The object that a builder and its nested builders work on. Each result is a copy of it, so they can go on. */
export class Draft {
  /** The caller's own objects, which are never changed by a step, and stand in the result as they are. */
  readonly #given = new Set<unknown>();
  /** The latest copy of each object that was passed in, for the IDREFs that point to its original. */
  readonly #copies = new Map<object, object>();

  constructor(
    readonly root: object,
    readonly site: Site,
    private readonly options: { readonly copyValues?: boolean; readonly codeGeneration?: boolean },
  ) {}

  /** What the draft is to hold for something that the caller passes. */
  take(convert: (initializer: Initializer) => unknown): unknown {
    return new Initializer((value, site) => this.#adopt(value, site)).run(convert);
  }

  /** An object of the draft that a nested builder may change. */
  editable(object: object, site: Site): object {
    return this.#given.has(object) ? (this.#copy(object, site) as object) : object;
  }

  build(frozen: boolean): object {
    const rules = { all: true, outside: 'share', keep: this.#given, redirect: this.#copies } as const;
    const result = copyAt(this.root, this.site, rules) as object;
    finish(result, this.site);
    if (frozen) freezeAt(result, this.site);
    return result;
  }

  #adopt(value: unknown, site: Site): unknown {
    if (!isObject(value) || site.isLink) return value;
    if (this.options.copyValues) return this.#copy(value, site);
    this.#given.add(value);
    return value;
  }

  #copy(value: object, site: Site): unknown {
    const copier = new Copier({ outside: 'share', codeGeneration: this.options.codeGeneration });
    const copy = copier.agenda.complete(() => copier.copy(value, site));
    for (const [original, made] of copier.memory.whole) this.#copies.set(original, made as object);
    return copy;
  }
}
