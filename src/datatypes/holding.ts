/** The same XML type, with its values held in another way. */

import { integerRange, requireBuiltIn } from './built-in.js';
import { checkedTextCodec } from './codecs/checked-text.js';
import type { Codec } from './codecs/codec.js';
import { decimalInNumberCodec, integerInNumberCodec } from './codecs/decimals.js';
import { restrictCodec } from './codecs/restriction.js';
import { Datatype } from './datatype.js';

/** The codec of an integer or decimal type, with all its facets, on numbers. */
export function numberCodecOf(type: Datatype): Codec {
  if (type.codec.holder === 'number') return type.codec;
  const builtIn = requireBuiltIn(type.builtIn);
  if (type !== builtIn && type.base) {
    return restrictCodec(numberCodecOf(type.base), type.facets, builtIn.codec);
  }
  const range = integerRange(type.builtIn);
  return range ? integerInNumberCodec(range) : decimalInNumberCodec();
}

export function heldInNumber(type: Datatype): Datatype {
  return new Datatype({ ...type, as: 'number', original: type }, numberCodecOf(type));
}

export function heldInString(type: Datatype): Datatype {
  return new Datatype({ ...type, as: undefined, original: type }, checkedTextCodec(type.codec));
}
