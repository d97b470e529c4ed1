import { BOOLEAN } from '../../errors/option-rules.js';
import { hiddenStateOf } from '../../model/instances/hidden-state.js';
import { ALL } from '../../model/graphs/selection.js';
import { withAnyOf } from '../callbacks.js';
import { Trail } from '../locator.js';
import { planOfObject, siteFor, type ObjectOptions, type Rules } from '../options.js';
import type { Plan } from '../shape/plan.js';
import { dropIdleNamespaces } from '../shape/prefixes.js';
import type { Site } from '../shape/site.js';
import { requireMutable, Writes } from '../writes.js';
import { Copier } from './copier.js';
import { Ledger } from './ledger.js';
import { copyHiddenState, replaceHiddenState } from './hidden-state.js';
import type { CopyRules, CopyStrategy, Outside, Position } from './rules.js';

/** The options of `copy`, `copyTo`, `copyOnly` and `copyExcept`. */
export interface CopyOptions extends ObjectOptions {
  /** Copies each object in a property as the class that the mapping declares, unless that is abstract. */
  readonly narrow?: boolean;
  /** What becomes of an IDREF or parent pointer to an object outside the value. Default: `copy`. */
  readonly outside?: Outside;
  readonly strategy?: CopyStrategy;
  /** `false` copies without generated code, which is slower. */
  readonly codeGeneration?: boolean;
}

export const COPY_RULES: Rules = {
  narrow: BOOLEAN,
  outside: [
    '"copy", "share" or "unset"',
    (value) => value === 'copy' || value === 'share' || value === 'unset',
  ],
  strategy: withAnyOf('shouldBeSet', 'copy'),
  codeGeneration: BOOLEAN,
};

/**
 * A deep copy, which marshals to the same document. Objects keep their classes, and one that occurs twice is
 * copied once. Immutable values are shared, as are instances of unmapped classes in properties that are not mapped.
 */
export function copy<T>(value: T, options?: CopyOptions): T {
  return copyAt(value, siteFor(options, COPY_RULES), options ?? {}) as T;
}

/** Copies into `target` the properties that its class has in common with the source's, and returns `target`. */
export function copyTo<Target extends object>(source: object, target: Target, options?: CopyOptions): Target {
  const site = siteFor(options, COPY_RULES);
  const from = planOfObject(source, site, 'The source');
  const to = planOfObject(target, site, 'The target');
  copyInto(source, from, requireMutable(target), to, options ?? {});
  return target;
}

/** V8 forgets a shape with its last object, and drops the optimised code that knows it. An empty copier prevents that. */
const exemplars: Copier[] = [];

export function copyAt(value: unknown, site: Site, rules: CopyRules): unknown {
  const ledger = Ledger.open();
  const copier = new Copier(rules, ledger);
  try {
    return copier.agenda.complete(() => copier.copy(value, site, rootPosition(rules)));
  } finally {
    ledger?.close();
    if (exemplars.length === 0) exemplars.push(new Copier({}, ledger));
  }
}

export function copyInto(
  source: object,
  from: Plan,
  target: object,
  to: Plan,
  rules: CopyRules,
  selection = ALL,
): void {
  from.requireRelated(to);
  const copier = new Copier(rules);
  const writes = new Writes();
  copier.memory.standIn(source, target);
  copier.agenda.complete(() =>
    copier.fill(source, from, target, to, rootPosition(rules, selection), writes.add),
  );
  writes.commit();
  const hidden = hiddenStateOf(source);
  // The element of one class is seldom right for another.
  const elementName =
    from.type.class === to.type.class ? hidden?.elementName : hiddenStateOf(target)?.elementName;
  replaceHiddenState(
    target,
    (hidden ?? elementName) && copyHiddenState({ ...hidden, elementName }, copier.memory.copyOf),
  );
  dropIdleNamespaces(target, to.type);
}

export function rootPosition(
  { strategy }: CopyRules,
  selection = ALL,
  trail = new Trail(),
): Position | undefined {
  return strategy || selection !== ALL ? { selection, trail: strategy && trail } : undefined;
}
