import type { AnyClass } from '../datatypes/type-reference.js';
import { checkOptions, type OptionRule } from '../errors/option-rules.js';
import { fail, OxbindError } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { generateJsonSchema, selfContained } from '../generate/json-schema/generate.js';
import type { JsonSchemaOptions } from '../generate/json-schema/options.js';
import type { JsonSchema } from '../generate/json-schema/schema.js';
import { Marshaller } from '../marshal/marshaller.js';
import { modelOf } from '../model/default-model.js';
import type { Model } from '../model/model.js';
import type { JsonOptions } from '../model/json/options.js';
import {
  BINDING_OPTION_RULES,
  JSON_OPTION_RULES,
  type BindingOptions,
  type ValidationOptions,
} from '../settings/options.js';
import { Unmarshaller } from '../unmarshal/unmarshaller.js';
import type { Context } from './context.js';
import { asciiJson, issuesOf, textOf, type StandardIssue } from './standard-issues.js';

/** How a Standard Schema reads its input. Here `includeRoot` is false by default. */
export interface StandardSchemaOptions extends JsonOptions, Pick<BindingOptions, 'objectGraph' | 'limits'> {
  /** The context that maps the class. Default: that of its decorators, or the one that made it. */
  readonly context?: Context;
  /** Validation is always on; this tunes it. */
  readonly validate?: ValidationOptions;
}

type Result<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

/** Version 1 of Standard Schema and of Standard JSON Schema. */
export interface StandardSchema<Output> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'oxbind';
    /** For inference only. */
    readonly types?: { readonly input: unknown; readonly output: Output } | undefined;
    readonly validate: (value: unknown) => Result<Output>;
    readonly jsonSchema: Readonly<
      Record<'input' | 'output', (options: { readonly target: string }) => JsonSchema>
    >;
  };
}

const OPTION_RULES: Record<keyof StandardSchemaOptions, OptionRule> = {
  ...JSON_OPTION_RULES,
  objectGraph: BINDING_OPTION_RULES.objectGraph,
  limits: BINDING_OPTION_RULES.limits,
  validate: ['an object', (value) => typeof value === 'object' && value !== null],
  context: ['a context', (value) => 'model' in Object(value)],
};

/** A mapped class as a Standard Schema: it validates a plain JSON value or an instance, and gives an instance. */
export function standardSchema<T extends object>(
  type: AnyClass<T>,
  options?: StandardSchemaOptions,
): StandardSchema<T>;
/** The same for an array of them. */
export function standardSchema<T extends object>(
  type: readonly [AnyClass<T>],
  options?: StandardSchemaOptions,
): StandardSchema<T[]>;
export function standardSchema(
  type: AnyClass | readonly [AnyClass],
  options: StandardSchemaOptions = {},
): StandardSchema<unknown> {
  checkOptions(options, OPTION_RULES);
  const [root] = [type].flat();
  if (typeof root !== 'function') {
    fail('INVALID_OPTION', `standardSchema needs a class, but found ${describeValue(root)}`);
  }
  const { context, validate = true, limits, includeRoot = false, ...rest } = options;
  const model = context?.model ?? modelOf(root);
  const shape = { ...rest, includeRoot };
  // Tools that ask for OpenAPI 3.0, such as @nestjs/swagger, move the `definitions` into their document themselves.
  const convert = ({ target }: { readonly target: string }): JsonSchema =>
    target === 'openapi-3.0'
      ? selfContained(model, type, { ...shape, target }, 'definitions')
      : generateJsonSchema(model, type, { ...shape, target: target as JsonSchemaOptions['target'] });
  const check = checker(model, type, { ...shape, limits, format: 'json', declaredType: root }, validate);
  return {
    '~standard': {
      version: 1,
      vendor: 'oxbind',
      validate: check,
      jsonSchema: { input: convert, output: convert },
    },
  };
}

/** An instance is checked by its JSON, so that issues have the same paths either way, and is given back itself. */
function checker(
  model: Model,
  type: AnyClass | readonly [AnyClass],
  options: BindingOptions,
  validate: BindingOptions['validate'],
): (value: unknown) => Result<unknown> {
  const marshaller = new Marshaller(model, options);
  const unmarshaller = new Unmarshaller(model, { ...options, declaredType: undefined, validate });
  const isInstance = (value: unknown): boolean =>
    typeof value === 'object' && value !== null && !!model.typeOf(value);
  return (value) => {
    if (Array.isArray(type) && !Array.isArray(value)) {
      return { issues: [{ message: `Expected an array, but found ${describeValue(value)}` }] };
    }
    const isBound = Array.isArray(value) ? value.length > 0 && value.every(isInstance) : isInstance(value);
    let text: string | undefined;
    try {
      text = asciiJson(isBound ? marshaller.marshal(value) : textOf(value));
      const read = unmarshaller.unmarshal(text, type as AnyClass);
      return { value: isBound ? value : read };
    } catch (error) {
      if (error instanceof OxbindError) return { issues: issuesOf(error, text, options.limits) };
      throw error;
    }
  };
}
