import { builtInType } from '../datatypes/built-in.js';
import type { Datatype } from '../datatypes/datatype.js';
import type { ParseContext, SimpleType } from '../datatypes/simple-type.js';
import { trim } from '../datatypes/white-space.js';
import { GIVE_TYPE, quote } from '../errors/wording.js';
import { ensureHiddenState, type RememberedType } from '../model/instances/hidden-state.js';
import type { NullHandling, TextValue } from '../model/types.js';
import { isBlank } from '../xml/chars.js';
import { appendText } from '../xml/concatenate.js';
import { END, isAttribute, TEXT, type XmlCursor } from '../xml/cursor.js';
import { isInstanceName, XSI_NAMESPACE } from '../xml/namespaces.js';
import { expandedName, type QName } from '../xml/qname.js';
import { prefixesUsedIn } from '../xml/used-prefixes.js';
import type { ReadSession } from './session.js';

/** Reads the parts of an element that hold no objects: its xsi attributes and its text. */
export class XmlValues {
  /** What `scanAttributes` found on the current start tag. */
  xsiType: QName | undefined = undefined;
  nil = false;
  otherAttributes = 0;

  readonly context: ParseContext;
  /** Default values are given with expanded names, since they are outside any document. */
  readonly #defaultContext: ParseContext;

  constructor(
    private readonly session: ReadSession,
    private readonly cursor: XmlCursor,
  ) {
    this.context = { limits: session.limits, resolvePrefix: (prefix) => cursor.resolvePrefix(prefix) };
    this.#defaultContext = { limits: session.limits, resolvePrefix: () => '', expandedNames: true };
  }

  scanAttributes(): void {
    const { cursor } = this;
    this.xsiType = undefined;
    this.nil = false;
    const count = (this.otherAttributes = cursor.attributeCount);
    for (let index = 0; index < count; index++) {
      if (isInstanceAttribute(cursor, index)) this.#takeInstanceAttribute(index);
    }
  }

