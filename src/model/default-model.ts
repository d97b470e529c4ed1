import { record, recordedAnnotations, recordedProperties } from '../annotations/store.js';
import { naturalTypeOf } from '../datatypes/conversions.js';
import type { AnyClass } from '../datatypes/type-reference.js';
import { TypedValue } from '../datatypes/typed-value.js';
import { XmlNode } from '../xml/node.js';
import { buildModel } from './build/build-model.js';
import { getOrAdd } from '../get-or-add.js';
import { classOfInstance, collectionOf, isPlainObject, isPromise } from './instances/containers.js';
import { NamedValue } from './instances/hidden-state.js';
import type { Model } from './model.js';

const models = new WeakMap<AnyClass, Model>();

/** The model of a class where no context is given: that of its decorators, unless a context made the class. */
export function modelOf(type: AnyClass): Model {
  return getOrAdd(models, type, () => sharedModel(type) ?? buildModel([type]));
}

/**
 * What the default model would make of a class, without building that model, which would run the class's constructor.
 * An `adapted` class is seen only through its adapter. An `undecorated` one is mapped by convention alone.
 */
export function defaultMappingOf(type: AnyClass): 'adapted' | 'decorated' | 'undecorated' {
  const annotations = recordedAnnotations({ type });
  if (annotations.some(({ kind }) => kind === 'XmlTypeAdapter')) return 'adapted';
  if (annotations.length > 0 || recordedProperties(type).length > 0) return 'decorated';
  const base = Object.getPrototypeOf(type) as AnyClass;
  return Object.hasOwn(base, 'prototype') && defaultMappingOf(base) !== 'undecorated'
    ? 'decorated'
    : 'undecorated';
}

const shared = new WeakMap<object, Model>();

/** One model serves all the classes that their own @XmlSchema leads to, which in generated code are thousands. */
function sharedModel(type: AnyClass): Model | undefined {
  const seeAlso = recordedAnnotations({ type }).find((each) => each.kind === 'XmlSchema')?.seeAlso;
  if (typeof seeAlso !== 'function') return undefined;
  const model = getOrAdd(shared, seeAlso, () => {
    class Start {}
    record(Start, undefined, { kind: 'XmlTransient' }, 0);
    record(Start, undefined, { kind: 'XmlSeeAlso', value: seeAlso }, 0);
    return buildModel([Start]);
  });
  return model.types.has(type) ? model : undefined;
}

/** Makes `model` the one for a class that has no mapping outside it. */
export function adopt(model: Model, type: AnyClass): void {
  models.set(type, model);
}

const combined = new WeakMap<
  Model,
  WeakMap<AnyClass, { readonly classes: readonly AnyClass[]; readonly model: Model }>
>();
let empty: Model | undefined;

/** A default model that knows the class of a root value, or of each root in a list. */
export function modelFor(value: unknown, declared?: AnyClass): Model {
  const content: unknown = value instanceof NamedValue ? value.value : value;
  const roots = Array.isArray(content)
    ? content.map((item: unknown) => (item instanceof NamedValue ? item.value : item))
    : [content];
  let known = declared && { classes: [declared] as readonly AnyClass[], model: modelOf(declared) };
  for (const root of roots) {
    if (!isMappable(root) || known?.model.typeOf(root)) continue;
    const type = classOfInstance(root);
    known = known
      ? combine(known.model, [...known.classes, type])
      : { classes: [type], model: modelOf(type) };
  }
  return known?.model ?? (empty ??= buildModel([]));
}

function combine(base: Model, classes: readonly AnyClass[]): { classes: readonly AnyClass[]; model: Model } {
  const extensions = getOrAdd(combined, base, () => new WeakMap());
  return getOrAdd(extensions, classes[classes.length - 1], () => ({ classes, model: buildModel(classes) }));
}

function isMappable(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || isPlainObject(value) || collectionOf(value)) {
    return false;
  }
  return !(
    value instanceof XmlNode ||
    value instanceof TypedValue ||
    isPromise(value) ||
    naturalTypeOf(value)
  );
}
