/**
 * Changes a text or an attribute value by the smallest edit. The source is cut into pieces, each with the characters
 * that it stands for, so that references, CDATA sections and comments outside the changed stretch keep their bytes.
 */

import { trim } from '../datatypes/white-space.js';
import type { Dtd } from '../xml/dtd.js';
import { escapeCdata, escapeText, escapeValue, replaceInPieces } from '../xml/escape.js';
import { fitCdata, withReferences, type OutputEncoding } from '../xml/output-encoding.js';
import { decodeUtf8 } from '../xml/utf8.js';
import type { SourceElement } from './source.js';

/** Stands for an element in a text of mixed content. XML forbids the character, so no real text has it. */
export const ELEMENT_MARK = '\ufffe';

const IN_CONTENT = /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[|<[^>]*>|&[^;]*;|\r\n?|[^<&\r]+/y;
const IN_CDATA = /\]\]>|\r\n?|[^\]\r]+|\]/y;
const IN_ATTRIBUTE = /&[^;]*;|\r\n|[\t\n\r]|[^&\t\n\r]+/y;
const PREDEFINED: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

interface Piece {
  readonly raw: string;
  /** `''` for a comment or the edge of a CDATA section. */
  readonly value: string;
  readonly isEntity: boolean;
  readonly isInCdata: boolean;
  /** The index of the stretch of source that it is from. */
  readonly stretch: number;
}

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

/** The characters that a stretch of source stands for. */
export function decode(raw: string, dtd: Dtd, isAttribute: boolean): string {
  return valueOf(piecesOf([raw], dtd, isAttribute));
}

/** The text directly inside an element. */
export function textOf(element: SourceElement): string {
  return element.isInEntity ? '' : valueOf(piecesOf(element.gapTexts(), element.source.dtd, false));
}

/** Changes stretches of source, between which child elements may stand, so that together they stand for `text`. */
export function patchText(stretches: readonly string[], text: string, edit: TextEdit): string[] {
  const pieces = piecesOf(stretches, edit.element.source.dtd, edit.quoteMark !== undefined);
  const current = valueOf(pieces);
  const changes = changesOf(pieces, current, edit.isPadded ? padded(text, current) : text, edit.element);
  const elements = (edit.elements ?? []).values();
  const write = (added: string, isInCdata: boolean): string =>
    added
      .split(ELEMENT_MARK)
      .map((part) => markupOf(part, edit, isInCdata))
      .reduce((all, part) => {
        const element = elements.next().value ?? '';
        return all + (isInCdata ? `]]>${element}<![CDATA[` : element) + part;
      });
  const results = stretches.map(() => '');
  if (current === '') {
    const host = pieces.find(({ isInCdata }) => isInCdata);
    for (const piece of pieces)
      results[piece.stretch] += piece.raw + (piece === host ? write(text, true) : '');
    const isSection = edit.isCdata && text !== '' && !text.includes(ELEMENT_MARK);
    if (!host) results[0] += isSection ? `<![CDATA[${write(text, true)}]]>` : write(text, false);
    return results;
  }
  let [start, next, written] = [0, 0, 0];
  for (const { raw, value, stretch, isInCdata } of pieces) {
    const end = start + value.length;
    const keep = (from: number, to: number): string =>
      from >= to ? '' : raw === value ? raw.slice(from - start, to - start) : raw;
    let at = start;
    if (value === '') results[stretch] += raw;
    for (; value !== '' && next < changes.length; next++) {
      const { from, to, text: added } = changes[next];
      if (from > end || (from === end && to > end)) break;
      results[stretch] += keep(at, from);
      if (written === next) results[stretch] += write(added, isInCdata);
      written = next + 1;
      at = to;
      if (to > end) break;
    }
    results[stretch] += keep(at, end);
    start = end;
  }
  return results;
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

function piecesOf(stretches: readonly string[], dtd: Dtd, isAttribute: boolean): Piece[] {
  const pieces: Piece[] = [];
  for (const [stretch, text] of stretches.entries()) {
    let isInCdata = false;
    for (let at = 0; at < text.length;) {
      const pattern: RegExp = isAttribute ? IN_ATTRIBUTE : isInCdata ? IN_CDATA : IN_CONTENT;
      pattern.lastIndex = at;
      const raw: string = pattern.exec(text)?.[0] ?? text.slice(at);
      const isEdge: boolean = !isAttribute && raw === (isInCdata ? ']]>' : '<![CDATA[');
      const isReference = !isInCdata && raw.startsWith('&');
      const entity =
        isReference &&
        !Object.hasOwn(PREDEFINED, raw.slice(1, -1)) &&
        dtd.entities.get(raw.slice(1, -1))?.text;
      let value = raw;
      if (isEdge || (!isInCdata && raw.startsWith('<'))) value = '';
      else if (entity) value = decode(decodeUtf8(entity, 0, entity.length), dtd, isAttribute);
      else if (isReference) value = characterOf(raw);
      else if (isAttribute ? /^[\t\n\r]/.test(raw) : raw.startsWith('\r')) value = isAttribute ? ' ' : '\n';
      if (isEdge) isInCdata = !isInCdata;
      pieces.push({ raw, value, isEntity: Boolean(entity), isInCdata, stretch });
      at += raw.length;
    }
  }
  return pieces;
}

function characterOf(reference: string): string {
  const name = reference.slice(1, -1);
  if (!name.startsWith('#')) return Object.hasOwn(PREDEFINED, name) ? PREDEFINED[name] : reference;
  return String.fromCodePoint(name[1] === 'x' ? parseInt(name.slice(2), 16) : Number(name.slice(1)));
}

function valueOf(pieces: readonly Piece[]): string {
  return pieces.map(({ value }) => value).join('');
}

function padded(text: string, current: string): string {
  const core = trim(current);
  if (core === '' || trim(text) === '') return text;
  const start = current.indexOf(core);
  return current.slice(0, start) + text + current.slice(start + core.length);
}

/** The stretch between the common start and the common end, cut around each entity whose text is still there. */
function changesOf(
  pieces: readonly Piece[],
  current: string,
  wanted: string,
  element: SourceElement,
): Change[] {
  if (current === wanted) return [];
  let [from, kept] = commonEnds(
    current,
    wanted,
    pieces.some(({ raw }) => raw === '\r'),
  );
  const entities: (Change & { readonly raw: string })[] = [];
  let start = 0;
  for (const { raw, value, isEntity } of pieces) {
    const [end, to] = [start + value.length, current.length - kept];
    if (isEntity && start < to && from < end) {
      const isDropped = from === start && to === end && from + kept === wanted.length;
      if (start <= from && to <= end && !isDropped) element.refuse(`the value is inside the entity ${raw}`);
      from = Math.min(from, start);
      kept = Math.min(kept, current.length - end);
      entities.push({ from: start, to: end, text: value, raw });
    }
    start = end;
  }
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
  while (end < shorter - start && current[current.length - 1 - end] === wanted[wanted.length - 1 - end])
    end++;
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
