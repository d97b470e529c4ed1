import type { Context } from '../context/context.js';
import type { AnyClass } from '../datatypes/type-reference.js';
import { checkOptions, type OptionRule } from '../errors/option-rules.js';
import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { Model } from '../model/model.js';
import { ownType, rootSite } from './shape/catalog.js';
import type { Plan } from './shape/plan.js';
import type { Site } from './shape/site.js';

/** What every object function takes. */
export interface ObjectOptions {
  /** The context whose mapping applies. Needed only for classes that an AnnotationHelper or oxm.xml maps. */
  readonly context?: Context;
}

export type Rules = Readonly<Record<string, OptionRule>>;

const CONTEXT: OptionRule = ['a context', (value) => (value as Context | null)?.model instanceof Model];

/** Checks the options, and gives the site of the value that they came with. */
export function siteFor(options: ObjectOptions | undefined, rules: Rules = {}): Site {
  if (options !== undefined) checkOptions(options, { context: CONTEXT, ...rules });
  return rootSite(options?.context?.model);
}

/** The plan of an argument that must be a mapped object. */
export function planOfObject(value: unknown, site: Site, argument: string): Plan {
  const plan = site.planOf(value);
  return (
    plan ??
    fail('INVALID_OPTION', `${argument} must be an instance of a mapped class, not ${describeValue(value)}`)
  );
}

/** The plan of a class, or of a type that the context knows by this name. */
export function planOfClass(type: AnyClass | string, site: Site, options: ObjectOptions | undefined): Plan {
  const model = options?.context?.model;
  if (typeof type === 'function') return site.classifier.planOfType(model?.types.get(type) ?? ownType(type));
  if (model) return site.classifier.planOfType(model.requireType(type));
  return fail(
    'INVALID_OPTION',
    `Expected a class, or a type's name with a context, not ${describeValue(type)}`,
  );
}
