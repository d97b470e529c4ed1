import type { XmlRootElementOptions } from '../../annotations/class-annotations.js';
import type { WildcardOptions } from '../../annotations/property-annotations.js';
import type { QName } from '../../xml/qname.js';
import type { ElementDeclaration, ElementTerm, Term, ValueType, Wildcard } from '../types.js';

export function declareElement(
  name: QName,
  value: ValueType,
  traits: XmlRootElementOptions,
  global = false,
): ElementDeclaration {
  return {
    name,
    value,
    nillable: traits.nillable ?? false,
    defaultValue: traits.defaultValue ?? traits.fixed,
    fixed: traits.fixed,
    block: traits.block ?? [],
    constraints: traits.constraints ?? [],
    global,
    abstract: traits.abstract ?? false,
    head: undefined,
    members: [],
  };
}

export function wildcardOf({ namespaces, notNamespaces, processContents }: WildcardOptions): Wildcard {
  return { namespaces, notNamespaces, processContents };
}

export type TermRole = Pick<Term, 'key' | 'branch' | 'list' | 'minOccurs' | 'maxOccurs'>;

export const SOLE_TERM: TermRole = {
  key: undefined,
  branch: undefined,
  list: false,
  minOccurs: 1,
  maxOccurs: 1,
};

export function elementTerm(declarations: readonly ElementDeclaration[], role: TermRole): ElementTerm {
  const { key, branch, list, minOccurs, maxOccurs } = role;
  return { key, branch, list, minOccurs, maxOccurs, kind: 'element', declarations, elements: declarations };
}
