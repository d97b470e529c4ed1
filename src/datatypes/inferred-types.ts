// The simple types of properties whose mapping names none. They read as `string` and `double` do, and write more.

import { XmlAdapter } from './adapter.js';
import { builtInType, type BuiltInName } from './built-in.js';
import type { Codec } from './codecs/codec.js';
import { formatDouble } from './codecs/doubles.js';
import { Datatype } from './datatype.js';
import { simpleType } from './define.js';
import { digitsIn } from './orm-values.js';
import type { SimpleType } from './simple-type.js';
import { canonicalDecimal, Decimal } from './values/decimal.js';
import { XmlDateTime } from './values/xml-date-time.js';
import { XmlDate } from './values/xml-date.js';
import { describeValue, GIVE_TYPE } from '../errors/wording.js';

/** For a property of which nothing tells the type. It may well hold a number or a boolean. */
export const GUESSED_STRING = /* @__PURE__ */ variantOf('string', () => ({
  coerce: (value) =>
    typeof value === 'number' ? formatDouble(value) : isScalar(value) ? String(value) : digitsIn(value),
  jsonKindOf: (value) =>
    typeof value === 'boolean' ? 'boolean' : Number.isFinite(value) ? 'number' : 'string',
  explainValue: (value) =>
    `Nothing tells the type of this property, so it is taken to be a string, but it holds ${describeValue(value)}; ${GIVE_TYPE}`,
}));

/** For a property that is only known to be a `number`. An ORM puts the string of a decimal column into one. */
export const INFERRED_DOUBLE = /* @__PURE__ */ variantOf('double', (codec) => ({
  coerce: exactDecimal,
  write: (value, qualifier) => (value instanceof Decimal ? value.toString() : codec.write(value, qualifier)),
  jsonKindOf: (value) => (typeof value === 'number' ? codec.jsonKindOf(value) : 'number'),
}));

/** Whether a text in a property of this type is an ORM's decimal that a `number` would round. */
export function wouldBeRounded(type: SimpleType | undefined, text: string): boolean {
  const exact = type === INFERRED_DOUBLE ? Decimal.tryParse(text) : undefined;
  if (!exact) return false;
  const nearest = Number(text);
  return (
    !Number.isFinite(nearest) ||
    canonicalDecimal(String(Decimal.from(nearest))) !== canonicalDecimal(String(exact))
  );
}

function variantOf(name: BuiltInName, changes: (codec: Codec) => Partial<Codec>): SimpleType {
  const original = builtInType(name) as Datatype;
  return new Datatype({ ...original, original }, { ...original.codec, ...changes(original.codec) });
}

function isScalar(value: unknown): boolean {
  return typeof value === 'boolean' || typeof value === 'bigint';
}

function exactDecimal(value: unknown): Decimal | undefined {
  return Decimal.tryParse(digitsIn(value) ?? '');
}

/** For a field that the compiler calls a Date. An ORM puts the text of a `date` column into one. */
export class ColumnDateAdapter extends XmlAdapter<XmlDateTime | XmlDate, unknown> {
  override readonly valueType = simpleType({ union: ['dateTime', 'date'] });
  override readonly boundType = Date;

  marshal(value: unknown): XmlDateTime | XmlDate {
    if (typeof value !== 'string') return XmlDateTime.fromDate(value as Date);
    return XmlDate.tryParse(value) ?? XmlDateTime.parse(value);
  }

  unmarshal(value: XmlDateTime | XmlDate): Date {
    return value.toDate();
  }
}
