import type { Annotation } from '../src/annotations/annotation.js';
import { designTypeOf, record } from '../src/annotations/store.js';
import type { AnyClass, TypeReference, ValueConstructor } from '../src/datatypes/type-reference.js';
import { fail } from '../src/errors/oxbind-error.js';
import type { Fit, InstancesOf } from './field-types.js';

/** Any decorator of oxbind. */
export interface Annotating {
  /** What it records; also what an `AnnotationHelper` of your own returns. */
  readonly annotation: Annotation;
}

/** A class decorator, standard or legacy. */
export interface TypeDecorator extends Annotating {
  // `context` has no exact type, since checking a `ClassDecoratorContext` for each class would only slow the compiler.
  (target: AnyClass | ValueConstructor, context?: object): void;
}

interface MemberContext {
  readonly kind: 'field' | 'getter' | 'setter' | 'accessor';
  readonly static: false;
}

/** The context of a member that is read as a `Value`. */
interface ContextOf<Value> extends MemberContext {
  readonly access: { get(object: never): Value | null | undefined };
}

type FieldOf<Context> = Context extends { access: { get(object: never): infer Field } }
  ? Field
  : Context extends { access: { set(object: never, value: infer Field): void } }
    ? Field
    : unknown;

type Having<Key extends string, Field> = { readonly [Name in Key]?: Field | null | undefined };

/**
 * A decorator for a field or accessor that holds `Value`, or starts as an `Initial`. The first two signatures are for
 * standard decorators: one that the compiler checks quickly and most fields fit, and one for all other cases. The third
 * is for legacy decorators, where `design:type` may allow a `Legacy` value. In a mixin, the compiler cannot work out
 * `Fit` for a type parameter, so a field that plainly holds the instances of `Type` fits too.
 */
export interface MemberDecorator<
  Value = unknown,
  Initial = never,
  Legacy = Value,
  Type = never,
> extends Annotating {
  (target: unknown, context: unknown extends Value ? MemberContext : ContextOf<Value>): void;
  <Context extends MemberContext>(
    target: unknown,
    context: Context & (Fit<FieldOf<Context>, Value, Initial> | ContextOf<InstancesOf<Type>>),
  ): void;
  <Target extends object, Key extends string>(
    target: Target &
      (Key extends keyof Target
        ? Fit<Target[Key], Legacy, Initial> | Having<Key, InstancesOf<Type>>
        : unknown),
    key: Key,
    descriptor?: PropertyDescriptor,
  ): void;
}

// Decorator expressions are evaluated in source order, whatever order they are applied in.
let created = 0;

/** Makes the decorator that records one annotation. Its static type is the caller's to state. */
export function decorator<Decorator>(kind: Annotation['kind'], options: object = {}): Decorator {
  // A decorator used without its parentheses receives a class or a prototype here.
  if (typeof options !== 'object' || options === null || Object.hasOwn(options, 'constructor')) {
    refuseUncalled(kind);
  }
  const annotation = { ...options, kind } as Annotation;
  const position = created++;
  const apply = (target: object, where?: string | symbol | DecoratorContext): void => {
    if (typeof where === 'object') applyStandard(target, where, annotation, position);
    else applyLegacy(target, where, annotation, position);
  };
  return Object.assign(apply, { annotation }) as Decorator;
}

function applyStandard(
  target: object,
  context: DecoratorContext,
  annotation: Annotation,
  position: number,
): void {
  if (context.kind === 'class') return record(target, undefined, annotation, position);
  if (context.static || context.kind === 'method' || typeof context.name === 'symbol') {
    return refuseMember(annotation, context.name);
  }
  if (!context.metadata) {
    fail(
      'INVALID_MAPPING',
      `@${annotation.kind} needs decorator metadata: compile with TypeScript 5.2 or later`,
    );
  }
  const name = context.private ? context.name.slice(1) : context.name;
  record(context.metadata, name, annotation, position);
  if (!context.private) return;
  const { get, set } = context.access as Omit<Annotation<'Access'>, 'kind'>;
  record(context.metadata, name, { kind: 'Access', get, set }, position);
}

function applyLegacy(
  target: object,
  key: string | symbol | undefined,
  annotation: Annotation,
  position: number,
): void {
  if (key === undefined && Object(target)[Symbol.toStringTag] === 'Descriptor') {
    fail('INVALID_MAPPING', 'The compiler emits an old draft of decorators; set experimentalDecorators');
  }
  // An uncalled standard decorator ends up as the field's initializer, and gets its value here.
  if (key === undefined && typeof target !== 'function') return refuseUncalled(annotation.kind);
  if (key === undefined) return record(target, undefined, annotation, position);
  if (typeof target === 'function' || typeof key === 'symbol') return refuseMember(annotation, key);
  if (typeof Object.getOwnPropertyDescriptor(target, key)?.value === 'function') {
    return refuseMember(annotation, key);
  }
  const emitted = designTypeOf(target, key) as TypeReference | undefined;
  // The compiler emits Function for a class that is imported as a type alone.
  const type = emitted === Function ? undefined : emitted;
  record(target.constructor, key, annotation, position);
  record(target.constructor, key, { kind: 'DesignType', type, legacy: true }, position);
}

function refuseUncalled(kind: string): never {
  return fail(
    'INVALID_MAPPING',
    `Call the decorator, with an object of options if any: @${kind}() or @${kind}({ ... })`,
  );
}

function refuseMember({ kind }: Annotation, name: string | symbol): never {
  return fail(
    'INVALID_MAPPING',
    `@${kind} on ${String(name)}: only named instance fields and accessors can be mapped`,
  );
}

/** With a tuple among its cases, the compiler does not compare the items of an array with each other. */
type Decorators = Annotating | readonly Annotating[] | readonly [];

/** The decorators of a class, for `annotate`. */
export interface ClassDecorators {
  readonly class?: Decorators;
  readonly properties?: Readonly<Record<string, Decorators>>;
}

/** Attaches decorators by a plain call, for JavaScript and for TypeScript that is run by stripping types. */
export function annotate<Class extends AnyClass | ValueConstructor>(
  type: Class,
  decorators: ClassDecorators,
): Class {
  const { class: onClass = [], properties = {}, ...others } = decorators;
  const [unknown] = Object.keys(others);
  if (unknown) fail('INVALID_OPTION', `annotate takes { class, properties }, and does not know "${unknown}"`);
  for (const [property, given] of [[undefined, onClass] as const, ...Object.entries(properties)]) {
    for (const each of [given].flat()) {
      if (!each?.annotation) {
        fail(
          'INVALID_MAPPING',
          `${type.name}.${property ?? 'class'}: expected a called decorator, such as XmlElement()`,
        );
      }
      // An annotation with an origin was not written on its field, so the model checks that the field exists.
      record(type, property, { origin: {}, ...each.annotation }, created++);
    }
  }
  return type;
}
