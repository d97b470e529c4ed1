import { builtInType } from '../datatypes/built-in.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import { XSD_NAMESPACE } from '../xml/namespaces.js';

export function isBuiltInType({ name }: SimpleType): boolean {
  return name?.namespace === XSD_NAMESPACE && builtInType(name.localName) !== undefined;
}

/** The type that it restricts; `undefined` for a list or a union itself. */
export function restrictedBy({ variety, base }: SimpleType): SimpleType | undefined {
  return variety === 'atomic' || base?.variety !== 'atomic' ? base : undefined;
}

/** Whether it restricts its base, rather than being a list or a union itself. */
export function isRestriction(type: SimpleType): boolean {
  return type.variety === 'atomic' || restrictedBy(type) !== undefined;
}
