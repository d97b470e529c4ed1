import type { Advice } from '../errors/advice.js';
import { quote } from '../errors/wording.js';
import { describeCodePoint } from './chars.js';

// The wording that the syntax errors of XML and JSON share.

export const SNIFFED_BYTES = 512;
const HTML = /^\s*(?:<[?!][^>]*>\s*)*?<(?:!doctype\s+html|html|head|body)[\s>]/i;
const FILE_NAME = /^(?:(?:https?|file):\/\/\S+|[^<>{}"\n]+\.(?:xml|xsd|json))$/i;

/** The start of a document, one character for each byte. */
export function headOf(bytes: Uint8Array, length = SNIFFED_BYTES): string {
  return String.fromCharCode.apply(null, bytes.subarray(0, length) as unknown as number[]);
}

/** What a parser has met. A character outside ASCII comes with its number, since it may be invisible or a lookalike. */
export function describeFound(text: string): string {
  return text.length === 1 && text > '~'
    ? `${quote(text)} (${describeCodePoint(text.charCodeAt(0))})`
    : quote(text);
}

/** What an input seems to be, where that is another format altogether: a sentence to add to a syntax error. */
export function formatHint(bytes: Uint8Array, expected: 'XML' | 'JSON'): { words: string; advice?: Advice } {
  const head = headOf(bytes);
  const looksLike = (what: string, advice?: Advice): { words: string; advice?: Advice } => ({
    words: `. The input looks like ${what}`,
    advice,
  });
  if (HTML.test(head)) {
    return looksLike(`an HTML page (<html>), such as a server's error page, rather than ${expected}`);
  }
  if (expected === 'XML' && /^\s*[[{]/.test(head)) return looksLike('JSON', 'READ_AS_JSON');
  if (expected === 'JSON' && /^\s*</.test(head)) return looksLike('XML', 'READ_AS_XML');
  if (FILE_NAME.test(head)) return looksLike('the name of a file or a URL', 'PASS_CONTENT');
  if (head.startsWith('PK\x03\x04')) return looksLike('a ZIP archive; take the document out of it first');
  return head.startsWith('\x1f\x8b') ? looksLike('gzip data', 'DECOMPRESS') : { words: '' };
}
