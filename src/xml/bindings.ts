import { XML_NAMESPACE } from './namespaces.js';

let lastVersion = 0;

interface Change {
  readonly prefix: string;
  readonly namespace: string;
  readonly hidden: string | undefined;
  readonly versionBefore: number;
}

/** The prefixes that are bound at one point of a document being written. */
export class Bindings {
  /** Changes with the bindings, and is unique among all writers. A prefix chosen under one version can be reused. */
  version = ++lastVersion;
  readonly #namespaces = new Map<string, string | undefined>().set('', '').set('xml', XML_NAMESPACE);
  /** The prefixes of each namespace, oldest first. Some may since have been bound to another namespace. */
  readonly #prefixes = new Map([[XML_NAMESPACE, ['xml']]]);
  readonly changes: Change[] = [];

  /** A point that `restore` can go back to. */
  get checkpoint(): number {
    return this.changes.length;
  }

  namespaceOf(prefix: string): string | undefined {
    return this.#namespaces.get(prefix);
  }

  /** A prefix, not the empty one, that is bound to a namespace. */
  prefixOf(namespace: string): string | undefined {
    return this.#prefixes.get(namespace)?.findLast((prefix) => this.#namespaces.get(prefix) === namespace);
  }

  bind(prefix: string, namespace: string): void {
    const hidden = this.#namespaces.get(prefix);
    if (hidden === namespace) return;
    this.changes.push({ prefix, namespace, hidden, versionBefore: this.version });
    this.version = ++lastVersion;
    this.#namespaces.set(prefix, namespace);
    if (prefix === '') return;
    const prefixes = this.#prefixes.get(namespace);
    if (prefixes) prefixes.push(prefix);
    else this.#prefixes.set(namespace, [prefix]);
  }

  /** The bindings that differ from those at a checkpoint. */
  since(checkpoint: number): [prefix: string, namespace: string][] {
    const changes = this.changes.slice(checkpoint);
    const before = new Map(changes.toReversed().map(({ prefix, hidden }) => [prefix, hidden]));
    const after = new Map(changes.map(({ prefix, namespace }) => [prefix, namespace]));
    return [...after].filter(([prefix, namespace]) => before.get(prefix) !== namespace);
  }

  restore(checkpoint: number): void {
    if (this.changes.length <= checkpoint) return;
    for (const { prefix, namespace, hidden, versionBefore } of this.changes.splice(checkpoint).reverse()) {
      this.#namespaces.set(prefix, hidden);
      if (prefix !== '') this.#prefixes.get(namespace)?.pop();
      this.version = versionBefore;
    }
  }
}
