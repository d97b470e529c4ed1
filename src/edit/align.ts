/** Works out which old child of an element each new child continues, and which of them stay where they are. */

import type { Written } from './recorder.js';
import { isMadeByAdapter } from './object-snapshots.js';

/** What becomes of one new child. With none of these set, it is inserted. */
export interface Pairing {
  /** The old element that it continues, and whose text it keeps. */
  old: Written | undefined;
  /** Whether `old` stays in its place. If not, it has moved. */
  stays: boolean;
  /** For one that does not stay: an old element that is leaving, whose place it can take. */
  replaces: Written | undefined;
}

export interface Comparer {
  /** A text that is the same for two elements if they would be written the same. */
  signature(written: Written): string;
  /** Whether the object of a new element was read from somewhere in the document. */
  wasRead(written: Written): boolean;
}

/** The property that an element belongs to. A grouping element stands for itself. */
export function ownerOf({ element, content, key }: Written): unknown {
  return element?.property ?? (content?.layout ? key : undefined);
}

/**
 * Objects are paired by identity. What is left is paired by equal content, and then simple values by their place, so
 * that a changed value is an edit of its element. The longest run that is still in order stays, and the rest move.
 */
export function align(olds: readonly Written[], news: readonly Written[], comparer: Comparer): Pairing[] {
  const alignment = new Alignment(olds, news);
  alignment.pairBy(identityOf);
  alignment.pairEqual(comparer);
  alignment.keepLongestRun();
  alignment.pairInGaps();
  return alignment.pairings();
}

function identityOf({ content, element, key, snapshot }: Written): unknown {
  if (!content) return snapshot?.object ?? element?.value;
  const isSingle = element
    ? element.property?.list === false && !element.term?.list
    : content.layout !== undefined;
  return isSingle && typeof key !== 'string' ? key : undefined;
}

/** Whether an element that has changed can be edited in place. One that holds a different object is replaced. */
function isEditable(written: Written): boolean {
  return written.content !== undefined || isMadeByAdapter(written);
}

class Alignment {
  /** For each new element: the index of its old one, or -1. */
  readonly #oldOf: number[];
  readonly #stays: boolean[];
  readonly #isTaken: boolean[];

  constructor(
    private readonly olds: readonly Written[],
    private readonly news: readonly Written[],
  ) {
    this.#oldOf = new Array<number>(news.length).fill(-1);
    this.#stays = new Array<boolean>(news.length).fill(false);
    this.#isTaken = new Array<boolean>(olds.length).fill(false);
  }

