import type { ParseContext } from '../../datatypes/simple-type.js';
import type { Layout } from '../../model/layout.js';
import { ValidatingCursor } from '../../validate/validating-cursor.js';
import type { Validator } from '../../validate/validator.js';
import type { ValueRule } from '../../validate/value-rule.js';
import type { WildcardGuide } from '../../validate/wildcard-guide.js';
import { APOSTROPHE, EQUALS, GREATER_THAN, QUOTE, SLASH, SPACE } from '../../xml/ascii.js';
import type { XmlCursor } from '../../xml/cursor.js';
import type { Declarations } from '../../xml/declarations.js';
import type { XmlNode } from '../../xml/node.js';
import { readNode } from '../../xml/parse-xml.js';
import type { Name } from '../../xml/qname.js';
import type { XmlTokenizer } from '../../xml/tokenizer.js';
import { decodeUtf8 } from '../../xml/utf8.js';
import type { Frame } from '../frame.js';
import type { ReadSession } from '../session.js';
import type { XmlValues } from '../xml-values.js';
import type { Child } from './child.js';
import { OtherAttributes } from './other-attributes.js';
import type { ChildFacts, ElementSource } from './xml-contract.js';

const MOST_SPARE_ATTRIBUTES = 32;

/** The part of the general engine that reads what generated code does not. */
export interface GeneralReader {
  readonly session: ReadSession;
  readonly cursor: XmlCursor;
  readonly values: XmlValues;
  content(frame: Frame, layout: Layout, position: number): unknown;
  nextChild(frame: Frame, layout: Layout, guide: WildcardGuide | undefined): boolean;
}

/** An attribute that defines an ID or refers to one. */
interface Naming {
  readonly rule: ValueRule;
  readonly text: string;
  readonly name: Name;
}

/** All that the reader of a type calls while it reads one document, with the ways to the general engine and the validator. */
export class XmlRuntime extends OtherAttributes implements ElementSource {
  readonly session: ReadSession;
  readonly context: ParseContext;
  readonly maxDepth: number;
  /** How many mapped attributes a type may have, so that no tag of it can have too many. */
  readonly mostMappedAttributes: number;
  /** With validation: what the start tag that is being read has for the validator, once it is known to be right. */
  private namings: Naming[] | undefined = undefined;
  private hasUncheckedAttribute = false;

  constructor(
    private readonly general: GeneralReader,
    tokenizer: XmlTokenizer,
    safeLength: number,
    readonly validator: Validator | undefined,
  ) {
    const { session, values } = general;
    const { maxDepth, maxAttributes } = session.limits;
    super(tokenizer, safeLength, spareAttributesUnder(maxAttributes));
    this.session = session;
    this.context = values.context;
    this.maxDepth = maxDepth;
    this.mostMappedAttributes = maxAttributes - 2 * this.spareAttributes - 2;
  }

  /** Has the tokenizer go on at `at`, inside the element whose start tag is at `position`. */
  resume(at: number, position: number, depth: number, scope: Declarations, isEmpty: boolean): void {
    this.tokenizer.continueAt(at, depth, scope);
    this.tokenizer.reopen(position, isEmpty);
  }

  /** After `resume`: has the general engine read one child, and gives `true`; or the end tag, and gives `false`. */
  generalChild(frame: Frame, layout: Layout, guide: WildcardGuide | undefined): boolean {
    const hasMore = this.general.nextChild(frame, layout, guide);
    this.pos = this.scanner.pos;
    return hasMore;
  }

  /** After `resume`: has the general engine read all the content of an object's element, and gives the object. */
  generalContent(frame: Frame, position: number): object {
    this.general.content(frame, frame.type.layout, position);
    this.pos = this.scanner.pos;
    return frame.close();
  }

  /** Reads a child that is nil. */
  nil(child: ChildFacts | undefined, position: number): null | undefined {
    const { pos } = this;
    const isEmpty =
      this.bytes[pos] === GREATER_THAN
        ? this.closes(pos + 1, position, this.nameLength)
        : this.endsEmptyTag(pos);
    const check = child?.check;
    const isRight =
      isEmpty && (!check || (!this.validator?.isKeyed(check) && this.validator?.acceptLeaf(check)));
    return isRight ? null : undefined;
  }

