import { XML_NAMESPACE, XMLNS_NAMESPACE } from './namespaces.js';

/** Namespace by prefix, with `''` for the default namespace. */
export type Scope = ReadonlyMap<string, string>;

export const EMPTY_SCOPE: Scope = /* @__PURE__ */ new Map();

const LARGEST_COPIED = 16;

const lengths = /* @__PURE__ */ new WeakMap<Scope, number>();

/** The namespace that a prefix stands for. `xml` is always bound, and `''` falls back to no namespace. */
export function resolveIn(scope: Scope, prefix: string): string | undefined {
  if (prefix === 'xml') return XML_NAMESPACE;
  return scope.get(prefix) ?? (prefix === '' ? '' : undefined);
}

/** The scope inside an element that makes some declarations. */
export function extendScope(outer: Scope, declared: Scope): Scope {
  if (outer instanceof LayeredScope || outer.size > LARGEST_COPIED) return new LayeredScope(outer, declared);
  if (outer.size === 0) return declared;
  const scope = new Map<string, string>();
  const add = (namespace: string, prefix: string): unknown => scope.set(prefix, namespace);
  outer.forEach(add);
  declared.forEach(add);
  return scope;
}

/** Enough of the bindings of `inner` to turn `outer` into it. */
export function bindingsAdded(inner: Scope, outer: Scope): Scope {
  if (inner === outer) return EMPTY_SCOPE;
  return inner instanceof LayeredScope && inner.outer === outer ? inner.declared : inner;
}

/** About how many characters it takes to declare all of a scope. */
export function declaredLength(scope: Scope): number {
  let length = lengths.get(scope);
  if (length !== undefined) return length;
  const isLayered = scope instanceof LayeredScope;
  length = isLayered ? declaredLength(scope.outer) : 0;
  for (const [prefix, namespace] of isLayered ? scope.declared : scope) {
    length += ` xmlns:${prefix}=""`.length + namespace.length;
  }
  lengths.set(scope, length);
  return length;
}

/** Why Namespaces in XML forbids a declaration, if it does. */
export function bindingFault(prefix: string, namespace: string): string | undefined {
  if (prefix === 'xmlns' || namespace === XMLNS_NAMESPACE) {
    return `The prefix xmlns and the namespace ${XMLNS_NAMESPACE} are reserved for declarations`;
  }
  if ((prefix === 'xml') !== (namespace === XML_NAMESPACE)) {
    return `The prefix xml and the namespace ${XML_NAMESPACE} can be bound only to each other`;
  }
  if (prefix !== '' && namespace === '') return `The prefix ${prefix} cannot be bound to an empty namespace`;
  return undefined;
}

/** Shares a large outer scope, since a copy for each element that adds to it would take quadratic time. */
class LayeredScope implements Scope {
  constructor(
    readonly outer: Scope,
    readonly declared: Scope,
  ) {}

  get(prefix: string): string | undefined {
    let scope: Scope = this.outer;
    let namespace = this.declared.get(prefix);
    for (; namespace === undefined && scope instanceof LayeredScope; scope = scope.outer) {
      namespace = scope.declared.get(prefix);
    }
    return namespace ?? scope.get(prefix);
  }

  has(prefix: string): boolean {
    return this.get(prefix) !== undefined;
  }

  get size(): number {
    return this.flatten().size;
  }

  forEach(visit: (namespace: string, prefix: string, scope: Scope) => void, thisArg?: unknown): void {
    for (const [prefix, namespace] of this) visit.call(thisArg, namespace, prefix, this);
  }

  entries(): MapIterator<[string, string]> {
    return this.flatten().entries();
  }

  keys(): MapIterator<string> {
    return this.flatten().keys();
  }

  values(): MapIterator<string> {
    return this.flatten().values();
  }

  [Symbol.iterator](): MapIterator<[string, string]> {
    return this.entries();
  }

  private flatten(): Scope {
    const layers = [this.declared];
    let scope = this.outer;
    for (; scope instanceof LayeredScope; scope = scope.outer) layers.push(scope.declared);
    return new Map([scope, ...layers.reverse()].flatMap((layer) => [...layer]));
  }
}
