import { collapse } from '../datatypes/white-space.js';
import { XSI_NIL } from '../model/instances/values.js';
import { isBlank } from '../xml/chars.js';
import { encodeUtf8 } from '../xml/utf8.js';
import { align, ownerOf, type Pairing } from './align.js';
import type { ElementPatch } from './element-patch.js';
import { FlowPatch } from './flow-patch.js';
import {
  appendingPoint,
  commentsAfter,
  COMPACT,
  indentationIn,
  insertionPoint,
  leadOf,
  removalOf,
  type Indentation,
} from './indentation.js';
import { sourceOf, type Located } from './origins.js';
import type { Patcher } from './patcher.js';
import { isDeclaration } from './raw-tag.js';
import { Content, type Written } from './recorder.js';
import type { SourceElement, Splice } from './source.js';
import { StartTag } from './start-tag.js';

/** A new child that has a place in the source already. */
interface Placed {
  readonly now: Written;
  readonly source: SourceElement;
}

/**
 * Changes what is inside one element. Most children stand in white space that is only layout, and are inserted and
 * removed with their lines. Text, and the elements of mixed content or of an `XmlNode`, are left to `FlowPatch`.
 */
export class ChildrenPatch {
  readonly #parent: SourceElement;
  readonly #splices: Splice[];
  /** Whether white space between the children is content. */
  readonly #keepsSpace: boolean;
  /** How many elements of each name there will be, where the mapping picks some by position. */
  readonly #counts = new Map<string, number>();
  /** The children that leave their places. */
  readonly #vacated = new Set<SourceElement | undefined>();
  /** For each child that moves among its siblings: the comments at the end of its line, which move with it. */
  readonly #comments = new Map<SourceElement | undefined, string>();
  /** The line break before the end tag of a parent that had no children. */
  #closing: Splice | undefined = undefined;

  constructor(
    private readonly patcher: Patcher,
    private readonly patch: ElementPatch,
    private readonly before: Located,
    private readonly after: Content,
  ) {
    this.#parent = patch.source;
    this.#splices = patch.splices;
    const { layout } = after;
    this.#keepsSpace = !layout || layout.mixed !== undefined || layout.text !== undefined;
  }

  /** `isPadded` says that white space around the text is no part of its value. */
  run(isPadded: boolean): void {
    const { layout } = this.after;
    const flows = (child: Written | string): boolean =>
      typeof child === 'string' || !layout || child.element?.property?.mixed === true;
    const [olds, news] = [this.before.content.values(), this.after.values()];
    const others = (children: readonly (Written | string)[]): Written[] =>
      children.filter((child) => !flows(child)) as Written[];
    if (layout) this.#patchElements(others(olds), others(news));
    if (this.#keepsSpace) {
      new FlowPatch(this.patcher, this.patch, this.after.isCdata).run(
        olds.filter(flows),
        news.filter(flows),
        isPadded,
      );
    }
  }

  #patchElements(allOlds: Written[], allNews: Written[]): void {
    const [olds, news] = this.#withoutInitialValues(allOlds, allNews);
    const pairings = align(olds, news, this.patcher);
    const leaving = this.#leaving(olds, pairings);
    for (const { source } of leaving) this.#vacated.add(source);
    for (const { old, stays } of this.#keepsSpace ? [] : pairings) {
      if (old?.source && !stays) {
        this.#comments.set(old.source, commentsAfter(old.source, this.#parentOf(old.source)));
      }
    }
    const places = news.map((now, at) => this.#place(now, pairings[at], leaving));
    for (const old of leaving) this.#remove(old, news);
    let previous: Placed | undefined;
    for (let at = 0, next = 0; at < news.length; at++) {
      const [now, source] = [news[at], places[at]];
      if (source) previous = { now, source: pairings[at].old?.repeats?.at(-1) ?? source };
      else if (!pairings[at].stays) {
        for (next = Math.max(next, at); next < news.length && !places[next];) next++;
        const following = places[next] && { now: news[next], source: places[next] as SourceElement };
        this.#insert(now, pairings[at].old, previous, following);
      }
    }
    if (this.#closing) this.#splices.push(this.#closing);
  }

  /** A constructor's initial values are not in the source. They stay out of it until their property changes. */
  #withoutInitialValues(olds: Written[], news: Written[]): [Written[], Written[]] {
    const isInitial = (old: Written): boolean => !old.source && !this.before.ambiguous.has(old);
    const owners = new Set(olds.filter(isInitial).map(ownerOf));
    if (owners.size === 0) return [olds, news];
    const signature = (children: Written[], owner: unknown): string =>
      children.flatMap((child) => (ownerOf(child) === owner ? this.patcher.signature(child) : [])).join('');
    for (const owner of owners) if (signature(olds, owner) !== signature(news, owner)) owners.delete(owner);
    const isKept = (child: Written): boolean => !owners.has(ownerOf(child));
    return [olds.filter((old) => isKept(old) && !isInitial(old)), news.filter(isKept)];
  }

