import type { AnyClass } from '../../datatypes/type-reference.js';
import { BOOLEAN, OBJECT } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import type { GraphOption } from '../../model/graphs/graph-types.js';
import { resolveGraph } from '../../model/graphs/resolve.js';
import type { Selection } from '../../model/graphs/selection.js';
import { isObject } from '../../model/instances/value-kinds.js';
import { BINDING_OPTION_RULES } from '../../settings/options.js';
import { Complement } from '../copy/complement.js';
import { COPY_RULES, copyInto, type CopyOptions } from '../copy/copy.js';
import { shapeOfClass, shapeOfObject, rootMappingFor, type Rules } from '../options.js';
import type { ClassShape } from '../shape/class-shape.js';
import type { Builder } from './builder-types.js';
import { instantiate } from './init.js';
import { openBuilder, WorkingCopy } from './steps.js';

/** The options of `builder`. Those of a copy apply to the one that the builder starts from. */
export interface BuilderOptions<Source = object> extends CopyOptions {
  /** Starts from a copy of this object, which may be of a base class or a subclass. */
  readonly from?: Source;
  /** Copies only this part of it. */
  readonly only?: GraphOption<Source>;
  /** Copies all but this part of it. */
  readonly except?: GraphOption<Source>;
  /** Copies every value that is passed to a `with…` or `add…` method, when it is passed. */
  readonly copyValues?: boolean;
}

const GRAPH = BINDING_OPTION_RULES.objectGraph;
const RULES: Rules = { ...COPY_RULES, from: OBJECT, only: GRAPH, except: GRAPH, copyValues: BOOLEAN };

/** A builder for a class, or for a dynamic type by its name in `options.context`. */
export function builder<T extends object = Record<string, unknown>, Source extends object = T>(
  type: AnyClass<T> | string,
  options?: BuilderOptions<Source>,
): Builder<T>;
/** A builder that starts from a copy of an object, and builds its runtime class. */
export function builder<T extends object>(from: T, options?: Omit<BuilderOptions<T>, 'from'>): Builder<T>;
export function builder(start: object | string, options: BuilderOptions = {}): unknown {
  const mapping = rootMappingFor(options, RULES);
  const isInstance = isObject(start) && typeof start !== 'function';
  if (isInstance && options.from) {
    fail('INVALID_OPTION', `The option from goes with a class, not with ${describeValue(start)}`);
  }
  const shape = isInstance
    ? shapeOfObject(start, mapping, 'The first argument')
    : shapeOfClass(start as AnyClass, mapping, options);
  const root = instantiate(shape);
  const source = isInstance ? start : options.from;
  if (source) {
    const from = shapeOfObject(source, mapping, 'The option from');
    copyInto(source, from, root, shape, options, selectionOf(options, from));
  } else if (options.only ?? options.except) {
    fail('INVALID_OPTION', 'The options only and except need an object to start from');
  }
  return openBuilder(
    { working: new WorkingCopy(root, mapping, options), object: root, parent: undefined },
    shape,
  );
}

function selectionOf({ only, except }: BuilderOptions, { type }: ClassShape): Selection | undefined {
  if (only !== undefined && except !== undefined) {
    fail('INVALID_OPTION', 'Give the option only or except, not both');
  }
  if (except !== undefined) return new Complement(resolveGraph(type, except));
  return only === undefined ? undefined : resolveGraph(type, only);
}
