import type { Annotation, AnnotationKind } from '../../annotations/annotation.js';
import { faultsOf } from '../../annotations/check-annotation.js';
import { definitionOf } from '../../annotations/definitions.js';
import { OxbindError, type Problem } from '../../errors/oxbind-error.js';

/** The annotations of one class or property, and the place to report what is wrong with them. */
export class Annotated {
  readonly annotations: readonly Annotation[];

  constructor(
    /** `Class` or `Class.property`. */
    readonly label: string,
    private readonly given: readonly Annotation[],
    on: 'class' | 'property',
    private readonly problems: Problem[],
  ) {
    this.annotations = given.filter((annotation) => {
      const faults = faultsOf(annotation, on);
      for (const fault of faults) this.report(fault, annotation);
      return faults.length === 0;
    });
    this.#reportRepeats();
  }

  /** Whether some annotation was too wrong to use, so that further complaints would only mislead. */
  get damaged(): boolean {
    return this.annotations.length < this.given.length;
  }

  get<Kind extends AnnotationKind>(kind: Kind): Annotation<Kind> | undefined {
    for (let index = this.annotations.length - 1; index >= 0; index--) {
      if (this.annotations[index].kind === kind) return this.annotations[index] as Annotation<Kind>;
    }
    return undefined;
  }

  all<Kind extends AnnotationKind>(kind: Kind): Annotation<Kind>[] {
    return this.annotations.filter((annotation) => annotation.kind === kind) as Annotation<Kind>[];
  }

  has(kind: AnnotationKind): boolean {
    return this.get(kind) !== undefined;
  }

  report(fault: string, annotation?: Annotation): void {
    const origin =
      annotation?.origin ?? this.given.find((each) => each?.origin?.line ?? each?.origin?.file)?.origin;
    const message = `${this.label}: ${fault}`;
    if (this.problems.some((problem) => problem.message === message)) return;
    this.problems.push({ code: 'INVALID_MAPPING', message, ...origin });
  }

  /** Runs one mapping rule. A rule that gives up by throwing is reported here, and the others go on. */
  attempt<Result>(rule: () => Result): Result | undefined {
    try {
      return rule();
    } catch (error) {
      if (!(error instanceof OxbindError)) throw error;
      for (const problem of error.problems) this.report(problem.message);
      return undefined;
    }
  }

  #reportRepeats(): void {
    this.annotations.forEach((annotation, index) => {
      const { kind } = annotation;
      // Each decorator on a member records these two.
      if (kind === 'DesignType' || kind === 'Access' || definitionOf(kind)?.repeatable) return;
      const first = this.annotations.findIndex((each) => each.kind === kind);
      if (first < index) this.report(`@${kind} is given twice`, annotation);
    });
  }
}

/** Gives up on the current mapping rule. */
export function refuse(fault: string): never {
  throw new OxbindError({ code: 'INVALID_MAPPING', message: fault });
}
