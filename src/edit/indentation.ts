/** Where an element's white space begins and ends, so that new elements look like their neighbours. */

import { isSpace } from '../xml/chars.js';
import { encodeUtf8 } from '../xml/utf8.js';
import type { SourceElement, Splice } from './source.js';

/** Comments that end the line of the element before them, and so belong to it. */
const TRAILING_COMMENTS = /^(?:[ \t]*<!--(?:(?!-->)[^\r\n])*-->)+(?=[ \t]*[\r\n])/;

/** How the children of one element are laid out. Both are `''` where elements follow each other directly. */
export interface Indentation {
  /** What stands before each child: a line end and its indentation. */
  readonly lead: string;
  /** What each further level adds. */
  readonly unit: string;
}

export const COMPACT: Indentation = { lead: '', unit: '' };

/** The white space before an element, from its last line end on. */
export function leadOf({ source, start, parent }: SourceElement): string {
  let from = start;
  while (isSpace(source.bytes[from - 1])) from--;
  const space = source.text(from, start);
  const lineStart = Math.max(space.lastIndexOf('\n') - Number(/\r\n[ \t]*$/.test(space)), 0);
  return parent ? space.slice(lineStart) : source.lineEnd + space.slice(space.lastIndexOf('\n') + 1);
}

/** The layout of `neighbour` among the children of `parent`, or with no children the layout that they would have. */
export function indentationIn(parent: SourceElement, neighbour = parent.children.at(-1)): Indentation {
  const own = leadOf(parent);
  if (neighbour) {
    const lead = leadOf(neighbour);
    if (!lead.includes('\n')) return { lead, unit: '' };
    return { lead, unit: lead.startsWith(own) && own.includes('\n') ? lead.slice(own.length) : '  ' };
  }
  const outer = parent.parent && indentationIn(parent.parent, parent);
  const hasLines = outer ? own.includes('\n') : parent.source.text(...parent.gap(0)).includes('\n');
  const unit = outer?.unit ?? '  ';
  return hasLines ? { lead: own + unit, unit } : COMPACT;
}

/** The offset for a new child just before the one at `rank`: after the previous one, and a comment on its line. */
export function insertionPoint(parent: SourceElement, rank: number): number {
  const { source, children } = parent;
  const [start, end] = parent.gap(rank);
  const gap = source.text(start, end);
  if (children.length === 0) return trimmedEnd(parent, start, end);
  return offsetIn(gap, TRAILING_COMMENTS.exec(gap)?.[0].length ?? 0, start);
}

/** The offset for a new last child: after everything but the white space before the end tag. */
export function appendingPoint(parent: SourceElement): number {
  return trimmedEnd(parent, ...parent.gap(parent.children.length));
}

/** The comments that end the line of an element, with the spaces before them. */
export function commentsAfter({ source, rank }: SourceElement, parent: SourceElement): string {
  return TRAILING_COMMENTS.exec(source.text(...parent.gap(rank + 1)))?.[0] ?? '';
}

/** Removes an element with its line, unless a comment or an element that `stays` follows on that line. */
export function removalOf(
  element: SourceElement,
  parent: SourceElement,
  stays: (sibling: SourceElement) => boolean,
): Splice {
  const { start, end } = element;
  const lead = leadOf(element);
  if (lead.includes('\n')) {
    const comments = commentsAfter(element, parent);
    if (comments !== '') return { start, end: end + comments.indexOf('<'), text: '' };
    if (restOfLine(element, parent).some(stays)) return { start, end, text: '' };
  }
  return { start: start - lead.length, end, text: '' };
}

/** The siblings that follow an element with no line end between. */
function restOfLine({ source, rank }: SourceElement, parent: SourceElement): readonly SourceElement[] {
  const { children } = parent;
  let end = rank + 1;
  while (end < children.length && !source.text(...parent.gap(end)).includes('\n')) end++;
  return children.slice(rank + 1, end);
}

function trimmedEnd({ source }: SourceElement, start: number, end: number): number {
  let at = end;
  while (at > start && isSpace(source.bytes[at - 1])) at--;
  return at;
}

function offsetIn(text: string, index: number, start: number): number {
  return start + encodeUtf8(text.slice(0, index)).length;
}
