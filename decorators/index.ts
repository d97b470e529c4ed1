// A decorator records one annotation in the store (src/annotations) and does nothing else. What the annotation
// means is decided later, by its mapping rule in src/model/build. The types here check a `type` against its field.

export * from './choices.js';
export { annotate, type MemberDecorator, type TypeDecorator } from './decorator.js';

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
  XmlVariableNode,
} from './placement.js';

export * from './several-paths.js';
export * from './types.js';
export * from './values.js';
