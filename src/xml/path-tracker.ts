import { formatStep } from './path-step.js';

const MOST_UNCOUNTED = 1024;

/** The children that one open element has had so far. */
class Siblings {
  last = '';
  /** How many of the latest are named `last`, and are not yet in `uncounted`. */
  #run = 0;
  readonly #uncounted: string[] = [];
  readonly #runs: number[] = [];
  #size = 0;
  #counts: Map<string, number> | undefined = undefined;

  add(localName: string): void {
    if (localName !== this.last) {
      if (this.#size === MOST_UNCOUNTED) this.count();
      this.#endRun();
      this.last = localName;
    }
    this.#run++;
  }

  clear(): void {
    this.#size = this.#run = 0;
    this.#counts = undefined;
  }

  count(): ReadonlyMap<string, number> {
    const counts = (this.#counts ??= new Map<string, number>());
    this.#endRun();
    for (let i = 0; i < this.#size; i++) {
      counts.set(this.#uncounted[i], (counts.get(this.#uncounted[i]) ?? 0) + this.#runs[i]);
    }
    this.#size = 0;
    return counts;
  }

  #endRun(): void {
    if (this.#run === 0) return;
    this.#uncounted[this.#size] = this.last;
    this.#runs[this.#size++] = this.#run;
    this.#run = 0;
  }
}

/** Follows the path of the open element. It puts off counting siblings, since a path is seldom asked for. */
export class PathTracker {
  readonly #levels = [new Siblings()];
  #depth = 0;

  enter(localName: string): void {
    this.#levels[this.#depth++].add(localName);
    if (this.#depth === this.#levels.length) this.#levels.push(new Siblings());
    else this.#levels[this.#depth].clear();
  }

  /** Enters an element and leaves it. */
  pass(localName: string): void {
    this.#levels[this.#depth].add(localName);
  }

  leave(): void {
    this.#depth--;
  }

  path(): string {
    const open = this.#levels.slice(0, this.#depth);
    return open.map((level) => formatStep(level.last, level.count().get(level.last) ?? 1)).join('') || '/';
  }
}
