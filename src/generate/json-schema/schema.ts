/** A JSON Schema, as plain data. */
export type JsonSchema = { [keyword: string]: unknown };

/** A value whose type the document states, or an element that the mapping does not know. */
export const UNTYPED_SCHEMA: JsonSchema = {
  anyOf: /* @__PURE__ */ ['object', 'string', 'number', 'boolean'].map((type) => ({ type })),
};

/** The schema without the keywords that have no value. */
export function defined(schema: JsonSchema): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}

/** Accepts what any of the alternatives does, and nothing if there is none. */
export function anyOf(alternatives: readonly JsonSchema[]): JsonSchema {
  const flat = alternatives.flatMap<JsonSchema>((each) =>
    isOnly(each, 'anyOf') ? (each.anyOf as JsonSchema[]) : each,
  );
  const distinct = [...new Map(flat.map((each) => [JSON.stringify(each), each])).values()];
  if (distinct.length === 0) return { not: {} };
  return distinct.length === 1 ? distinct[0] : { anyOf: distinct };
}

/** Accepts what all the conditions do. */
export function allOf(conditions: readonly JsonSchema[]): JsonSchema {
  const required = conditions.flatMap((each) =>
    isOnly(each, 'required') ? (each.required as string[]) : [],
  );
  const others = conditions.filter((each) => !isOnly(each, 'required'));
  const lone = others.length === 1 && !('properties' in others[0]);
  return defined({
    required: required.length > 0 ? [...new Set(required)] : undefined,
    ...(lone ? others[0] : { allOf: others.length > 0 ? others : undefined }),
  });
}

export function orNull(schema: JsonSchema, nullable: boolean): JsonSchema {
  return nullable ? anyOf([schema, { type: 'null' }]) : schema;
}

export function arrayOf(items: JsonSchema, least: number = 0, most: number = Infinity): JsonSchema {
  return defined({
    type: 'array',
    items,
    minItems: least > 0 ? least : undefined,
    maxItems: most < Infinity ? most : undefined,
  });
}

/** An object with just these keys, all of them required. */
export function record(entries: readonly (readonly [string, JsonSchema])[]): JsonSchema {
  return defined({
    type: 'object',
    ...propertiesOf(entries),
    required: entries.length > 0 ? entries.map(([key]) => key) : undefined,
    additionalProperties: false,
  });
}

/** Validators such as ajv pass over a property named `__proto__`, so that one is given by a pattern. */
export function propertiesOf(entries: readonly (readonly [string, JsonSchema])[]): JsonSchema {
  const plain = entries.filter(([key]) => key !== '__proto__');
  const special = entries.find(([key]) => key === '__proto__');
  return defined({
    properties: plain.length > 0 ? Object.fromEntries(plain) : undefined,
    patternProperties: special && { '^__proto__$': special[1] },
  });
}

function isOnly(schema: JsonSchema, keyword: string): boolean {
  return keyword in schema && Object.keys(schema).length === 1;
}
