import { OxbindError, type ErrorCode, type Problem } from '../errors/oxbind-error.js';
import type { ValidationOptions } from '../settings/options.js';
import type { Report, Source } from './source.js';

const DEFAULT_MAX_PROBLEMS = 100;

/**
 * Codes of problems that the validator always finds too, though perhaps at another place. The reader's report of one
 * adds nothing.
 */
const OF_STRUCTURE: readonly ErrorCode[] = ['UNEXPECTED_CONTENT', 'CHOICE_CONFLICT', 'UNKNOWN_TYPE'];

/** Gathers the problems of one document, and throws them together. */
export class ProblemLog {
  private readonly problems: Problem[] = [];
  /** The paths of the validator's problems, and of their parents. */
  private readonly covered = new Set<string | undefined>();
  private lastForgiven: Problem | undefined = undefined;
  private cause: unknown = undefined;
  /** Stays set if the handler throws, so that its error is passed on. */
  private isHandling = false;

  constructor(private readonly options: ValidationOptions) {}

  reporterFor(source: Pick<Source, 'locate'>): Report {
    return (fault, position, attribute) => {
      const place = source.locate(position, attribute);
      this.covered.add(place.path).add(place.path?.slice(0, place.path.lastIndexOf('/')));
      this.add({ ...fault, ...place });
    };
  }

  /** Takes a problem that binding has met, unless it follows from one that is known. */
  readonly addFromBinder = (problem: Problem, cause?: unknown): void => {
    if (this.covered.has(problem.path) || (this.covered.size > 0 && OF_STRUCTURE.includes(problem.code))) {
      return;
    }
    this.cause ??= cause;
    this.add(problem);
  };

  /** Gives the result of `action`, or throws the problems that came up in it. */
  during<Result>(action: () => Result): Result {
    let result: Result;
    try {
      result = action();
    } catch (error) {
      // A setter or a callback may well trip over an object that is not valid.
      if (error instanceof OxbindError || this.problems.length === 0 || this.isHandling) throw error;
      this.cause = error;
      throw this.takeError();
    }
    this.throwIfAny();
    return result;
  }

  throwIfAny(): void {
    if (this.problems.length > 0) throw this.takeError();
  }

  private takeError(): OxbindError {
    const problems = this.problems.splice(0).sort(byPosition);
    return new OxbindError(problems, { code: 'VALIDATION_FAILED', cause: this.cause });
  }

  /** If the forgiven problems left no result to return, the last of them is thrown after all. */
  throwForgiven(): void {
    if (this.lastForgiven) this.problems.push(this.lastForgiven);
    this.throwIfAny();
  }

  private add(problem: Problem): void {
    const { onProblem, maxProblems = DEFAULT_MAX_PROBLEMS } = this.options;
    this.isHandling = true;
    const isForgiven = onProblem?.(problem) === true;
    this.isHandling = false;
    if (isForgiven) this.lastForgiven = problem;
    else if (this.problems.push(problem) >= maxProblems) this.throwIfAny();
  }
}

function byPosition(a: Problem, b: Problem): number {
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}
