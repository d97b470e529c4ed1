import type {
  XmlAdditionalPathOptions,
  XmlJoinNode,
  XmlJoinNodesOptions,
  XmlTransformationOptions,
} from '../src/annotations/property-annotations.js';
import type { TypeReference } from '../src/datatypes/type-reference.js';
import { decorator, type MemberDecorator } from './decorator.js';
import type { Typed, TypedDecorator } from './placement.js';

/** Marks a property as part of a key by which `@XmlJoinNodes` may refer to objects of this class. */
export function XmlKey(): MemberDecorator {
  return decorator('XmlKey');
}

/** Writes an object as the values of its key, each at its own path, and on reading finds the object by them. */
export function XmlJoinNodes<const Type extends TypeReference = 'anyType'>(
  nodes: readonly XmlJoinNode[],
  options?: Typed<XmlJoinNodesOptions, Type>,
): TypedDecorator<Type> {
  return decorator('XmlJoinNodes', { ...options, value: nodes });
}

/** Maps one value to several paths, by a function that makes it from them and one for each that is written. */
export function XmlTransformation<Value>(options: XmlTransformationOptions<Value>): MemberDecorator<Value> {
  return decorator('XmlTransformation', options as XmlTransformationOptions);
}

/** Maps a property at one more place. It is written at each, and read from the last of them that has a value. */
export function XmlAdditionalPath(path: string, options?: XmlAdditionalPathOptions): MemberDecorator {
  return decorator('XmlAdditionalPath', { ...options, value: path });
}
