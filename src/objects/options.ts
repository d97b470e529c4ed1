import type { Context } from '../context/context.js';
import type { AnyClass } from '../datatypes/type-reference.js';
import { checkOptions, type OptionRule } from '../errors/option-rules.js';
import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { isObject } from '../model/instances/value-kinds.js';
import { Model } from '../model/model.js';
import { ownType, rootMapping } from './shape/catalog.js';
import type { ClassShape } from './shape/class-shape.js';
import type { ValueMapping } from './shape/value-mapping.js';

/** What every object function takes. */
export interface ObjectOptions {
  /** The context whose mapping applies. Needed only for classes that an AnnotationHelper or oxm.xml maps. */
  readonly context?: Context;
}

export type Rules = Readonly<Record<string, OptionRule>>;

const CONTEXT: OptionRule = ['a context', (value) => (value as Context | null)?.model instanceof Model];

/** Checks the options, and gives the mapping of the value that they came with. */
export function rootMappingFor(options: ObjectOptions | undefined, rules: Rules = {}): ValueMapping {
  if (options !== undefined) checkOptions(options, { context: CONTEXT, ...rules });
  return rootMapping(options?.context?.model);
}

/** The shape of an argument that must be a mapped object. */
export function shapeOfObject(value: unknown, mapping: ValueMapping, argument: string): ClassShape {
  const expected = 'must be an instance of a mapped class';
  return (
    mapping.shapeOf(value) ?? fail('INVALID_OPTION', `${argument} ${expected}, not ${describeValue(value)}`)
  );
}

/** The shape of a class, or of a type that the context knows by this name. */
export function shapeOfClass(
  type: AnyClass | string,
  mapping: ValueMapping,
  options: ObjectOptions | undefined,
): ClassShape {
  const model = options?.context?.model;
  if (typeof type === 'function') {
    return mapping.classifier.shapeOfType(model?.types.get(type) ?? ownType(type));
  }
  if (model) return mapping.classifier.shapeOfType(model.requireType(type));
  const expected = "a class, or a type's name with a context";
  return fail('INVALID_OPTION', `Expected ${expected}, not ${describeValue(type)}`);
}

/** What a strategy answers when asked whether a property should be set. */
export type Decision = 'set' | 'unset' | 'leave';

/** For a strategy, a visitor or an observer, whose methods are all optional. It needs one, so that a misspelt one is not silently passed over. */
export function withAnyOf(...members: string[]): OptionRule {
  const has = (value: object): boolean => members.some((member) => member in value);
  return [`an object with ${members.join(' or ')}`, (value) => isObject(value) && has(value)];
}

/** An argument that has one of `methods`, or is a function that stands for the `usual` one. */
export function callbacksOf<Callbacks>(
  given: unknown,
  argument: string,
  methods: readonly (keyof Callbacks & string)[],
  usual: keyof Callbacks,
): Callbacks {
  if (typeof given === 'function') return { [usual]: given } as Callbacks;
  const [expected, test] = withAnyOf(...methods);
  if (test(given)) return given as Callbacks;
  return fail('INVALID_OPTION', `${argument} is a function or ${expected}, not ${describeValue(given)}`);
}
