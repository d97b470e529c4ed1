import { XmlNode } from '../../xml/node.js';
import type { QName } from '../../xml/qname.js';
import { modelOf } from '../default-model.js';
import { classOfInstance, isPlainObject } from './containers.js';
import { NamedValue, rememberedNameOf } from './hidden-state.js';

/** The name of the element that an object was read from, or else of its class's root element. */
export function elementNameOf(value: object): QName | undefined {
  if (value instanceof NamedValue || value instanceof XmlNode) return value.name;
  const remembered = rememberedNameOf(value);
  if (remembered || isPlainObject(value)) return remembered;
  return modelOf(classOfInstance(value)).typeOf(value)?.root?.name;
}
