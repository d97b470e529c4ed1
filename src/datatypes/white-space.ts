import { isSpace } from '../xml/chars.js';

export type WhiteSpace = 'preserve' | 'replace' | 'collapse';

export const NORMALIZERS: Readonly<Record<WhiteSpace, (text: string) => string>> = {
  preserve: (text) => text,
  replace,
  collapse,
};

export function replace(text: string): string {
  // Even with no match, replacing costs several times a test.
  return /[\t\n\r]/.test(text) ? text.replace(/[\t\n\r]/g, ' ') : text;
}

export function collapse(text: string): string {
  const trimmed = trim(text);
  return /[\t\n\r]| {2}/.test(trimmed) ? trimmed.replace(/[ \t\n\r]+/g, ' ') : trimmed;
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
  const collapsed = collapse(text);
  return collapsed === '' ? [] : collapsed.split(' ');
}
