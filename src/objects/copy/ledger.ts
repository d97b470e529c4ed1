import type { Stamp } from './stamps.js';

/** Small enough for the young generation, where growing and dropping an array is cheap. */
const CHUNK = 4096;

let next = 0;
let isTaken = false;

/** The copies of numbered objects. Numbers never repeat, so those of earlier copyings mean nothing. */
export class Ledger {
  readonly #first = next;
  readonly #chunks: object[][] = [];

  /** Only one can be open, since a second would overwrite its numbers. */
  static open(): Ledger | undefined {
    if (isTaken) return undefined;
    isTaken = true;
    return new Ledger();
  }

  close(): void {
    this.#chunks.length = 0;
    isTaken = false;
  }

  get(stamp: Stamp, original: object): object | undefined {
    const index = stamp.read(original) - this.#first;
    return index < 0 ? undefined : this.#chunks[Math.floor(index / CHUNK)][index % CHUNK];
  }

  add(stamp: Stamp, original: object, copy: object): boolean {
    if (!stamp.write(original, next)) return false;
    if ((next++ - this.#first) % CHUNK === 0) this.#chunks.push([]);
    this.#chunks[this.#chunks.length - 1].push(copy);
    return true;
  }
}
