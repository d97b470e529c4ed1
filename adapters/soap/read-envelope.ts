import { QName, type XmlNode } from 'oxbind';
import { fail, type ErrorCode } from '../../src/errors/oxbind-error.js';
import { quote } from '../../src/errors/wording.js';
import type { SoapPart } from '../../src/wsdl/description.js';
import { START, TEXT, type XmlCursor } from '../../src/xml/cursor.js';
import { NodeCursor } from '../../src/xml/node-cursor.js';
import { readNode } from '../../src/xml/parse-xml.js';
import { hasDoctype } from '../../src/xml/prolog.js';
import { expandedName, isSameName } from '../../src/xml/qname.js';
import { XmlTokenizer } from '../../src/xml/tokenizer.js';
import type { MediaType } from '../http/media-types.js';
import { includeAttachments, unpack } from './mtom.js';
import { bodyValueOf, type PartBinder } from './parts.js';
import { VERSIONS, type Version } from './versions.js';

const RPC_RESULT = '{http://www.w3.org/2003/05/soap-rpc}result';

/** The body of an HTTP message. */
export interface Received {
  readonly bytes: Uint8Array;
  readonly mediaType: MediaType | undefined;
  readonly bodyLimit: number;
}

/**
 * Reads an envelope in steps, since what its Body must hold is known only from its start: first the root, then
 * `readHeader`, and last `readBody` or `readFault`. Header blocks become trees; the Body is bound from the bytes.
 */
export class EnvelopeReader {
  readonly root: QName;
  /** `undefined` if the root is the Envelope of neither version. */
  readonly version: Version | undefined;
  /** After `readHeader`: the name of the first element in the Body, as `{uri}local`. */
  bodyElement: string | undefined = undefined;
  readonly #cursor: XmlCursor;

  constructor(
    received: Received,
    private readonly binder: PartBinder,
  ) {
    const cursor = (this.#cursor = cursorOver(received, binder));
    cursor.next();
    this.root = new QName(cursor.namespace, cursor.localName);
    this.version = Object.values(VERSIONS).find(({ names }) => isSameName(cursor, names.Envelope));
  }

  /** Gives the header blocks, and stops on the first element in the Body. */
  readHeader({ names }: Version): XmlNode[] {
    const cursor = this.#cursor;
    const blocks: XmlNode[] = [];
    let name = this.#nextElement();
    if (name !== undefined && isSameName(cursor, names.Header)) {
      while (this.#nextElement() !== undefined) blocks.push(readNode(cursor));
      name = this.#nextElement();
    }
    if (name === undefined || !isSameName(cursor, names.Body)) this.#failExpected(`${names.Body}`, name);
    this.bodyElement = this.#nextElement();
    return blocks;
  }

  readBody(parts: readonly SoapPart[]): unknown {
    let name = this.bodyElement;
    const values = parts.map((part) => {
      if (name !== part.element) this.#failExpected(part.element, name);
      const value = this.binder.read(this.#cursor, part);
      name = this.#nextElement();
      return value;
    });
    this.#finish(name);
    return bodyValueOf(parts, values);
  }

  /** SOAP lets the wrapper of an rpc response have any name, and in 1.2 a child that points at the return value. */
  readRpcResponse(part: SoapPart): unknown {
    if (this.bodyElement === undefined) this.#failExpected(part.element, undefined);
    const { validation, options } = this.binder.settings;
    const isStrict = validation !== undefined || (options.onUnknown ?? 'skip') !== 'skip';
    const wrapper = isStrict && this.version?.number === '1.2' ? readNode(this.#cursor) : undefined;
    if (wrapper) {
      wrapper.children = wrapper.children.filter(
        (child) => typeof child === 'string' || `${child.name}` !== RPC_RESULT,
      );
    }
    const value = wrapper ? this.binder.readNode(wrapper, part) : this.binder.read(this.#cursor, part);
    this.#finish(this.#nextElement());
    return value;
  }

  readFault(): XmlNode {
    const fault = readNode(this.#cursor);
    this.#finish(this.#nextElement());
    return fault;
  }

  /** `rest` is the element that follows what the Body was to hold. */
  #finish(rest: string | undefined): void {
    if (rest !== undefined) {
      this.#fail('UNEXPECTED_CONTENT', `Expected the end of the Body, but found ${rest}`);
    }
    const trailer = this.#nextElement();
    if (trailer !== undefined) {
      this.#fail('UNEXPECTED_CONTENT', `Expected nothing after the Body, but found ${trailer}`);
    }
    this.#cursor.next();
  }

  /** Moves to the next child and gives its name, or moves to the END of the parent. */
  #nextElement(): string | undefined {
    const cursor = this.#cursor;
    for (;;) {
      const token = cursor.next();
      if (token !== TEXT) {
        return token === START ? expandedName(cursor.namespace, cursor.localName) : undefined;
      }
      if (cursor.isBlank()) continue;
      this.#fail(
        'UNEXPECTED_CONTENT',
        `Expected an element, but found the text ${quote(cursor.text().trim())}`,
      );
    }
  }

  #failExpected(expected: string, found: string | undefined): never {
    const code = found === undefined ? 'MISSING_CONTENT' : 'UNEXPECTED_CONTENT';
    return this.#fail(code, `Expected the element ${expected}, but found ${found ?? 'none'}`);
  }

  #fail(code: ErrorCode, message: string): never {
    return fail(code, message, this.#cursor.locate(this.#cursor.position()));
  }
}

export function isMultipart(mediaType: MediaType | undefined): boolean {
  return mediaType?.essence === 'multipart/related';
}

function cursorOver(
  { bytes, mediaType, bodyLimit }: Received,
  { settings: { limits } }: PartBinder,
): XmlCursor {
  const tokenize = (xml: Uint8Array, charset: string | undefined): XmlTokenizer => {
    const tokenizer = new XmlTokenizer(xml, { limits, charset, forgiving: true });
    if (hasDoctype(tokenizer.scanner)) fail('UNEXPECTED_CONTENT', 'A SOAP message cannot have a DOCTYPE');
    return tokenizer;
  };
  const charset = mediaType?.parameters.get('charset');
  if (!mediaType || !isMultipart(mediaType)) return tokenize(bytes, charset);
  const { envelope, attachments, charset: own } = unpack(bytes, mediaType);
  const tokenizer = tokenize(envelope, own ?? charset);
  tokenizer.next();
  const root = readNode(tokenizer, () => tokenizer.lineAndColumn(tokenizer.position()));
  tokenizer.next();
  includeAttachments(root, attachments, bodyLimit);
  return new NodeCursor(root, limits);
}
