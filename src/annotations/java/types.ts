// Mapping files were written for Java, so they name Java's types, methods, enums and adapters. Such a name goes in, and
// what stands for it in JavaScript comes out. The readers of .ann.xml and of oxm.xml share this folder.

import type { BuiltInName } from '../../datatypes/built-in.js';
import { Decimal } from '../../datatypes/values/decimal.js';
import { XmlDuration } from '../../datatypes/values/xml-duration.js';
import { QName } from '../../xml/qname.js';
import { isSimpleType } from '../../datatypes/relations.js';
import { simpleType } from '../../datatypes/define.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import type { ItemType, ValueConstructor } from '../../datatypes/type-reference.js';
import { type Registry, lookUp } from '../registry.js';

export type CollectionKind = 'array' | 'set' | 'map';

const PRIMITIVES: Readonly<Record<string, BuiltInName>> = {
  boolean: 'boolean',
  byte: 'byte',
  char: 'string',
  short: 'short',
  int: 'int',
  long: 'long',
  float: 'float',
  double: 'double',
};

const CLASSES: Readonly<Record<string, BuiltInName | 'anyType'>> = {
  'java.lang.Object': 'anyType',
  'java.lang.String': 'string',
  'java.lang.Character': 'string',
  'java.lang.Class': 'string',
  'java.lang.Boolean': 'boolean',
  'java.lang.Byte': 'byte',
  'java.lang.Short': 'short',
  'java.lang.Integer': 'int',
  'java.lang.Long': 'long',
  'java.lang.Float': 'float',
  'java.lang.Double': 'double',
  'java.lang.Number': 'decimal',
  'java.io.Serializable': 'anyType',
  'java.math.BigInteger': 'integer',
  'java.math.BigDecimal': 'decimal',
  'java.net.URI': 'anyURI',
  'java.net.URL': 'anyURI',
  'java.util.UUID': 'string',
  'java.util.Calendar': 'dateTime',
  'java.util.GregorianCalendar': 'dateTime',
  'java.sql.Date': 'date',
  'java.sql.Time': 'time',
  'java.sql.Timestamp': 'dateTime',
  'java.time.Instant': 'dateTime',
  'java.time.LocalDate': 'date',
  'java.time.LocalTime': 'time',
  'java.time.LocalDateTime': 'dateTime',
  'java.time.OffsetTime': 'time',
  'java.time.OffsetDateTime': 'dateTime',
  'java.time.ZonedDateTime': 'dateTime',
  'java.time.Duration': 'duration',
  'javax.xml.datatype.Duration': 'duration',
  'javax.xml.namespace.QName': 'QName',
  'byte[]': 'base64Binary',
  'java.lang.Byte[]': 'base64Binary',
  'java.awt.Image': 'base64Binary',
  'javax.activation.DataHandler': 'base64Binary',
  'jakarta.activation.DataHandler': 'base64Binary',
  'javax.xml.transform.Source': 'base64Binary',
  'javax.mail.internet.MimeMultipart': 'base64Binary',
  'jakarta.mail.internet.MimeMultipart': 'base64Binary',
  'org.w3c.dom.Element': 'anyType',
};

/** The letters by which the JVM names the items of an array, as in `[I`. */
const ARRAY_CODES: Readonly<Record<string, string>> = {
  Z: 'boolean',
  B: 'byte',
  C: 'char',
  S: 'short',
  I: 'int',
  J: 'long',
  F: 'float',
  D: 'double',
};

let anyCalendar: SimpleType | undefined;

/** Our type for a type of the Java platform; `undefined` for any other name. */
export function platformType(name: string): ItemType | undefined {
  if (name === 'java.util.Date') return Date;
  if (name === 'javax.xml.datatype.XMLGregorianCalendar') {
    return (anyCalendar ??= simpleType({
      union: ['dateTime', 'date', 'time', 'gYearMonth', 'gYear', 'gMonthDay', 'gMonth', 'gDay'],
    }));
  }
  if (isPrimitive(name)) return PRIMITIVES[name];
  return Object.hasOwn(CLASSES, name) ? CLASSES[name] : undefined;
}

export function isPrimitive(name: string): boolean {
  return Object.hasOwn(PRIMITIVES, name);
}

/** The class of the values that a program would hold in place of this Java type, where that is plain. */
export function counterpartOf(name: string): ValueConstructor | undefined {
  if (/^java\.util\.(Date|(Gregorian)?Calendar)$/.test(name)) return Date;
  if (name === 'java.lang.String') return String;
  return name === 'byte[]' ? Uint8Array : undefined;
}

/** The class of the values that an adapter for this Java type is for, where no other Java type shares that class. */
export function boundTypeOf(name: string): ValueConstructor | undefined {
  if (name === 'java.math.BigDecimal') return Decimal;
  if (name === 'java.math.BigInteger') return BigInt;
  if (name === 'java.lang.Boolean') return Boolean;
  if (name === 'javax.xml.namespace.QName') return QName;
  return name === 'javax.xml.datatype.Duration' ? XmlDuration : counterpartOf(name);
}

/** The name as Java source spells it: `java.lang.String[]` for `[Ljava.lang.String;`. */
export function sourceName(name: string): string {
  const [, code, className] = /^\[(?:([ZBCSIJFD])|L(.+);)$/.exec(name) ?? [];
  return code || className ? `${className ?? ARRAY_CODES[code]}[]` : name;
}

export function collectionOf(name: string): CollectionKind | undefined {
  const [, kind] =
    /^java\.util\.(?:concurrent\.)?\w*?(List|Collection|Vector|Stack|Queue|Deque|Set|Map|Hashtable)$/.exec(
      name,
    ) ?? [];
  if (kind === undefined) return undefined;
  if (kind === 'Set') return 'set';
  return kind === 'Map' || kind === 'Hashtable' ? 'map' : 'array';
}

export function isPlatformName(name: string): boolean {
  return /^(javax?|jakarta)\./.test(name);
}

/** The registry's entry for a Java name. A module's own `Date` or `List` is not Java's. */
export function registered(registry: Registry, name: string): unknown {
  return isPlatformName(name) && !Object.hasOwn(registry, name) ? undefined : lookUp(registry, name);
}

/**
 * The registry's simple type of an XML name. MOXy only writes such a name into the schemas that it generates, so with
 * no such type a value keeps its own.
 */
export function ownSimpleType(registry: Registry, namespace: string, name: string): SimpleType | undefined {
  const types = Object.values(registry).filter(isSimpleType);
  return types.find((type) => type.name?.namespace === namespace && type.name.localName === name);
}
