import { namesReachedFrom } from '../../src/internal.js';
import { describeRoute, type OpenApiDocument, type Schemas } from '../http/openapi.js';
import type { Route } from '../http/route.js';
import { EXTENSION, type Routes } from './routes.js';

interface Operation {
  [EXTENSION]?: unknown;
  parameters?: { readonly name?: string }[];
  requestBody?: object;
  responses?: Record<string, { readonly description?: string; readonly content?: object }>;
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
  const bodies = ours.map(({ operation, route }) => route.body && operation.requestBody);
  const replaced = namesReachedFrom(bodies, (name) => schemas[name]);
  for (const { operation, route } of ours) {
    if (route.body) operation.requestBody = { ...operation.requestBody, content: {} };
  }
  // @nestjs/swagger has made a schema of each `@Body()` class, under the name that the real one is to have.
  const others = Object.entries(schemas).filter(([name]) => !replaced.has(name));
  const rest = { ...document, components: { ...document.components, schemas: others } };
  const stillUsed = namesReachedFrom(rest, (name) => schemas[name]);
  for (const name of replaced) if (!stillUsed.has(name)) delete schemas[name];
  for (const { operation, route } of ours) {
    describe(operation, route, { openapi: document.openapi, components: { schemas } });
  }
}

function describe(operation: Operation, route: Route, document: OpenApiDocument): void {
  const { parameters = [], responses = {} } = operation;
  const usual = Object.keys(responses).find((status) => status.startsWith('2')) ?? '200';
  const { [usual]: success, ...others } = responses;
  const { body, successes, problem, fields } = describeRoute(route, document, Number(usual) || 200);
  const [[status, own], ...more] = Object.entries(successes);
  delete operation[EXTENSION];
  if (body) operation.requestBody = { ...operation.requestBody, required: true, content: body };
  if (fields && !parameters.some(({ name }) => name === fields.name)) {
    operation.parameters = [...parameters, { ...fields, in: 'query', schema: { type: 'string' } } as object];
  }
  operation.responses = {
    [status]: { ...success, ...own, description: success?.description || own.description },
    // A response that the application has described itself says whether there is content.
    ...(!success?.content && Object.fromEntries(more)),
    '4XX': problem,
    ...others,
  };
}
