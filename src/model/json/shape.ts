// The rules of JSON, resolved once. A model and the JSON options go in. Out comes a `JsonLayout` for each type, whose
// members say what every key stands for, when it is an array, and what null and an empty list mean there. The readers,
// the writers, the validators and the JSON Schema generator follow those members, and decide none of this themselves.
// There are two ways to fill them in: MOXy's shape follows the XML, and the plain shape follows the objects.
import type { Model } from '../model.js';
import { MoxyShape } from './moxy-shape.js';
import type { JsonOptions } from './options.js';
import { PlainShape } from './plain-shape.js';

/** How the types of one model look in JSON under one set of options. */
export type JsonShape = MoxyShape | PlainShape;

/** A program may take its options from requests, so only this many shapes of one model are kept. */
const MOST_SHAPES = 32;

const shapesByModel = /* @__PURE__ */ new WeakMap<Model, Map<string, JsonShape>>();

/** The shape for these options. Everything that is worked out or compiled for it lives only as long as it does. */
export function jsonShapeOf(model: Model, options: JsonOptions): JsonShape {
  const { jsonShape, marshalEmptyCollections, wrapperAsArrayName, reduceAnyArrays, numbersAsStrings } =
    options;
  const { attributePrefix, valueWrapper, typeAttributeName, namespacePrefixes, namespaceSeparator } = options;
  const naming = { attributePrefix, valueWrapper, typeAttributeName, namespacePrefixes, namespaceSeparator };
  const isPlain = jsonShape === 'plain';
  const relevant = isPlain
    ? { jsonShape, marshalEmptyCollections }
    : { ...naming, marshalEmptyCollections, wrapperAsArrayName, reduceAnyArrays, numbersAsStrings };
  const signature = JSON.stringify(relevant);
  const shapes = shapesByModel.get(model) ?? new Map<string, JsonShape>();
  const shape = shapes.get(signature) ?? new (isPlain ? PlainShape : MoxyShape)(model, relevant);
  // A Map keeps the order of insertion, so its first key is that of the shape which was used longest ago.
  shapes.delete(signature);
  shapesByModel.set(model, shapes.set(signature, shape));
  if (shapes.size > MOST_SHAPES) shapes.delete([...shapes.keys()][0]);
  return shape;
}
