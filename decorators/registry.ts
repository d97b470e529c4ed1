import '../src/model/build/optional/registry.js';
import type { XmlRegistryOptions } from '../src/annotations/class-annotations.js';
import { decorator, type TypeDecorator } from './decorator.js';

/** Turns an empty class into a list of global elements, attributes and simple types that no class stands for. */
export function XmlRegistry(options: XmlRegistryOptions): TypeDecorator {
  return decorator('XmlRegistry', options);
}
