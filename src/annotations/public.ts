export { AnnotationHelper } from './annotation-helper.js';
export type { AnnotatedElement, Annotation, AnnotationKind } from './annotation.js';
export { LayeredAnnotationHelper } from './layered-helper.js';
export type { Registry } from './registry.js';
export type { MappingSource } from './mapping-source.js';
export type {
  ClassExtractor,
  XmlConstructorOptions,
  XmlNamedObjectGraphOptions,
  XmlRegistryOptions,
  XmlRootElementOptions,
  XmlSchemaOptions,
  XmlTypeOptions,
} from './class-annotations.js';
export type {
  BranchOptions,
  ListOptions,
  WildcardOptions,
  XmlAnyElementOptions,
  XmlAttributeOptions,
  XmlAdditionalPathOptions,
  XmlElementOptions,
  XmlElementsBranch,
  XmlJoinNode,
  XmlJoinNodesOptions,
  XmlTransformationOptions,
  XmlElementRefOptions,
  XmlElementWrapperOptions,
  XmlNullPolicyOptions,
  XmlPathOptions,
  XmlValueOptions,
  XmlVariableNodeOptions,
} from './property-annotations.js';
export type { NameKind, NamingStrategy, XmlNameTransformer } from './naming-strategy.js';
