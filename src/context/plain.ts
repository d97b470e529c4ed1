import type { AnyClass } from '../datatypes/type-reference.js';
import { checkOptions, type OptionRule } from '../errors/option-rules.js';
import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { writePlain } from '../marshal/write-document.js';
import { modelFor, modelOf } from '../model/default-model.js';
import { getOrAdd } from '../get-or-add.js';
import type { Frozen } from '../model/instances/freeze.js';
import type { Model } from '../model/model.js';
import { BINDING_OPTION_RULES, declaredItemOf, type BindingOptions } from '../settings/options.js';
import { resolveSettings, type Settings } from '../settings/settings.js';
import { readData, type WantedRoot } from '../unmarshal/read-document.js';
import type { Context } from './context.js';
import type { Plain } from './plain-type.js';
import type { OptionsFor } from './shortcut-settings.js';

const SHARED_OPTIONS = [
  'declaredType',
  'validate',
  'objectGraph',
  'marshalEmptyCollections',
  'onUnknown',
  'unknownKeys',
  'unknownTypes',
  'frozen',
  'listener',
  'limits',
  'codeGeneration',
] as const;

/** The options of `toPlain` and `fromPlain`. One object can serve both. */
export interface PlainOptions<T = unknown> extends Pick<OptionsFor<T>, (typeof SHARED_OPTIONS)[number]> {
  /** The context that maps the class. Default: that of its decorators, or the one that made it. */
  readonly context?: Context;
}

const defaultSettings = /* @__PURE__ */ new WeakMap<Model, Settings>();
let optionRules: Record<string, OptionRule> | undefined;

/** A mapped object, or an array of them, as data that survives `JSON.stringify`, `structuredClone` and a database. */
export function toPlain<T>(value: T, options?: PlainOptions<T>): Plain<T> {
  const declared = options && declaredItemOf(options);
  const settings = settingsFor(options, () =>
    modelFor(value, typeof declared === 'function' ? declared : undefined),
  );
  return writePlain(settings, value) as Plain<T>;
}

/** Makes an instance, frozen at every depth, from plain data. */
export function fromPlain<T extends object>(
  data: unknown,
  type: AnyClass<T>,
  options: PlainOptions<T> & { readonly frozen: true },
): Frozen<T>;
/** Makes an array of instances, frozen at every depth. */
export function fromPlain<T extends object>(
  data: unknown,
  type: readonly [AnyClass<T>],
  options: PlainOptions<T> & { readonly frozen: true },
): Frozen<T[]>;
/** Makes an instance from what `toPlain` gave, or from data of the same form. Bad data is an error with its path. */
export function fromPlain<T extends object>(data: unknown, type: AnyClass<T>, options?: PlainOptions<T>): T;
/** Makes an instance of each item of an array. */
export function fromPlain<T extends object>(
  data: unknown,
  type: readonly [AnyClass<T>],
  options?: PlainOptions<T>,
): T[];
/** Makes an instance of the type that has this name in the context. */
export function fromPlain<Root>(
  data: unknown,
  type: string,
  options: PlainOptions & { readonly context: Context<Root> },
): Root;
export function fromPlain(data: unknown, type: WantedRoot, options?: PlainOptions): unknown {
  const root: unknown = Array.isArray(type) ? type[0] : type;
  const settings = settingsFor(options, () =>
    typeof root === 'function'
      ? modelOf(root as AnyClass)
      : fail(
          'INVALID_OPTION',
          `fromPlain needs the class to read, or a name and the option context, but found ${describeValue(root)}`,
        ),
  );
  return readData(settings, data, type);
}

function settingsFor(options: PlainOptions | undefined, defaultModel: () => Model): Settings {
  const resolve = (model: Model, given?: BindingOptions): Settings => ({
    ...resolveSettings(model, { ...given, format: 'json', jsonShape: 'plain' }),
    rootIsKnown: true,
  });
  if (options !== undefined) checkOptions(options, (optionRules ??= rulesOfOptions()));
  const { context, ...rest } = options ?? {};
  const model = context?.model ?? defaultModel();
  if (Object.keys(rest).length > 0) return resolve(model, rest);
  return getOrAdd(defaultSettings, model, () => resolve(model));
}

function rulesOfOptions(): Record<string, OptionRule> {
  const rules: Record<string, OptionRule> = { context: ['a context', (value) => 'model' in Object(value)] };
  for (const name of SHARED_OPTIONS) rules[name] = BINDING_OPTION_RULES[name];
  return rules;
}
