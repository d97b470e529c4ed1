import type { GraphOption } from '../../model/graphs/graph-types.js';
import { resolveGraph } from '../../model/graphs/resolve.js';
import type { Selection } from '../../model/graphs/selection.js';
import type { TypeModel } from '../../model/types.js';
import { Trail } from '../locator.js';
import { planOfObject, siteFor } from '../options.js';
import { unnamed } from '../shape/names.js';
import { Complement } from './complement.js';
import { Copier } from './copier.js';
import { COPY_RULES, rootPosition, type CopyOptions } from './copy.js';

/** A deep copy with only the properties that an object graph selects. The others are unset. */
export function copyOnly<T extends object>(value: T, graph: GraphOption<T>, options?: CopyOptions): T {
  return copyPart(value, options, (type) => resolveGraph(type, graph)) as T;
}

/** A deep copy in which the properties that an object graph ends in are unset. */
export function copyExcept<T extends object>(value: T, graph: GraphOption<T>, options?: CopyOptions): T {
  return copyPart(value, options, (type) => new Complement(resolveGraph(type, graph))) as T;
}

function copyPart(
  value: object,
  options: CopyOptions | undefined,
  select: (type: TypeModel) => Selection,
): unknown {
  const site = siteFor(options, COPY_RULES);
  const copier = new Copier(options ?? {});
  const selections = new Map<TypeModel, Selection>();
  const copyRoot = (root: unknown, trail: Trail): unknown => {
    const { type } = planOfObject(unnamed(root), site, 'The value');
    if (!selections.has(type)) selections.set(type, select(type));
    return copier.copy(root, site, rootPosition(options ?? {}, selections.get(type), trail));
  };
  const trail = new Trail();
  return copier.agenda.complete(() =>
    Array.isArray(value)
      ? value.map((root, index) => copyRoot(root, trail.at(index)))
      : copyRoot(value, trail),
  );
}
