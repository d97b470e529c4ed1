import { encodeUtf8 } from '../xml/utf8.js';

/** A piece of markup as a DataView reads or writes it. */
export interface Word {
  readonly type: 'Float64' | 'Int32' | 'Int16' | 'Int8';
  readonly offset: number;
  readonly value: number;
}

/**
 * Markup as the fewest little-endian words, of which the last may overlap the one before. Eight bytes of a name
 * are never NaN or zero, so as a double they equal only themselves.
 */
export function wordsOf(markup: string): { readonly length: number; readonly words: Word[] } {
  const { buffer, byteOffset, length } = encodeUtf8(markup);
  const view = new DataView(buffer, byteOffset, length);
  const size = [8, 4, 2].find((each) => each <= length) ?? 1;
  const type = size === 8 ? 'Float64' : size === 4 ? 'Int32' : size === 2 ? 'Int16' : 'Int8';
  const words = Array.from({ length: Math.ceil(length / size) }, (_, index): Word => {
    const offset = Math.min(index * size, length - size);
    return { type, offset, value: view[`get${type}`](offset, true) };
  });
  return { length, words };
}
