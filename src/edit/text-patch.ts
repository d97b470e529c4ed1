/**
 * Changes a text or an attribute value by the smallest edit, so that references, CDATA sections and comments outside
 * the changed stretch keep their bytes.
 */

import { collapse, splitItems, trim } from '../datatypes/white-space.js';
import { escapeCdata, escapeText, escapeValue, replaceInPieces } from '../xml/escape.js';
import { fitCdata, withReferences, type OutputEncoding } from '../xml/output-encoding.js';
import { TextOutput } from '../xml/text-output.js';
import type { SourceElement } from './source.js';
import { Pieces } from './text-pieces.js';

/** Stands for an element in a text of mixed content. XML forbids the character, so no real text has it. */
export const ELEMENT_MARK = '\ufffe';

/** Replaces the characters from `from` to `to` of the value. */
interface Change {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

/** How new text is written in one document. */
export interface TextStyle {
  readonly encoding: OutputEncoding;
  readonly lineEnd: string;
}

export interface TextEdit extends TextStyle {
  /** The element that errors are about. */
  readonly element: SourceElement;
  /** For an attribute value: the quotation mark around it. */
  readonly quoteMark?: string;
  /** Whether white space around the value is no part of it, and so stays. */
  readonly isPadded?: boolean;
  /** Whether a text that was empty becomes a CDATA section. */
  readonly isCdata?: boolean;
  /** The markup for each `ELEMENT_MARK` in the new text. */
  readonly elements?: readonly string[];
}

/** Changes stretches of source, between which child elements may stand, so that together they stand for `text`. */
export function patchText(stretches: readonly string[], text: string, edit: TextEdit): string[] {
  const pieces = new Pieces(stretches, edit.element.source.dtd, edit.quoteMark !== undefined);
  const current = pieces.value();
  const elements = (edit.elements ?? []).values();
  const write = (added: string, isInCdata: boolean): string =>
    added
      .split(ELEMENT_MARK)
      .map((part) => markupOf(part, edit, isInCdata))
      .reduce((all, part) => {
        const element = elements.next().value ?? '';
        return all + (isInCdata ? `]]>${element}<![CDATA[` : element) + part;
      });
  const results = stretches.map(() => new TextOutput());
  if (current === '') {
    // The new text goes into an empty CDATA section, if there is one.
    let isWritten = false;
    pieces.forEach(({ raw, stretch, isInCdata }) => {
      results[stretch].write(isInCdata && !isWritten ? raw + write(text, true) : raw);
      isWritten ||= isInCdata;
    });
    const isSection = edit.isCdata && text !== '' && !text.includes(ELEMENT_MARK);
    if (!isWritten) results[0].write(isSection ? `<![CDATA[${write(text, true)}]]>` : write(text, false));
    return results.map(String);
  }
  const wanted = edit.isPadded ? padded(text, current) : text;
  const hasLoneReturns = stretches.some((stretch) => /\r(?!\n)/.test(stretch));
  const changes = changesOf(pieces, current, wanted, hasLoneReturns, edit.element);
  let [start, next, written] = [0, 0, 0];
  pieces.forEach(({ raw, value, stretch, isInCdata }) => {
    const result = results[stretch];
    if (value === '') return result.write(raw);
    const end = start + value.length;
    const keep = (from: number, to: number): void => {
      if (from < to) result.write(raw === value ? raw.slice(from - start, to - start) : raw);
    };
    let at = start;
    for (; next < changes.length; next++) {
      const { from, to, text: added } = changes[next];
      if (from > end || (from === end && to > end)) break;
      keep(at, from);
      if (written === next) result.write(write(added, isInCdata));
      written = next + 1;
      at = to;
      if (to > end) break;
    }
    keep(at, end);
    start = end;
  });
  return results.map(String);
}

/** New text as it must stand in an attribute value, in a CDATA section or in plain content. */
export function markupOf(
  text: string,
  style: TextStyle & { readonly quoteMark?: string },
  isInCdata = false,
): string {
  const { encoding, lineEnd, quoteMark } = style;
  if (quoteMark !== undefined) {
    const escaped = withReferences(escapeValue(text) ?? '', encoding);
    return quoteMark === '"' ? escaped : replaceInPieces(escaped, /'/g, () => '&apos;');
  }
  const escaped = isInCdata
    ? fitCdata((escapeCdata(text) ?? '').slice('<![CDATA['.length, -']]>'.length), encoding)
    : withReferences(escapeText(text) ?? '', encoding);
  return lineEnd === '\n' ? escaped : replaceInPieces(escaped, /\n/g, () => lineEnd);
}

/** A new text with the white space of the current one. */
function padded(text: string, current: string): string {
  const core = trim(current);
  if (core === '' || trim(text) === '') return text;
  const start = current.indexOf(core);
  return current.slice(0, start) + spacedLike(core, text) + current.slice(start + core.length);
}

/** The items of a list with the white space that stood between the old ones, so that its other lines stay. */
function spacedLike(old: string, text: string): string {
  if (!text.includes(' ') || collapse(old) === old || collapse(text) !== text) return text;
  const [oldItems, items, gaps] = [splitItems(old), splitItems(text), old.match(/[ \t\r\n]+/g) ?? []];
  let kept = 0;
  while (kept < items.length && items.at(-1 - kept) === oldItems.at(-1 - kept)) kept++;
  const gapBefore = (at: number): string | undefined =>
    (at >= items.length - kept ? gaps.at(at - items.length) : undefined) ?? gaps[at - 1] ?? gaps.at(-1);
  return items.map((item, at) => (at === 0 ? item : gapBefore(at) + item)).join('');
}

/** The stretch between the common start and the common end, cut around each entity whose text is still there. */
function changesOf(
  pieces: Pieces,
  current: string,
  wanted: string,
  hasLoneReturns: boolean,
  element: SourceElement,
): Change[] {
  if (current === wanted) return [];
  let [from, kept] = commonEnds(current, wanted, hasLoneReturns);
  const entities: Change[] = [];
  let start = 0;
  pieces.forEach(({ raw, value, isEntity }) => {
    const [end, to] = [start + value.length, current.length - kept];
    if (isEntity && start < to && from < end) {
      const isDropped = from === start && to === end && from + kept === wanted.length;
      if (start <= from && to <= end && !isDropped) element.refuse(`the value is inside the entity ${raw}`);
      from = Math.min(from, start);
      kept = Math.min(kept, current.length - end);
      entities.push({ from: start, to: end, text: value });
    }
    start = end;
  });
  const changes: Change[] = [];
  let text = wanted.slice(from, wanted.length - kept);
  for (const entity of wanted.includes(']]>') ? [] : entities) {
    const at = text.indexOf(entity.text);
    if (at < 0) continue;
    changes.push({ from, to: entity.from, text: text.slice(0, at) });
    [from, text] = [entity.to, text.slice(at + entity.text.length)];
  }
  return [...changes, { from, to: current.length - kept, text }];
}

/** How many characters two texts share at their start and at their end, less any that must be written again. */
function commonEnds(current: string, wanted: string, hasLoneReturns: boolean): [start: number, end: number] {
  const shorter = Math.min(current.length, wanted.length);
  let [start, end] = [0, 0];
  while (start < shorter && current[start] === wanted[start]) start++;
  while (end < shorter - start && current[current.length - 1 - end] === wanted[wanted.length - 1 - end]) {
    end++;
  }
  // Old and new bytes must not join into half a character, into "]]>" or into one line end.
  const closes = wanted.includes(']]>');
  const joinsAtStart = (char: string): boolean =>
    /[\ud800-\udbff]/.test(char) || (closes && char === ']') || (hasLoneReturns && char === '\n');
  const joinsAtEnd = (char: string): boolean =>
    /[\udc00-\udfff]/.test(char) || (closes && ']>'.includes(char));
  while (start > 0 && joinsAtStart(current[start - 1])) start--;
  while (end > 0 && joinsAtEnd(current[current.length - end])) end--;
  return [start, end];
}
