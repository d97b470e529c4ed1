import type { AnyClass } from '../../datatypes/type-reference.js';
import { quote } from '../../errors/wording.js';
import type { Annotation } from '../annotation.js';
import { accessBy, factoryOf, methodOf } from '../java/members.js';
import { transformationOf, type TransformerName } from '../java/transformers.js';
import type { MappingElement } from './mapping-element.js';
import type { TypeNames } from './type-names.js';

// What a mapping file says about the methods of a class. A dynamic type has no `owner`, and needs none of them.

export function readAccessMethods(
  element: MappingElement,
  property: string,
  owner: AnyClass | undefined,
): Annotation<'Access'> | undefined {
  const methods = element.child('xml-access-methods');
  const [get, set] = ['get-method', 'set-method'].map((name) => methods?.token(name));
  if (!methods || !owner) return undefined;
  for (const name of [get, set]) if (name) checkMethod(methods, owner, name);
  return { ...accessBy(property, get, set), origin: methods.origin };
}

export function readVirtualMethods(
  element: MappingElement,
  owner: AnyClass | undefined,
): { get: string; set: string } | undefined {
  const methods = { get: element.token('get-method') ?? 'get', set: element.token('set-method') ?? 'set' };
  // `schema` chooses how MOXy's generated schema shows the properties. It changes no document, so it is ignored.
  element.oneOf('schema', { NODES: true, ANY: true });
  if (!owner) return undefined;
  for (const name of Object.values(methods)) checkMethod(element, owner, name);
  return methods;
}

/** A class that lacks the method needs none: a property is unset when it is `undefined`. */
export function readIsSet(
  policy: MappingElement,
  owner: AnyClass | undefined,
): ((object: object) => boolean) | undefined {
  const name = policy.required('is-set-method-name');
  const args = policy.children('is-set-parameter').map((parameter) => {
    const [value, type] = [parameter.string('value') ?? '', parameter.required('type')];
    if (/boolean$/i.test(type)) return value === 'true';
    return /(byte|short|int|integer|long|float|double)$/i.test(type) ? Number(value) : value;
  });
  if (typeof owner?.prototype[name] !== 'function') return undefined;
  return (object) => Boolean(methodOf(object, name).apply(object, args));
}

export function readFactory(
  xmlType: MappingElement,
  owner: AnyClass | undefined,
  types: TypeNames,
): (() => object) | undefined {
  const [className, name] = [xmlType.token('factory-class'), xmlType.token('factory-method')];
  if (!owner || (className === undefined && name === undefined)) return undefined;
  if (name === undefined) return xmlType.report('factory-class needs a factory-method');
  const entry = className === undefined ? owner : types.entry(types.fullName(className));
  if (!entry) return xmlType.report(`The registry has no factory class ${quote(className ?? '')}`);
  return factoryOf({ name: className ?? owner.name, entry }, name, owner, (fault) => xmlType.report(fault));
}

/** An `<xml-transformation>`. */
export function readTransformation(
  element: MappingElement,
  owner: AnyClass | undefined,
  types: TypeNames,
): Annotation {
  const nameOf = (transformer: MappingElement): TransformerName => {
    const method = transformer.token('method');
    if (method && owner) checkMethod(transformer, owner, method);
    else if (method) transformer.report('A dynamic type has no methods; give a transformer-class');
    return {
      className: transformer.token('transformer-class'),
      method,
      report: (fault) => transformer.report(fault),
    };
  };
  const reader = element.child('xml-read-transformer');
  const writers = element
    .children('xml-write-transformer')
    .map((each) => ({ ...nameOf(each), path: each.required('xml-path') }));
  // Only MOXy's generated schema depends on it, in which the fields are optional either way.
  element.statedFlag('optional');
  return {
    kind: 'XmlTransformation',
    ...transformationOf(types.registry, reader && nameOf(reader), writers),
  };
}

function checkMethod(at: MappingElement, owner: AnyClass, name: string): void {
  if (typeof owner.prototype[name] !== 'function') at.report(`${owner.name} has no method ${quote(name)}`);
}
