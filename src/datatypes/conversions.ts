import { fail } from '../errors/oxbind-error.js';
import { describeValue, quote } from '../errors/wording.js';
import { QName } from '../xml/qname.js';
import { XmlAdapter } from './adapter.js';
import { requireBuiltIn, type BuiltInName } from './built-in.js';
import { checkedTextCodec } from './codecs/checked-text.js';
import { NO_PREFIXES, type Codec } from './codecs/codec.js';
import { Datatype } from './datatype.js';
import { numberCodecOf, partialDateType } from './derived.js';
import { jsTypeOfClass, jsTypeOf, platformJsType, type PropertyJsType } from './js-types.js';
import { digitsIn } from './orm-values.js';
import { holdsNames } from './relations.js';
import type { SimpleType } from './simple-type.js';
import type { ValueConstructor } from './type-reference.js';
import { canonicalDecimal, Decimal } from './values/decimal.js';
import { XmlDateTime } from './values/xml-date-time.js';
import { XmlDate } from './values/xml-date.js';
import type { XmlPartialDate } from './values/xml-partial-date.js';
import { XmlTime } from './values/xml-time.js';

/** How a property of some class is bound: `type` reads and writes the text, and `adapter` converts to the class. */
export interface Conversion {
  readonly type: SimpleType;
  readonly adapter?: XmlAdapter<unknown, unknown>;
}

interface Steps {
  marshal(value: unknown): unknown;
  unmarshal(value: unknown): unknown;
}

const DEFAULT_TYPES: Partial<Record<PropertyJsType, BuiltInName>> = {
  string: 'string',
  number: 'double',
  boolean: 'boolean',
  bigint: 'integer',
  Date: 'dateTime',
  Uint8Array: 'base64Binary',
  Decimal: 'decimal',
  QName: 'QName',
  XmlDateTime: 'dateTime',
  XmlDate: 'date',
  XmlTime: 'time',
  XmlDuration: 'duration',
};

/** The XML type of a property of which only the class is known. */
export function defaultTypeOf(constructor: unknown): SimpleType | undefined {
  const kind = jsTypeOfClass(constructor);
  return kind === 'XmlPartialDate' ? partialDateType() : typeOfKind(kind);
}

/** The type that an untyped value is written as. A `Date` needs `convert` before that type can print it. */
export function naturalTypeOf(value: unknown): SimpleType | undefined {
  const kind = jsTypeOf(value);
  if (kind === 'number' && Object.is(value, (value as number) | 0)) return requireBuiltIn('int');
  if (kind === 'bigint' && requireBuiltIn('long').accepts(value)) return requireBuiltIn('long');
  if (kind === 'XmlPartialDate') return requireBuiltIn((value as XmlPartialDate).kind);
  return typeOfKind(kind);
}

/**
 * How a property of this class is held when the XML side is `type`; `undefined` if it cannot be. For `Number`
 * and `String` the result may be a twin of `type`, with the same name, base and facets, that needs no adapter.
 */
export function convert(constructor: unknown, type: SimpleType): Conversion | undefined {
  const datatype = type as Datatype;
  const kind = jsTypeOfClass(constructor);
  if (kind === undefined) return undefined;
  const steps = stepsFor(kind, datatype, constructor as ValueConstructor);
  if (steps) return { type, adapter: new ConvertingAdapter(type, constructor as ValueConstructor, steps) };
  if (kind === datatype.codec.jsType) return { type };
  const twin = (as: 'number' | undefined, codec: Codec): Conversion => ({
    type: new Datatype({ ...datatype, as, original: datatype }, codec),
  });
  if (kind === 'number' && datatype.codec.digitsOf) return twin('number', numberCodecOf(datatype));
  return kind === 'string' && !holdsNames(type)
    ? twin(undefined, checkedTextCodec(datatype.codec))
    : undefined;
}

class ConvertingAdapter extends XmlAdapter<unknown, unknown> {
  constructor(
    override readonly valueType: SimpleType,
    override readonly boundType: ValueConstructor,
    private readonly steps: Steps,
  ) {
    super();
  }

  marshal(value: unknown): unknown {
    return this.steps.marshal(value);
  }

  unmarshal(value: unknown): unknown {
    return this.steps.unmarshal(value);
  }
}

function stepsFor(kind: PropertyJsType, type: Datatype, constructor: ValueConstructor): Steps | undefined {
  const { jsType, digitsOf } = type.codec;
  if (kind === 'Date' && jsType === 'XmlDateTime') return dateSteps(XmlDateTime.fromDate);
  if (kind === 'Date' && jsType === 'XmlDate') return dateSteps(XmlDate.fromDate);
  if (kind === 'Date' && jsType === 'XmlTime') return dateSteps(XmlTime.fromDate);
  if ((kind === 'bigint' || kind === 'Decimal') && digitsOf && kind !== jsType) {
    return numberSteps(kind, type);
  }
  if (kind === 'string' && jsType === 'QName') {
    return {
      marshal: (value) => (typeof value === 'string' ? QName.parse(value) : value),
      unmarshal: String,
    };
  }
  if (kind === 'Uint8Array' && jsType === kind && platformJsType(constructor) === undefined) {
    const subclass = constructor as unknown as Uint8ArrayConstructor;
    return { marshal: (value) => value, unmarshal: (bytes: Uint8Array) => subclass.from(bytes) };
  }
  return undefined;
}

function dateSteps(marshal: (date: Date) => unknown): Steps {
  return { marshal, unmarshal: (value: XmlDateTime | XmlDate | XmlTime) => value.toDate() };
}

function numberSteps(kind: 'bigint' | 'Decimal', type: Datatype): Steps {
  const toDecimal = (value: Decimal | number | bigint): Decimal =>
    value instanceof Decimal ? value : Decimal.from(value);
  return {
    marshal(value) {
      const digits = jsTypeOf(value) === kind ? String(value) : digitsIn(value);
      if (digits === undefined) {
        fail('INVALID_VALUE', `Expected a ${kind}, but found ${describeValue(value)}`);
      }
      return type.parse(canonicalDecimal(digits), NO_PREFIXES);
    },
    unmarshal: kind === 'Decimal' ? toDecimal : (value: Decimal | number) => toBigInt(toDecimal(value)),
  };
}

function toBigInt(value: Decimal): bigint {
  const digits = canonicalDecimal(value.toString());
  if (digits.includes('.')) {
    fail('INVALID_VALUE', `Expected a whole number, but found ${quote(value.toString())}`);
  }
  return BigInt(digits);
}

function typeOfKind(kind: PropertyJsType | undefined): SimpleType | undefined {
  const name = kind && DEFAULT_TYPES[kind];
  return name && requireBuiltIn(name);
}
