import { fail } from '../../errors/oxbind-error.js';
import { GREATER_THAN } from '../ascii.js';
import { fromString, hasUtf8Mark, wideEncoding } from '../encoding.js';
import { declaredEncoding, LONGEST_DECLARATION } from '../prolog.js';
import { transcoderFor, type Transcoder, type Utf8Source } from '../transcode.js';
import { concatenate } from '../concatenate.js';

/** As many bytes as it takes to tell a byte order mark or UTF-16. */
const TELLING_BYTES = 4;
const NOTHING: Utf8Source = { bytes: /* @__PURE__ */ new Uint8Array(0) };

/** Brings a document to UTF-8 chunk by chunk, as `toSource` would the whole. A chunk may end anywhere. */
export class ChunkDecoder {
  private isText: boolean | undefined = undefined;
  private hasTextStarted = false;
  /** The first half of a surrogate pair. */
  private heldText = '';
  /** The first bytes, until they tell the encoding. */
  private heldBytes = NOTHING.bytes;
  private transcoder: Transcoder | undefined = undefined;

  constructor(
    private readonly charset: string | undefined,
    private readonly isXml: boolean,
  ) {}

  decode(chunk: string | Uint8Array): Utf8Source {
    const isText = typeof chunk === 'string';
    if ((this.isText ??= isText) !== isText) {
      fail('INVALID_OPTION', 'The chunks of one stream must be all strings or all bytes');
    }
    return isText ? this.decodeText(chunk) : this.decodeBytes(chunk, false);
  }

  /** What was held back for a chunk that never came. */
  finish(): Utf8Source {
    return this.isText ? fromString(this.heldText) : this.decodeBytes(NOTHING.bytes, true);
  }

  private decodeText(chunk: string): Utf8Source {
    const text = this.hasTextStarted ? this.heldText + chunk : chunk.replace(/^\ufeff/, '');
    this.hasTextStarted ||= chunk !== '';
    const isHalved = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    this.heldText = isHalved ? text.slice(-1) : '';
    return fromString(isHalved ? text.slice(0, -1) : text);
  }

  private decodeBytes(chunk: Uint8Array, isLast: boolean): Utf8Source {
    if (this.transcoder) return this.transcoder(chunk, isLast);
    const bytes = concatenate([this.heldBytes, chunk]);
    const hasMark = hasUtf8Mark(bytes);
    const stated = hasMark ? 'UTF-8' : (wideEncoding(bytes) ?? this.charset);
    const needsDeclaration = stated === undefined && this.isXml;
    const isTelling = bytes.length >= TELLING_BYTES && (!needsDeclaration || holdsFirstTag(bytes));
    this.heldBytes = isTelling || isLast ? NOTHING.bytes : bytes;
    if (!isTelling && !isLast) return NOTHING;
    this.transcoder = transcoderFor(needsDeclaration ? declaredEncoding(bytes, true) : stated);
    return this.transcoder(hasMark ? bytes.subarray(3) : bytes, isLast);
  }
}

function holdsFirstTag(bytes: Uint8Array): boolean {
  return bytes.length >= LONGEST_DECLARATION || bytes.includes(GREATER_THAN);
}