  #leaving(olds: readonly Written[], pairings: readonly Pairing[]): Set<Written> {
    const leaving = new Set<Written>();
    let at = 0;
    for (const old of olds) {
      while (at < pairings.length && !pairings[at].stays) at++;
      if (pairings[at]?.old === old) at++;
      else leaving.add(old);
    }
    return leaving;
  }

  /** Puts a new child in a place that the source has already, if there is one, and gives that place. */
  #place(now: Written, { old, stays, replaces }: Pairing, leaving: Set<Written>): SourceElement | undefined {
    const { patcher } = this;
    if (old && stays) {
      if (old.source) patcher.update(old, now, old.source, this.#splices);
      else if (patcher.signature(old) !== patcher.signature(now)) sourceOf(old, this.#parent);
      return old.source;
    }
    const isList = now.element?.property?.list || now.element?.term?.list || typeof now.key === 'string';
    const fits =
      replaces && (replaces.key === now.key || !(this.#isCounted(now) || this.#isCounted(replaces)));
    const isOwn = fits && leaving.delete(replaces);
    const source = isOwn
      ? sourceOf(replaces, this.#parent)
      : isList
        ? undefined
        : this.before.unclaimed.get(now.key)?.[0];
    if (!source) return undefined;
    if (isOwn) this.#removeDuplicates(replaces, source);
    if (!isOwn && now.content) patcher.adopt(now, source, this.#splices);
    else this.#replace(source, now, old);
    return source;
  }

  #replace(source: SourceElement, now: Written, old: Written | undefined): void {
    source.checkEditable();
    const parent = this.#parentOf(source);
    const indentation = this.#keepsSpace ? COMPACT : indentationIn(parent, source);
    const text = this.#markup(now, old, parent, indentation);
    this.#vacated.delete(source);
    this.#splices.push({ start: source.start, end: this.#endOf(source), text });
  }

  #remove(old: Written, news: readonly Written[]): void {
    const source = sourceOf(old, this.#parent);
    if (!old.element && !this.#mayRemoveGroup(old, source)) {
      const content = Object.assign(new Content(), { layout: old.content?.layout });
      return this.patcher.update(old, { ...old, content }, source, this.#splices);
    }
    this.#removeDuplicates(old, source);
    for (const repeat of old.repeats ?? []) this.#cut(repeat);
    // An element that is picked by its position must not slide into the place of this one.
    const ordinal = typeof old.key === 'string' ? undefined : old.key.step.ordinal;
    const isLater = ({ name, key }: Written): boolean =>
      name.equals(old.name) && (typeof key === 'string' || (key.step.ordinal ?? Infinity) > (ordinal ?? 0));
    const isUnclaimedLater = (other: SourceElement): boolean =>
      other.rank > source.rank && isNamesake(other, old);
    const holdsPlace =
      ordinal !== undefined &&
      (news.some(isLater) || [...this.before.unclaimed.values()].flat().some(isUnclaimedLater));
    if (holdsPlace) this.#replace(source, placeholderFor(old), undefined);
    else this.#cut(source);
  }

  /** A Set holds one item for equal elements, so they all go with it. */
  #removeDuplicates({ key, content, element }: Written, source: SourceElement): void {
    if (!content || element?.property?.collection !== 'set') return;
    for (const other of this.before.unclaimed.get(key) ?? []) {
      if (collapse(other.text) === collapse(source.text)) this.#cut(other);
    }
  }

  #cut(source: SourceElement): void {
    source.checkEditable();
    const { start } = source;
    const end = this.#endOf(source);
    if (this.#keepsSpace) this.#splices.push({ start, end, text: '' });
    else if (end > source.end) this.#splices.push({ start: start - leadOf(source).length, end, text: '' });
    else this.#splices.push(removalOf(source, this.#parentOf(source), (other) => !this.#vacated.has(other)));
  }

  /**
   * A grouping element goes with its last value, unless it also holds something that is not mapped. A wrapper or an
   * element with text always goes, since it would be read as an empty value.
   */
  #mayRemoveGroup(old: Written, source: SourceElement): boolean {
    const group = typeof old.key !== 'string' && old.key.kind === 'group' ? old.key.group : undefined;
    if (!group || group.wraps.length > 0 || (group.layout.text && !this.#hasUnmappedChildren(old, source))) {
      return true;
    }
    if (old.repeats) return false;
    const { content } = this.patcher.origins.locatedIn(old, source);
    const attributes = new StartTag(source).attributeNames.filter((name) => !isDeclaration(name));
    return (
      attributes.length <= content.attributes.length &&
      !this.#hasUnmappedChildren(old, source) &&
      source.gapTexts().every(isBlank) &&
      content.elements().every((child) => !child.source || this.#mayRemoveGroup(child, child.source))
    );
  }

  #hasUnmappedChildren(old: Written, source: SourceElement): boolean {
    return [...this.patcher.origins.locatedIn(old, source).unclaimed.values()].some(
      (left) => left.length > 0,
    );
  }

  /** Inserts a child beside an item of its own property if it can, and else where the mapping's order puts it. */
  #insert(
    now: Written,
    old: Written | undefined,
    previous: Placed | undefined,
    next: Placed | undefined,
  ): void {
    const joinsNext =
      next && (!previous || (ownerOf(next.now) === ownerOf(now) && ownerOf(previous.now) !== ownerOf(now)));
    const isCounted = this.#isCounted(now) && (!next || !isNamesake(next.source, now));
    const namesake = isCounted
      ? this.#parent.children.findLast((child) => isNamesake(child, now))
      : undefined;
    const neighbour = namesake ?? (joinsNext ? next : previous)?.source;
    const parent = this.#parentOf(neighbour);
    const { children } = parent;
    const rank = neighbour ? neighbour.rank + Number(namesake !== undefined || !joinsNext) : children.length;
    parent.checkEditable();
    if (children[rank]?.isInEntity && children[rank].start === children[rank - 1]?.start) {
      children[rank].checkEditable();
    }
    const indentation = this.#keepsSpace ? COMPACT : indentationIn(parent, neighbour);
    const at = this.#keepsSpace
      ? parent.gap(rank)[1]
      : neighbour
        ? insertionPoint(parent, rank)
        : appendingPoint(parent);
    const add = (written: Written, moved?: Written): void => {
      const text = indentation.lead + this.#markup(written, moved, parent, indentation);
      this.#splices.push({ start: at, end: at, text });
    };
    for (let missing = this.#missingBefore(now); missing > 0; missing--) add(placeholderFor(now));
    add(now, old);
    // The end tag of an element that was empty moves to a line of its own.
    if (
      children.length === 0 &&
      indentation.lead !== '' &&
      !parent.source.text(at, parent.contentEnd).includes('\n')
    ) {
      this.#closing = { start: at, end: parent.contentEnd, text: leadOf(parent) };
    }
  }

  /** Whether the mapping picks some element of this name by its position. */
  #isCounted({ name }: Written): boolean {
    return (
      this.after.layout?.byName.get(name.localName)?.some(({ step }) => step.ordinal !== undefined) ?? false
    );
  }

  /** How many nil elements must stand before a new one, so that it is read at its position. */
  #missingBefore(now: Written): number {
    if (!this.#isCounted(now)) return 0;
    const name = now.name.toString();
    const count =
      this.#counts.get(name) ?? this.#parent.children.filter((child) => isNamesake(child, now)).length;
    const missing = typeof now.key === 'string' ? 0 : Math.max((now.key.step.ordinal ?? 0) - 1 - count, 0);
    this.#counts.set(name, count + missing + 1);
    return missing;
  }

  #markup(now: Written, old: Written | undefined, parent: SourceElement, indentation: Indentation): string {
    return this.patcher.markup(now, old, parent, indentation) + (this.#comments.get(old?.source) ?? '');
  }

  /** The end of an element, or of the comments that move with it. */
  #endOf(source: SourceElement): number {
    const comments = this.#comments.get(source);
    return comments ? source.end + encodeUtf8(comments).length : source.end;
  }

  /** The children of a grouping element that occurs twice have different parents. */
  #parentOf(child: SourceElement | undefined): SourceElement {
    return child?.parent ?? this.#parent;
  }
}

function isNamesake({ localName, namespace }: SourceElement, { name }: Written): boolean {
  return name.localName === localName && name.namespace === namespace;
}

function placeholderFor({ name, key }: Written): Written {
  const content = Object.assign(new Content(), { attributes: [{ name: XSI_NIL, value: 'true' }] });
  return { name, key, content, element: undefined, snapshot: undefined, source: undefined };
}
