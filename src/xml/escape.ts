/* eslint-disable no-control-regex -- these patterns look for control characters */
import { indexOfForbiddenChar } from './chars.js';

const TEXT_NEEDS_CARE = /[\x00-\x08\x0b-\x1f&<>\ud800-\udfff\ufffe\uffff]/;
const VALUE_NEEDS_CARE = /[\x00-\x1f&<>"\ud800-\udfff\ufffe\uffff]/;
const PIECE_LENGTH = 32 * 1024;
const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** Text as element content, or `undefined` if XML forbids one of its characters. */
export function escapeText(text: string): string | undefined {
  return TEXT_NEEDS_CARE.test(text) ? escape(text, /[&<>\r]/g) : text;
}

/** Text as it stands between double quotes, or `undefined` if XML forbids one of its characters. */
export function escapeValue(text: string): string | undefined {
  return VALUE_NEEDS_CARE.test(text) ? escape(text, /[&<>"\t\n\r]/g) : text;
}

/** Text as CDATA sections, or `undefined` if XML forbids one of its characters. */
export function escapeCdata(text: string): string | undefined {
  if (indexOfForbiddenChar(text) >= 0) return undefined;
  const escape = (found: string): string => (found === '\r' ? ']]>&#13;<![CDATA[' : ']]]]><![CDATA[>');
  return `<![CDATA[${replaceInPieces(text, /\]\]>|\r/g, escape)}]]>`;
}

function escape(text: string, special: RegExp): string | undefined {
  return indexOfForbiddenChar(text) >= 0
    ? undefined
    : replaceInPieces(text, special, (char) => REFERENCES[char]);
}

/**
 * `text.replace` for a text of any length. V8 lists all the matches before it replaces one, which takes some forty
 * bytes for each, so a long text is cut into pieces.
 */
export function replaceInPieces(text: string, pattern: RegExp, replace: (found: string) => string): string {
  let result = '';
  forEachPiece(text, (piece) => (result += piece.replace(pattern, replace)));
  return result;
}

/** Cuts a text into pieces of a modest length. No cut splits a surrogate pair or `]]>`. */
export function forEachPiece(text: string, visit: (piece: string) => void): void {
  for (let start = 0, end; start < text.length; start = end) {
    end = start + PIECE_LENGTH;
    while (
      end < text.length &&
      (/[\udc00-\udfff]/.test(text[end]) || text.slice(end - 2, end + 2).includes(']]>'))
    ) {
      end++;
    }
    visit(text.slice(start, end));
  }
}
