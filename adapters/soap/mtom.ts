// MTOM sends each binary value as a MIME part, with an `xop:Include` in its place. XOP defines such a message as the
// same XML with base64 there, so that is what the binder and the validator are shown.
import { QName, type XmlNode } from 'oxbind';
import { base64Codec } from '../../src/datatypes/codecs/binary.js';
import { failLimit } from '../../src/errors/limits.js';
import { quote } from '../../src/errors/wording.js';
import { XmlWriter } from '../../src/xml/writer.js';
import { parseMediaType, type MediaType } from '../http/media-types.js';
import { failMime, readMultipart, writeMultipart, type MimePart } from './mime.js';

const INCLUDE = /* @__PURE__ */ new QName('http://www.w3.org/2004/08/xop/include', 'Include', 'xop');
const HREF = /* @__PURE__ */ new QName('', 'href');
const CONTENT_TYPE = /* @__PURE__ */ new QName('http://www.w3.org/2005/05/xmlmime', 'contentType');
const ROOT_ID = '<envelope@oxbind>';
const BASE64 = /* @__PURE__ */ base64Codec();

/** A body and its Content-Type. */
export interface Payload {
  readonly contentType: string;
  readonly bytes: Uint8Array;
}

/** Writes an envelope, and puts each binary value aside as an attachment. */
export class MtomWriter extends XmlWriter {
  readonly #attachments: MimePart[] = [];
  /** The `xmime:contentType` of the open element. */
  #contentType: string | undefined = undefined;

  override startElement(name: QName): void {
    this.#contentType = undefined;
    super.startElement(name);
  }

  override attribute(name: QName, value: string): void {
    // Only printable ASCII may go into a MIME header.
    if (name.equals(CONTENT_TYPE) && /^[ -~]+$/.test(value) && parseMediaType(value)) {
      this.#contentType = value;
    }
    super.attribute(name, value);
  }

  binary(bytes: Uint8Array): void {
    const id = `${this.#attachments.length + 1}@oxbind`;
    this.#attachments.push(partOf(`<${id}>`, this.#contentType ?? 'application/octet-stream', bytes));
    this.startElement(INCLUDE);
    this.attribute(HREF, `cid:${id}`);
    this.endElement();
  }

  /** The whole message. `action` is the parameter that SOAP 1.2 adds to its media type, or empty. */
  pack(envelope: Uint8Array, mediaType: string, action: string): Payload {
    const boundary = `uuid:${crypto.randomUUID()}`;
    const root = partOf(ROOT_ID, `application/xop+xml; charset=utf-8; type="${mediaType}"`, envelope);
    const parameters = `boundary="${boundary}"; start="${ROOT_ID}"; start-info="${mediaType}"${action}`;
    return {
      contentType: `multipart/related; type="application/xop+xml"; ${parameters}`,
      bytes: writeMultipart([root, ...this.#attachments], boundary),
    };
  }
}

function partOf(id: string, contentType: string, body: Uint8Array): MimePart {
  const headers = { 'Content-Type': contentType, 'Content-Transfer-Encoding': 'binary', 'Content-ID': id };
  return { headers: new Map(Object.entries(headers)), body };
}

/** A multipart message, taken apart. */
export interface MtomPackage {
  readonly envelope: Uint8Array;
  readonly charset: string | undefined;
  /** By Content-ID. */
  readonly attachments: ReadonlyMap<string, Uint8Array>;
}

export function unpack(bytes: Uint8Array, { parameters }: MediaType): MtomPackage {
  const parts = readMultipart(bytes, parameters.get('boundary'));
  const start = parameters.get('start');
  const root = start ? parts.find((part) => idOf(part) === bare(start)) : parts.at(0);
  if (!root) {
    failMime(
      start ? `has no part ${quote(start)}, which its Content-Type names as the start` : 'has no part',
    );
  }
  const attachments = new Map<string, Uint8Array>();
  for (const part of parts) {
    if (part === root) continue;
    if (attachments.has(idOf(part))) failMime(`has two parts with the Content-ID ${quote(idOf(part))}`);
    attachments.set(idOf(part), decoded(part));
  }
  const charset = parseMediaType(root.headers.get('content-type') ?? '')?.parameters.get('charset');
  return { envelope: decoded(root), charset, attachments };
}

function idOf({ headers }: MimePart): string {
  return bare(headers.get('content-id') ?? '');
}

function bare(id: string): string {
  return id.replace(/^<|>$/g, '');
}

function decoded({ headers, body }: MimePart): Uint8Array {
  const encoding = headers.get('content-transfer-encoding')?.toLowerCase() ?? 'binary';
  if (/^(binary|8bit|7bit)$/.test(encoding)) return body;
  if (encoding !== 'base64') {
    failMime(`has a part in the encoding ${quote(encoding)}; expected binary or base64`);
  }
  return (
    BASE64.read(new TextDecoder().decode(body), NO_CONTEXT) ?? failMime('has a part that is not valid base64')
  );
}

const NO_CONTEXT = undefined as never;

/** Replaces each `xop:Include` in the tree by its attachment, in base64. */
export function includeAttachments(
  root: XmlNode,
  attachments: MtomPackage['attachments'],
  bodyLimit: number,
): void {
  const unused = new Set(attachments.keys());
  let total = 0;
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const children = node.elements();
    const include = children.find(({ name }) => name.equals(INCLUDE));
    if (!include) {
      for (const child of children) pending.push(child);
      continue;
    }
    if (children.length > 1 || /\S/.test(node.text)) {
      failMime(`has other content beside the xop:Include in <${node.name.localName}>`);
    }
    const href = include.attribute('href')?.trim() ?? '';
    const id = idsIn(href).find((each) => attachments.has(each)) ?? '';
    const bytes =
      (id && attachments.get(id)) || failMime(`has no part for the xop:Include of ${quote(href)}`);
    // One part may be included many times.
    if ((total += bytes.length) > bodyLimit) {
      failLimit({ bodyLimit }, 'bodyLimit', 'The attachments are too large');
    }
    unused.delete(id);
    node.children = bytes.length > 0 ? [BASE64.write(bytes, NO_CONTEXT) ?? ''] : [];
  }
  for (const id of unused) {
    failMime(`has the part ${quote(id)}, which no xop:Include names; SOAP with Attachments is not supported`);
  }
}

/** A `cid:` URL escapes its ID, though not every sender knows that. */
function idsIn(href: string): string[] {
  if (!/^cid:/i.test(href)) return [];
  const id = href.slice('cid:'.length);
  return [id.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))), id];
}
