// A model and the JSON options go in, and the JSON Schema of what the marshaller writes comes out. It walks the same
// members as the marshaller does. Each way in which a type is written becomes one named definition.
import type { AnyClass } from '../../datatypes/type-reference.js';
import { checkOptions } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import { ALL, type Selection } from '../../model/graphs/selection.js';
import { resolveGraph } from '../../model/graphs/resolve.js';
import { jsonShapeOf } from '../../model/json/shape.js';
import type { Model } from '../../model/model.js';
import { isSubtype, withSubtypes, type ElementDeclaration, type TypeModel } from '../../model/types.js';
import { Definitions } from './definitions.js';
import { toOpenApi30 } from './openapi-30.js';
import { isOpenApi, JSON_SCHEMA_OPTION_RULES, type JsonSchemaOptions } from './options.js';
import { PlainSchemas } from './plain.js';
import { anyOf, arrayOf, orNull, propertiesOf, record, type JsonSchema } from './schema.js';
import { ValueSchemas } from './values.js';
import { XmlSchemas } from './xml.js';

/** A class or the name of a type; in brackets, a list of such roots. */
export type SchemaRoot = AnyClass | string | readonly [AnyClass | string];

const DIALECTS = {
  'draft-2020-12': { $schema: 'https://json-schema.org/draft/2020-12/schema', folder: '$defs' },
  'draft-07': { $schema: 'http://json-schema.org/draft-07/schema#', folder: 'definitions' },
  'openapi-3.1': { $schema: undefined, folder: 'components/schemas' },
  'openapi-3.0': { $schema: undefined, folder: 'components/schemas' },
};

/** The schema of what the marshaller writes for a root, or with none for any global element. */
export function generateJsonSchema(
  model: Model,
  root?: SchemaRoot,
  options: JsonSchemaOptions = {},
): JsonSchema {
  checkOptions(options, JSON_SCHEMA_OPTION_RULES);
  const { $schema, folder } = DIALECTS[options.target ?? 'draft-2020-12'];
  if ($schema) return { $schema, ...selfContained(model, root, options, folder) };
  const { schema, named } = describe(model, root, options, new Definitions(`#/${folder}/`));
  return { ...schema, components: { schemas: Object.fromEntries(named) } };
}

/** A schema that has its definitions within it, under the keyword `folder`. */
export function selfContained(
  model: Model,
  root: SchemaRoot | undefined,
  options: JsonSchemaOptions,
  folder: string,
): JsonSchema {
  const definitions = new Definitions(`#/${folder}/`);
  const { schema, named } = describe(model, root, options, definitions);
  const top = inPlace(schema, named, definitions.nameIn(schema));
  return { ...top, ...(named.size > 0 && { [folder]: Object.fromEntries(named) }) };
}

function describe(
  model: Model,
  root: SchemaRoot | undefined,
  options: JsonSchemaOptions,
  definitions: Definitions,
): { schema: JsonSchema; named: Map<string, JsonSchema> } {
  const schema = rootSchema(model, root, options, definitions);
  const named = definitions.build(schema);
  if (options.target !== 'openapi-3.0') return { schema, named };
  return {
    schema: toOpenApi30(schema),
    named: new Map([...named].map(([name, each]) => [name, toOpenApi30(each)])),
  };
}

/** Many tools look for `type` at the top, and draft-07 ignores whatever stands beside a reference. */
function inPlace(schema: JsonSchema, named: Map<string, JsonSchema>, name: string | undefined): JsonSchema {
  if (name === undefined) return schema;
  const text = JSON.stringify(named.get(name));
  if (!JSON.stringify([...named.values()]).includes(JSON.stringify(schema.$ref))) named.delete(name);
  return JSON.parse(text) as JsonSchema;
}

function rootSchema(
  model: Model,
  root: SchemaRoot | undefined,
  options: JsonSchemaOptions,
  definitions: Definitions,
): JsonSchema {
  const { objectGraph, format } = options;
  if (format === 'xml' && (root === undefined || !isOpenApi(options))) {
    fail('INVALID_OPTION', 'To describe XML, give a type and the target "openapi-3.1" or "openapi-3.0"');
  }
  if (root === undefined && objectGraph !== undefined) {
    fail('INVALID_OPTION', 'An object graph needs the type that it is for');
  }
  if (root === undefined) return anyElement(model, jsonSchemasOf(model, options, definitions));
  const isList = Array.isArray(root) && root.length === 1;
  const type = model.requireType((isList ? root[0] : root) as AnyClass | string);
  const selection = objectGraph === undefined ? ALL : resolveGraph(type, objectGraph);
  if (format === 'xml') {
    return new XmlSchemas(model.prefixes, options, definitions).root(type, selection, isList);
  }
  const schemas = jsonSchemasOf(model, options, definitions);
  const schema =
    schemas instanceof PlainSchemas ? schemas.root(type, selection) : typedRoot(type, schemas, selection);
  return isList ? arrayOf(schema) : schema;
}

function jsonSchemasOf(
  model: Model,
  options: JsonSchemaOptions,
  definitions: Definitions,
): ValueSchemas | PlainSchemas {
  const shape = jsonShapeOf(model, options);
  return shape.kind === 'plain'
    ? new PlainSchemas(shape, options, definitions)
    : new ValueSchemas(shape, options, definitions);
}

function anyElement(model: Model, values: ValueSchemas | PlainSchemas): JsonSchema {
  const elements = [...model.elements.values()].filter(({ abstract }) => !abstract);
  if (elements.length === 0) {
    fail('INVALID_OPTION', 'The mapping has no root element, so a JSON Schema needs a type');
  }
  if (values instanceof PlainSchemas) return values.anyRoot(elements);
  return underKeys(
    values,
    elements.map((element) => [element, orNull(values.element(element, {}), element.nillable)]),
  );
}

/**
 * The schema of a root of this type. A subtype has a type key if it differs from the type of its root element, or from
 * `declaredType` if that is set.
 */
function typedRoot(type: TypeModel, values: ValueSchemas, selection: Selection): JsonSchema {
  const types = withSubtypes(type);
  const elements = new Set([...types.flatMap(({ root }) => root ?? []), ...type.model.elements.values()]);
  const named = [...elements].flatMap((element): [ElementDeclaration, JsonSchema][] => {
    const { value, nillable, abstract } = element;
    if (value.kind !== 'object' || abstract) return [];
    const actual = types.filter((each) => isSubtype(each, value.type));
    const schemas = [value.type, type].map((declared) =>
      values.objects(declared, actual, { selection, nillable }),
    );
    return actual.length > 0 ? [[element, anyOf(schemas)]] : [];
  });
  const bare = types.filter(({ root, abstract }) => !root && !abstract);
  return anyOf([
    ...(named.length > 0 ? [underKeys(values, named)] : []),
    ...bare.flatMap((each) =>
      [each, type].map((declared) => values.objects(declared, [each], { selection })),
    ),
  ]);
}

function underKeys(
  { shape, options }: ValueSchemas,
  roots: readonly [ElementDeclaration, JsonSchema][],
): JsonSchema {
  if (options.includeRoot === false) return anyOf(roots.map(([, schema]) => schema));
  const byKey = new Map<string, JsonSchema>();
  for (const [{ name }, schema] of roots) {
    const key = shape.elementNames.keyOf(name);
    byKey.set(key, byKey.has(key) ? anyOf([byKey.get(key)!, schema]) : schema);
  }
  if (byKey.size === 1) return record([...byKey]);
  return {
    type: 'object',
    ...propertiesOf([...byKey]),
    additionalProperties: false,
    minProperties: 1,
    maxProperties: 1,
  };
}
