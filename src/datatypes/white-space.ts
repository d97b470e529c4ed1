import { isSpace } from '../xml/chars.js';

export type WhiteSpace = 'preserve' | 'replace' | 'collapse';

export const NORMALIZERS: Readonly<Record<WhiteSpace, (text: string) => string>> = {
  preserve: (text) => text,
  replace,
  collapse,
};

/** Up to this length, a loop finds white space sooner than a pattern does. */
const SHORT_TEXT = 48;
const PIECE_LENGTH = 32 * 1024;

export function replace(text: string): string {
  return hasOddSpace(text, false) ? spaced(text, /[\t\n\r]/, false) : text;
}

export function collapse(text: string): string {
  const trimmed = trim(text);
  return hasOddSpace(trimmed, true) ? spaced(trimmed, /[ \t\n\r]+/, true) : trimmed;
}

/** Whether a text has a tab or a line end, or with `countsRuns` two spaces in a row. */
function hasOddSpace(text: string, countsRuns: boolean): boolean {
  if (text.length > SHORT_TEXT) return (countsRuns ? /[\t\n\r]| {2}/ : /[\t\n\r]/).test(text);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (
      code <= 0x20 &&
      (code === 0x20 ? countsRuns && at > 0 && text.charCodeAt(at - 1) === 0x20 : isSpace(code))
    ) {
      return true;
    }
  }
  return false;
}

/**
 * Puts a space for each match. The result of `replace` would be a chain with a link for each match, many times larger
 * than the text. `join` gives a flat string, and taking the text in pieces keeps the lists short.
 */
function spaced(text: string, pattern: RegExp, keepsRunsWhole: boolean): string {
  let result = '';
  for (let start = 0, end; start < text.length; start = end) {
    end = start + PIECE_LENGTH;
    while (keepsRunsWhole && end < text.length && isSpace(text.charCodeAt(end))) end++;
    result += text.slice(start, end).split(pattern).join(' ');
  }
  return result;
}

/** Unlike `String.prototype.trim`, leaves what XML does not count as white space. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return end - start === text.length ? text : text.slice(start, end);
}

/** The items of a list. */
export function splitItems(text: string): string[] {
  const items: string[] = [];
  everyItem(text, (item) => items.push(item) > 0);
  return items;
}

/** Whether each item of a list passes a test. The items are made one at a time, since a list may have millions. */
export function everyItem(text: string, test: (item: string) => boolean): boolean {
  for (let at = 0; at < text.length; at++) {
    const start = at;
    while (at < text.length && !isSpace(text.charCodeAt(at))) at++;
    if (at > start && !test(text.slice(start, at))) return false;
  }
  return true;
}
