import type { OptionRule } from '../../errors/option-rules.js';
import type { JsonOptions } from '../../model/json/options.js';
import { BINDING_OPTION_RULES, JSON_OPTION_RULES } from '../../settings/options.js';

export const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.1', 'openapi-3.0'] as const;

/** The JSON that a schema is to describe, and the dialect to say it in. */
export interface JsonSchemaOptions extends JsonOptions {
  /** Only the properties that this graph selects. */
  readonly objectGraph?: string | object;
  /** With `xml`, an OpenAPI schema describes the XML, by `xml` objects. Default: `json`. */
  readonly format?: 'xml' | 'json';
  /** For OpenAPI, the definitions are under `components.schemas`. Default: `draft-2020-12`. */
  readonly target?: (typeof TARGETS)[number];
}

export const JSON_SCHEMA_OPTION_RULES: Record<keyof JsonSchemaOptions, OptionRule> = {
  ...JSON_OPTION_RULES,
  format: BINDING_OPTION_RULES.format,
  objectGraph: BINDING_OPTION_RULES.objectGraph,
  target: [
    '"draft-2020-12", "draft-07", "openapi-3.1" or "openapi-3.0"',
    (value) => TARGETS.some((each) => each === value),
  ],
};

export function isOpenApi({ target }: JsonSchemaOptions): boolean {
  return target === 'openapi-3.1' || target === 'openapi-3.0';
}
