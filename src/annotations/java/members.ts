import type { AnyClass } from '../../datatypes/type-reference.js';
import { descriptorOf } from '../../descriptor-of.js';
import { quote } from '../../errors/wording.js';
import type { Annotation } from '../annotation.js';

// How the fields and methods that a mapping file names in Java's way are found on a JavaScript class.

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

/** The class that `factoryClass` names, or else the mapped class itself. */
export interface FactoryClass {
  readonly name: string;
  readonly entry: object;
}

/** Calls a static method or, as with JAXB's ObjectFactory, a method of one instance of a class other than `owner`. */
export function factoryOf(
  { name, entry }: FactoryClass,
  method: string,
  owner: AnyClass | undefined,
  report: (message: string) => undefined,
): (() => object) | undefined {
  const has = (object: unknown): boolean => typeof (object as ByName | undefined)?.[method] === 'function';
  const needsInstance = !has(entry) && entry !== owner && has((entry as ByName).prototype);
  const factory = needsInstance ? new (entry as new () => object)() : entry;
  if (!has(factory)) return report(`${name} has no static method ${quote(method)}`);
  return () => methodOf(factory, method).call(factory) as object;
}

export function initialValue(sample: Sample, name: string): unknown {
  return Object.getOwnPropertyDescriptor(sample, name)?.value;
}

/** The property that a getter or setter stands for, with the way to reach it if the class really has such methods. */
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

export type Sample = Readonly<Record<string, unknown>>;

/** A new instance, to see the fields. A class that cannot make one shows none. */
export function sampleOf(owner: AnyClass | undefined, factory?: () => object): Sample {
  try {
    return (factory?.() ?? new (owner as unknown as new () => object)()) as Sample;
  } catch {
    return Object.create(owner?.prototype ?? null) as Sample;
  }
}

/**
 * The class of an element that an ObjectFactory declares with no type. Java takes it from the method's parameter,
 * which JavaScript does not have. So it goes by XJC's naming: `createOrder` is for `Order` or else `OrderType`.
 */
export function classOfElement(
  method: string | undefined,
  element: string | undefined,
  isKnown: (className: string) => boolean,
): string | undefined {
  const capitalised = element?.replace(/(?:^|[-_.])(\p{L})/gu, (_, letter: string) => letter.toUpperCase());
  const stems = [method?.replace(/^create/, ''), capitalised];
  return stems.flatMap((stem) => (stem ? [stem, `${stem}Type`] : [])).find(isKnown);
}
