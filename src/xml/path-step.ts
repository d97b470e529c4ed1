import { stepName } from '../errors/wording.js';

/** An element's place in its document. A step with no parent stands for the document itself. */
export class PathStep {
  private childCounts: Map<string, number> | undefined = undefined;

  constructor(
    readonly parent?: PathStep,
    private readonly localName = '',
    private readonly ordinal = 1,
  ) {}

  /** The step for the next child. */
  enter(localName: string): PathStep {
    const counts = (this.childCounts ??= new Map<string, number>());
    const ordinal = (counts.get(localName) ?? 0) + 1;
    counts.set(localName, ordinal);
    return new PathStep(this, localName, ordinal);
  }

  /** Ends this element, and gives its parent. */
  leave(): PathStep {
    this.childCounts = undefined;
    return this.parent ?? this;
  }

  /** Such as `/order/line[2]/qty`, or `/` for the document. */
  path(): string {
    let path = formatStep(this.localName, this.ordinal);
    for (let step = this.parent; step?.parent; step = step.parent) {
      path = formatStep(step.localName, step.ordinal) + path;
    }
    return path;
  }
}

/** One step of a path. The position shows from the second sibling of a name on. */
export function formatStep(localName: string, ordinal: number): string {
  return `/${stepName(localName)}${ordinal > 1 ? `[${ordinal}]` : ''}`;
}
