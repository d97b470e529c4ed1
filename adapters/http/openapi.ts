import type { JsonSchema } from 'oxbind';
import { JSON_OPTION_RULES } from '../../src/settings/options.js';
import { formatOf } from './media-types.js';
import { contextFor } from './body-types.js';
import {
  fieldsParameterOf,
  offersOf,
  readableTypesOf,
  type HttpOptions,
  type ReplyOptions,
} from './options.js';
import type { Route, RouteSide } from './route.js';

export type Schemas = Record<string, unknown>;
type Content = Record<string, { schema: JsonSchema }>;

/** The parts of an OpenAPI 3.1 operation that a route tells. */
export interface RouteDescription {
  readonly body: Content | undefined;
  readonly response: Content | undefined;
  readonly problem: { readonly description: string; readonly content: Content };
  /** The query parameter that narrows the response. */
  readonly fields: { readonly name: string; readonly description: string } | undefined;
}

const FOLDER = '#/components/schemas/';
/** OpenAPI's own words for XML cannot say what a mapping does, and a wrong sample is worse than none. */
const XML: JsonSchema = { type: 'string', description: 'An XML document' };

/** Describes a route, and adds the schemas that it refers to. */
export function describeRoute({ body, response }: Route, schemas: Schemas): RouteDescription {
  const fields = fieldsParameterOf(response.options);
  const problem = addSchemas(
    { $ref: `${FOLDER}ProblemDetails` },
    { ProblemDetails: problemSchema() },
    schemas,
  );
  return {
    response: response.type
      ? contentOf(offersOf(response.options), () => responseSchema(response, schemas))
      : undefined,
    body: body && contentOf(readableTypesOf(body.options), () => schemaOf(body, schemas)),
    problem: {
      description: 'Problem details',
      content: contentOf(['application/problem+json', 'application/problem+xml'], () => problem),
    },
    fields:
      fields && response.type
        ? { name: fields, description: 'The properties to send, such as name,address(city)' }
        : undefined,
  };
}

function contentOf(mediaTypes: readonly string[], json: () => JsonSchema): Content {
  return Object.fromEntries(
    mediaTypes.map((type) => [type, { schema: formatOf(type) === 'json' ? json() : { ...XML } }]),
  );
}

/** A path puts keys around the array, which the mapping knows nothing of. */
function responseSchema(side: RouteSide<ReplyOptions>, schemas: Schemas): JsonSchema {
  const { path } = side.options;
  return path === undefined ? schemaOf(side, schemas) : { description: `The items stand at ${path}` };
}

function schemaOf({ type, options }: RouteSide<HttpOptions>, schemas: Schemas): JsonSchema {
  const json = Object.entries(options).filter(([name]) => Object.hasOwn(JSON_OPTION_RULES, name));
  const { components, ...root } = contextFor(type, options).generateJsonSchema(type as string, {
    ...Object.fromEntries(json),
    objectGraph: options.objectGraph,
    target: 'openapi-3.1',
  });
  return addSchemas(root, (components as { schemas: Schemas }).schemas, schemas);
}

/** Adds named schemas to a document's. One whose name is taken by a different schema is numbered. */
function addSchemas(root: JsonSchema, added: Schemas, schemas: Schemas): JsonSchema {
  const numbers = new Map(Object.keys(added).map((name) => [name, 1]));
  const nameOf = (name: string): string => (numbers.get(name) === 1 ? name : `${name}.${numbers.get(name)}`);
  const textOf = (schema: unknown): string =>
    JSON.stringify(schema, (key, value: unknown) =>
      key === '$ref' && typeof value === 'string' ? FOLDER + nameOf(value.slice(FOLDER.length)) : value,
    );
  const clashes = (name: string): boolean =>
    Object.hasOwn(schemas, nameOf(name)) && JSON.stringify(schemas[nameOf(name)]) !== textOf(added[name]);
  // A new name changes each schema that refers to it, which may then clash in turn.
  for (let names: string[]; (names = [...numbers.keys()].filter(clashes)).length > 0;) {
    for (const name of names) numbers.set(name, (numbers.get(name) ?? 1) + 1);
  }
  for (const name of numbers.keys()) schemas[nameOf(name)] = JSON.parse(textOf(added[name]));
  return JSON.parse(textOf(root)) as JsonSchema;
}

function problemSchema(): JsonSchema {
  const [string, integer] = [{ type: 'string' }, { type: 'integer' }];
  const problem = { code: string, message: string, path: string, line: integer, column: integer };
  const problems = {
    type: 'array',
    items: { type: 'object', properties: problem, required: ['code', 'message'] },
  };
  return {
    type: 'object',
    properties: { type: string, title: string, status: integer, detail: string, code: string, problems },
    required: ['type', 'title', 'status'],
  };
}