  #takeInstanceAttribute(index: number): void {
    const name = this.cursor.attributeLocalName(index);
    this.otherAttributes--;
    if (name === 'type') this.xsiType = this.#builtIn('QName', index) as QName | undefined;
    else if (name === 'nil') this.nil = this.#builtIn('boolean', index) === true;
  }

  /** Whether the current start tag has no attribute in the namespace of xsi:type and xsi:nil. */
  hasNoInstanceAttribute(): boolean {
    const { cursor } = this;
    for (let index = cursor.attributeCount - 1; index >= 0; index--) {
      if (cursor.attributeNamespace(index) === XSI_NAMESPACE) return false;
    }
    return true;
  }

  /** Reports the attributes of an element that maps none, apart from the one that picked it. */
  rejectAttributes(picker: QName | undefined): void {
    const { cursor } = this;
    for (let index = 0; index < cursor.attributeCount; index++) {
      if (!isInstanceAttribute(cursor, index) && !isAttribute(cursor, index, picker)) {
        this.unknownAttribute(index, '');
      }
    }
  }

  unknownAttribute(index: number, hint: string): void {
    const { cursor } = this;
    const localName = cursor.attributeLocalName(index);
    const name = expandedName(cursor.attributeNamespace(index), localName);
    this.session.unknown(`attribute ${quote(name)}`, cursor.position(), hint, localName);
  }

  skipUnknownElement(hint: string): void {
    const { cursor, session } = this;
    if (session.reportsUnknown) {
      session.unknown(
        `element ${quote(expandedName(cursor.namespace, cursor.localName))}`,
        cursor.position(),
        hint,
      );
    }
    cursor.skipElement();
  }

  /** The text of the current element, up to its end; `undefined` once elements inside it are reported. */
  text(value: TextValue, position: number): string | undefined {
    return this.cursor.plainContent?.() ?? this.#gatherText(value, position);
  }

  #gatherText(value: TextValue, position: number): string | undefined {
    const { cursor } = this;
    let text = '';
    let token = cursor.next();
    if (token === TEXT) {
      text = cursor.text();
      token = cursor.next();
    }
    if (token === END) return text;
    let pieces = isBlank(text) ? 0 : 1;
    for (; token !== END; token = cursor.next()) {
      if (token !== TEXT) this.skipUnknownElement('Only text is expected here.');
      else {
        text = appendText(text, cursor.text());
        if (!cursor.isBlank()) pieces++;
      }
    }
    return this.rejectsPieces(value, pieces, position) ? undefined : text;
  }

  /** Reports an element with children if its pieces of text, joined, would be a value that the document does not have. */
  rejectsPieces(value: TextValue, pieces: number, position: number): boolean {
    const { session } = this;
    if (pieces === 0 && value.kind === 'simple' && value.guessedFor) {
      const fault = 'Expected text, but found elements';
      const reason = `Nothing tells the type of ${value.guessedFor}, so it is taken to be a string; ${GIVE_TYPE}`;
      session.report({
        code: 'INVALID_VALUE',
        message: `${fault}. ${reason}`,
        fault,
        ...session.locate(position),
      });
      return true;
    }
    if (pieces < 2 || (value.kind === 'simple' && isText(value.type))) return false;
    session.reject(
      'INVALID_VALUE',
      'Expected one value, but found text on both sides of an element',
      position,
    );
    return true;
  }

  /** Passes the content of a nil element, of which there should be none. */
  skipNil(position: number): void {
    const { cursor } = this;
    let found: string | undefined;
    for (let token = cursor.next(); token !== END; token = cursor.next()) {
      if (token !== TEXT) {
        found ??= `<${cursor.localName}>`;
        cursor.skipElement();
      } else if (!cursor.isBlank()) found ??= `the text ${quote(trim(cursor.text()))}`;
    }
    if (found === undefined) return;
    this.session.reject(
      'INVALID_VALUE',
      `An element with xsi:nil="true" must be empty, but found ${found}`,
      position,
    );
  }

  /** The value of an element's text, with the null policy and the default for an empty one. */
  parse(
    value: TextValue,
    text: string,
    nulls: NullHandling,
    defaultValue: string | undefined,
    position: number,
  ): unknown {
    if (nulls.emptyIsNull && isEmptyFor(value, text)) return this.session.nullValue(nulls, position);
    if (text === '' && defaultValue !== undefined) {
      return this.session.parse(value, defaultValue, this.#defaultContext, position);
    }
    return this.session.parse(value, text, this.context, position);
  }

  /** The prefixes in a text that could be those of qualified names, with their namespaces. */
  prefixesIn(text: string): RememberedType['namespaces'] {
    if (!text.includes(':')) return undefined;
    const found = prefixesUsedIn(text, (prefix) => this.cursor.resolvePrefix(prefix));
    return found.size > 0 ? found : undefined;
  }

  /** Has an object remember the prefixes that the values of its wildcard attributes seem to use. */
  keepPrefixes(object: object, attributes: ReadonlyMap<string, string>): void {
    for (const text of attributes.values()) {
      const used = this.prefixesIn(text);
      if (used) {
        for (const [prefix, namespace] of used) {
          (ensureHiddenState(object).namespaces ??= new Map()).set(prefix, namespace);
        }
      }
    }
  }

  #builtIn(name: string, index: number): unknown {
    const { cursor } = this;
    const value = { kind: 'simple', type: builtInType(name) as SimpleType, adapter: undefined } as const;
    return this.session.parse(
      value,
      cursor.attributeValue(index),
      this.context,
      cursor.position(),
      cursor.attributeLocalName(index),
    );
  }
}

/** Adds text to mixed content. Text on both sides of a skipped element is one piece. */
export function addText(items: unknown[], text: string): void {
  const last = items.length - 1;
  if (last >= 0 && typeof items[last] === 'string') items[last] = appendText(items[last], text);
  else items.push(text);
}

function isText(type: SimpleType): boolean {
  return (
    type.variety === 'atomic' &&
    (type.builtIn === 'anySimpleType' || (type as Datatype).codec.primitive === 'string')
  );
}

/** Blank text counts as a value for a string, and as no value for any other type. */
export function isEmptyFor(value: TextValue, text: string): boolean {
  return text === '' || (isBlank(text) && !(value.kind === 'simple' && value.type.accepts(text)));
}

export function isInstanceAttribute(cursor: XmlCursor, index: number): boolean {
  return (
    cursor.attributeNamespace(index) === XSI_NAMESPACE && isInstanceName(cursor.attributeLocalName(index))
  );
}
