/** Tells the classes of simple values apart, whichever realm they come from. */

import { QName } from '../xml/qname.js';
import { isBytes } from './codecs/binary.js';
import type { JsType } from './codecs/codec.js';
import { Decimal } from './values/decimal.js';
import { isDate } from './values/js-date.js';
import { XmlDateTime } from './values/xml-date-time.js';
import { XmlDate } from './values/xml-date.js';
import { XmlDuration } from './values/xml-duration.js';
import { XmlPartialDate } from './values/xml-partial-date.js';
import { XmlTime } from './values/xml-time.js';

/** What a property may hold a simple value in: the type that a codec gives, or a `Date` by conversion. */
export type PropertyJsType = Exclude<JsType, 'several'> | 'Date';

const OWN_CLASSES = /* @__PURE__ */ new Map<unknown, PropertyJsType>([
  [Decimal, 'Decimal'],
  [QName, 'QName'],
  [XmlDateTime, 'XmlDateTime'],
  [XmlDate, 'XmlDate'],
  [XmlTime, 'XmlTime'],
  [XmlPartialDate, 'XmlPartialDate'],
  [XmlDuration, 'XmlDuration'],
]);

const PLATFORM_CLASSES = /* @__PURE__ */ new Map<string, PropertyJsType>([
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['BigInt', 'bigint'],
  ['Date', 'Date'],
  ['Array', 'Array'],
  ['Uint8Array', 'Uint8Array'],
]);

export function jsTypeOfClass(constructor: unknown): PropertyJsType | undefined {
  if (typeof constructor !== 'function') return undefined;
  const kind = OWN_CLASSES.get(constructor) ?? platformJsType(constructor);
  if (kind !== undefined) return kind;
  const parent: unknown = Object.getPrototypeOf(constructor.prototype ?? {})?.constructor;
  return parent !== constructor && jsTypeOfClass(parent) === 'Uint8Array' ? 'Uint8Array' : undefined;
}

export function jsTypeOf(value: unknown): PropertyJsType | undefined {
  const kind = typeof value;
  if (kind === 'string' || kind === 'number' || kind === 'boolean' || kind === 'bigint') return kind;
  if (kind !== 'object' || value === null) return undefined;
  const own = OWN_CLASSES.get(Object.getPrototypeOf(value)?.constructor);
  return own ?? (isBytes(value) ? 'Uint8Array' : isDate(value) ? 'Date' : undefined);
}

/** The name alone would not do: schemas give classes such names as `Date` and `Number`. */
export function platformJsType(constructor: { readonly name: string }): PropertyJsType | undefined {
  const kind = PLATFORM_CLASSES.get(constructor.name);
  if (kind === undefined || constructor === Reflect.get(globalThis, constructor.name)) return kind;
  return Function.prototype.toString.call(constructor).includes('[native code]') ? kind : undefined;
}
