export * from './choices.js';
export { annotate, type MemberDecorator, type TypeDecorator } from './decorator.js';
export { XmlEnum } from './enumeration.js';
export { XmlFacets } from './facets.js';
export type { Exclusive, OneOf } from './field-types.js';
// The compiler needs these names to write the declaration of a constant that holds a decorator.
export type { ChoiceValue, Inferable, ListOf, SetOf } from './field-types.js';
export {
  XmlAnyAttribute,
  XmlAttribute,
  XmlElement,
  XmlElementWrapper,
  XmlInverseReference,
  XmlList,
  XmlLocation,
  XmlPath,
  XmlValue,
} from './placement.js';
export { XmlRegistry } from './registry.js';
export * from './types.js';
export * from './values.js';
export { XmlVariableNode } from './variable-node.js';
