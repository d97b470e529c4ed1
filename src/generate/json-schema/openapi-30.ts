// OpenAPI 3.0 has a dialect of its own, older than JSON Schema's draft 7. A schema is rewritten into it at the end.
import { anyOf, defined, type JsonSchema } from './schema.js';

/** `nullable` counts only beside a `type`, so this is how to say "null and nothing else". */
const NULL: JsonSchema = { type: 'object', nullable: true, enum: [null] };

/** The same schema for OpenAPI 3.0. What that cannot say is loosened: the places in a tuple, and rules on key names. */
export function toOpenApi30(schema: JsonSchema): JsonSchema {
  if (schema.type === 'null') return { ...schema, ...NULL };
  const { $ref, ...own } = schema;
  if ($ref !== undefined) {
    return Object.keys(own).length === 0 ? schema : { allOf: [{ $ref }], ...toOpenApi30(own) };
  }
  const rewritten: JsonSchema = {};
  const conditions: JsonSchema[] = [];
  for (const [keyword, value] of Object.entries(schema)) {
    const part = rewrite(keyword, value, schema);
    if (Object.keys(part).some((name) => name in rewritten)) conditions.push(part);
    else Object.assign(rewritten, part);
  }
  const others = (rewritten.allOf ?? []) as JsonSchema[];
  return withNullable(
    conditions.length > 0 ? { ...rewritten, allOf: [...others, ...conditions] } : rewritten,
  );
}

function rewrite(keyword: string, value: unknown, schema: JsonSchema): JsonSchema {
  const sub = (each: unknown): JsonSchema => toOpenApi30(each as JsonSchema);
  switch (keyword) {
    case 'properties':
      return {
        [keyword]: Object.fromEntries(
          Object.entries(value as object).map(([name, each]) => [name, sub(each)]),
        ),
      };
    case 'anyOf':
    case 'oneOf':
    case 'allOf':
      return { [keyword]: (value as unknown[]).map(sub) };
    case 'not':
      return { not: sub(value) };
    case 'additionalProperties':
      // The one pattern that is used stands for a key that a plain property cannot have.
      return 'patternProperties' in schema
        ? {}
        : { [keyword]: typeof value === 'boolean' ? value : sub(value) };
    case 'items': {
      const items = [schema.prefixItems, value, schema.additionalItems]
        .flat()
        .filter((each) => typeof each === 'object');
      return { items: sub(anyOf(items as JsonSchema[])) };
    }
    case 'if':
      return { anyOf: [{ not: sub(value) }, sub(schema.then)] };
    case 'const':
      return { enum: [value] };
    case 'type':
      return Array.isArray(value) ? { anyOf: value.map((type: string) => sub({ type })) } : { type: value };
    case 'exclusiveMinimum':
      return { minimum: value, exclusiveMinimum: true };
    case 'exclusiveMaximum':
      return { maximum: value, exclusiveMaximum: true };
    case 'contentEncoding':
      return { format: 'byte' };
    default:
      return WITHOUT_COUNTERPART.includes(keyword) ? {} : { [keyword]: value };
  }
}

const WITHOUT_COUNTERPART = ['then', 'prefixItems', 'additionalItems', 'patternProperties', 'propertyNames'];

/** Tools expect "this or null" as one schema with `nullable`. */
function withNullable(schema: JsonSchema): JsonSchema {
  const { anyOf: alternatives, ...own } = schema as { anyOf?: JsonSchema[] };
  const [first, second] = alternatives ?? [];
  const isNullable = alternatives?.length === 2 && second.enum === NULL.enum && first.type !== undefined;
  if (
    !isNullable ||
    ['type', 'anyOf', 'oneOf', 'allOf', 'not'].some(
      (keyword) => keyword in own || (keyword !== 'type' && keyword in first),
    )
  ) {
    return schema;
  }
  return defined({
    ...first,
    ...own,
    nullable: true,
    enum: first.enum && [...(first.enum as unknown[]), null],
  });
}
