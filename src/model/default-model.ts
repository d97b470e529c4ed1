import type { AnyClass } from '../datatypes/type-reference.js';
import { buildModel } from './build/build-model.js';
import type { Model } from './model.js';

const models = new WeakMap<AnyClass, Model>();

/** The model of a class where no context is given: that of its decorators, unless a context made the class. */
export function modelOf(type: AnyClass): Model {
  let model = models.get(type);
  if (!model) models.set(type, (model = buildModel([type])));
  return model;
}

/** Makes `model` the one for a class that has no mapping outside it. */
export function adopt(model: Model, type: AnyClass): void {
  models.set(type, model);
}
