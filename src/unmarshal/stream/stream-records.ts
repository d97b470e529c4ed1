// Chunks of one document go in, and its records come out one at a time. xml-records.ts and json-records.ts find where
// each record starts and ends. Once a record has come in whole, the usual reader binds it and its bytes are dropped, so
// memory does not grow with the document.

import type { AnyClass } from '../../datatypes/type-reference.js';
import { BOOLEAN, checkOptions, STRING, type OptionRule } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import { TYPE_NAME } from '../../settings/options.js';
import type { Settings } from '../../settings/settings.js';
import { isTextOrBytes, type TextOrBytes } from '../../xml/encoding.js';
import { ByteWindow } from '../../xml/stream/byte-window.js';
import { ChunkDecoder } from '../../xml/stream/chunk-decoder.js';
import { rootRequest } from '../roots.js';
import { ItemFeed, SIGNAL, type Streamable } from './item-feed.js';
import { JsonRecords } from './json-records.js';
import { parsePath } from './record-path.js';
import type { RecordReader } from './record-reader.js';
import { RecordStream } from './record-stream.js';
import { XmlRecords } from './xml-records.js';

/** A document in chunks of text or bytes, or all in one. */
export type StreamInput = Streamable<TextOrBytes> | TextOrBytes;

/** Options of `unmarshaller.stream`. */
export interface ReadStreamOptions {
  /** XML: where the records stand, such as `/feed/entry`. Without it, the document is read as a list of roots. */
  readonly path?: string;
  /** The class of the records, or the name of their type. Default: what the mapping has at the path. */
  readonly type?: AnyClass | string;
  /** JSON: `true` for JSON Lines, `false` for an array. Default: an array if the input starts with `[`. */
  readonly lines?: boolean;
  /** The most bytes that one record may have. Default: 100 MB. */
  readonly maxRecordSize?: number;
  /** Ends the loop with the signal's reason, and closes the source. */
  readonly signal?: AbortSignal;
}

const DEFAULT_MAX_RECORD_SIZE = 100_000_000;

export function streamRecords(
  settings: Settings,
  input: StreamInput,
  options: ReadStreamOptions,
): RecordStream<unknown> {
  checkOptions(options, optionRules());
  const window = new ByteWindow(options.maxRecordSize ?? DEFAULT_MAX_RECORD_SIZE);
  const reader = readerFor(settings, window, options);
  const chunks = isTextOrBytes(input) ? [input] : input;
  const decoder = new ChunkDecoder(settings.options.charset, !settings.shape);
  return new RecordStream(new ItemFeed<unknown>(chunks, 'chunks', options.signal), decoder, window, reader);
}

function optionRules(): Record<keyof ReadStreamOptions, OptionRule> {
  return {
    path: STRING,
    type: TYPE_NAME,
    lines: BOOLEAN,
    maxRecordSize: ['a number of 1 or more', (value) => typeof value === 'number' && value >= 1],
    signal: SIGNAL,
  };
}

function readerFor(
  settings: Settings,
  window: ByteWindow,
  { path, type, lines }: ReadStreamOptions,
): RecordReader {
  const { prefixes, shape } = settings;
  const request = rootRequest(settings, type, true);
  if (shape && path !== undefined) {
    fail('INVALID_OPTION', 'JSON is streamed from JSON Lines or a top-level array, so it takes no path');
  }
  if (shape) return new JsonRecords(settings, shape, window, request, lines);
  if (lines) fail('INVALID_OPTION', "The option lines needs the format 'json'");
  return new XmlRecords(
    settings,
    window,
    request,
    path === undefined ? undefined : parsePath(path, prefixes),
  );
}
