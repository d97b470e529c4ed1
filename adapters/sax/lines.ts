import type { Place } from 'oxbind';

/** Gives the line and column of offsets in a text. It walks from the last one, so it is quick for those that are near. */
export class Lines {
  readonly #starts: readonly number[];
  #index = 0;

  constructor(text: string) {
    this.#starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  placeOf(offset: number): Place {
    while (this.#starts[this.#index + 1] <= offset) this.#index++;
    while (this.#index > 0 && this.#starts[this.#index] > offset) this.#index--;
    return { line: this.#index + 1, column: offset - this.#starts[this.#index] + 1 };
  }
}
