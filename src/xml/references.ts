import { quote } from '../errors/wording.js';
import { isXmlChar } from './chars.js';
import type { Scanner } from './scanner.js';
import { codePointAt, decodeUtf8 } from './utf8.js';
import { isNmtoken } from './names.js';

const BARE_AMPERSAND = 'Found an "&" that does not start a reference; write it as &amp;';

/** On `&`: adds what the reference stands for to the scanner's builder, or enters the entity that it names. */
export function expandReference(scanner: Scanner): void {
  if (scanner.sees('&#')) return scanner.builder.appendCodePoint(readCharacterReference(scanner));
  const start = scanner.pos;
  const name = readEntityReference(scanner);
  const code = predefined(name);
  if (code !== undefined) return scanner.builder.appendCodePoint(code);
  const entity = scanner.dtd.entities.get(name);
  if (entity === undefined) return keepUndeclared(scanner, name, start);
  if (entity.text === undefined) {
    scanner.fail(
      `The entity &${name}; is external, and those are never loaded; put its text in its place`,
      start,
    );
  }
  scanner.enterEntity(entity, entity.text, start);
}

/** On `&`: reads `&name;`, and gives the name. */
export function readEntityReference(scanner: Scanner): string {
  const start = scanner.pos++;
  const first = scanner.atEnd() ? -1 : codePointAt(scanner.bytes, scanner.pos);
  const isLetter = (first | 0x20) >= 0x61 && (first | 0x20) <= 0x7a;
  if (!isLetter && first >= 0 && !isNmtoken(String.fromCodePoint(first))) {
    failSloppy(scanner, BARE_AMPERSAND, start);
  }
  const name = scanner.nameToken('the name of an entity');
  if (scanner.atEnd()) scanner.failExpected('";" to end the reference');
  if (!scanner.accept(';') || !name.isQualified || name.prefix !== '') {
    failSloppy(scanner, BARE_AMPERSAND, start);
  }
  return name.text;
}

/** On `&#`: reads the reference, and gives its code point. */
export function readCharacterReference(scanner: Scanner): number {
  const start = scanner.pos;
  scanner.pos += 2;
  const radix = scanner.accept('x') ? 16 : 10;
  if (digitValue(scanner.peek()) >= radix) scanner.failExpected('the digits of a character reference');
  let code = 0;
  for (let digit; (digit = digitValue(scanner.peek())) < radix; scanner.pos++) code = code * radix + digit;
  scanner.expect(';', 'to end the character reference');
  if (!isXmlChar(code)) {
    const found = quote(decodeUtf8(scanner.bytes, start, scanner.pos));
    scanner.fail(`The reference ${found} is to a character that XML does not allow`, start);
  }
  return code;
}

function digitValue(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  return (byte | 0x20) >= 0x61 ? (byte | 0x20) - 0x57 : Infinity;
}

function predefined(name: string): number | undefined {
  switch (name) {
    case 'amp':
      return 0x26;
    case 'lt':
      return 0x3c;
    case 'gt':
      return 0x3e;
    case 'quot':
      return 0x22;
    case 'apos':
      return 0x27;
  }
  return undefined;
}

/**
 * Once a DTD uses parameter entities, XML counts an undeclared entity as invalid but well-formed. The reference
 * then stays as text, unless its declaration may be in a part that was not read.
 */
function keepUndeclared(scanner: Scanner, name: string, start: number): void {
  const { hasParameterReferences, hasUnreadParts, isStandalone } = scanner.dtd;
  if (hasParameterReferences && !hasUnreadParts && !isStandalone) {
    return scanner.builder.append(scanner.bytes, start, scanner.pos);
  }
  const reason = hasUnreadParts ? ' in the document, and an external DTD is never loaded' : '';
  const fix = 'write the character itself or a numeric reference, or &amp; for a plain "&"';
  failSloppy(scanner, `The entity &${name}; is not declared${reason}; ${fix}`, start);
}

/** For a fault that the lenient parser repairs. */
function failSloppy(scanner: Scanner, message: string, start: number): never {
  return scanner.fail(message, start, 'MALFORMED_XML', 'PARSE_LENIENTLY');
}
