export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** A text of under 2 ** this many characters is never worth flattening. */
const FEWEST_FLATTENED_BITS = 16;

/**
 * `text + piece`, for a text that may grow by millions of pieces. V8 keeps such a sum as a chain, whose links are far
 * larger than short pieces, so the text is copied into one flat string whenever it has grown by about an eighth.
 */
export function appendText(text: string, piece: string): string {
  const length = text.length + piece.length;
  const bits = Math.max(FEWEST_FLATTENED_BITS, 28 - Math.clz32(length));
  return text === '' || text.length >> bits === length >> bits ? text + piece : [text, piece].join('');
}
