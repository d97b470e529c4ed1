import { advised, type Advice } from '../errors/advice.js';
import { failLimit, type Limits } from '../errors/limits.js';
import { inFileOrder, OxbindError, type Place, type Problem } from '../errors/oxbind-error.js';

const MOST_PROBLEMS = 100;

interface Placed {
  readonly place: Place;
}

/** Gathers what is wrong with a schema, so that one error can tell it all. Warnings are passed on as they come. */
export class Problems {
  readonly #found = new Map<string, Problem>();
  readonly #warned = new Set<string>();

  constructor(private readonly onWarning?: (warning: Problem) => void) {}

  /** Checks that can only warn are skipped if nobody listens. */
  get wantsWarnings(): boolean {
    return this.onWarning !== undefined;
  }

  warn({ place }: Placed, message: string, advice?: Advice): undefined {
    const key = keyOf(place, message);
    if (!this.#warned.has(key)) this.onWarning?.({ ...advised('INVALID_SCHEMA', message, advice), ...place });
    this.#warned.add(key);
    return undefined;
  }

  add(at: Placed, message: string, advice?: Advice): undefined {
    this.#found.set(keyOf(at.place, message), {
      ...advised('INVALID_SCHEMA', message, advice),
      ...at.place,
    });
    if (this.#found.size >= MOST_PROBLEMS) this.throwIfAny();
    return undefined;
  }

  /** A fault that reading can get past. In a lenient schema it is only a warning, which also tells the `outcome`. */
  addSlip(at: Placed & { readonly isLenient: boolean }, message: string, outcome: string): undefined {
    return at.isLenient ? this.warn(at, `${message}; ${outcome}`) : this.add(at, message);
  }

  /** `what` is a phrase such as "The element <assert>". */
  addVersion11(at: Placed, what: string, advice?: Advice): undefined {
    return this.add(at, `${what} belongs to XSD 1.1, and only XSD 1.0 is supported`, advice);
  }

  throwIfAny(): void {
    if (this.#found.size > 0) throw new OxbindError(inFileOrder([...this.#found.values()]));
  }
}

/** What one particle or member type counts for against `maxEntityExpansion`. */
const BYTES_OF_A_PART = 10;

/** Refuses groups and unions that refer to each other until they are far larger than their text, as entities can. */
export function checkExpanded(limits: Limits, parts: number, what: string, at: Placed | undefined): void {
  if (parts * BYTES_OF_A_PART <= limits.maxEntityExpansion) return;
  failLimit(limits, 'maxEntityExpansion', `${what} expand too far`, at?.place);
}

/** A chameleon is read once for each namespace, and a group once for each use, but each fault is told once. */
function keyOf({ file, line, column }: Place, message: string): string {
  return `${file} ${line} ${column} ${message}`;
}
