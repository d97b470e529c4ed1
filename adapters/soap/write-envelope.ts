import type { XmlNode } from 'oxbind';
import { ByteOutput } from '../../src/xml/byte-output.js';
import { writeNode } from '../../src/xml/write-node.js';
import { XmlWriter } from '../../src/xml/writer.js';
import { MtomWriter, type Payload } from './mtom.js';
import type { PartBinder, PartValue } from './parts.js';
import { actionForHttp, type Version } from './versions.js';

export interface Outgoing {
  readonly version: Version;
  readonly mtom: boolean;
  /** Only a request has one. */
  readonly soapAction?: string;
  /** The header blocks that are given as trees, which are written first. */
  readonly blocks: readonly XmlNode[];
  readonly headers: readonly PartValue[];
  /** The children of the Body, or a function that writes them. */
  readonly body: readonly PartValue[] | ((writer: XmlWriter) => void);
}

export function writeEnvelope(message: Outgoing, binder: PartBinder): Payload {
  const { version, mtom, soapAction, blocks, headers, body } = message;
  const { names, mediaType } = version;
  const output = new ByteOutput();
  const writer = new (mtom ? MtomWriter : XmlWriter)({ prefixes: binder.settings.prefixes, output });
  writer.declaration();
  writer.startElement(names.Envelope);
  writer.declare(names.Envelope.prefix, version.namespace);
  if (blocks.length + headers.length > 0) {
    writer.startElement(names.Header);
    for (const block of blocks) writeNode(writer, block);
    for (const header of headers) binder.write(writer, header);
    writer.endElement();
  }
  writer.startElement(names.Body);
  if (typeof body === 'function') body(writer);
  else for (const part of body) binder.write(writer, part);
  writer.endElement();
  writer.endElement();
  const bytes = output.toBytes();
  const action = soapAction && version.number === '1.2' ? `; action="${actionForHttp(soapAction)}"` : '';
  if (writer instanceof MtomWriter) return writer.pack(bytes, mediaType, action);
  return { contentType: `${mediaType}; charset=utf-8${action}`, bytes };
}
