// A value goes in, and a deep copy that marshals to the same document comes out. A Copier walks the value together with
// its mapping, so it can tell content from links (IDREFs and parent pointers). It copies the content first and sets the
// links last, once it is known whether their targets were copied too.

import { BOOLEAN } from '../../errors/option-rules.js';
import { getOrAdd } from '../../get-or-add.js';
import type { GraphOption } from '../../model/graphs/graph-types.js';
import { resolveGraph } from '../../model/graphs/resolve.js';
import { ALL, type Selection } from '../../model/graphs/selection.js';
import { hiddenStateOf, replaceHiddenState } from '../../model/instances/hidden-state.js';
import type { TypeModel } from '../../model/types.js';
import { shapeOfObject, rootMappingFor, withAnyOf, type ObjectOptions, type Rules } from '../options.js';
import { Trail } from '../locator.js';
import { unnamed } from '../shape/names.js';
import type { ClassShape } from '../shape/class-shape.js';
import { dropIdleNamespaces } from '../shape/prefixes.js';
import type { ValueMapping } from '../shape/value-mapping.js';
import { requireMutable, Writes } from '../writes.js';
import { Complement } from './complement.js';
import { Copier } from './copier.js';
import { copyHiddenState } from './hidden-state.js';
import type { CopyRules, CopyStrategy, Outside, CopyScope } from './rules.js';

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
  return copyAt(value, rootMappingFor(options, COPY_RULES), options ?? {}) as T;
}

/** Copies into `target` the properties that its class has in common with the source's, and returns `target`. */
export function copyTo<Target extends object>(source: object, target: Target, options?: CopyOptions): Target {
  const mapping = rootMappingFor(options, COPY_RULES);
  const from = shapeOfObject(source, mapping, 'The source');
  const to = shapeOfObject(target, mapping, 'The target');
  copyInto(source, from, requireMutable(target), to, options ?? {});
  return target;
}

/** V8 drops optimised code once no object of a hidden class that it uses is alive. An idle copier prevents that. */
const exemplars: Copier[] = [];

export function copyAt(value: unknown, mapping: ValueMapping, rules: CopyRules): unknown {
  if (exemplars.length === 0) exemplars.push(new Copier({}));
  const copier = new Copier(rules);
  return copier.tasks.complete(() => copier.copy(value, mapping, rootScope(rules)));
}

export function copyInto(
  source: object,
  from: ClassShape,
  target: object,
  to: ClassShape,
  rules: CopyRules,
  selection = ALL,
): void {
  from.requireRelated(to);
  const copier = new Copier(rules);
  const writes = new Writes();
  copier.copies.redirectLinks(source, target);
  copier.tasks.complete(() => copier.fill(source, from, target, to, rootScope(rules, selection), writes.add));
  writes.commit();
  const hidden = hiddenStateOf(source);
  // The source's element name is kept only for a target of the same class, since it seldom suits another.
  const { elementName, isSubstitute } =
    (from.type.class === to.type.class ? hidden : hiddenStateOf(target)) ?? {};
  replaceHiddenState(
    target,
    (hidden ?? elementName) &&
      copyHiddenState({ ...hidden, elementName, isSubstitute }, copier.copies.copyOf),
  );
  dropIdleNamespaces(target, to.type);
}

function rootScope({ strategy }: CopyRules, selection = ALL, trail = new Trail()): CopyScope | undefined {
  return strategy || selection !== ALL ? { selection, trail: strategy && trail } : undefined;
}

/** A deep copy with only the properties that an object graph selects. The others are unset. */
export function copyOnly<T extends object>(value: T, graph: GraphOption<T>, options?: CopyOptions): T {
  return copyPart(value, (type) => resolveGraph(type, graph), options) as T;
}

/** A deep copy in which the properties that an object graph ends in are unset. */
export function copyExcept<T extends object>(value: T, graph: GraphOption<T>, options?: CopyOptions): T {
  return copyPart(value, (type) => new Complement(resolveGraph(type, graph)), options) as T;
}

function copyPart(value: object, select: (type: TypeModel) => Selection, options: CopyOptions = {}): unknown {
  const mapping = rootMappingFor(options, COPY_RULES);
  const copier = new Copier(options);
  const selections = new Map<TypeModel, Selection>();
  const copyRoot = (root: unknown, trail: Trail): unknown => {
    const { type } = shapeOfObject(unnamed(root), mapping, 'The value');
    const selection = getOrAdd(selections, type, () => select(type));
    return copier.copy(root, mapping, rootScope(options, selection, trail));
  };
  const trail = new Trail();
  return copier.tasks.complete(() =>
    Array.isArray(value)
      ? value.map((root, index) => copyRoot(root, trail.at(index)))
      : copyRoot(value, trail),
  );
}
