import { collapse } from '../datatypes/white-space.js';
import type { Property } from '../model/types.js';
import { Keys, type Content, type ChildKey, type Recorder, type Written } from './recorder.js';
import type { Snapshot } from './snapshot.js';
import { SourceElement, type Source } from './source.js';
import { StartTag } from './start-tag.js';

/** The old content of an element, whose children have been paired with those of the source. */
export interface Located {
  readonly content: Content;
  /** The children in the source that no old element stands for, such as a group with nothing mapped in it. */
  readonly unclaimed: ReadonlyMap<ChildKey, SourceElement[]>;
  /** The old elements that are somewhere in the source, but cannot be told from their namesakes. */
  readonly ambiguous: ReadonlySet<Written>;
}

/** Finds the element of the source that each old element was read from. It looks only where it is asked to. */
export class Origins {
  readonly root: Written;
  readonly #located = new Map<Written, Located>();
  readonly #holders = new Map<Snapshot, Map<Snapshot, Written>>();
  #snapshots:
    Map<unknown, { readonly snapshot: Snapshot; readonly parent: Snapshot | undefined }> | undefined;

  constructor(
    source: Source,
    before: Content,
    readonly recorder: Recorder,
    /** The order in which objects were read, if a callback could have changed that of a list. */
    private readonly readOrder: ReadonlyMap<unknown, number>,
  ) {
    [this.root] = before.elements();
    this.root.source = new SourceElement(source);
  }

  /** The content of an old element as it was read. */
  contentOf({ content, snapshot, element }: Written): Content {
    return content ?? (snapshot as Snapshot).content(element as NonNullable<typeof element>, this.recorder);
  }

  /** The same, with a `source` on each child. */
  locatedIn(old: Written, source: SourceElement): Located {
    let located = this.#located.get(old);
    if (!located) {
      this.#located.set(old, (located = this.#locate(this.contentOf(old), [source, ...(old.repeats ?? [])])));
    }
    return located;
  }

  /** The children of an old element whose objects have changed, or `undefined` if one has no place in the source. */
  changedIn(old: Written, source: SourceElement, changed: Written[] = []): Written[] | undefined {
    for (const child of this.locatedIn(old, source).content.elements()) {
      if (!holdsChange(child)) continue;
      if (!child.source) return undefined;
      if (child.snapshot) changed.push(child);
      else if (!this.changedIn(child, child.source, changed)) return undefined;
    }
    return changed;
  }

  /** The old element of an object, wherever it stood. Gives `undefined` for an object that was not read. */
  find(object: unknown): Written | undefined {
    const { snapshot, parent } = this.#allSnapshots().get(object) ?? {};
    if (!snapshot || !parent) return snapshot && this.root;
    let holders = this.#holders.get(parent);
    if (!holders) {
      this.#holders.set(parent, (holders = new Map()));
      this.#gather(this.find(parent.object), holders);
    }
    return holders.get(snapshot);
  }

