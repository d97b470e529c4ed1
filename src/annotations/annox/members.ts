import type { Annotation } from '../annotation.js';
import { accessBy } from '../java/methods.js';
import { holderOf, schemaTypeFor, shapeOf, typeOf } from '../java/shapes.js';
import type { Sample } from '../sample.js';

// How the members that a file names meet the members that a class has.

export function initialValue(sample: Sample, name: string): unknown {
  return Object.getOwnPropertyDescriptor(sample, name)?.value;
}

/** The property that a `<method>` stands for, with the way to reach it if the class really has such methods. */
export function propertyOfMethod(
  method: string,
  sample: Sample,
): { name: string; access?: Annotation<'Access'> } {
  const [, stem] = /^(?:get|is|set)(\p{Lu}.*)$/u.exec(method) ?? [];
  const methodNamed = (name: string): boolean => typeof descriptorOf(sample, name)?.value === 'function';
  if (stem === undefined || (method in sample && !methodNamed(method))) return { name: method };
  // As in JavaBeans, getURL stands for URL.
  const name = /^\p{Lu}{2}/u.test(stem) ? stem : stem[0].toLowerCase() + stem.slice(1);
  const get = [`get${stem}`, `is${stem}`].find(methodNamed);
  const set = [`set${stem}`].find(methodNamed);
  return (get ?? set) ? { name, access: accessBy(name, get, set) } : { name };
}

/** A Java type says how a value is written, and the field how it is held: a `long` may well be in a `number`. */
export function fitToField(annotations: readonly Annotation[], initial: unknown): readonly Annotation[] {
  const holder = holderOf({}, initial);
  if (!holder || annotations.some(({ kind }) => kind === 'XmlSchemaType' || kind === 'XmlTypeAdapter')) {
    return annotations;
  }
  return annotations.flatMap((annotation): Annotation | Annotation[] => {
    const shape = shapeOf('type' in annotation ? annotation.type : undefined);
    const name = schemaTypeFor(shape.item, holder);
    if (name === undefined) return annotation;
    const held = { ...annotation, type: typeOf({ ...shape, item: holder }) } as Annotation;
    return [held, { kind: 'XmlSchemaType', name, origin: annotation.origin }];
  });
}

function descriptorOf(object: object | null, name: string): PropertyDescriptor | undefined {
  if (object === null) return undefined;
  return Object.getOwnPropertyDescriptor(object, name) ?? descriptorOf(Object.getPrototypeOf(object), name);
}
