import { builtInType } from '../datatypes/built-in.js';
import type { Datatype } from '../datatypes/datatype.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import type { NullHandling, Property, TextValue } from '../model/types.js';

/** What the text of one attribute or element must be. */
export interface ValueRule {
  readonly type: Datatype;
  /** Whether the type is, or has as a part, ID, IDREF or ENTITY. */
  readonly namesThings: boolean;
  /** The `@XmlID` property that the value is read into. */
  readonly idOf: Property | undefined;
  /** Whether it holds the `@XmlID` values of objects. */
  readonly refers: boolean;
  /** Whether no text at all is right, whatever the type says. */
  readonly mayBeEmpty: boolean;
  /** Whether every text is right, and of no further interest. */
  readonly isFree: boolean;
}

const NAMING_TYPES = ['ID', 'IDREF', 'ENTITY'];
const FREE_TYPES = ['anySimpleType', 'string', 'normalizedString', 'token'];

export function valueRule(value: TextValue | SimpleType, property?: Property, mayBeEmpty = false): ValueRule {
  const refers = 'kind' in value && value.kind === 'reference';
  const type = simpleTypeOf(value) as Datatype;
  const idOf = property?.isId ? property : undefined;
  const isFree = !refers && !idOf && takesAnyText(type);
  return { type, namesThings: !refers && namesThings(type), idOf, refers, mayBeEmpty, isFree };
}

/** For text that no declaration gives a type. */
export function untypedRule(): ValueRule {
  return valueRule(builtInType('anySimpleType'));
}

/** Whether a value of this type is right or wrong only in view of the rest of the document. */
export function namesThings({ builtIn, itemType, memberTypes }: SimpleType): boolean {
  if (itemType) return namesThings(itemType);
  return memberTypes ? memberTypes.some(namesThings) : NAMING_TYPES.includes(builtIn);
}

/** Whether a null policy gives a meaning to an empty element or attribute. */
export function emptyMeansNull({ emptyIsNull, writeAs }: NullHandling): boolean {
  return emptyIsNull || writeAs === 'empty';
}

function simpleTypeOf(value: TextValue | SimpleType): SimpleType {
  if (!('kind' in value)) return value;
  // An @XmlID may be of any type, and so a reference may be any text.
  return value.kind === 'simple' ? value.type : builtInType('token');
}

function takesAnyText(type: SimpleType): boolean {
  if (type.variety !== 'atomic' || type.hasChecks || !FREE_TYPES.includes(type.builtIn)) return false;
  for (let step: SimpleType | undefined = type; step; step = step.base) {
    if (step.facets.enumeration) return false;
  }
  return true;
}
