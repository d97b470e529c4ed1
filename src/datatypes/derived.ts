/** The types that mapping rules derive. They do not use `simpleType`, so that a bundle can do without facets. */

import { fail } from '../errors/oxbind-error.js';
import type { QName } from '../xml/qname.js';
import { integerRange, requireBuiltIn } from './built-in.js';
import { complainOfValue, type Codec } from './codecs/codec.js';
import { decimalInNumberCodec, integerInNumberCodec } from './codecs/decimals.js';
import { listCodec } from './codecs/list.js';
import { enumerationForm, withLiterals } from './codecs/literals.js';
import { partialDateCodec } from './codecs/temporal.js';
import { Datatype, type Lineage } from './datatype.js';
import type { FacetViolation, SimpleType } from './simple-type.js';
import { PARTIAL_DATE_KINDS } from './values/xml-partial-date.js';

let partialDates: Datatype | undefined;

export function listType(item: SimpleType, name?: QName): Datatype {
  const itemType = item as Datatype;
  if (holdsLists(itemType)) fail('INVALID_MAPPING', 'The items of a list cannot be lists');
  return new Datatype({ ...constructed(name), itemType }, listCodec(itemType.codec));
}

/** Restricts `type` to the values in `enumeration`. */
export function enumerationType(type: SimpleType, enumeration: readonly (string | number)[]): Datatype {
  const base = type as Datatype;
  const { codec } = base;
  if (enumeration.length === 0) fail('INVALID_MAPPING', 'An enumeration needs one or more values');
  for (const value of enumeration) {
    if (!codec.accepts(value)) {
      fail('INVALID_MAPPING', `The enumeration is wrong. ${complainOfValue(codec, value)}`);
    }
  }
  return new Datatype(
    { ...base, name: undefined, original: undefined, restrict: undefined, base, facets: { enumeration } },
    codec.jsType === 'string' ? withLiterals(codec, enumeration, codec) : withMembers(codec, enumeration),
  );
}

/** The union of the five types that an `XmlPartialDate` may have. */
export function partialDateType(): Datatype {
  return (partialDates ??= new Datatype(
    { ...constructed(undefined), memberTypes: PARTIAL_DATE_KINDS.map(requireBuiltIn) },
    partialDateCodec(),
  ));
}

/** The lineage of a list or a union. */
export function constructed(name: QName | undefined): Lineage {
  return { name, base: requireBuiltIn('anySimpleType'), facets: {}, builtIn: 'anySimpleType' };
}

function withMembers(codec: Codec, enumeration: readonly (string | number)[]): Codec {
  const members = new Set<unknown>(enumeration);
  const violation: FacetViolation = { facet: 'enumeration', expected: enumerationForm(enumeration) };
  return { ...codec, check: (value, text) => (members.has(value) ? codec.check?.(value, text) : violation) };
}

function holdsLists(type: Datatype): boolean {
  return type.variety === 'list' || (type.memberTypes?.some(holdsLists) ?? false);
}

/** The codec of an integer or decimal type, with all its facets, for values that are held in a `number`. */
export function numberCodecOf({ codec, restrict, base, builtIn }: Datatype): Codec {
  if (codec.jsType === 'number') return codec;
  if (restrict && base) return restrict(numberCodecOf(base));
  const range = integerRange(builtIn);
  return range ? integerInNumberCodec(range) : decimalInNumberCodec();
}