  /** Pairs the free elements that have the same label. Of equal ones, those that kept their index are preferred. */
  pairBy(labelOf: (written: Written) => unknown): void {
    const { olds, news } = this;
    const oldLabels = olds.map((old, at) => (this.#isTaken[at] ? undefined : labelOf(old)));
    const newLabels = news.map((each, at) => (this.#oldOf[at] < 0 ? labelOf(each) : undefined));
    const pairIfEqual = (at: number, from: number): boolean => {
      if (newLabels[at] !== oldLabels[from]) return false;
      if (newLabels[at] !== undefined) this.#pair(at, from);
      return true;
    };
    const shorter = Math.min(olds.length, news.length);
    let start = 0;
    while (start < shorter && pairIfEqual(start, start)) start++;
    for (let back = 1; back <= shorter - start && pairIfEqual(news.length - back, olds.length - back);) {
      back++;
    }
    if (olds.length === news.length) for (let at = start; at < shorter; at++) pairIfEqual(at, at);
    const free = this.#freeOlds(0, olds.length, (from) =>
      this.#isTaken[from] ? undefined : oldLabels[from],
    );
    for (let at = start; at < news.length && free.size > 0; at++) {
      const from = this.#oldOf[at] < 0 ? free.get(newLabels[at])?.pop() : undefined;
      if (from !== undefined) this.#pair(at, from);
    }
  }

  pairEqual(comparer: Comparer): void {
    const oldKeys = new Set(this.olds.filter((_, at) => !this.#isTaken[at]).map(({ key }) => key));
    const candidates = new Set(
      this.news.filter((each, at) => this.#oldOf[at] < 0 && oldKeys.has(each.key) && !comparer.wasRead(each)),
    );
    if (candidates.size === 0) return;
    const keys = new Set([...candidates].map(({ key }) => key));
    const olds = new Set(this.olds);
    this.pairBy((each) =>
      keys.has(each.key) && (olds.has(each) || candidates.has(each)) ? comparer.signature(each) : undefined,
    );
  }

  /** Marks the longest increasing run of old indexes. An element that changes its name or property always moves. */
  keepLongestRun(): void {
    const oldOf = this.#oldOf;
    const tails: number[] = [];
    const previous = new Array<number>(oldOf.length);
    for (const [at, each] of this.news.entries()) {
      const old = this.olds[oldOf[at]] as Written | undefined;
      if (old?.key !== each.key || ownerOf(old) !== ownerOf(each)) continue;
      let [low, high] = [0, tails.length];
      if (high > 0 && oldOf[tails[high - 1]] < oldOf[at]) low = high;
      while (low < high) {
        const middle = (low + high) >> 1;
        if (oldOf[tails[middle]] < oldOf[at]) low = middle + 1;
        else high = middle;
      }
      previous[at] = low > 0 ? tails[low - 1] : -1;
      tails[low] = at;
    }
    for (let at = tails.at(-1) ?? -1; at >= 0; at = previous[at]) this.#stays[at] = true;
  }

  pairInGaps(): void {
    const labelOf = (written: Written): unknown => (isEditable(written) ? written.key : undefined);
    this.#inGaps(
      (from) => (this.#isTaken[from] ? undefined : labelOf(this.olds[from])),
      (at) => (this.#oldOf[at] < 0 ? labelOf(this.news[at]) : undefined),
      (at, from) => {
        if (!this.olds[from].content !== !this.news[at].content) return;
        this.#pair(at, from);
        this.#stays[at] = true;
      },
    );
  }

  pairings(): Pairing[] {
    const { olds, news } = this;
    const pairings = this.#oldOf.map((from, at): Pairing => {
      return { old: from < 0 ? undefined : olds[from], stays: this.#stays[at], replaces: undefined };
    });
    this.#inGaps(
      (from) => olds[from].element?.property,
      (at) => news[at].element?.property,
      (at, from) => (pairings[at].replaces = olds[from]),
    );
    return pairings;
  }

  /** Between each two elements that stay, joins old and new ones that have the same label, keeping their order. */
  #inGaps(
    oldLabel: (from: number) => unknown,
    newLabel: (at: number) => unknown,
    join: (at: number, from: number) => void,
  ): void {
    let [oldStart, newStart] = [0, 0];
    for (let newEnd = 0; newEnd <= this.news.length; newEnd++) {
      if (newEnd < this.news.length && !this.#stays[newEnd]) continue;
      const oldEnd = this.#oldOf[newEnd] ?? this.olds.length;
      const free = newStart < newEnd ? this.#freeOlds(oldStart, oldEnd, oldLabel) : undefined;
      for (let at = newStart, latest = -1; free && at < newEnd; at++) {
        const candidates = free.get(newLabel(at)) ?? [];
        let from = candidates.pop();
        while (from !== undefined && from < latest) from = candidates.pop();
        if (from !== undefined) join(at, (latest = from));
      }
      [oldStart, newStart] = [oldEnd + 1, newEnd + 1];
    }
  }

  /** The indexes of some old elements by label, last first. */
  #freeOlds(start: number, end: number, labelOf: (from: number) => unknown): Map<unknown, number[]> {
    const free = new Map<unknown, number[]>();
    for (let from = end - 1; from >= start; from--) {
      const label = labelOf(from);
      if (label !== undefined && !free.get(label)?.push(from)) free.set(label, [from]);
    }
    return free;
  }

  #pair(at: number, from: number): void {
    this.#oldOf[at] = from;
    this.#isTaken[from] = true;
  }
}
