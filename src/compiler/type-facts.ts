import type { Datatype } from '../datatypes/datatype.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import type { TypeModel } from '../model/types.js';

// Facts about a type that let generated code take a short cut.

/** Whether a type's values are numbers, and no pattern or enumeration decides their lexical form. */
export function isPlainNumber(type: SimpleType): boolean {
  const { codec } = type as Datatype;
  return type.variety === 'atomic' && codec.jsType === 'number' && !codec.lexicalForms;
}

/** Whether the lexical forms of a numeric type may have a decimal point. */
export function mayHavePoint({ builtIn }: SimpleType): boolean {
  return builtIn === 'double' || builtIn === 'float' || builtIn === 'decimal';
}

/** Whether getting or setting some property of a type runs code. */
export function hasAccessors(type: TypeModel): boolean {
  const prototype = type.class.prototype as object;
  return type.slots.some(({ property }) => !property.plain || property.name in prototype);
}
