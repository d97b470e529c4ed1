import { quote } from '../errors/wording.js';
import { EQUALS, GREATER_THAN, QUOTE, SLASH, SPACE } from './ascii.js';
import { afterPlainValue, gatherValue, skipPlainValue } from './character-data.js';
import type { Declarations } from './declarations.js';
import { collapseSpaces, type AttributeRules } from './dtd.js';
import {
  DIGESTS,
  FIRST_ATTRIBUTE,
  internalize,
  likelyName,
  NEXT_SIBLING,
  placeAfter,
  type RawName,
} from './name-table.js';
import { expandedName } from './qname.js';
import type { Scanner } from './scanner.js';
import { bindingFault } from './scope.js';
import { uriAt } from './uri-table.js';
import { decodeUtf8 } from './utf8.js';

const MOST_COMPARED_IN_PAIRS = 12;
const EQUALS_AND_QUOTE = 0x223d;

let lastTagNumber = 0;
/** By the digest of a name, the number of the last tag that had such an attribute. */
const lastTags = /* @__PURE__ */ new Int32Array(DIGESTS);

/** One attribute of the latest start tag. The records are used again for each tag. */
export class Attribute {
  namespace = '';
  /** Set once asked for, or if the value is not simply the bytes from `valueStart` to `valueEnd`. */
  value: string | undefined = undefined;
  valueStart = 0;
  valueEnd = 0;
  offset = 0;

  constructor(public name: RawName) {}
}

/** Reads what follows the name in a start tag. */
export class StartTagReader {
  readonly attributes: Attribute[] = [];
  count = 0;
  /** Whether the tag ended in `/>`. */
  isEmpty = false;
  /** The prefixes that the tag declares. A tag with very many has them in a set. */
  private readonly declared: string[] = [];
  private manyDeclared: Set<string> | undefined = undefined;

  constructor(private readonly scanner: Scanner) {}

  /** Reads through the end of the tag, and gives the declarations in scope inside the element. */
  read(element: RawName, outer: Declarations): Declarations {
    const { scanner } = this;
    const { attributeRules } = scanner.dtd;
    this.count = 0;
    this.isEmpty = false;
    if (scanner.peek() === GREATER_THAN && attributeRules.size === 0) {
      scanner.pos++;
      return outer;
    }
    const isPlain = this.readLikelyAttributes(element);
    const { count } = this;
    this.readAttributes(element);
    if (isPlain && this.count === count && attributeRules.size === 0) return outer;
    const rules = attributeRules.size === 0 ? undefined : attributeRules.get(element.text);
    if (rules !== undefined) this.applyRules(rules);
    return this.resolveNames(outer);
  }

  valueOf(attribute: Attribute): string {
    return (attribute.value ??= decodeUtf8(this.scanner.bytes, attribute.valueStart, attribute.valueEnd));
  }

  /** The namespace of a prefixed name, or of an element's. */
  resolve({ prefix, text }: RawName, scope: Declarations, offset: number): string {
    const namespace = scope.resolve(prefix);
    if (namespace !== undefined) return namespace;
    const fix =
      prefix === 'xmlns' ? 'it is reserved' : `add xmlns:${prefix}="…" here or on an enclosing element`;
    return this.scanner.fail(`The prefix of ${quote(text)} is not declared; ${fix}`, offset);
  }

  /**
   * Reads attributes for as long as each has the name that stood in its place last time, and is written in the usual
   * way. Tells whether they are all in no namespace and different, so that there is nothing more to check.
   */
  private readLikelyAttributes(element: RawName): boolean {
    const { scanner } = this;
    const { bytes, view } = scanner;
    const end = bytes.length;
    const tagNumber = (lastTagNumber = (lastTagNumber + 1) & 0x3fffffff);
    let isPlain = true;
    let place = placeAfter(element, FIRST_ATTRIBUTE, element);
    for (let { pos } = scanner; pos < end && bytes[pos] === SPACE; scanner.pos = pos) {
      const name = likelyName(place);
      if (name === undefined || !name.run.isAt(view, pos + 1, end - 2)) break;
      const { length } = name.run;
      const valueStart = pos + length + ' ="'.length;
      if (view.getUint16(valueStart - 2, true) !== EQUALS_AND_QUOTE) break;
      const at = afterPlainValue(bytes, view, valueStart);
      if (at === end || bytes[at] !== QUOTE || !name.isQualified || length > scanner.limits.maxNameLength) {
        break;
      }
      const attribute = this.add(name, pos + 1);
      attribute.valueStart = valueStart;
      attribute.valueEnd = at;
      attribute.namespace = '';
      isPlain &&= name.isPlain && lastTags[name.digest] !== tagNumber;
      lastTags[name.digest] = tagNumber;
      place = placeAfter(name, NEXT_SIBLING, element);
      pos = at + 1;
    }
    return isPlain;
  }

  private readAttributes(element: RawName): void {
    const { scanner } = this;
    for (;;) {
      const hasSpace = scanner.skipSpace();
      const byte = scanner.peek();
      if (byte === GREATER_THAN || byte === SLASH) {
        scanner.pos++;
        this.isEmpty = byte === SLASH;
        if (!this.isEmpty) return;
        if (scanner.peek() === GREATER_THAN) scanner.pos++;
        else scanner.failExpected('">" after "/"');
        return;
      }
      if (!hasSpace || byte < 0) {
        scanner.failExpected(`white space, ">" or "/>" in the tag <${element.text}>`);
      }
      this.readAttribute(element);
    }
  }