  /** Reads a child under a wildcard as a tree. */
  node(child: ChildFacts | undefined, position: number, depth: number): XmlNode | undefined {
    const { tokenizer } = this;
    const { cursor } = this.general;
    tokenizer.continueAt(position, depth - 1, this.outerScope(child as Child));
    tokenizer.next();
    // A declaration late in the tag may have changed what its prefix means.
    if (tokenizer.namespace !== child?.name.namespace) return undefined;
    if (cursor instanceof ValidatingCursor) cursor.takeStart();
    const node = readNode(cursor);
    this.pos = this.scanner.pos;
    return node;
  }

  /** Has an object remember the prefixes that the values of its wildcard attributes use, under the scope of its tag. */
  keepPrefixes(object: object, attributes: ReadonlyMap<string, string>, scope: Declarations): void {
    this.tokenizer.scope = scope;
    this.general.values.keepPrefixes(object, attributes);
  }

  /** With validation, before a start tag is read. */
  beginTag(): void {
    this.namings = undefined;
    this.hasUncheckedAttribute = false;
  }

  noteNaming(rule: ValueRule, text: string, name: Name): void {
    (this.namings ??= []).push({ rule, text, name });
  }

  /** With validation: tells the validator of a start tag whose attributes are right, unless the element is misplaced. */
  enter({ check }: Child, position: number, depth: number): boolean {
    const { validator, tokenizer, namings } = this;
    if (!check || !validator?.acceptStart(check, position)) return false;
    if (
      this.hasUncheckedAttribute ||
      (validator.needsAttributes() && !this.#handOnFields(validator, position))
    ) {
      const { scope } = tokenizer;
      tokenizer.continueAt(position, depth - 1, scope);
      tokenizer.next();
      validator.checkAttributes();
      tokenizer.scope = scope;
    } else if (namings !== undefined) {
      for (const { rule, text, name } of namings) validator.ids.note(rule, text, position, name);
    }
    return true;
  }

  #handOnFields(validator: Validator, position: number): boolean {
    const { pos } = this;
    const isDone = validator.takeFields((localName) => this.#attributeOf(position, localName));
    this.pos = pos;
    return isDone;
  }

  /** The value of an attribute with no prefix, in a start tag that has been read and found right. */
  #attributeOf(position: number, localName: string): string | undefined {
    const { bytes } = this;
    let at = position + 1 + this.nameLength;
    for (at = this.afterSpace(at); bytes[at] !== GREATER_THAN && bytes[at] !== SLASH;) {
      const start = at;
      while (bytes[at] !== EQUALS && bytes[at] > SPACE) at++;
      const isIt = spells(bytes, start, at, localName);
      while (bytes[at] !== QUOTE && bytes[at] !== APOSTROPHE) at++;
      if (isIt) return this.quoted(at);
      const quote = bytes[at++];
      while (bytes[at] !== quote) at++;
      at = this.afterSpace(at + 1);
    }
    return undefined;
  }

  protected allows({ anyAttribute }: Layout, wildName: string | undefined): boolean {
    if (this.validator === undefined) return true;
    if (wildName === undefined) return false;
    const processing = anyAttribute?.property.wildcard.processContents;
    if (processing !== 'skip' && (processing === 'strict' || this.session.model.attributes.has(wildName))) {
      this.hasUncheckedAttribute = true;
    }
    return true;
  }
}

function spells(bytes: Uint8Array, start: number, end: number, name: string): boolean {
  for (let at = start; at < end; at++) {
    if (bytes[at] >= 0x80) return decodeUtf8(bytes, start, end) === name;
    if (bytes[at] !== name.charCodeAt(at - start)) return false;
  }
  return end - start === name.length;
}

/** How many attributes that are not mapped ones a tag may have in the compiled engine, of each sort. */
export function spareAttributesUnder(maxAttributes: number): number {
  return Math.min(MOST_SPARE_ATTRIBUTES, Math.floor(maxAttributes / 4));
}
