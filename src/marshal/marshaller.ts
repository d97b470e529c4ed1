/**
 * Objects go in, and XML or JSON comes out. A `WriteSession` reads each object's properties by the model, and
 * `elementsOf` turns each value into the elements that stand for it. An emitter for the format walks these into a
 * writer, which looks after the syntax. The emitters offer each element to `compiled/` first, and `stream/` runs
 * them one record at a time.
 */

import type { Model } from '../model/model.js';
import type { BindingOptions } from '../settings/options.js';
import { resolveSettings, type Settings } from '../settings/settings.js';
import type { Streamable } from '../unmarshal/stream/item-feed.js';
import { ByteOutput } from '../xml/byte-output.js';
import { UTF_8 } from '../xml/output-encoding.js';
import { TextOutput } from '../xml/text-output.js';
import { COMPILERS } from './compiled/compilers.js';
import { encoded, encodingOf, fitted, prologOf } from './output.js';
import { WriteSession } from './session.js';
import type { DocumentStream } from './stream/document-stream.js';
import type { WriteStreamOptions } from './stream/options.js';
import { streamRecords } from './stream/stream-records.js';
import { writeDocument } from './write-document.js';

/** Writes objects as documents. It keeps no state between calls, so one can serve a whole program. */
export class Marshaller {
  readonly #settings: Settings;

  /** @internal Use `context.createMarshaller`. */
  constructor(model: Model, options?: BindingOptions) {
    this.#settings = resolveSettings(model, options);
    // A wrong encoding or prolog is refused now, and not with the first document.
    prologOf(this.#settings);
  }

  /** The document for a mapped object, a `NamedValue`, an `XmlNode`, or an array of those. */
  marshal(value: unknown): string {
    return fitted(this.#settings, writeDocument(this.#settings, value, new TextOutput()).toString());
  }

  /** The same document in its `encoding`. For a large one in UTF-8, this is much faster than encoding the string. */
  marshalToBytes(value: unknown): Uint8Array {
    const settings = this.#settings;
    if (encodingOf(settings).encode === UTF_8.encode) {
      return writeDocument(settings, value, new ByteOutput()).toBytes();
    }
    return encoded(settings, writeDocument(settings, value, new TextOutput()).toString(), true);
  }

  /** Writes any number of records as one document, holding only a few of them at a time. */
  stream(records: Streamable<unknown>, options: WriteStreamOptions = {}): DocumentStream {
    return streamRecords(new WriteSession(this.#settings, COMPILERS), records, options);
  }
}
