import { failLimit } from '../../errors/limits.js';
import type { Place } from '../../errors/oxbind-error.js';
import type { Utf8Source } from '../encoding.js';
import { LineIndex, type LineAndColumn } from '../line-index.js';
import { SNIFFED_BYTES } from '../syntax-hints.js';
import { concatenate } from '../concatenate.js';

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);
const FIRST_SUSPICIOUS_SIZE = 1 << 20;
/** Moving the unread bytes to the front pays once the read ones are this many times as many. */
const SLIDING_RATIO = 4;

/** The part of a streamed document that has come in and is still needed, as UTF-8. Offsets count from its start. */
export class ByteWindow {
  /** The same object for as long as the bytes are the same. */
  source: Utf8Source = { bytes: NO_BYTES };
  /** Whether the document ends where these bytes do. */
  isComplete = false;
  private buffer = NO_BYTES;
  private head: Uint8Array = NO_BYTES;
  private start: LineAndColumn = { line: 1, column: 1 };
  private lines: LineIndex | undefined = undefined;
  private suspiciousSize = FIRST_SUSPICIOUS_SIZE;

  constructor(private readonly maxRecordSize: number) {}

  /** Nothing can be read beyond a fault of the encoding, so that ends the document. */
  append({ bytes, fault }: Utf8Source): void {
    const { length } = this.source.bytes;
    if (length + bytes.length > this.buffer.length) {
      this.buffer = new Uint8Array(2 * (length + bytes.length));
      this.buffer.set(this.source.bytes);
    }
    this.buffer.set(bytes, length);
    if (this.head.length < SNIFFED_BYTES) {
      this.head = concatenate([this.head, bytes.subarray(0, SNIFFED_BYTES)]);
    }
    this.isComplete = fault !== undefined;
    this.show(length + bytes.length, fault);
  }

  /** Drops the bytes before an offset if that is worth while, and gives the offset that it then has. */
  slideTo(offset: number): number {
    if (offset <= SLIDING_RATIO * (this.source.bytes.length - offset)) return offset;
    this.drop(offset);
    return 0;
  }

  /** Drops the bytes before an offset. A `lead` of ASCII takes their place, and counts for no column. */
  drop(offset: number, lead: Uint8Array = NO_BYTES): void {
    const { bytes, fault } = this.source;
    const { line, column } = this.locate(offset);
    this.start = { line, column: column - lead.length };
    this.buffer.copyWithin(lead.length, offset, bytes.length);
    this.buffer.set(lead);
    this.show(lead.length + bytes.length - offset, fault);
    this.suspiciousSize = FIRST_SUSPICIOUS_SIZE;
  }

  locate(offset: number): LineAndColumn {
    return this.relativeTo((this.lines ??= new LineIndex(this.source.bytes)).locate(offset), this.start);
  }

  /** Where a position is in the document, if it counts from `origin`. */
  relativeTo({ line, column }: LineAndColumn, origin: LineAndColumn): LineAndColumn {
    return { line: origin.line + line - 1, column: line === 1 ? origin.column + column - 1 : column };
  }

  /**
   * Whether the unfinished record at an offset has doubled since this was last true. A record may seem endless
   * only because it is malformed, and should then fail before the rest of the stream has piled up.
   */
  isSuspicious(offset: number): boolean {
    const size = this.source.bytes.length - offset;
    if (size < Math.min(this.suspiciousSize, this.maxRecordSize + 1)) return false;
    this.suspiciousSize = 2 * size;
    return true;
  }

  checkSize(start: number, end: number, pathOf: () => Place['path']): void {
    if (end - start <= this.maxRecordSize) return;
    failLimit({ maxRecordSize: this.maxRecordSize }, 'maxRecordSize', 'A record or a tag is too large', {
      ...this.locate(start),
      path: pathOf(),
    });
  }

  private show(length: number, fault: string | undefined): void {
    this.source = { bytes: this.buffer.subarray(0, length), fault, head: this.head };
    this.lines = undefined;
  }
}
