import { align } from './align.js';
import type { ElementPatch } from './element-patch.js';
import { COMPACT } from './indentation.js';
import { sourceOf } from './origins.js';
import type { Patcher } from './patcher.js';
import type { Written } from './recorder.js';
import { ELEMENT_MARK, patchText } from './text-patch.js';

/**
 * Changes content in which white space counts: text, and the elements of mixed content or of an `XmlNode`. Elements
 * that stay cut it into stretches. In each, the text is patched, with new elements as marks in it.
 */
export class FlowPatch {
  constructor(
    private readonly patcher: Patcher,
    private readonly patch: ElementPatch,
    private readonly isCdata: boolean,
  ) {}

  /** `isPadded` says that white space around the text is no part of its value. */
  run(olds: readonly (Written | string)[], news: readonly (Written | string)[], isPadded: boolean): void {
    const [oldElements, newElements] = [olds, news].map((all) =>
      all.filter((child) => typeof child !== 'string'),
    );
    const pairings = newElements.length > 0 ? align(oldElements, newElements, this.patcher) : [];
    let [oldAt, firstGap, index, text] = [0, 0, 0, ''];
    let elements: string[] = [];
    const flush = (staying: Written | undefined, lastGap: number): void => {
      let oldText = '';
      for (; oldAt < olds.length && olds[oldAt] !== staying; oldAt++) {
        const old = olds[oldAt];
        if (typeof old === 'string') oldText += old;
        else this.#cut(old);
      }
      if (text !== oldText) this.#patchGaps(firstGap, lastGap, text, { elements, isPadded });
      [oldAt, firstGap, text, elements] = [oldAt + 1, lastGap + 1, '', []];
    };
    for (const now of news) {
      if (typeof now === 'string') {
        text += this.patch.qualified(now);
        continue;
      }
      const { old, stays } = pairings[index++];
      if (old?.source && stays && old.source.rank >= firstGap) {
        flush(old, old.source.rank);
        this.patcher.update(old, now, old.source, this.patch.splices);
      } else {
        text += ELEMENT_MARK;
        elements.push(this.patcher.markup(now, old, this.patch.source, COMPACT));
      }
    }
    flush(undefined, this.patch.source.children.length);
  }

  #patchGaps(
    first: number,
    last: number,
    text: string,
    more: { elements: string[]; isPadded: boolean },
  ): void {
    const element = this.patch.source;
    element.checkEditable();
    for (const child of element.children.slice(Math.max(first - 1, 0), last + 1)) child.checkEditable();
    const gaps = Array.from({ length: last - first + 1 }, (_, at) => element.gap(first + at));
    const stretches = gaps.map((gap) => element.source.text(...gap));
    const edit = { ...this.patcher.style, ...more, element, isCdata: this.isCdata };
    for (const [at, patched] of patchText(stretches, text, edit).entries()) {
      if (patched !== stretches[at]) {
        this.patch.splices.push({ start: gaps[at][0], end: gaps[at][1], text: patched });
      }
    }
  }

  #cut(old: Written): void {
    const source = sourceOf(old, this.patch.source);
    source.checkEditable();
    this.patch.splices.push({ start: source.start, end: source.end, text: '' });
  }
}
