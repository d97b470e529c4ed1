// HTTP for every framework. A request and a route's options go in, and a `Reply` comes out: negotiation.ts chooses the
// media type, read.ts binds the body, write.ts writes the handler's result, and problem.ts turns an error into problem
// details. Each entry point (fetch, express, fastify, nest) only translates its framework's messages to these.
import { createContext, type GraphOption, type NamedValue } from 'oxbind';
import { fail } from '../../src/errors/oxbind-error.js';
import {
  alternativesOf,
  contextFor,
  itemTypeOf,
  OneOf,
  rootsOfUnion,
  type BodyType,
  type InstanceOf,
} from './body-types.js';
import { bindingOptionsOf, checkHttpOptions } from './options.js';
import type { HttpOptions, ReplyOptions } from './options.js';

/** Options for every route. Here `validate` applies to requests alone. */
export type RouteDefaults = Omit<HttpOptions, 'objectGraph' | 'declaredType'>;

type ItemOf<Type> = Type extends readonly [infer Each] ? InstanceOf<Each> : InstanceOf<Type>;

/** The graph of a side whose type is not given cannot be checked by the compiler. */
type GraphOf<Type> = [ItemOf<Type>] extends [never] ? GraphOption : GraphOption<ItemOf<Type>>;

/** What a route reads and writes. Each side is a type, or an object of the type and options of its own. */
export interface RouteOptions<
  Body = BodyType | undefined,
  Result = BodyType | undefined,
> extends RouteDefaults {
  readonly body?:
    | Body
    | (Omit<HttpOptions, 'objectGraph'> & {
        readonly type: Body;
        readonly objectGraph?: GraphOf<NoInfer<Body>>;
      });
  readonly response?:
    | Result
    | (Omit<ReplyOptions, 'objectGraph' | 'declaredType'> & {
        readonly type?: Result;
        readonly objectGraph?: GraphOf<NoInfer<Result>>;
      });
}

/** What a handler is given for a type. */
export type BodyOf<Type> = Type extends undefined
  ? undefined
  : Type extends readonly [unknown]
    ? ItemOf<Type>[]
    : ItemOf<Type>;

/** What a handler may return for a type, or else the framework's own response once it has answered by itself. */
export type Answer<Type, Own> = ResultOf<Type> | Own | PromiseLike<ResultOf<Type> | Own>;

/** Nothing gives a 204. */
type ResultOf<Type> = Type extends undefined
  ? unknown
  : | (Type extends readonly [unknown]
        ? Iterable<Written<Type>> | AsyncIterable<Written<Type>>
        : Written<Type>)
    | null
    | void;

type Written<Type> = ItemOf<Type> | NamedValue;

export interface RouteSide<Options> {
  readonly type: BodyType | undefined;
  readonly options: Options;
}

/** A route with the defaults filled in. */
export interface Route {
  readonly body: (RouteSide<HttpOptions> & { readonly type: BodyType }) | undefined;
  readonly response: RouteSide<ReplyOptions>;
}

/** Fills in the defaults. A wrong option, mapping or graph throws here, so that it is found when the server starts. */
export function resolveRoute(defaults: RouteDefaults, given: RouteOptions<unknown, unknown>): Route {
  if (typeof given !== 'object' || given === null) {
    fail('INVALID_OPTION', 'A route needs its options first, if only {}');
  }
  const { body, response, ...own } = given;
  const { validate, ...shared }: HttpOptions = { ...defaults, ...own };
  if (shared.objectGraph !== undefined || shared.declaredType !== undefined) {
    fail(
      'INVALID_OPTION',
      'objectGraph and declaredType belong to one side; put them in body or in response',
    );
  }
  const reading = body === undefined ? undefined : sideOf(body, { ...shared, validate });
  const writing = sideOf(response ?? {}, shared);
  for (const side of [reading, writing]) if (side) checkHttpOptions(side.options);
  if (reading) check(reading.type, reading.options);
  if (writing.type) check(writing.type, writing.options);
  else createContext([]).createMarshaller(bindingOptionsOf(writing.options));
  const [read, written] = [itemTypeOf(reading?.type), itemTypeOf(writing.type)];
  if (reading && read instanceof OneOf) rootsOfUnion(read, reading.options);
  return {
    body: reading as Route['body'],
    response: {
      ...writing,
      options: { ...writing.options, declaredType: written instanceof OneOf ? undefined : written },
    },
  };
}

function sideOf(side: unknown, shared: HttpOptions): RouteSide<ReplyOptions> {
  if (typeof side !== 'object' || Array.isArray(side) || side instanceof OneOf) {
    return { type: side as BodyType, options: shared };
  }
  const { type, ...options } = side as { readonly type?: BodyType };
  return { type, options: { ...shared, ...options } };
}

function check(type: BodyType | undefined, options: HttpOptions): void {
  const context = contextFor(type, options);
  for (const declaredType of alternativesOf(type)) {
    context.createMarshaller({ ...bindingOptionsOf(options), declaredType });
  }
}
