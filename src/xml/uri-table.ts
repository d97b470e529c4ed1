import { ByteRun } from './byte-run.js';
import { internalize } from './name-table.js';
import { decodeUtf8 } from './utf8.js';

const SLOTS = 512;
const SHORTEST_KEPT = 4;
const LONGEST_KEPT = 256;

interface Uri {
  readonly run: ByteRun;
  readonly text: string;
}

/** Documents declare the same few namespaces again and again, and their URIs are long. */
const slots = /* @__PURE__ */ Array.from<unknown, Uri | undefined>({ length: SLOTS }, () => undefined);

/** The internalized string for the valid UTF-8 of a namespace's URI. `view` is over the same bytes. */
export function uriAt(bytes: Uint8Array, view: DataView, start: number, end: number): string {
  const length = end - start;
  if (length === 0) return '';
  if (length < SHORTEST_KEPT || length > LONGEST_KEPT) return internalize(decodeUtf8(bytes, start, end));
  let hash = length;
  for (let at = end - 4; at >= start; at -= 4) hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
  const slot = hash >>> 23;
  const known = slots[slot];
  if (known !== undefined && known.run.length === length && known.run.isAt(view, start, end)) {
    return known.text;
  }
  const text = internalize(decodeUtf8(bytes, start, end));
  slots[slot] = { run: new ByteRun().take(view, start, length), text };
  return text;
}
