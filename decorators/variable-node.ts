import '../src/model/build/optional/variable-node.js';
import type { XmlVariableNodeOptions } from '../src/annotations/property-annotations.js';
import type { TypeReference } from '../src/datatypes/type-reference.js';
import { decorator } from './decorator.js';
import type { Typed, TypedDecorator } from './placement.js';

/** Takes each element's name from a property of its object, or from the keys of a Map. */
export function XmlVariableNode<const Type extends TypeReference = never>(
  options: Typed<XmlVariableNodeOptions, Type>,
): TypedDecorator<Type> {
  return decorator('XmlVariableNode', options);
}
