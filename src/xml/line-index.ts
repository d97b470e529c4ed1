import { CARRIAGE_RETURN, LINE_FEED } from './ascii.js';

/** A line and a column, both from 1. */
export interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

const CHECKPOINT_BYTES = 1024;

/** Turns offsets in UTF-8 into lines and columns. Calls in any order read the document about once. */
export class LineIndex {
  private readonly checkpoints: LineAndColumn[] = [{ line: 1, column: 1 }];
  private view: DataView | undefined = undefined;
  private lastOffset = 0;
  private last = this.checkpoints[0];

  constructor(private readonly bytes: Uint8Array) {}

  /** Columns count characters. LF, CRLF and a lone CR each end a line. */
  locate(offset: number): LineAndColumn {
    const target = Math.min(offset, this.bytes.length);
    const block = Math.floor(target / CHECKPOINT_BYTES);
    const { checkpoints } = this;
    const nearest = Math.min(block, checkpoints.length - 1);
    if (target < this.lastOffset || this.lastOffset < nearest * CHECKPOINT_BYTES) {
      this.lastOffset = nearest * CHECKPOINT_BYTES;
      this.last = checkpoints[nearest];
    }
    while (checkpoints.length <= block) checkpoints.push(this.advance(checkpoints.length * CHECKPOINT_BYTES));
    return this.advance(target);
  }

  private advance(target: number): LineAndColumn {
    const { bytes } = this;
    let { line, column } = this.last;
    const view = (this.view ??= new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    for (let at = this.lastOffset; at < target; at++) {
      for (; at + 4 < target && isPrintableAscii(view.getInt32(at, true)); at += 4) column += 4;
      const byte = bytes[at];
      if (byte === LINE_FEED || (byte === CARRIAGE_RETURN && bytes[at + 1] !== LINE_FEED)) {
        line++;
        column = 1;
      } else if ((byte & 0xc0) !== 0x80) column++;
    }
    this.lastOffset = target;
    return (this.last = { line, column });
  }
}

/** Tests four bytes at once, since a stream has every one of its bytes counted. */
function isPrintableAscii(word: number): boolean {
  return ((word | (word - 0x20202020)) & 0x80808080) === 0;
}
