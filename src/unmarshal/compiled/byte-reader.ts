import { viewOf } from '../../xml/byte-run.js';
import { isSpace } from '../../xml/chars.js';
import { DigitReader } from '../../xml/digit-reader.js';

/**
 * What generated readers of both formats call to pass over a document's bytes. A method that gives a value leaves
 * `pos` after it, and gives `undefined` for anything unusual.
 */
export class ByteReader extends DigitReader {
  bytes: Uint8Array;
  view: DataView;

  constructor(bytes: Uint8Array, maxDigits: number, view = viewOf(bytes)) {
    super(maxDigits);
    this.bytes = bytes;
    this.view = view;
  }

  afterSpace(from: number): number {
    const { bytes } = this;
    let at = from;
    while (isSpace(bytes[at])) at++;
    return at;
  }

  protected follow(bytes: Uint8Array): void {
    if (this.bytes !== bytes) this.view = viewOf((this.bytes = bytes));
  }

  /** NaN if there is no short number. */
  protected digits(from: number, hasPoint: boolean): number {
    return this.numberAt(this.bytes, from, hasPoint);
  }
}
