import type { Annotation } from '../annotation.js';

type Method = (...args: unknown[]) => unknown;
export type ByName = Record<string, unknown>;

/** A method that takes one more argument is given the property's name first, as a virtual property's is. */
export function accessBy(
  property: string,
  get: string | undefined,
  set: string | undefined,
): Annotation<'Access'> {
  return {
    kind: 'Access',
    get: (object) => (get ? methodOf(object, get).call(object, property) : (object as ByName)[property]),
    set(object, value) {
      const method = set === undefined ? undefined : methodOf(object, set);
      if (!method) (object as ByName)[property] = value;
      else method.apply(object, method.length > 1 ? [property, value] : [value]);
    },
  };
}

export function methodOf(object: object, name: string): Method {
  return (object as ByName)[name] as Method;
}
