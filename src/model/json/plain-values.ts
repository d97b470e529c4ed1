import { requireBuiltIn } from '../../datatypes/built-in.js';
import { NO_PREFIXES } from '../../datatypes/codecs/codec.js';
import { convert, defaultTypeOf } from '../../datatypes/conversions.js';
import type { Datatype } from '../../datatypes/datatype.js';
import { listType } from '../../datatypes/derived.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { everyItem } from '../../datatypes/white-space.js';
import type { Limits } from '../../errors/limits.js';
import { getOrAdd } from '../../get-or-add.js';
import { wouldBeRounded } from '../../datatypes/inferred-types.js';
import { EXPANDED_NAMES } from '../instances/values.js';
import type { Adapter, SimpleValue } from '../types.js';

export type PlainScalar = string | number | boolean;

/** The simple types of what the model's own adapters give to the program, such as the members of an enum. */
export const boundTypes = /* @__PURE__ */ new WeakMap<Adapter, SimpleType>();

const forms = /* @__PURE__ */ new WeakMap<SimpleValue, SimpleValue>();

/**
 * How plain data holds a simple value. It mirrors the object, so a boolean that an adapter writes as `Y` is `true`,
 * and bytes are base64 even if XML has them in hexadecimal. For most values this is the value type itself.
 */
export function plainFormOf(value: SimpleValue): SimpleValue {
  return (
    forms.get(value) ??
    getOrAdd(forms, value, () => {
      const { type, adapter } = value;
      const own = adapter && boundTypes.get(adapter);
      if (own) return { kind: 'simple', type: own, adapter: undefined };
      const natural = defaultTypeOf(adapter?.boundType);
      const bound = natural && convert(adapter?.boundType, natural);
      // A Date needs an adapter either way, so one that leads to the same type, or to a union with it, is kept.
      if (bound?.adapter && [type, ...(type.memberTypes ?? [])].includes(bound.type)) return value;
      if (bound) return { kind: 'simple', type: bound.type, adapter: bound.adapter };
      if (
        (type.itemType ?? type).builtIn !== 'hexBinary' ||
        jsTypeOf(type.itemType ?? type) !== 'Uint8Array'
      ) {
        return value;
      }
      const base64 = requireBuiltIn('base64Binary');
      return { ...value, type: type.itemType ? listType(base64) : base64 };
    })
  );
}

/** A simple value as plain data: itself if JSON holds it exactly, and else its text. A list is an array. */
export function toPlainValue(type: SimpleType, value: unknown, limits: Limits): PlainScalar | PlainScalar[] {
  const text = withinDigits(type, type.print(value, EXPANDED_NAMES), limits);
  if (!Array.isArray(value)) return scalarFor(type, value, text);
  const items: PlainScalar[] = [];
  everyItem(text, (item) => {
    const held: unknown = value[items.length];
    // A list may have millions of strings, and a second copy of each would double its memory.
    return items.push(held === item ? held : scalarFor(type.itemType, held, item)) > 0;
  });
  return items;
}

/** The text of a value, unless it has a number that a reader with the same limits would refuse. */
export function withinDigits(type: SimpleType, text: string, limits: Limits): string {
  const isLong = text.length > limits.maxDigits;
  // Only the codec knows which parts of a text are numbers, so it reads the text and throws if one is too long.
  if (isLong && !['string', 'Uint8Array'].includes(jsTypeOf(type))) {
    (type as Datatype).codec.read(text, { ...NO_PREFIXES, limits, expandedNames: true });
  }
  return text;
}

function scalarFor(type: SimpleType | undefined, value: unknown, text: string): PlainScalar {
  const isAtomic = type?.variety === 'atomic';
  const jsType = isAtomic ? jsTypeOf(type) : typeof value;
  if (jsType !== 'number' && jsType !== 'boolean') return text;
  if (typeof value !== 'number' && wouldBeRounded(type, text)) return text;
  const literal = jsType === 'number' ? Number(text) : text === 'true' || text === '1';
  // In a union the text decides the member, so a value that needs another text than JSON's keeps that.
  if (!isAtomic) return String(literal) === text && text !== 'NaN' ? literal : text;
  return typeof literal === 'boolean' || (Number.isFinite(literal) && !Object.is(literal, -0))
    ? literal
    : text;
}

export function jsTypeOf(type: SimpleType): string {
  return (type as Datatype).codec.jsType;
}
