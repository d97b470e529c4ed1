import { advised, type Advice } from '../errors/advice.js';
import { inFileOrder, OxbindError, type Place, type Problem } from '../errors/oxbind-error.js';

const MOST_PROBLEMS = 100;

/** Gathers what is wrong with a schema, so that one error can tell it all. */
export class Problems {
  readonly #found = new Map<string, Problem>();

  add(at: { readonly place: Place }, message: string, advice?: Advice): undefined {
    // A chameleon is read once for each namespace, and a group once for each use.
    const { file, line, column } = at.place;
    this.#found.set(`${file} ${line} ${column} ${message}`, {
      ...advised('INVALID_SCHEMA', message, advice),
      ...at.place,
    });
    if (this.#found.size >= MOST_PROBLEMS) this.throwIfAny();
    return undefined;
  }

  /** `what` is a phrase such as "The element <assert>". */
  addVersion11(at: { readonly place: Place }, what: string, advice?: Advice): undefined {
    return this.add(at, `${what} belongs to XSD 1.1, and only XSD 1.0 is supported`, advice);
  }

  throwIfAny(): void {
    if (this.#found.size > 0) throw new OxbindError(inFileOrder([...this.#found.values()]));
  }
}
