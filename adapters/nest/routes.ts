import 'reflect-metadata';
import { fail } from '../../src/errors/oxbind-error.js';
import type { BodyType } from '../http/body-types.js';
import { resolveRoute, type Route, type RouteDefaults, type RouteOptions } from '../http/route.js';

/** The extension by which an operation of an OpenAPI document leads back to its route. */
export const EXTENSION = 'x-oxbind-route';

// The keys under which Nest and @nestjs/swagger keep their metadata.
const ARGUMENTS = '__routeArguments__';
const BODY_ARGUMENT = '3:';
const EXTENSIONS = 'swagger/apiExtension';

const INTERCEPTORS = '__interceptors__';

const declared: RouteOptions[] = [];
const handlers: object[] = [];

/**
 * Has a controller's method read and write XML and JSON. `@Body()` is then an instance, by default of the class that
 * the parameter is declared with.
 */
export function OxbindRoute<
  const Body extends BodyType | undefined = undefined,
  const Result extends BodyType | undefined = undefined,
>(options: RouteOptions<Body, Result> = {}): MethodDecorator {
  return (prototype, name, descriptor) => {
    const handler =
      descriptor?.value ??
      fail('INVALID_OPTION', '@OxbindRoute is for methods, under experimentalDecorators');
    const { body = bodyTypeOf(prototype, name), ...others } = options as RouteOptions;
    const number = declared.push({ ...others, body }) - 1;
    handlers.push(handler);
    const extensions = Reflect.getMetadata(EXTENSIONS, handler) as object | undefined;
    Reflect.defineMetadata(EXTENSION, number, handler);
    Reflect.defineMetadata(EXTENSIONS, { ...extensions, [EXTENSION]: number }, handler);
  };
}

/** Puts an interceptor after those that each route has. That must wait until all decorators have run. */
export function interceptLast(interceptor: object): void {
  for (const handler of handlers) {
    const others = (Reflect.getMetadata(INTERCEPTORS, handler) ?? []) as object[];
    Reflect.defineMetadata(
      INTERCEPTORS,
      [...others.filter((each) => each !== interceptor), interceptor],
      handler,
    );
  }
}

/** The class that a method's whole `@Body()` is declared with, if it has one. */
function bodyTypeOf(prototype: object, name: string | symbol): BodyType | undefined {
  type Arguments = Record<string, { readonly index: number; readonly data?: unknown }>;
  const all = Object.entries(
    (Reflect.getMetadata(ARGUMENTS, prototype.constructor, name) ?? {}) as Arguments,
  );
  const argument = all.find(([key, { data }]) => key.startsWith(BODY_ARGUMENT) && data === undefined)?.[1];
  if (!argument) return undefined;
  const type = (Reflect.getMetadata('design:paramtypes', prototype, name) as unknown[] | undefined)?.[
    argument.index
  ];
  if (typeof type === 'function' && ![Object, Array, String].includes(type as never)) return type as BodyType;
  const method = `${prototype.constructor.name}.${String(name)}`;
  return fail(
    'INVALID_OPTION',
    `The class of the @Body() of ${method} is not known; give it, as in @OxbindRoute({ body: [Order] })`,
  );
}

/** The declared routes, with the defaults of one application. */
export class Routes {
  readonly #byNumber = new Map<number, Route>();

  constructor(private readonly defaults: RouteDefaults) {}

  /** Nest copies the metadata of a controller's method to the handler that it gives the platform. */
  of(handler: unknown): Route | undefined {
    return typeof handler === 'function' ? this.numbered(Reflect.getMetadata(EXTENSION, handler)) : undefined;
  }

  numbered(number: unknown): Route | undefined {
    if (typeof number !== 'number') return undefined;
    if (!this.#byNumber.has(number)) {
      this.#byNumber.set(number, resolveRoute(this.defaults, declared[number]));
    }
    return this.#byNumber.get(number);
  }
}
