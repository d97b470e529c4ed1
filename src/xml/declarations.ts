import { XML_NAMESPACE } from './namespaces.js';
import { EMPTY_SCOPE, extendScope, resolveIn, type Scope } from './scope.js';

/** A longer chain is neither shared between documents nor searched link by link. */
const LONGEST_SHARED = 64;
const LONGEST_SHARED_TEXT = 256;
const MOST_BRANCHES = 8;
/** After this many shared links, all are forgotten, so that documents cannot fill memory with them. */
const LINKS_PER_GENERATION = 4096;

let sharedLinks = 0;
const indexes = /* @__PURE__ */ new WeakMap<Declarations, Scope>();

/**
 * The namespace declarations in scope, as an immutable chain from the innermost outwards. The same declarations in the
 * same order usually give the same object, even in another document. What has been worked out under one chain can
 * therefore be used again after a single comparison.
 */
export class Declarations {
  readonly length: number;
  readonly isShared: boolean;
  /** The longer chains that were last made from this one. */
  private branches: Declarations[] | undefined = undefined;
  private generation = 0;

  constructor(
    readonly outer: Declarations | undefined,
    readonly prefix: string,
    readonly namespace: string,
    /** The declarations that were in scope outside the start tag that has this one. */
    private readonly outsideTag: Declarations | undefined,
  ) {
    this.length = outer ? outer.length + 1 : 0;
    this.isShared =
      !outer ||
      (outer.isShared &&
        this.length <= LONGEST_SHARED &&
        prefix.length + namespace.length <= LONGEST_SHARED_TEXT);
  }

  /** The chain with one more declaration, made by a start tag outside which `outsideTag` is in scope. */
  with(prefix: string, namespace: string, outsideTag: Declarations): Declarations {
    const generation = Math.floor(sharedLinks / LINKS_PER_GENERATION);
    if (this.branches === undefined || this.generation !== generation) this.branches = [];
    this.generation = generation;
    const { branches } = this;
    for (const branch of branches) {
      if (branch.namespace === namespace && branch.prefix === prefix && branch.outsideTag === outsideTag) {
        return branch;
      }
    }
    if (this.isShared && this.find(prefix) === namespace) return this;
    const made = new Declarations(this, prefix, namespace, outsideTag);
    if (!made.isShared) return made;
    branches[branches.length < MOST_BRANCHES ? branches.length : sharedLinks % MOST_BRANCHES] = made;
    sharedLinks++;
    return made;
  }

  /** The namespace that a prefix stands for. `xml` is always bound, and `''` falls back to no namespace. */
  resolve(prefix: string): string | undefined {
    if (this.length > LONGEST_SHARED) return resolveIn(this.toScope(indexes), prefix);
    return this.find(prefix) ?? (prefix === '' ? '' : prefix === 'xml' ? XML_NAMESPACE : undefined);
  }

  /** The same declarations as a map. Maps reach users, so each document keeps its own in `made`. */
  toScope(made: WeakMap<Declarations, Scope>): Scope {
    const { outsideTag } = this;
    if (!outsideTag) return EMPTY_SCOPE;
    let scope = made.get(this);
    if (scope) return scope;
    const declared = new Map<string, string>();
    for (const { prefix, namespace } of linksSince(this, outsideTag)) declared.set(prefix, namespace);
    made.set(this, (scope = extendScope(outsideTag.toScope(made), declared)));
    return scope;
  }

  private find(prefix: string): string | undefined {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    for (let link: Declarations = this; link.outer !== undefined; link = link.outer) {
      if (link.prefix === prefix) return link.namespace;
    }
    return undefined;
  }
}

export const NO_DECLARATIONS = /* @__PURE__ */ new Declarations(undefined, '', '', undefined);

/** The links that `inner` adds to `outer`, oldest first. */
export function linksSince(inner: Declarations, outer: Declarations): Declarations[] {
  const links = [];
  for (let link = inner; link !== outer && link.outer; link = link.outer) links.push(link);
  return links.reverse();
}
