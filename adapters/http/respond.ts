import {
  contextOf,
  DynamicEntity,
  NamedValue,
  narrowGraph,
  OxbindError,
  parseFields,
  type BindingOptions,
  type Context,
  type DocumentStream,
  type GraphExpression,
} from 'oxbind';
import { write } from '../shared/context.js';
import { failOption, HttpError, refusal } from './http-error.js';
import { contentTypeOf, formatOf, negotiate, preferring } from './media-types.js';
import { quoted, release, type Chunks, type Incoming, type Reply } from './messages.js';
import { bindingOptionsOf, contextFor, offersOf, type RespondOptions } from './options.js';
import { afterFirst, isStreamed, iteratorOf, type Records } from './records.js';

/** How a request is to be answered. It is settled before there is a value, so a handler need not run in vain. */
export interface Plan {
  readonly mediaType: string;
  readonly binding: BindingOptions;
  readonly options: RespondOptions;
  /** Unknown until there is a value, unless the options give it or a type. */
  readonly context: Context | undefined;
}

const WITHOUT_BODY = [204, 205, 304];

/** Throws an HttpError if the request accepts nothing that is offered, or its fields are wrong. */
export function planReply(request: Incoming, options: RespondOptions): Plan {
  const mediaType = mediaTypeFor(request, options);
  const { declaredType } = options;
  const context = declaredType === undefined ? options.context : contextFor(declaredType, options);
  const fields = fieldsOf(request, options);
  const objectGraph = fields ? narrowGraph(options.objectGraph, fields) : options.objectGraph;
  const binding = { ...bindingOptionsOf(options), format: formatOf(mediaType), objectGraph };
  if (fields && declaredType !== undefined) blamingFields(() => context!.createMarshaller(binding));
  return { mediaType, binding, options, context };
}

function mediaTypeFor(request: Incoming, options: RespondOptions): string {
  const offers = offersOf(options);
  const accept = request.header('accept');
  const chosen = negotiate(accept, preferring(formatOf(request.header('content-type')), offers));
  if (chosen) return chosen;
  throw new HttpError(
    406,
    `Expected an Accept that allows one of ${offers.join(', ')}, but found ${quoted(accept!)}`,
  );
}

function fieldsOf(
  { url }: Incoming,
  { fields = 'fields', limits }: RespondOptions,
): GraphExpression | undefined {
  const query = /^[^?#]*\?([^#]*)/.exec(url)?.[1];
  const texts = fields && query ? new URLSearchParams(query).getAll(fields) : [];
  return texts.length > 0 ? blamingFields(() => parseFields(texts.join(','), { limits })) : undefined;
}

/** The reply for a value. Any error but an HttpError is the server's fault. */
export function writeReply(plan: Plan, value: unknown): Reply {
  const isEmpty = value === undefined || value === null;
  const { status = isEmpty ? 204 : 200, path, context } = plan.options;
  if (!Number.isInteger(status) || status < 200 || status > 599) {
    failOption(`The option status must be from 200 to 599, not ${status}`);
  }
  if (isEmpty || WITHOUT_BODY.includes(status)) {
    discard(value);
    return { status, headers: { vary: 'Accept' }, body: undefined };
  }
  const body = blamingFields(() =>
    isStreamed(value) || (Array.isArray(value) && path !== undefined)
      ? stream(plan, value)
      : write(value, { ...bindingFor(value, plan), context }),
  );
  return { status, headers: { 'content-type': contentTypeOf(plan.mediaType), vary: 'Accept' }, body };
}

/** Closes what a value holds open, when it will not be written. */
export function discard(value: unknown): void {
  if (isStreamed(value)) release(iteratorOf(value));
}

/** The name of a class is the server's own business. That of a dynamic type comes from a schema that both know. */
function bindingFor(value: unknown, { binding }: Plan): BindingOptions {
  const content = value instanceof NamedValue ? value.value : value;
  const root: unknown = Array.isArray(content) ? content[0] : content;
  return { markRootType: root instanceof DynamicEntity, ...binding };
}

function stream(plan: Plan, records: Records): Chunks {
  const { path, enclosing } = plan.options;
  const options = { path, enclosing: plan.binding.format === 'xml' ? enclosing : undefined };
  const start = (first: unknown, all: Records): DocumentStream =>
    (plan.context ?? contextOf([...(enclosing ?? []), first]))
      .createMarshaller(bindingFor(first, plan))
      .stream(all, options);
  const chunks = afterFirst(records, start);
  return { ...chunks, next: () => chunks.next().catch((error: unknown) => Promise.reject(blamed(error))) };
}

function blamingFields<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw blamed(error);
  }
}

/** Only an error in the text of the fields has a column and no line. */
function blamed(error: unknown): unknown {
  const isOfFields = error instanceof OxbindError && error.column !== undefined && error.line === undefined;
  return isOfFields ? refusal(error) : error;
}
