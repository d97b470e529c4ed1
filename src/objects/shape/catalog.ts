// The object functions (copy, merge, equals and the rest) are given bare values, and must learn how those are mapped. A
// model goes in, and two things come out. A ClassShape lists the fields of one class. A ValueMapping says what the
// mapping expects at one place where a value can stand. Both are worked out on first use and then kept.

import { isDecimalLike } from '../../datatypes/orm-values.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { OxbindError } from '../../errors/oxbind-error.js';
import { defaultMappingOf, modelOf } from '../../model/default-model.js';
import { getOrAdd } from '../../get-or-add.js';
import { classOfInstance } from '../../model/instances/containers.js';
import { builtInKind, type Kind } from '../../model/instances/value-kinds.js';
import type { Model } from '../../model/model.js';
import type { TypeModel } from '../../model/types.js';
import { ClassShape } from './class-shape.js';
import { ValueMapping, type Classifier } from './value-mapping.js';

const givenCatalogs = /* @__PURE__ */ new WeakMap<Model, ShapeCatalog>();
const defaultCatalogs = /* @__PURE__ */ new WeakMap<Model, ShapeCatalog>();

/** The shapes of the classes that are met under one model. A class outside it has a model of its own. */
class ShapeCatalog implements Classifier {
  readonly root = new ValueMapping(this, 'content', true);
  readonly #shapes = new WeakMap<AnyClass, ClassShape>();

  constructor(
    private readonly model: Model,
    /** Whether the caller passed a context. Its model then decides which fields are mapped, even with no decorators. */
    private readonly isGiven: boolean,
  ) {}

  classify(value: object, open: boolean): Kind | ClassShape {
    const builtIn = builtInKind(value);
    if (builtIn) return builtIn;
    const type = classOfInstance(value);
    const known = this.model.typeOf(value);
    if (known) return this.#shape(known, type);
    if (isPlatformClass(type)) return 'foreign';
    // A decimal of decimal.js never changes. Behind an adapter it stays foreign, and is seen as the adapter writes it.
    if (isDecimalLike(value)) return open ? 'constant' : 'foreign';
    const own = open ? ownType(type) : this.#describes(type) ? typeIfMappable(type) : undefined;
    return own ? this.#shape(own, type) : 'foreign';
  }

  shapeOfType(type: TypeModel): ClassShape {
    return this.#shape(type, type.class);
  }

  #shape(type: TypeModel, runtimeClass: AnyClass): ClassShape {
    return getOrAdd(this.#shapes, runtimeClass, () => {
      const isDescribed =
        (this.isGiven && type.model === this.model) || defaultMappingOf(type.class) !== 'undecorated';
      return new ClassShape(this, type, runtimeClass, !isDescribed);
    });
  }

  #describes(type: AnyClass): boolean {
    const mapping = defaultMappingOf(type);
    if (mapping !== 'undecorated') return mapping === 'decorated';
    return lineageOf(type).some((level) => this.model.types.has(level));
  }
}

/** With no context, each root value is classified by the default model of its own class. */
const BY_OWN_CLASS: Classifier = {
  classify(value) {
    const builtIn = builtInKind(value);
    if (builtIn || isPlatformClass(classOfInstance(value))) return builtIn ?? 'foreign';
    return catalogOf(modelOf(classOfInstance(value)), false).classify(value, true);
  },
  shapeOfType: (type) => catalogOf(type.model, false).shapeOfType(type),
};

let defaultRoot: ValueMapping | undefined;

/** The mapping of a value that is passed to an object function. */
export function rootMapping(model: Model | undefined): ValueMapping {
  return model
    ? catalogOf(model, true).root
    : (defaultRoot ??= new ValueMapping(BY_OWN_CLASS, 'content', true));
}

function catalogOf(model: Model, isGiven: boolean): ShapeCatalog {
  return getOrAdd(isGiven ? givenCatalogs : defaultCatalogs, model, () => new ShapeCatalog(model, isGiven));
}

export function ownType(type: AnyClass): TypeModel {
  return modelOf(type).requireType(type);
}

/** A class that the mapping does not mention may be unmappable. That is no error: its instances are foreign. */
function typeIfMappable(type: AnyClass): TypeModel | undefined {
  try {
    return ownType(type);
  } catch (error) {
    if (error instanceof OxbindError) return undefined;
    throw error;
  }
}

function lineageOf(type: AnyClass): AnyClass[] {
  const base = Object.getPrototypeOf(type) as AnyClass;
  return Object.hasOwn(base, 'prototype') ? [type, ...lineageOf(base)] : [type];
}

/** Such as URL or RegExp, whose state is out of reach. */
function isPlatformClass(type: AnyClass): boolean {
  return (
    typeof type !== 'function' ||
    (globalThis as Record<string, unknown>)[type.name] === type ||
    isNative(type)
  );
}

function isNative(type: AnyClass): boolean {
  return /\{\s*\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(type));
}
