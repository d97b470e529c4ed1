import { EXCLAMATION, GREATER_THAN, LESS_THAN, QUESTION, SLASH, SPACE } from '../ascii.js';

/**
 * The offset past the end tag of the element that starts at `start` and whose content begins at `from`, or -1 if
 * that takes a closer look. It heeds only each "<", which is enough unless the element holds a comment or the
 * like, or an element of its own name.
 */
export function plainEnd(bytes: Uint8Array, start: number, from: number): number {
  const name = start + 1;
  let length = 0;
  while (bytes[name + length] > SPACE && bytes[name + length] !== GREATER_THAN) length++;
  const last = bytes.length - length - '</>'.length;
  for (let pos = from; pos <= last; pos++) {
    if (bytes[pos] !== LESS_THAN) continue;
    const kind = bytes[pos + 1];
    if (kind === EXCLAMATION || kind === QUESTION) return -1;
    const at = kind === SLASH ? pos + 2 : pos + 1;
    const after = bytes[at + length];
    if (after > SPACE && after !== GREATER_THAN) continue;
    if (isSame(bytes, at, name, length)) {
      return kind === SLASH && after === GREATER_THAN ? at + length + 1 : -1;
    }
  }
  return -1;
}

function isSame(bytes: Uint8Array, first: number, second: number, length: number): boolean {
  for (let i = 0; i < length; i++) if (bytes[first + i] !== bytes[second + i]) return false;
  return true;
}
