// A dynamic entity has keys only for what is set. So the spread of a subtype that requires nothing more than its base
// may look just like the base. Such an entity has an enumerable symbol that names its type, which a spread copies.
// The value is `undefined`, which `toEqual` passes over.
import type { TypeModel } from '../types.js';

const SYMBOL_START = 'oxbind.type ';

/** The symbol for the entities of a type, if their keys might not tell it from a base that can stand in its place. */
export function typeSymbolOf(type: TypeModel): symbol | undefined {
  let base = type.base;
  while (base?.abstract) base = base.base;
  // Schemas such as UBL derive a type for each simple element, and a symbol on every value would slow them down.
  if (!base || type.layout.text || !(type.xmlName ?? type.root)) return undefined;
  const inherited = new Set(base.properties.map(({ name }) => name));
  const isTold = type.properties.some(({ name, minOccurs }) => minOccurs > 0 && !inherited.has(name));
  return isTold ? undefined : Symbol.for(SYMBOL_START + type.name);
}

/** The name of the type of the entity that a plain object was spread from, if it had a symbol for that. */
export function typeNameInSymbol(object: object): string | undefined {
  return Object.getOwnPropertySymbols(object).find(isTypeSymbol)?.description?.slice(SYMBOL_START.length);
}

export function isTypeSymbol({ description }: symbol): boolean {
  return description?.startsWith(SYMBOL_START) === true;
}
