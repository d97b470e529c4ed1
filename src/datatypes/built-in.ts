import { fail } from '../errors/oxbind-error.js';
import { quote, suggest } from '../errors/wording.js';
import { isName, isNCName, isNmtoken } from '../xml/names.js';
import { XSD_NAMESPACE } from '../xml/namespaces.js';
import { QName } from '../xml/qname.js';
import { base64Codec, hexCodec } from './codecs/binary.js';
import { booleanCodec } from './codecs/boolean.js';
import type { Codec } from './codecs/codec.js';
import { bigintCodec, decimalCodec, integerInNumberCodec, type Range } from './codecs/decimals.js';
import { doubleCodec } from './codecs/doubles.js';
import { listCodec } from './codecs/list.js';
import { qnameCodec } from './codecs/qnames.js';
import { isLanguage, stringCodec, tokenCodec, uriCodec } from './codecs/strings.js';
import { calendarCodec, durationCodec } from './codecs/temporal.js';
import { Datatype } from './datatype.js';
import type { FacetViolation, SimpleType } from './simple-type.js';
import type { Decimal } from './values/decimal.js';
import type { XmlDateTime } from './values/xml-date-time.js';
import type { XmlDate } from './values/xml-date.js';
import type { XmlDuration } from './values/xml-duration.js';
import type { XmlPartialDate } from './values/xml-partial-date.js';
import type { XmlTime } from './values/xml-time.js';

/** The TypeScript type that holds the values of each built-in XSD type. */
export interface BuiltInValues {
  anySimpleType: string;
  string: string;
  normalizedString: string;
  token: string;
  language: string;
  Name: string;
  NCName: string;
  NMTOKEN: string;
  ID: string;
  IDREF: string;
  ENTITY: string;
  anyURI: string;
  NMTOKENS: string[];
  IDREFS: string[];
  ENTITIES: string[];
  boolean: boolean;
  float: number;
  double: number;
  int: number;
  short: number;
  byte: number;
  unsignedInt: number;
  unsignedShort: number;
  unsignedByte: number;
  integer: bigint;
  long: bigint;
  unsignedLong: bigint;
  nonNegativeInteger: bigint;
  positiveInteger: bigint;
  nonPositiveInteger: bigint;
  negativeInteger: bigint;
  decimal: Decimal;
  dateTime: XmlDateTime;
  date: XmlDate;
  time: XmlTime;
  gYear: XmlPartialDate;
  gYearMonth: XmlPartialDate;
  gMonth: XmlPartialDate;
  gMonthDay: XmlPartialDate;
  gDay: XmlPartialDate;
  duration: XmlDuration;
  base64Binary: Uint8Array;
  hexBinary: Uint8Array;
  QName: QName;
  NOTATION: QName;
}

/** The name of a built-in XSD simple type. */
export type BuiltInName = keyof BuiltInValues;

/** A base, and either a codec, the range of an integer type or the item of a list. */
type Recipe = readonly [base: BuiltInName | undefined, values: (() => Codec) | Range | BuiltInName];

const ANY = 'anySimpleType';
const NO_ITEMS: FacetViolation = { facet: 'minLength', expected: 'at least 1 item' };
const ncName = (): Codec => tokenCodec('an XML name with no colon, such as item-1', isNCName);

