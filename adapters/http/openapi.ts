// Describes a route for OpenAPI: each media type of its body and its responses, with the schema that the mapping gives.
import { QName, type JsonSchema } from 'oxbind';
import { anyOf, arrayOf, defined } from '../../src/internal.js';
import { JSON_OPTION_RULES } from '../../src/settings/options.js';
import { alternativesOf, contextFor, type SingleType } from './body-types.js';
import { formatOf, type Format } from './media-types.js';
import { fieldsParameterOf, offersOf, readableTypesOf, type ReplyOptions } from './options.js';
import { PROBLEM_NAMESPACE } from './problem.js';
import type { Route, RouteSide } from './route.js';
import { WITHOUT_BODY } from './write.js';

export type Schemas = Record<string, unknown>;
type Content = Record<string, { schema: JsonSchema }>;

/** What a route needs of the document that it is described in. */
export interface OpenApiDocument {
  readonly openapi?: string;
  readonly components: { readonly schemas: Schemas };
}

interface Response {
  readonly description: string;
  readonly content?: Content;
}

/** The parts of an OpenAPI operation that a route tells. */
export interface RouteDescription {
  readonly body: Content | undefined;
  /** By status. */
  readonly successes: Readonly<Record<string, Response>>;
  readonly problem: Response;
  /** The query parameter that narrows the response. */
  readonly fields: { readonly name: string; readonly description: string } | undefined;
}

const FOLDER = '#/components/schemas/';

/** Describes a route, and adds the schemas that it refers to. `usualStatus` is the framework's, if the route has none. */
export function describeRoute(
  { body, response }: Route,
  document: OpenApiDocument,
  usualStatus = 200,
): RouteDescription {
  const { status = usualStatus } = response.options;
  const hasContent = response.type !== undefined && !WITHOUT_BODY.includes(status);
  const fields = hasContent ? fieldsParameterOf(response.options) : undefined;
  const problem = addSchemas(
    { $ref: `${FOLDER}ProblemDetails` },
    { ProblemDetails: problemSchema() },
    document.components.schemas,
  );
  const content = hasContent
    ? contentOf(offersOf(response.options), (format) => responseSchema(response, format, document))
    : undefined;
  // Only the handler knows whether a route with no declared type returns anything.
  const mayBeEmpty = response.type === undefined && status === 200;
  return {
    successes: {
      [status]: { description: 'Success', ...(content && { content }) },
      ...(mayBeEmpty && { 204: { description: 'Success, with no content' } }),
    },
    body: body && contentOf(readableTypesOf(body.options), (format) => bodySchema(body, format, document)),
    problem: {
      description: 'Problem details',
      content: contentOf(['application/problem+json', 'application/problem+xml'], () => ({ ...problem })),
    },
    fields:
      fields === undefined
        ? undefined
        : { name: fields, description: 'The properties to send, such as name,address(city)' },
  };
}

function contentOf(mediaTypes: readonly string[], schemaFor: (format: Format) => JsonSchema): Content {
  return Object.fromEntries(mediaTypes.map((type) => [type, { schema: schemaFor(formatOf(type) ?? 'xml') }]));
}

/** A path puts keys or elements around the items, which the mapping knows nothing of. */
function responseSchema(
  side: RouteSide<ReplyOptions>,
  format: Format,
  document: OpenApiDocument,
): JsonSchema {
  const { path } = side.options;
  return path === undefined
    ? bodySchema(side, format, document)
    : { description: `The items stand at ${path}` };
}

function bodySchema(side: RouteSide<ReplyOptions>, format: Format, document: OpenApiDocument): JsonSchema {
  const root = anyOf(alternativesOf(side.type).map((type) => rootSchema(type, side, format, document)));
  if (!Array.isArray(side.type)) return root;
  return format === 'xml' ? { ...arrayOf(root), xml: { name: 'list', wrapped: true } } : arrayOf(root);
}

function rootSchema(
  type: SingleType,
  { type: declared, options }: RouteSide<ReplyOptions>,
  format: Format,
  { openapi, components: { schemas } }: OpenApiDocument,
): JsonSchema {
  const json = Object.entries(options).filter(([name]) => Object.hasOwn(JSON_OPTION_RULES, name));
  const { components, ...root } = contextFor(declared, options).generateJsonSchema(type as string, {
    ...Object.fromEntries(json),
    format,
    objectGraph: options.objectGraph,
    target: openapi?.startsWith('3.0') ? 'openapi-3.0' : 'openapi-3.1',
  });
  const schema = addSchemas(root, (components as { schemas: Schemas }).schemas, schemas);
  return format === 'xml' ? asXmlRoot(schema, options.xmlRootName) : schema;
}

function asXmlRoot({ $ref, ...own }: JsonSchema, rootName: string | undefined): JsonSchema {
  const name = rootName === undefined ? undefined : QName.parse(rootName);
  return {
    // @fastify/swagger drops whatever stands beside a reference.
    ...($ref !== undefined && { allOf: [{ $ref }] }),
    ...own,
    ...(name && { xml: defined({ name: name.localName, namespace: name.namespace || undefined }) }),
  };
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
    items: { type: 'object', properties: problem, required: ['code', 'message'], xml: { name: 'i' } },
    xml: { wrapped: true },
  };
  return {
    type: 'object',
    properties: { type: string, title: string, status: integer, detail: string, code: string, problems },
    required: ['type', 'title', 'status'],
    xml: { name: 'problem', namespace: PROBLEM_NAMESPACE },
  };
}
