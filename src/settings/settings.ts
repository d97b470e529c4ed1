// A user's options (options.ts) and a model go in, and Settings come out. Names are looked up and defaults filled in
// here, once for each marshaller or unmarshaller, so that a wrong option fails early and the engines find answers ready.

import { resolveLimits, type Limits } from '../errors/limits.js';
import { checkOptions, FUNCTION, type OptionRule } from '../errors/option-rules.js';
import { rootSelections, type RootSelections } from '../model/graphs/resolve.js';
import { jsonShapeOf, type JsonShape } from '../model/json/shape.js';
import type { Model } from '../model/model.js';
import type { TypeModel } from '../model/types.js';
import {
  BINDING_OPTION_RULES,
  declaredItemOf,
  type BindingOptions,
  type ValidationOptions,
} from './options.js';

/** The options of a marshaller or an unmarshaller, checked and resolved against its model. */
export interface Settings {
  readonly model: Model;
  readonly options: BindingOptions;
  readonly limits: Limits;
  readonly declared: TypeModel | undefined;
  readonly selectionFor: RootSelections;
  /** By namespace: the mapping's, and over them those of the options. */
  readonly prefixes: ReadonlyMap<string, string>;
  /** Set for JSON. */
  readonly shape: JsonShape | undefined;
  /** Whether a reader of plain data will be given the root's class, so that the data need not say it. */
  readonly rootIsKnown: boolean;
  /** Set if there is to be validation. */
  readonly validation: ValidationOptions | undefined;
}

const VALIDATION_RULES: Record<keyof ValidationOptions, OptionRule> = {
  maxProblems: ['a number of 1 or more', (value) => typeof value === 'number' && value >= 1],
  onProblem: FUNCTION,
};

export function resolveSettings(model: Model, options: BindingOptions = {}): Settings {
  checkOptions(options, BINDING_OPTION_RULES);
  const limits = resolveLimits(options.limits);
  const declaredItem = declaredItemOf(options);
  const declared = declaredItem === undefined ? undefined : model.requireType(declaredItem);
  return {
    model,
    options: { ...options },
    limits,
    declared,
    selectionFor: rootSelections(model, options.objectGraph, declared),
    prefixes: prefixesOf(model, options),
    shape: options.format === 'json' ? jsonShapeOf(model, options) : undefined,
    rootIsKnown: declared !== undefined || options.markRootType === false,
    validation: validationOf(options),
  };
}

function prefixesOf({ prefixes }: Model, { namespacePrefixes }: BindingOptions): ReadonlyMap<string, string> {
  return namespacePrefixes ? new Map([...prefixes, ...Object.entries(namespacePrefixes)]) : prefixes;
}

function validationOf({ validate }: BindingOptions): ValidationOptions | undefined {
  if (!validate) return undefined;
  if (validate === true) return {};
  checkOptions(validate, VALIDATION_RULES);
  return { ...validate };
}
