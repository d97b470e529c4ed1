// Runs `@Transform`s. They run as a property is got and set, not as an XmlAdapter, since they may look at the whole object.
import { instanceToPlain } from 'class-transformer';
import { Decimal, OxbindError, type Annotation, type AnyClass } from 'oxbind';
import { reasonOf } from '../../src/errors/wording.js';
import { isImmutableValue, isPlainObject, UnmappedData } from '../../src/internal.js';
import { transformed } from './executor.js';
import { UnboundObject, type LateBinder } from './stated-types.js';
import {
  CLASS_TO_PLAIN,
  PLAIN_TO_CLASS,
  type Direction,
  type Storage,
  type TransformEntry,
  type TypeEntry,
} from './storage.js';

/** What all the classes of one `ClassTransformerAnnotationHelper` share. */
export interface Source {
  readonly storage: Storage;
  readonly groups: readonly string[];
  readonly binder: LateBinder;
}

/** What class-transformer's decorators and the compiler say of one property. */
export interface DtoProperty {
  readonly owner: AnyClass;
  readonly key: string;
  readonly typeEntry: TypeEntry | undefined;
  /** The class that `@Type` gives. */
  readonly stated: unknown;
  /** The class that the compiler has emitted. */
  readonly design: unknown;
  /** The type of the value, or of each item, in the mapping; `undefined` leaves that to the model. */
  readonly item: unknown;
  /** By direction. */
  readonly transforms: readonly (readonly TransformEntry[])[];
  /** By direction. */
  readonly isExposed: readonly boolean[];
  /** Whether one of oxbind's decorators gives it a type. */
  readonly hasOwnType: boolean;
}

const CONVERSIONS = new Map<unknown, (value: unknown) => unknown>([
  [String, String],
  [Number, Number],
  [Boolean, Boolean],
  [Date, (value) => new Date(value as string)],
]);

/** The annotation by which the model reaches a property, if plain assignment will not do. */
export function accessOf(source: Source, property: DtoProperty): Annotation[] {
  const { owner, key, transforms, item, typeEntry, isExposed } = property;
  const descriptor = descriptorOf(owner.prototype as object, key);
  const isMethod = typeof descriptor?.value === 'function';
  if (transforms.flat().length === 0 && !isMethod && item !== UnboundObject) return [];
  const get = (object: object): unknown => {
    const held: unknown = Reflect.get(object, key);
    if (transformed.onWriting.has(object)) {
      return asWritable(source, property, Object.hasOwn(object, key) ? held : undefined);
    }
    const value: unknown = isMethod ? (held as () => unknown).call(object) : held;
    if (value === undefined && !isExposed[CLASS_TO_PLAIN] && !Object.hasOwn(object, key)) return undefined;
    return asWritable(source, property, transform(source, property, CLASS_TO_PLAIN, object, value));
  };
  if (isMethod || (descriptor?.get && !descriptor.set)) return [{ kind: 'Access', get }];
  const assign = (object: object, value: unknown): void => {
    const result = transformRead(source, property, object, value);
    if (result !== undefined) Reflect.set(object, key, result);
    transformed.onReading.add(object);
  };
  // Content with no type waits until the properties that may decide its class are set.
  const unbound = new WeakMap<object, unknown>();
  const set = (object: object, value: unknown): void =>
    item === UnboundObject ? void unbound.set(object, value) : assign(object, value);
  const complete = (object: object, wasRead: boolean): void => {
    if (wasRead && typeEntry && item === UnboundObject) {
      assign(
        object,
        mapItems(unbound.get(object), (each) => source.binder.bind(each, typeEntry, object)),
      );
    } else if (!wasRead && isExposed[PLAIN_TO_CLASS]) assign(object, undefined);
  };
  return [{ kind: 'Access', get, set, complete }];
}

function descriptorOf(prototype: object | null, key: string): PropertyDescriptor | undefined {
  if (prototype === null || prototype === Object.prototype) return undefined;
  return (
    Object.getOwnPropertyDescriptor(prototype, key) ??
    descriptorOf(Object.getPrototypeOf(prototype) as object | null, key)
  );
}

