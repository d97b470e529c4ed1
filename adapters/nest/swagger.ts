import { describeRoute, type Schemas } from '../http/openapi.js';
import type { Route } from '../http/route.js';
import { EXTENSION, type Routes } from './routes.js';

interface Operation {
  [EXTENSION]?: unknown;
  parameters?: { readonly name?: string }[];
  requestBody?: object;
  responses?: Record<string, { readonly description?: string }>;
}

interface Document {
  openapi?: string;
  paths?: Record<string, Record<string, Operation>>;
  components?: { schemas?: Schemas };
}

export function describeOperations(routes: Routes, document: Document): void {
  const operations = Object.values(document.paths ?? {}).flatMap((item) => Object.values(item));
  const ours = operations.flatMap((operation) => {
    const route = routes.numbered(operation[EXTENSION]);
    return route ? { operation, route } : [];
  });
  const schemas = ((document.components ??= {}).schemas ??= {});
  for (const { operation, route } of ours) {
    if (route.body) operation.requestBody = { ...operation.requestBody, content: {} };
  }
  dropUnusedBlanks(schemas, JSON.stringify(document));
  for (const { operation, route } of ours) describe(operation, route, schemas);
  if (document.openapi?.startsWith('3.0')) document.openapi = '3.1.0';
}

/** @nestjs/swagger makes an empty schema of a `@Body()` class, under the name that the real one is to have. */
function dropUnusedBlanks(schemas: Schemas, text: string): void {
  for (const [name, schema] of Object.entries(schemas)) {
    const isBlank = JSON.stringify(schema) === '{"type":"object","properties":{}}';
    if (isBlank && !text.includes(`"#/components/schemas/${name}"`)) delete schemas[name];
  }
}

function describe(operation: Operation, route: Route, schemas: Schemas): void {
  const { body, response, problem, fields } = describeRoute(route, schemas);
  const { parameters = [], responses = {} } = operation;
  const usual = Object.keys(responses).find((status) => status.startsWith('2')) ?? '200';
  const { [usual]: success, ...others } = responses;
  delete operation[EXTENSION];
  if (body) operation.requestBody = { ...operation.requestBody, required: true, content: body };
  if (fields && !parameters.some(({ name }) => name === fields.name)) {
    operation.parameters = [...parameters, { ...fields, in: 'query', schema: { type: 'string' } } as object];
  }
  operation.responses = {
    [route.response.options.status ?? usual]: {
      ...success,
      description: success?.description || 'Success',
      ...(response && { content: response }),
    },
    '4XX': problem,
    ...others,
  };
}
