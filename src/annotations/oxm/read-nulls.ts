import type { Annotation } from '../annotation.js';
import type { NullDefaults } from './bindings.js';
import type { MappingElement } from './mapping-element.js';

const REPRESENTATIONS = { XSI_NIL: 'xsiNil', EMPTY_NODE: 'emptyNode', ABSENT_NODE: 'absentNode' } as const;

/** Java has one null where we have two: `null`, and `undefined` for a property that is not set. */
export const UNSET_IS_NULL: Annotation<'XmlNullPolicy'> = {
  kind: 'XmlNullPolicy',
  unsetRepresentsNull: true,
};

/** An `<xml-null-policy>`, or an `<xml-is-set-null-policy>`, which tells unset from null as we do. */
export function readNullPolicy(policy: MappingElement): Annotation<'XmlNullPolicy'> {
  const hasOneNull = policy.name === 'xml-null-policy';
  return {
    kind: 'XmlNullPolicy',
    origin: policy.origin,
    xsiNilRepresentsNull: policy.flag('xsi-nil-represents-null'),
    emptyNodeRepresentsNull: policy.flag('empty-node-represents-null'),
    absentNodeRepresentsNull: hasOneNull && policy.flag('is-set-performed-for-absent-node', true),
    unsetRepresentsNull: hasOneNull,
    nullRepresentationForXml: policy.oneOf('null-representation-for-xml', REPRESENTATIONS) ?? 'absentNode',
  };
}

/** Takes the defaults that a package or a class states into its binding. */
export function readNullDefaults(element: MappingElement, binding: NullDefaults): void {
  const policy = element.child('xml-null-policy');
  const nillable = element.child('xml-element-nillable');
  if (policy) binding.nullPolicy = readNullPolicy(policy);
  if (nillable) binding.nillable = nillable.flag('nillable', true);
}
