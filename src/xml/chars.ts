// eslint-disable-next-line no-control-regex
const FORBIDDEN = /[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/u;

/** Whether a character code is XML white space: space, tab, line feed or carriage return. */
export function isSpace(code: number): boolean {
  return code <= 0x20 && (code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d);
}

/** Whether the text is empty or all XML white space. */
export function isBlank(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (!isSpace(text.charCodeAt(i))) return false;
  return true;
}

/** Whether XML 1.0 allows a code point in a document. */
export function isXmlChar(code: number): boolean {
  if (code < 0xd800) return code >= 0x20 || isSpace(code);
  return (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/** The index of the first character that XML forbids, lone surrogates included, or -1. */
export function indexOfForbiddenChar(text: string): number {
  return text.search(FORBIDDEN);
}

/** A code point as a message shows it: `U+000B`. */
export function describeCodePoint(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}
