import { fail } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { GREATER_THAN, LESS_THAN, QUESTION } from './ascii.js';
import { isSpace } from './chars.js';
import { DoctypeReader } from './doctype.js';
import { START_OF_DOCUMENT } from './encoding.js';
import { skipMisc } from './markup.js';
import type { Scanner } from './scanner.js';
import { decodeUtf8 } from './utf8.js';
import { headOf } from './syntax-hints.js';

const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?\sencoding\s*=\s*["']([A-Za-z][\w.-]*)["']/;
export const LONGEST_DECLARATION = 4096;

const MOST_KNOWN = 8;
const LONGEST_KNOWN = 80;

interface KnownDeclaration {
  readonly bytes: Uint8Array;
  readonly encoding: string | undefined;
  readonly isStandalone: boolean;
}

/**
 * Nearly all documents begin with one of a few declarations. Parsing one takes as long as the rest of a small document.
 */
const known: KnownDeclaration[] = [];

function knownDeclaration(document: Uint8Array): KnownDeclaration | undefined {
  candidates: for (const declaration of known) {
    const { bytes } = declaration;
    if (bytes.length > document.length) continue;
    for (let at = bytes.length - 1; at >= 0; at--) if (bytes[at] !== document[at]) continue candidates;
    return declaration;
  }
  return undefined;
}

/** The encoding that the XML declaration names, in bytes that are known not to be UTF-16. */
export function declaredEncoding(bytes: Uint8Array, forgiving: boolean): string | undefined {
  if (bytes[0] === LESS_THAN && bytes[1] !== QUESTION) return undefined;
  const head = (): string => headOf(bytes, Math.min(bytes.indexOf(GREATER_THAN) + 1, LONGEST_DECLARATION));
  const seen = knownDeclaration(bytes);
  const label = seen ? seen.encoding : DECLARED_ENCODING.exec(head())?.[1];
  if (label === undefined || label === 'UTF-8' || !/^(utf-?16|(iso-10646-)?ucs-2|unicode$)/i.test(label)) {
    return label;
  }
  if (forgiving) return undefined;
  const message = `The document declares the encoding ${quote(label)}, but is not saved in it; declare UTF-8`;
  return fail('BAD_ENCODING', message, START_OF_DOCUMENT);
}

/** Reads the XML declaration and the DOCTYPE, where there are any. */
export function readProlog(scanner: Scanner, forgiving: boolean): void {
  readUpToDoctype(scanner, forgiving);
  if (scanner.accept('<!DOCTYPE')) new DoctypeReader(scanner).read();
}

/** Whether a document that is still to be read has a DOCTYPE. None of that is read, and the scanner stays where it is. */
export function hasDoctype(scanner: Scanner): boolean {
  const start = scanner.pos;
  readUpToDoctype(scanner, true);
  const isThere = scanner.sees('<!DOCTYPE');
  scanner.pos = start;
  return isThere;
}

function readUpToDoctype(scanner: Scanner, forgiving: boolean): void {
  if (forgiving) scanner.skipSpace();
  if (scanner.sees('<?xml') && isSpace(scanner.bytes[scanner.pos + '<?xml'.length])) readDeclaration(scanner);
  skipMisc(scanner);
}

function readDeclaration(scanner: Scanner): void {
  const isAtStart = scanner.pos === 0;
  const seen = isAtStart ? knownDeclaration(scanner.bytes) : undefined;
  if (seen) {
    scanner.dtd.isStandalone = seen.isStandalone;
    scanner.pos = seen.bytes.length;
    return;
  }
  scanner.pos += '<?xml'.length;
  if (readField(scanner, 'version', /^1\.\d+$/, '"1.0"') === undefined) {
    scanner.skipSpace();
    scanner.failExpected('version="1.0" first in the XML declaration');
  }
  const encoding = readField(scanner, 'encoding', /^[A-Za-z][\w.-]*$/, 'a name such as "UTF-8"');
  scanner.dtd.isStandalone = readField(scanner, 'standalone', /^(yes|no)$/, '"yes" or "no"') === 'yes';
  scanner.skipSpace();
  scanner.expect('?>', 'to end the XML declaration');
  if (!isAtStart || scanner.pos > LONGEST_KNOWN) return;
  known.unshift({
    bytes: scanner.bytes.slice(0, scanner.pos),
    encoding,
    isStandalone: scanner.dtd.isStandalone,
  });
  known.length = Math.min(known.length, MOST_KNOWN);
}

function readField(scanner: Scanner, name: string, form: RegExp, expected: string): string | undefined {
  const before = scanner.pos;
  if (!scanner.skipSpace() || !scanner.accept(name)) {
    scanner.pos = before;
    return undefined;
  }
  scanner.skipSpace();
  scanner.expect('=', 'and a value');
  scanner.skipSpace();
  const quoteMark = String.fromCharCode(scanner.openQuote(expected));
  const start = scanner.pos;
  while (!scanner.atEnd() && !scanner.sees(quoteMark) && !scanner.sees('?>')) {
    scanner.pos = scanner.afterChar(scanner.pos);
  }
  const value = decodeUtf8(scanner.bytes, start, scanner.pos);
  scanner.expect(quoteMark, 'to end the value');
  if (!form.test(value)) scanner.fail(`Found ${quote(value)} as the ${name}; expected ${expected}`, start);
  return value;
}
