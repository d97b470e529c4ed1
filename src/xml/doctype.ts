import { listOf, quote } from '../errors/wording.js';
import { gatherValue, readCarriageReturn } from './character-data.js';
import { skipContentModel } from './dtd-content.js';
import { collapseSpaces, type AttributeRules, type Entity } from './dtd.js';
import { skipMisc } from './markup.js';
import { readCharacterReference, readEntityReference } from './references.js';
import type { Scanner } from './scanner.js';
import { decodeUtf8 } from './utf8.js';

/** A type comes before any that its name begins with. */
const TOKEN_TYPES = ['IDREFS', 'IDREF', 'ID', 'ENTITIES', 'ENTITY', 'NMTOKENS', 'NMTOKEN'];
const NOT_IN_PUBLIC_ID = /[^-'()+,./:=?;!*#@$%\w \r\n]/u;

/** Reads a document type declaration into the scanner's `dtd`. */
export class DoctypeReader {
  private readonly parameterEntities = new Map<string, Entity>();
  /** An unread parameter entity could override the declarations after it, so XML has those ignored. */
  private isIgnoring = false;

  constructor(private readonly scanner: Scanner) {}

  /** After `<!DOCTYPE`: reads through the closing `>`. */
  read(): void {
    const { scanner } = this;
    scanner.expectSpace();
    scanner.anyName('the name of the root element');
    if (scanner.skipSpace() && this.skipExternalId()) scanner.dtd.hasUnreadParts = true;
    scanner.skipSpace();
    if (scanner.accept('[')) this.readSubset();
    scanner.skipSpace();
    scanner.expect('>', 'to end the DOCTYPE');
  }

  private readSubset(): void {
    const { scanner } = this;
    for (;;) {
      skipMisc(scanner);
      if (scanner.entityDepth === 0 && scanner.accept(']')) return;
      if (scanner.entityDepth > 0 && scanner.atEnd()) scanner.leaveEntity();
      else if (scanner.sees('%')) this.includeParameterEntity();
      else this.readDeclaration();
    }
  }

  private includeParameterEntity(): void {
    const { scanner } = this;
    const { dtd } = scanner;
    const start = scanner.pos++;
    const name = scanner.plainName('the name of a parameter entity');
    scanner.expect(';', 'to end the reference');
    dtd.hasParameterReferences = true;
    const entity = this.parameterEntities.get(name);
    if (entity?.text) return scanner.enterEntity(entity, entity.text, start);
    if (!entity && dtd.isStandalone) scanner.fail(`The entity %${name}; is not declared`, start);
    dtd.hasUnreadParts = true;
    this.isIgnoring = !dtd.isStandalone;
  }

  private readDeclaration(): void {
    const { scanner } = this;
    if (this.acceptKeyword('<!ENTITY')) this.readEntity();
    else if (this.acceptKeyword('<!ATTLIST')) this.readAttributeList();
    else if (this.acceptKeyword('<!ELEMENT')) this.skipElementType();
    else if (this.acceptKeyword('<!NOTATION')) this.skipNotation();
    else scanner.failExpected('<!ELEMENT, <!ATTLIST, <!ENTITY, <!NOTATION or the "]" that ends the DTD');
    scanner.skipSpace();
    scanner.expect('>', 'to end the declaration');
  }

  private acceptKeyword(keyword: string): boolean {
    if (!this.scanner.accept(keyword)) return false;
    this.scanner.expectSpace();
    return true;
  }

  private skipElementType(): void {
    this.scanner.anyName('the name of an element');
    this.scanner.expectSpace();
    skipContentModel(this.scanner);
  }

  private skipNotation(): void {
    this.scanner.plainName('the name of a notation');
    this.scanner.expectSpace();
    if (!this.skipExternalId({ mayLackSystemId: true })) this.scanner.failExpected('SYSTEM or PUBLIC');
  }

  private skipExternalId({ mayLackSystemId = false } = {}): boolean {
    const { scanner } = this;
    if (this.acceptKeyword('PUBLIC')) {
      const start = scanner.pos;
      const wrong = NOT_IN_PUBLIC_ID.exec(this.readLiteral('a public identifier'));
      if (wrong) scanner.fail(`A public identifier cannot contain ${quote(wrong[0])}`, start);
      const hasSpace = scanner.skipSpace();
      if (mayLackSystemId && scanner.sees('>')) return true;
      if (!hasSpace) scanner.failExpected('white space and a system identifier');
    } else if (!this.acceptKeyword('SYSTEM')) return false;
    this.readLiteral('a system identifier');
    return true;
  }

  private readLiteral(what: string): string {
    const { scanner } = this;
    const quoteMark = String.fromCharCode(scanner.openQuote(what));
    return decodeUtf8(scanner.bytes, scanner.pos, scanner.skipPast(quoteMark, `to end ${what}`));
  }

  private readEntity(): void {
    const { scanner } = this;
    const isParameter = this.acceptKeyword('%');
    const name = scanner.plainName('the name of an entity');
    scanner.expectSpace();
    const text = this.skipExternalId() ? undefined : this.readEntityValue();
    const isUnparsed = !text && !isParameter && scanner.skipSpace() && this.acceptKeyword('NDATA');
    if (isUnparsed) scanner.plainName('the name of a notation');
    const entities = isParameter ? this.parameterEntities : scanner.dtd.entities;
    if (this.isIgnoring || entities.has(name)) return;
    entities.set(name, { reference: `${isParameter ? '%' : '&'}${name};`, text, isUnparsed });
  }

  /** Character references are replaced now, and entity references when the entity is used. */
  private readEntityValue(): Uint8Array {
    const { scanner } = this;
    const { builder } = scanner;
    const quoteMark = scanner.openQuote('SYSTEM, PUBLIC or the text of the entity');
    builder.length = 0;
    for (let byte; (byte = scanner.peek()) !== quoteMark;) {
      const start = scanner.pos;
      if (byte < 0 || scanner.sees('%')) {
        scanner.failExpected('the end of the entity value, or &#37; for a "%"');
      }
      if (scanner.sees('&#')) builder.appendCodePoint(readCharacterReference(scanner));
      else if (scanner.sees('\r')) builder.appendCodePoint(readCarriageReturn(scanner));
      else {
        if (scanner.sees('&')) readEntityReference(scanner);
        else scanner.pos = scanner.afterChar(start);
        builder.append(scanner.bytes, start, scanner.pos);
      }
    }
    scanner.pos++;
    return builder.bytes.slice(0, builder.length);
  }

  private readAttributeList(): void {
    const { scanner } = this;
    const { attributeRules } = scanner.dtd;
    const element = scanner.anyName('the name of an element').text;
    const rules: AttributeRules = attributeRules.get(element) ?? { isTokenized: new Map(), defaults: [] };
    attributeRules.set(element, rules);
    while (scanner.skipSpace() && !scanner.sees('>')) {
      const name = scanner.anyName('the name of an attribute');
      scanner.expectSpace();
      const isTokenized = !scanner.accept('CDATA');
      if (isTokenized) this.skipTokenType();
      scanner.expectSpace();
      const value = this.readDefault();
      if (this.isIgnoring || rules.isTokenized.has(name.text)) continue;
      rules.isTokenized.set(name.text, isTokenized);
      if (value !== undefined) {
        rules.defaults.push({ name, value: isTokenized ? collapseSpaces(value) : value });
      }
    }
  }

  private skipTokenType(): void {
    const { scanner } = this;
    if (TOKEN_TYPES.some((type) => scanner.accept(type))) return;
    const isNotation = this.acceptKeyword('NOTATION');
    scanner.expect(
      '(',
      isNotation ? 'after NOTATION' : `or ${listOf(['CDATA', ...TOKEN_TYPES, 'NOTATION'])}`,
    );
    do {
      scanner.skipSpace();
      if (isNotation) scanner.plainName('the name of a notation');
      else scanner.nameToken('a name token');
      scanner.skipSpace();
    } while (scanner.accept('|'));
    scanner.expect(')', 'or "|" in the list of values');
  }

  private readDefault(): string | undefined {
    const { scanner } = this;
    if (scanner.accept('#REQUIRED') || scanner.accept('#IMPLIED')) return undefined;
    this.acceptKeyword('#FIXED');
    return gatherValue(scanner, scanner.openQuote('#REQUIRED, #IMPLIED or a default value'));
  }
}
