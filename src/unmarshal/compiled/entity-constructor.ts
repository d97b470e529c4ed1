import { FunctionBuilder, literal } from '../../compiler/function-builder.js';
import { listsOfClass } from '../../model/dynamic/initial-lists.js';
import { typeSymbolOf } from '../../model/instances/type-symbols.js';
import type { TypeModel } from '../../model/types.js';

/** Does what the constructor of a dynamic class does, with the names of its lists written out. */
export function entityConstructor(type: TypeModel): new () => object {
  const code = new FunctionBuilder();
  const sources = new Map(listsOfClass.get(type.class)?.map((key) => [key, '[]']));
  const symbol = typeSymbolOf(type);
  if (symbol) sources.set(symbol, 'undefined');
  const stores = [...sources].map(
    ([key, source]) => `this[${typeof key === 'string' ? literal(key) : code.constant(key)}] = ${source};`,
  );
  const prototype = type.class.prototype as object;
  return Object.assign(code.compile<new () => object>('', stores.join('')), { prototype });
}