function transformRead(source: Source, property: DtoProperty, object: object, value: unknown): unknown {
  const given =
    property.item === 'anyType' && !property.hasOwnType ? asDeclared(value, property.design) : value;
  try {
    return transform(source, property, PLAIN_TO_CLASS, object, given);
  } catch (error) {
    // A lone value is read as a list of one. A transform that fails on the list, as one that splits text does, gets the value.
    const isLone = Array.isArray(given) && given.length === 1 && !property.stated;
    if (!isLone || !((error as Error).cause instanceof TypeError)) throw error;
    return transform(source, property, PLAIN_TO_CLASS, object, given[0]);
  }
}

/** XML has only text, so text that spells a value of the declared type is given as that. */
function asDeclared(value: unknown, design: unknown): unknown {
  if (value instanceof Decimal || typeof value === 'bigint') return Number(String(value));
  if (typeof value !== 'string') return value;
  const text = value.trim();
  if ((design === Number || design === Date) && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) {
    return Number(text);
  }
  if (design === Boolean && /^(true|false|1|0)$/.test(text)) return text === 'true' || text === '1';
  return design === Date && /^\d{4}-\d\d-\d\dT/.test(text) && !Number.isNaN(Date.parse(text))
    ? new Date(text)
    : value;
}

function transform(
  { groups }: Source,
  { transforms, key }: DtoProperty,
  type: Direction,
  obj: object,
  first: unknown,
): unknown {
  try {
    return transforms[type].reduce(
      (value, { transformFn }) => transformFn({ value, key, obj, type, options: { groups } }),
      first,
    );
  } catch (cause) {
    if (cause instanceof OxbindError) throw cause;
    const found = type === PLAIN_TO_CLASS ? 'this content' : key;
    const fault = `Cannot convert ${found}`;
    const message = `${fault}: ${reasonOf(cause)}`;
    throw new OxbindError({ code: 'INVALID_VALUE', message, fault, found }, { cause });
  }
}

/** As class-transformer does, converts a result to a simple `@Type`. What then is not of the mapped type is written as it is. */
function asWritable({ groups }: Source, property: DtoProperty, result: unknown): unknown {
  if (result === undefined || result === null || result instanceof UnmappedData || property.hasOwnType) {
    return result;
  }
  const convert = CONVERSIONS.get(property.stated);
  const value = convert
    ? mapItems(result, (each) => (each === null || each === undefined ? each : convert(each)))
    : result;
  if (fits(property, value)) return value;
  const discriminator = property.typeEntry?.options?.discriminator;
  const plainOf = (each: unknown): unknown => {
    if (each instanceof Date) return each.toJSON()?.replace('.000Z', 'Z');
    if (typeof each !== 'object' || each === null || isImmutableValue(each)) return each;
    const plain = instanceToPlain(asStated(each, property.stated), { groups: [...groups] });
    const subtype = discriminator?.subTypes.find(({ value }) => each instanceof value);
    return discriminator && subtype ? { ...plain, [discriminator.property]: subtype.name } : plain;
  };
  return new UnmappedData(mapItems(value, plainOf));
}

/** The decorators of the class that `@Type` gives hold for a plain object in its place too. */
function asStated(object: object, stated: unknown): object {
  if (!isPlainObject(object) || typeof stated !== 'function' || stated === UnboundObject) return object;
  return Object.create(stated.prototype as object, Object.getOwnPropertyDescriptors(object)) as object;
}

function fits({ item, design }: DtoProperty, value: unknown): boolean {
  if (item === undefined) return true;
  if (typeof item !== 'function') return false;
  const isItem = (each: unknown): boolean =>
    each === null || each === undefined || Object(each) instanceof (item as AnyClass);
  const isCollection = design === Array || design === Set || design === Map;
  return isCollection
    ? value instanceof (design as ArrayConstructor) && [...(value as unknown[]).values()].every(isItem)
    : isItem(value);
}

function mapItems(value: unknown, convert: (item: unknown) => unknown): unknown {
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, convert(item)]));
  if (value instanceof Set) return new Set([...value].map(convert));
  return Array.isArray(value) ? value.map(convert) : convert(value);
}
