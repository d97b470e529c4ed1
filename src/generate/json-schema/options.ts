import type { OptionRule } from '../../errors/option-rules.js';
import type { JsonOptions } from '../../model/json/options.js';
import { BINDING_OPTION_RULES, JSON_OPTION_RULES } from '../../settings/options.js';

export const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.1'] as const;

/** The JSON that a schema is to describe, and the dialect to say it in. */
export interface JsonSchemaOptions extends JsonOptions {
  /** Only the properties that this graph selects. */
  readonly objectGraph?: string | object;
  /** With `openapi-3.1`, the definitions are under `components.schemas`. Default: `draft-2020-12`. */
  readonly target?: (typeof TARGETS)[number];
}

export const JSON_SCHEMA_OPTION_RULES: Record<keyof JsonSchemaOptions, OptionRule> = {
  ...JSON_OPTION_RULES,
  objectGraph: BINDING_OPTION_RULES.objectGraph,
  target: ['"draft-2020-12", "draft-07" or "openapi-3.1"', (value) => TARGETS.some((each) => each === value)],
};
