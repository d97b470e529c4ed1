/** The way from the root to a value. */
export interface Locator {
  /** Such as `lines[0].sku`; `''` for the root. */
  readonly path: string;
  /** The last step: a property's name, an index, or the key of a Map or a choice. */
  readonly key: unknown;
  /** The name of the nearest property on the way, such as `lines` for `lines[0]`. */
  readonly property: string | undefined;
  /** The locator of the object or collection that holds the value. */
  readonly parent: Locator | undefined;
}

/** A locator that spells its path only when asked, so that depth costs nothing. */
export class Trail implements Locator {
  constructor(
    readonly parent: Trail | undefined = undefined,
    readonly key: unknown = undefined,
    readonly property: string | undefined = undefined,
    private readonly isName: boolean = false,
  ) {}

  get path(): string {
    const steps = [this.#step()];
    for (let trail = this.parent; trail; trail = trail.parent) steps.push(trail.#step());
    return steps.reverse().join('').replace(/^\./, '');
  }

  /** To a property of an object, or a key of a plain one. */
  to(name: string): Trail {
    return new Trail(this, name, name, true);
  }

  /** To a member of a collection. */
  at(key: unknown): Trail {
    return new Trail(this, key, this.property);
  }

  #step(): string {
    const { key } = this;
    if (!this.parent) return '';
    if (this.isName && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key as string)) {
      return `.${key as string}`;
    }
    return `[${typeof key === 'string' ? JSON.stringify(key) : String(key)}]`;
  }
}
