import { chooseElement } from '../../model/instances/element-choice.js';
import { hiddenStateOf, NamedValue } from '../../model/instances/hidden-state.js';
import { isObject } from '../../model/instances/value-kinds.js';
import type { QName } from '../../xml/qname.js';
import type { ValueMapping } from './value-mapping.js';

/** The name of the element that a value is written as in this position. */
export function elementNameAt(value: unknown, mapping: ValueMapping): QName | undefined {
  if (mapping.mixed && typeof value === 'string') return undefined;
  if (mapping.owner && mapping.terms.length > 0) {
    return chooseElement(mapping.owner.model, mapping.terms, value)?.name ?? statedName(value);
  }
  return statedName(value) ?? mapping.shapeOf(value)?.type.root?.name;
}

/** The name that a value carries with it, rather than takes from its class or its position. */
export function statedName(value: unknown): QName | undefined {
  if (value instanceof NamedValue) return value.name;
  return isObject(value) ? hiddenStateOf(value)?.elementName : undefined;
}

export function unnamed(value: unknown): unknown {
  return value instanceof NamedValue ? value.value : value;
}

export function isSameName(a: QName | undefined, b: QName | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}
