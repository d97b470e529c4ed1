/** The same XML type, with its values held in another way. */

import { integerRange } from './built-in.js';
import { checkedTextCodec } from './codecs/checked-text.js';
import type { Codec } from './codecs/codec.js';
import { decimalInNumberCodec, integerInNumberCodec } from './codecs/decimals.js';
import { Datatype } from './datatype.js';

/** The codec of an integer or decimal type, with all its facets, on numbers. */
export function numberCodecOf(type: Datatype): Codec {
  if (type.codec.holder === 'number') return type.codec;
  if (type.restrict) return type.restrict(numberCodecOf(type.base!));
  const range = integerRange(type.builtIn);
  return range ? integerInNumberCodec(range) : decimalInNumberCodec();
}

export function heldInNumber(type: Datatype): Datatype {
  return new Datatype({ ...type, as: 'number', original: type }, numberCodecOf(type));
}

export function heldInString(type: Datatype): Datatype {
  return new Datatype({ ...type, as: undefined, original: type }, checkedTextCodec(type.codec));
}