  private readAttribute(element: RawName): void {
    const { scanner } = this;
    const offset = scanner.pos;
    const isFirst = this.count === 0;
    const earlier = isFirst ? element : this.attributes[this.count - 1].name;
    const name = scanner.nameAfter(
      earlier,
      isFirst ? FIRST_ATTRIBUTE : NEXT_SIBLING,
      'the name of an attribute',
      element,
    );
    const attribute = this.add(name, offset);
    if (scanner.peek() !== EQUALS) scanner.skipSpace();
    if (scanner.peek() !== EQUALS) {
      scanner.failExpected(`"=" and a value for the attribute ${attribute.name.text}`);
    }
    scanner.pos++;
    scanner.skipSpace();
    const quoteMark = scanner.openQuote('an attribute value', 'PARSE_LENIENTLY');
    attribute.valueStart = scanner.pos;
    skipPlainValue(scanner, quoteMark);
    if (scanner.peek() === quoteMark) attribute.valueEnd = scanner.pos++;
    else attribute.value = gatherValue(scanner, quoteMark, attribute.valueStart);
  }

  private add(name: RawName, offset: number): Attribute {
    const { scanner, attributes } = this;
    if (this.count >= scanner.limits.maxAttributes) {
      scanner.failLimit('maxAttributes', 'An element has too many attributes', offset);
    }
    if (this.count === attributes.length) attributes.push(new Attribute(name));
    const attribute = attributes[this.count++];
    attribute.name = name;
    attribute.offset = offset;
    attribute.value = undefined;
    return attribute;
  }

  private applyRules({ isTokenized, defaults }: AttributeRules): void {
    const { scanner } = this;
    const given = new Set<string>();
    for (const attribute of this.attributes.slice(0, this.count)) {
      given.add(attribute.name.text);
      if (isTokenized.get(attribute.name.text)) attribute.value = collapseSpaces(this.valueOf(attribute));
    }
    for (const { name, value } of defaults) {
      if (given.has(name.text)) continue;
      if (!name.isQualified) {
        scanner.fail(`The DTD adds an attribute with the illegal name ${quote(name.text)}`);
      }
      scanner.countAddedNode(name.bytes.length + value.length);
      this.add(name, scanner.pos - 1).value = value;
    }
  }

  /** Takes the declarations out of the attributes, and gives the rest their namespaces. */
  private resolveNames(outer: Declarations): Declarations {
    const { attributes, count } = this;
    let scope = outer;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const attribute = attributes[i];
      const prefix = attribute.name.declares;
      if (prefix !== undefined) scope = scope.with(prefix, this.declare(prefix, attribute, i - kept), outer);
      else if (kept++ < i) {
        attributes[i] = attributes[kept - 1];
        attributes[kept - 1] = attribute;
      }
    }
    this.count = kept;
    for (let i = 0; i < kept; i++) {
      const { name, offset } = attributes[i];
      attributes[i].namespace = name.prefix === '' ? '' : this.resolve(name, scope, offset);
    }
    if (kept > MOST_COMPARED_IN_PAIRS) this.checkManyDistinct();
    else if (kept > 1) this.checkFewDistinct();
    return scope;
  }

  /** Checks a declaration, after `earlier` others on the tag, and gives its namespace. */
  private declare(prefix: string, attribute: Attribute, earlier: number): string {
    const { bytes, view } = this.scanner;
    const { value, valueStart, valueEnd } = attribute;
    const namespace = value === undefined ? uriAt(bytes, view, valueStart, valueEnd) : internalize(value);
    if (namespace.length > this.scanner.limits.maxNameLength) {
      this.scanner.failLimit('maxNameLength', 'The URI of a namespace is too long', attribute.offset);
    }
    const fault = bindingFault(prefix, namespace);
    if (fault !== undefined) this.scanner.fail(fault, attribute.offset);
    if (this.isDeclaredAgain(prefix, earlier)) this.failDuplicate(attribute);
    return namespace;
  }

  private isDeclaredAgain(prefix: string, earlier: number): boolean {
    const { declared } = this;
    if (earlier < MOST_COMPARED_IN_PAIRS) {
      declared[earlier] = prefix;
      return declared.indexOf(prefix) < earlier;
    }
    if (earlier === MOST_COMPARED_IN_PAIRS || !this.manyDeclared) this.manyDeclared = new Set(declared);
    return this.manyDeclared.size === this.manyDeclared.add(prefix).size;
  }

  private checkFewDistinct(): void {
    const { attributes, count } = this;
    for (let i = 1; i < count; i++) {
      const { name, namespace } = attributes[i];
      for (let j = 0; j < i; j++) {
        const other = attributes[j];
        if (other.name.localName === name.localName && other.namespace === namespace) {
          this.failDuplicate(attributes[i]);
        }
      }
    }
  }

  private checkManyDistinct(): void {
    const seen = new Set<string>();
    for (const attribute of this.attributes.slice(0, this.count)) {
      const key = expandedName(attribute.namespace, attribute.name.localName);
      if (seen.has(key)) this.failDuplicate(attribute);
      seen.add(key);
    }
  }

  private failDuplicate({ name, offset }: Attribute): never {
    return this.scanner.fail(`The attribute ${name.text} occurs twice on one element; remove one`, offset);
  }
}
