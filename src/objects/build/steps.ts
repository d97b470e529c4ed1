import type { AnyClass } from '../../datatypes/type-reference.js';
import { BOOLEAN, checkOptions } from '../../errors/option-rules.js';
import { fail, OxbindError } from '../../errors/oxbind-error.js';
import { isStandIn } from '../../model/instances/construction.js';
import { isObject } from '../../model/instances/value-kinds.js';
import { Copier } from '../copy/copier.js';
import { copyAt } from '../copy/copy.js';
import { freezeAt } from '../immutable.js';
import { Trail } from '../locator.js';
import { ownType } from '../shape/catalog.js';
import type { ClassShape } from '../shape/class-shape.js';
import { assign } from '../shape/field.js';
import type { ValueMapping } from '../shape/value-mapping.js';
import { finish } from './finish.js';
import { Initializer, instantiate } from './init.js';
import { methodsOf, type Method } from './methods.js';

interface State {
  readonly working: WorkingCopy;
  /** The part of the working copy that this builder works on. */
  readonly object: object;
  readonly parent: object | undefined;
}

const STATE = /* @__PURE__ */ Symbol('builder');

interface Steps {
  readonly [STATE]: State;
}

const prototypes = /* @__PURE__ */ new WeakMap<ClassShape, object>();

/** An object with the methods that the `Builder` type promises for a class. */
export function openBuilder(state: State, shape: ClassShape): object {
  const prototype = prototypes.get(shape) ?? prototypeFor(shape);
  return Object.create(prototype, { [STATE]: { value: state } }) as object;
}

function prototypeFor(shape: ClassShape): object {
  const methods: Record<string, unknown> = { build, end };
  for (const [name, method] of methodsOf(shape)) {
    methods[name] = function (this: Steps, ...values: unknown[]): object {
      return step(this, method, values);
    };
  }
  prototypes.set(shape, methods);
  return methods;
}

function build(this: Steps, options: { readonly frozen?: boolean } = {}): object {
  checkOptions(options, { frozen: BOOLEAN });
  const { working, parent } = this[STATE];
  return parent
    ? fail('INVALID_OPTION', 'This builder is nested; call end() first')
    : working.build(options.frozen ?? false);
}

function end(this: Steps): object {
  return this[STATE].parent ?? fail('INVALID_OPTION', 'This builder is not nested; call build()');
}

function step(self: Steps, method: Method, values: readonly unknown[]): object {
  const { working, object } = self[STATE];
  const { kind, field, mapping } = method;
  const [first, second] = values;
  if (values.length === 0 || (typeof first === 'function' && mapping.role === 'content')) {
    return open(self, method, first as AnyClass | undefined);
  }
  const converted = working.take((init) => {
    const trail = new Trail().to(field.name);
    if (kind === 'whole') return [init.field(field, first, trail)];
    if (kind === 'entry') return [init.entry(first, second, field.mapping, trail)];
    return values.map((value) => init.value(value, mapping, trail));
  });
  for (const value of converted) method.put(object, value);
  return self;
}

/** A builder for the object that the property holds already, or else for a new one. */
function open(self: Steps, method: Method, type: AnyClass | undefined): object {
  const { working, object: owner } = self[STATE];
  const current = type || method.mapping.isLink ? undefined : method.get?.(owner);
  const held = method.mapping.shapeOf(current);
  const shape = held ?? shapeToOpen(method, type);
  const object = held ? working.editable(current as object, method.mapping, held) : instantiate(shape);
  if (object !== current) method.put(owner, object);
  return openBuilder({ working, object, parent: self }, shape);
}

function shapeToOpen({ field, mapping, kind }: Method, given: AnyClass | undefined): ClassShape {
  const { classifier, declared, owner } = mapping;
  const type = given ? (owner?.model.types.get(given) ?? ownType(given)) : declared;
  const { label } = field.property;
  if (!type || kind === 'entry' || mapping.isCollection || mapping.isLink) {
    const fix = given || mapping.isLink ? 'pass a value' : 'pass a value or a class';
    return fail('INVALID_OPTION', `${label} has no one class to open a builder for; ${fix}`);
  }
  const shape = classifier.shapeOfType(type);
  if (declared && mapping.terms.length <= 1 && !shape.derivesFrom(classifier.shapeOfType(declared))) {
    fail(
      'UNKNOWN_TYPE',
      `${label} holds ${declared.class.name}, and ${shape.name} is not a subclass of that`,
    );
  }
  return shape;
}

/** The object that a builder and its nested builders work on. `build` returns a copy, so the builder stays usable. */
export class WorkingCopy {
  /** The caller's own objects, which are never changed by a step, and stand in the result as they are. */
  readonly #given = new Set<unknown>();
  /** The latest copy of each object that was passed in, for the IDREFs that point to its original. */
  readonly #copies = new Map<object, object>();

  constructor(
    readonly root: object,
    readonly mapping: ValueMapping,
    private readonly options: { readonly copyValues?: boolean; readonly codeGeneration?: boolean },
  ) {}

  /** Converts what the caller passes to a method into what the property is to hold. */
  take<Result>(convert: (initializer: Initializer) => Result): Result {
    return new Initializer((value, mapping) => this.#adopt(value, mapping)).run(convert);
  }

  /** The object itself if a nested builder may change it, or a copy if it is the caller's. */
  editable(object: object, mapping: ValueMapping, shape: ClassShape): object {
    const own = this.#given.has(object) ? (this.#copy(object, mapping) as object) : object;
    if (!shape.needsConstructor || isStandIn(own)) return own;
    // What a constructor has taken cannot be changed, so the values go back into a stand-in.
    const standIn = shape.create();
    for (const field of shape.fields) assign(field, standIn, field.get(own));
    return standIn;
  }

  build(frozen: boolean): object {
    const rules = { all: true, outside: 'share', keep: this.#given, redirect: this.#copies } as const;
    const result = copyAt(this.root, this.mapping, rules) as object;
    const problems = finish(result, this.mapping);
    if (problems.length > 0) throw new OxbindError(problems);
    if (frozen) freezeAt(result, this.mapping);
    return result;
  }

  #adopt(value: unknown, mapping: ValueMapping): unknown {
    if (!isObject(value) || mapping.isLink) return value;
    if (this.options.copyValues) return this.#copy(value, mapping);
    this.#given.add(value);
    return value;
  }

  #copy(value: object, mapping: ValueMapping): unknown {
    const copier = new Copier({ outside: 'share', codeGeneration: this.options.codeGeneration });
    const copy = copier.tasks.complete(() => copier.copy(value, mapping));
    for (const [original, made] of copier.copies.whole) this.#copies.set(original, made as object);
    return copy;
  }
}
