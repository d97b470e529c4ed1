import { builtInType } from '../datatypes/built-in.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import { XSD_NAMESPACE } from '../xml/namespaces.js';

export function isBuiltInType({ name }: SimpleType): boolean {
  return name?.namespace === XSD_NAMESPACE && builtInType(name.localName) !== undefined;
}

/** Whether it restricts its base, rather than being a list or a union itself. */
export function isRestriction({ variety, base }: SimpleType): boolean {
  return variety === 'atomic' || base!.variety !== 'atomic';
}