const RECIPES: Readonly<Record<BuiltInName, Recipe>> = {
  anySimpleType: [undefined, () => stringCodec('preserve')],
  string: [ANY, () => stringCodec('preserve')],
  normalizedString: ['string', () => stringCodec('replace')],
  token: ['normalizedString', () => stringCodec('collapse')],
  language: ['token', () => tokenCodec('a language tag, such as en or en-GB', isLanguage)],
  Name: ['token', () => tokenCodec('an XML name, such as item-1', isName)],
  NCName: ['Name', ncName],
  NMTOKEN: ['token', () => tokenCodec('a name token: letters, digits, ".", "-", "_" or ":"', isNmtoken)],
  ID: ['NCName', ncName],
  IDREF: ['NCName', ncName],
  ENTITY: ['NCName', ncName],
  anyURI: [ANY, uriCodec],
  NMTOKENS: [ANY, 'NMTOKEN'],
  IDREFS: [ANY, 'IDREF'],
  ENTITIES: [ANY, 'ENTITY'],
  boolean: [ANY, booleanCodec],
  float: [ANY, () => doubleCodec('float')],
  double: [ANY, () => doubleCodec('double')],
  decimal: [ANY, decimalCodec],
  integer: ['decimal', [-Infinity, Infinity]],
  long: ['integer', [-9223372036854775808n, 9223372036854775807n]],
  int: ['long', [-2147483648, 2147483647]],
  short: ['int', [-32768, 32767]],
  byte: ['short', [-128, 127]],
  nonNegativeInteger: ['integer', [0, Infinity]],
  positiveInteger: ['nonNegativeInteger', [1, Infinity]],
  unsignedLong: ['nonNegativeInteger', [0, 18446744073709551615n]],
  unsignedInt: ['unsignedLong', [0, 4294967295]],
  unsignedShort: ['unsignedInt', [0, 65535]],
  unsignedByte: ['unsignedShort', [0, 255]],
  nonPositiveInteger: ['integer', [-Infinity, 0]],
  negativeInteger: ['nonPositiveInteger', [-Infinity, -1]],
  dateTime: [ANY, () => calendarCodec('dateTime')],
  date: [ANY, () => calendarCodec('date')],
  time: [ANY, () => calendarCodec('time')],
  gYear: [ANY, () => calendarCodec('gYear')],
  gYearMonth: [ANY, () => calendarCodec('gYearMonth')],
  gMonth: [ANY, () => calendarCodec('gMonth')],
  gMonthDay: [ANY, () => calendarCodec('gMonthDay')],
  gDay: [ANY, () => calendarCodec('gDay')],
  duration: [ANY, durationCodec],
  base64Binary: [ANY, base64Codec],
  hexBinary: [ANY, hexCodec],
  QName: [ANY, () => qnameCodec('QName')],
  NOTATION: [ANY, () => qnameCodec('NOTATION')],
};

export const BUILT_IN_NAMES = /* @__PURE__ */ Object.keys(RECIPES) as readonly BuiltInName[];

const made = /* @__PURE__ */ new Map<string, Datatype>();

/** The built-in type with this local name; always the same object. */
export function builtInType<Name extends BuiltInName>(name: Name): SimpleType<BuiltInValues[Name]>;
export function builtInType(name: string): SimpleType | undefined;
export function builtInType(name: string): SimpleType | undefined {
  return Object.hasOwn(RECIPES, name) ? requireBuiltIn(name) : undefined;
}

/** Like `builtInType`, but an unknown name is an INVALID_MAPPING. */
export function requireBuiltIn(name: string): Datatype {
  const known = made.get(name);
  if (known) return known;
  if (!Object.hasOwn(RECIPES, name)) {
    fail('INVALID_MAPPING', `Unknown built-in type ${quote(name)}. ${suggest(name, BUILT_IN_NAMES)}`);
  }
  const type = make(name as BuiltInName);
  made.set(name, type);
  return type;
}

/** The range of a built-in integer type; `undefined` for any other. */
export function integerRange(name: string): Range | undefined {
  const [, values] = RECIPES[name as BuiltInName];
  return typeof values === 'object' ? values : undefined;
}

function make(builtIn: BuiltInName): Datatype {
  const [baseName, values] = RECIPES[builtIn];
  const name = new QName(XSD_NAMESPACE, builtIn, 'xs');
  const lineage = { name, builtIn, base: baseName && requireBuiltIn(baseName), facets: {} };
  if (typeof values === 'function') return new Datatype(lineage, values());
  if (typeof values === 'object') {
    return new Datatype(
      lineage,
      values.every(Number.isSafeInteger) ? integerInNumberCodec(values) : bigintCodec(values),
    );
  }
  const itemType = requireBuiltIn(values);
  const check = (items: unknown[]): FacetViolation | undefined => (items.length > 0 ? undefined : NO_ITEMS);
  return new Datatype(
    { ...lineage, facets: { minLength: 1 }, itemType },
    { ...listCodec(itemType.codec), check },
  );
}
