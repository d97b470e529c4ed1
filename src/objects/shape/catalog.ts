import { recordedAnnotations, recordedProperties } from '../../annotations/store.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { OxbindError } from '../../errors/oxbind-error.js';
import { modelOf } from '../../model/default-model.js';
import type { Model } from '../../model/model.js';
import type { TypeModel } from '../../model/types.js';
import { builtInKind, type Kind } from '../../model/instances/value-kinds.js';
import { Plan } from './plan.js';
import { Site, type Classifier } from './site.js';

const givenCatalogs = /* @__PURE__ */ new WeakMap<Model, Catalog>();
const defaultCatalogs = /* @__PURE__ */ new WeakMap<Model, Catalog>();

/** The plans of the classes that are met under one model. A class outside it has a model of its own. */
class Catalog implements Classifier {
  readonly root = new Site(this, 'content', true);
  readonly #plans = new WeakMap<AnyClass, Plan>();

  constructor(
    private readonly model: Model,
    /** Whether the caller chose the model, which then has the last word on what its classes map. */
    private readonly isGiven: boolean,
  ) {}

  classify(value: object, open: boolean): Kind | Plan {
    const builtIn = builtInKind(value);
    if (builtIn) return builtIn;
    const type = classOf(value);
    const known = this.model.typeOf(value);
    if (known) return this.#plan(known, type);
    if (isPlatformClass(type)) return 'foreign';
    const own = open ? ownType(type) : this.#describes(type) ? typeIfMappable(type) : undefined;
    return own ? this.#plan(own, type) : 'foreign';
  }

  planOfType(type: TypeModel): Plan {
    return this.#plan(type, type.class);
  }

  #plan(type: TypeModel, runtimeClass: AnyClass): Plan {
    let plan = this.#plans.get(runtimeClass);
    if (plan) return plan;
    const isDescribed =
      (this.isGiven && type.model === this.model) || lineageOf(type.class).some(isDecorated);
    this.#plans.set(runtimeClass, (plan = new Plan(this, type, runtimeClass, !isDescribed)));
    return plan;
  }

  #describes(type: AnyClass): boolean {
    if (recordedAnnotations({ type }).some(({ kind }) => kind === 'XmlTypeAdapter')) return false;
    return lineageOf(type).some((level) => this.model.types.has(level) || isDecorated(level));
  }
}

/** With no context, each root brings the model of its own class. */
const BY_OWN_CLASS: Classifier = {
  classify(value) {
    const builtIn = builtInKind(value);
    if (builtIn || isPlatformClass(classOf(value))) return builtIn ?? 'foreign';
    return catalogOf(modelOf(classOf(value)), false).classify(value, true);
  },
  planOfType: (type) => catalogOf(type.model, false).planOfType(type),
};

let defaultRoot: Site | undefined;

/** The site of a value that is passed to an object function. */
export function rootSite(model: Model | undefined): Site {
  return model ? catalogOf(model, true).root : (defaultRoot ??= new Site(BY_OWN_CLASS, 'content', true));
}

function catalogOf(model: Model, isGiven: boolean): Catalog {
  const catalogs = isGiven ? givenCatalogs : defaultCatalogs;
  let catalog = catalogs.get(model);
  if (!catalog) catalogs.set(model, (catalog = new Catalog(model, isGiven)));
  return catalog;
}

export function ownType(type: AnyClass): TypeModel {
  return modelOf(type).requireType(type);
}

/** A class outside the mapping owes it nothing, so a fault in its own mapping is no error here. */
function typeIfMappable(type: AnyClass): TypeModel | undefined {
  try {
    return ownType(type);
  } catch (error) {
    if (error instanceof OxbindError) return undefined;
    throw error;
  }
}

function classOf(value: object): AnyClass {
  return (Object.getPrototypeOf(value) as object).constructor as AnyClass;
}

function lineageOf(type: AnyClass): AnyClass[] {
  const base = Object.getPrototypeOf(type) as AnyClass;
  return Object.hasOwn(base, 'prototype') ? [type, ...lineageOf(base)] : [type];
}

function isDecorated(type: AnyClass): boolean {
  return recordedProperties(type).length > 0 || recordedAnnotations({ type }).length > 0;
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