  #locate(content: Content, parents: readonly SourceElement[]): Located {
    const unclaimed = new Map<ChildKey, SourceElement[]>();
    const olds = new Map<ChildKey, Written[]>();
    const ambiguous = new Set<Written>();
    for (const parent of parents) {
      const keys = new Keys(content.layout);
      for (const child of parent.children) {
        const key = keys.next(child, (name) => new StartTag(child).valueOf(name));
        if (!unclaimed.get(key)?.push(child)) unclaimed.set(key, [child]);
      }
    }
    for (const old of content.elements()) {
      old.source = old.repeats = undefined;
      if (!olds.get(old.key)?.push(old)) olds.set(old.key, [old]);
    }
    for (const [key, namesakes] of olds) {
      const left = this.#pair(namesakes, unclaimed.get(key) ?? []);
      unclaimed.set(key, left);
      if (left.length > 0) for (const old of namesakes) if (!old.source) ambiguous.add(old);
    }
    return { content, unclaimed, ambiguous };
  }

  /** Pairs elements that have one key, and gives those of the source that are left. */
  #pair(olds: Written[], sources: SourceElement[]): SourceElement[] {
    const { readOrder } = this;
    const property = olds[0].element?.property;
    const rankOf = ({ element }: Written): number => readOrder.get(element?.value) ?? NaN;
    const isRanked = readOrder.size > 0 && olds.every((old) => rankOf(old) >= 0);
    const keepsOrder = olds.length === 1 || isRanked || (readOrder.size === 0 && !mayReorder(property));
    if (olds.length === sources.length && keepsOrder) {
      if (isRanked) olds.sort((a, b) => rankOf(a) - rankOf(b));
      olds.forEach((old, at) => (old.source = sources[at]));
      return [];
    }
    const layout = olds[0].content?.layout;
    if (!layout) return this.#pairByContent(olds, sources);
    // The reader merges a grouping element that occurs twice. Its children can be found again, but not its text.
    if (sources.length === 0 || olds.length > 1 || layout.text || layout.mixed) return sources;
    [olds[0].source, ...olds[0].repeats] = sources;
    return [];
  }

  /** For a list that a Set, an adapter or a callback may have sorted or thinned out. */
  #pairByContent(olds: readonly Written[], sources: readonly SourceElement[]): SourceElement[] {
    const free = new Set(sources);
    const byText = new Map<string, SourceElement[]>();
    for (const source of olds.some(({ content }) => content) ? sources.toReversed() : []) {
      const text = collapse(source.text);
      if (!byText.get(text)?.push(source)) byText.set(text, [source]);
    }
    for (const [at, old] of olds.entries()) {
      const content = this.contentOf(old);
      const fits = (source: SourceElement | undefined): boolean =>
        !!source && free.has(source) && agrees(content, source);
      if (old.content) old.source = byText.get(collapse(content.text))?.pop();
      else old.source = fits(sources[at]) ? sources[at] : sources.find(fits);
      if (old.source) free.delete(old.source);
    }
    // Some differ only in their lexical form. They can be paired if there is no other way, or nothing has moved.
    const unpaired = olds.filter(({ source }) => !source);
    const isInOrder = olds.every(({ source }, at) => !source || source === sources[at]);
    if (unpaired.length !== free.size || (free.size > 1 && !isInOrder)) return [...free];
    [...free].forEach((source, at) => (unpaired[at].source = source));
    return [];
  }

  #gather(old: Written | undefined, holders: Map<Snapshot, Written>): void {
    for (const child of old?.source ? this.locatedIn(old, old.source).content.elements() : []) {
      if (child.snapshot) holders.set(child.snapshot, child);
      else if (child.content?.layout) this.#gather(child, holders);
    }
  }

  #allSnapshots(): Map<unknown, { readonly snapshot: Snapshot; readonly parent: Snapshot | undefined }> {
    if (this.#snapshots) return this.#snapshots;
    const all = (this.#snapshots = new Map());
    const add = (snapshot: Snapshot, parent: Snapshot | undefined): void => {
      all.set(snapshot.object, { snapshot, parent });
      for (const child of snapshot.children()) add(child, snapshot);
    };
    if (this.root.snapshot) add(this.root.snapshot, undefined);
    return all;
  }
}

/** The element of the source that an old child of `parent` was read from. Throws if that is not known. */
export function sourceOf({ source, name }: Written, parent: SourceElement): SourceElement {
  return source ?? parent.refuse(`it is not clear which of the elements named ${name.localName} is meant`);
}

function holdsChange({ snapshot, content }: Written): boolean {
  return snapshot?.isChanged ?? (content?.layout !== undefined && content.elements().some(holdsChange));
}

/** Whether code of the user's stands between the elements of a list and what its property gives. */
function mayReorder(property: Property | undefined): boolean {
  return property !== undefined && (!property.plain || property.adapter !== undefined);
}

/** Whether the attributes and simple children of an old element have the same texts in an element of the source. */
function agrees(content: Content, source: SourceElement): boolean {
  if (source.isInEntity) return false;
  const tag = new StartTag(source);
  const hasText = (element: SourceElement, text: string): boolean =>
    collapse(element.text) === collapse(text);
  const hasChild = ({ name, content: inner }: Written): boolean =>
    !inner?.text ||
    source.children.some((child) => child.localName === name.localName && hasText(child, inner.text));
  return (
    content.attributes.every(({ name, value }) => value.includes('\uffff') || tag.valueOf(name) === value) &&
    (!content.text || hasText(source, content.text)) &&
    content.elements().every(hasChild)
  );
}
