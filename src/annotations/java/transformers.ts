// MOXy names its transformers and extractors by Java class. In the registry each is a class or an object with MOXy's
// own method, or just a function.

import { quote, suggest } from '../../errors/wording.js';
import type { XmlTransformationOptions } from '../property-annotations.js';
import { isClass, simpleNameOf, type Registry } from '../registry.js';
import type { ByName } from './members.js';
import { registered } from './types.js';

type Method = (...values: unknown[]) => unknown;
type Field = XmlTransformationOptions['fields'][number];

/** Where a file names a transformer. It gives a class or a method of the mapped object. */
export interface TransformerName {
  readonly className: string | undefined;
  readonly method: string | undefined;
  report(message: string): undefined;
}

/** The registry's entry under a name, or an instance of it if it is a class with one of these methods. */
export function objectWith(
  registry: Registry,
  name: string,
  methods: readonly string[],
  at: Pick<TransformerName, 'report'>,
): ByName | Method | undefined {
  const entry = registered(registry, name);
  const has = (object: unknown): boolean =>
    methods.some((method) => typeof (Object(object) as ByName)[method] === 'function');
  if (has(entry)) return { ...boundMethods(entry as ByName, methods), ...extrasOf(entry) };
  if (typeof entry === 'function' && !/^class\b/.test(String(entry)) && !has(entry.prototype)) {
    return entry as Method;
  }
  const instance = isClass(entry) ? new (entry as unknown as new () => ByName)() : undefined;
  if (instance && has(instance)) return { ...boundMethods(instance, methods), ...extrasOf(instance) };
  if (entry !== undefined) {
    return at.report(`${quote(name)} in the registry is no function, and has no method ${methods[0]}`);
  }
  return at.report(
    `The registry has no ${quote(name)}. ${suggest(simpleNameOf(name), Object.keys(registry))}`,
  );
}

function boundMethods(object: ByName, methods: readonly string[]): ByName {
  const present = methods.filter((method) => typeof object[method] === 'function');
  return Object.fromEntries(present.map((method) => [method, (object[method] as Method).bind(object)]));
}

/** What Java learns by reflection, and a transformer here may state. */
function extrasOf(object: unknown): ByName {
  const { valueType, paths } = object as ByName;
  return { ...(valueType !== undefined && { valueType }), ...(paths !== undefined && { paths }) };
}

/** The function that the registry has for a class with one method. */
export function functionNamed(
  registry: Registry,
  name: string,
  method: string,
  at: Pick<TransformerName, 'report'>,
): Method | undefined {
  const found = objectWith(registry, name, [method], at);
  return typeof found === 'function' ? found : (found?.[method] as Method | undefined);
}

/** The options of `@XmlTransformation` for MOXy's read transformer, and its write transformers with their paths. */
export function transformationOf(
  registry: Registry,
  reader: TransformerName | undefined,
  writers: readonly (TransformerName & { readonly path: string })[],
): XmlTransformationOptions {
  const fields = writers.map((writer): Field => {
    const { path } = writer;
    const { call, valueType } = transformer(registry, writer, 'buildFieldValue');
    const write = (_: unknown, object: object): unknown =>
      writer.method ? call(object) : call(object, path);
    return { path, write, ...(valueType !== undefined && { type: valueType as Field['type'] }) };
  });
  if (!reader) return { fields };
  const { call, paths = [] } = transformer(registry, reader, 'buildAttributeValue');
  const onlyRead = [paths].flat().filter((path) => !fields.some((field) => field.path === path));
  return {
    fields: [...fields, ...onlyRead.map((path) => ({ path: String(path) }))],
    read: (values, object) => (reader.method ? call(object, values) : call(values, object)),
  };
}

function transformer(
  registry: Registry,
  given: TransformerName,
  moxyMethod: string,
): ByName & { call: Method } {
  const { className, method } = given;
  if ((className === undefined) === (method === undefined)) {
    given.report('A transformer needs either a class or a method');
    return { call: () => undefined };
  }
  if (method !== undefined) {
    return { call: (object, ...values) => ((object as ByName)[method] as Method).apply(object, values) };
  }
  const found = objectWith(registry, className ?? '', [moxyMethod], given);
  return typeof found === 'function' ? { call: found } : { ...found, call: found?.[moxyMethod] as Method };
}
