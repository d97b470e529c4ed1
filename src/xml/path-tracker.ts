import { formatStep } from './path-step.js';

const MOST_UNCOUNTED = 1024;

/** The children that one open element has had so far. */
class Siblings {
  last = '';
  private readonly uncounted: string[] = [];
  private size = 0;
  private counts: Map<string, number> | undefined = undefined;

  add(localName: string): void {
    if (this.size === MOST_UNCOUNTED) this.count();
    this.uncounted[this.size++] = this.last = localName;
  }

  clear(): void {
    this.size = 0;
    this.counts = undefined;
  }

  count(): ReadonlyMap<string, number> {
    const counts = (this.counts ??= new Map<string, number>());
    for (let i = 0; i < this.size; i++)
      counts.set(this.uncounted[i], (counts.get(this.uncounted[i]) ?? 0) + 1);
    this.size = 0;
    return counts;
  }
}

/** Follows the path of the open element. It puts off counting siblings, since a path is seldom asked for. */
export class PathTracker {
  private readonly levels = [new Siblings()];
  private depth = 0;

  enter(localName: string): void {
    this.levels[this.depth++].add(localName);
    if (this.depth === this.levels.length) this.levels.push(new Siblings());
    else this.levels[this.depth].clear();
  }

  leave(): void {
    this.depth--;
  }

  path(): string {
    const open = this.levels.slice(0, this.depth);
    return open.map((level) => formatStep(level.last, level.count().get(level.last) ?? 1)).join('') || '/';
  }
}
