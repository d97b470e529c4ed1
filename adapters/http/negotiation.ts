import {
  narrowGraph,
  parseFields,
  type BindingOptions,
  type Context,
  type GraphExpression,
  QName,
} from 'oxbind';
import { isOfFields, refusal } from './blame.js';
import { HttpError } from './http-error.js';
import { formatOf, negotiate, preferring } from './media-types.js';
import { quoted, type Incoming } from './messages.js';
import { contextFor } from './body-types.js';
import { writingOptionsOf, fieldsParameterOf, offersOf, type ReplyOptions } from './options.js';

/** The media type and the properties that a request asks for. They are settled first, so that a handler does not run in vain. */
export interface Negotiation {
  readonly mediaType: string;
  readonly binding: BindingOptions;
  readonly options: ReplyOptions;
  /** The name to give each root, if the reply is XML and the options have one. */
  readonly rootName: QName | undefined;
  /** Whether the request has fields that must wait for the value, because no type is declared to check them against. */
  readonly hasUncheckedFields: boolean;
  /** Lets a framework change the context or the options, once it sees the roots, or the first of a stream. */
  readonly adjust?: (roots: readonly unknown[]) => Partial<Pick<Negotiation, 'binding' | 'options'>>;
}

/** Throws an HttpError if the request accepts nothing that is offered, or its fields are wrong. */
export function negotiateReply(request: Incoming, options: ReplyOptions): Negotiation {
  const mediaType = mediaTypeFor(request, options);
  const { declaredType, xmlRootName } = options;
  const context = declaredType === undefined ? undefined : contextFor(declaredType, options);
  const fields = fieldsOf(request, options);
  const objectGraph = fields ? narrowGraph(options.objectGraph, fields) : options.objectGraph;
  const binding = { ...writingOptionsOf(options, mediaType), objectGraph };
  if (fields && context) checkFields(context, binding);
  const rootName = binding.format === 'xml' && xmlRootName ? QName.parse(xmlRootName) : undefined;
  return { mediaType, binding, options, rootName, hasUncheckedFields: fields !== undefined && !context };
}

/** Making a marshaller checks its graph against the declared type. Any other error comes again when the value is written. */
export function checkFields(context: Context, binding: BindingOptions): void {
  try {
    context.createMarshaller(binding);
  } catch (error) {
    if (isOfFields(error)) throw refusal(error);
  }
}

export function blamingFields<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    return throwBlamingFields(error);
  }
}

export function throwBlamingFields(error: unknown): never {
  throw isOfFields(error) ? refusal(error) : error;
}

function mediaTypeFor(request: Incoming, options: ReplyOptions): string {
  const offers = offersOf(options);
  const accept = request.header('accept') ?? '';
  const chosen = negotiate(accept, preferring(formatOf(request.header('content-type')), offers));
  if (chosen) return chosen;
  const detail = `Expected an Accept that allows one of ${offers.join(', ')}, but found ${quoted(accept)}`;
  throw new HttpError(406, detail);
}

function fieldsOf({ url }: Incoming, options: ReplyOptions): GraphExpression | undefined {
  const parameter = fieldsParameterOf(options);
  const query = /^[^?#]*\?([^#]*)/.exec(url)?.[1];
  const texts = parameter && query ? new URLSearchParams(query).getAll(parameter) : [];
  if (texts.length === 0) return undefined;
  return blamingFields(() => parseFields(texts.join(','), { limits: options.limits }));
}
