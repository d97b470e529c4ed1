// Records go in one at a time, and one document comes out in chunks of bytes. Each format says what stands before the
// records, for each of them and after them (xml-parts.ts, json-parts.ts). The usual emitters write each record, and
// chunks.ts pulls the next one only when the consumer wants more.

import { JsonWriter } from '../../json/json-writer.js';
import { indentOf } from '../../settings/options.js';
import { ItemFeed, type Streamable } from '../../unmarshal/stream/item-feed.js';
import { NamespaceSurvey } from '../namespace-survey.js';
import { xmlWriterFor } from '../output.js';
import type { WriteSession } from '../session.js';
import type { GrowingDocument } from './chunks.js';
import { DocumentStream } from './document-stream.js';
import { growing } from './growing.js';
import { jsonEnclosed, jsonList } from './json-parts.js';
import { checkStreamOptions, type WriteStreamOptions } from './options.js';
import { Placement } from './placement.js';
import { xmlEnclosed, xmlList } from './xml-parts.js';

/** Wrong options and enclosing elements are refused here, before any record is pulled. */
export function streamRecords(
  session: WriteSession,
  records: Streamable<unknown>,
  options: WriteStreamOptions,
): DocumentStream {
  checkStreamOptions(options, session.options);
  const document = startDocument(session, options);
  return new DocumentStream(document, new ItemFeed(records, 'records', options.signal));
}

function startDocument(
  session: WriteSession,
  { path, enclosing, lines = false }: WriteStreamOptions,
): GrowingDocument {
  const { shape, prefixes } = session.settings;
  const placement = path === undefined ? undefined : new Placement(session.model, path, prefixes, enclosing);
  if (shape) {
    const writer = new JsonWriter(lines ? undefined : indentOf(session.options), undefined, session.limits);
    const parts = placement
      ? jsonEnclosed(session, writer, shape, placement)
      : jsonList(session, writer, shape, lines);
    return growing(session, writer, parts, placement);
  }
  const writer = xmlWriterFor(session.settings);
  if (session.options.namespaceDeclarations === 'root') {
    session.survey = NamespaceSurvey.ofModel(session.model);
  }
  const parts = placement ? xmlEnclosed(session, writer, placement, enclosing) : xmlList(session, writer);
  return growing(session, writer, parts, placement);
}
