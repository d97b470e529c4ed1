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

/** Adds to a syntax error that the input is in another format altogether, where it seems to be. */
export function withFormatHint(message: string, bytes: Uint8Array, expected: 'XML' | 'JSON' = 'XML'): string {
  const hint = formatHint(headOf(bytes), expected);
  return hint === undefined ? message : `${message}. The input looks like ${hint}`;
}

function formatHint(head: string, expected: 'XML' | 'JSON'): string | undefined {
  if (HTML.test(head)) return `an HTML page (<html>), such as a server's error page, rather than ${expected}`;
  if (expected === 'XML' && /^\s*[[{]/.test(head)) return "JSON; read it with the format 'json'";
  if (expected === 'JSON' && /^\s*</.test(head)) return "XML; read it with the format 'xml'";
  if (FILE_NAME.test(head)) return 'the name of a file or a URL; pass the document itself';
  if (head.startsWith('PK\x03\x04')) return 'a ZIP archive; take the document out of it first';
  return head.startsWith('\x1f\x8b') ? 'gzip data; decompress it first' : undefined;
}

/** Ends the message of a fault that the lenient parser repairs. */
export const TRY_LENIENT = ". To read sloppy XML as it is, use --lenient, or parseLenient of 'oxbind/sax'";
