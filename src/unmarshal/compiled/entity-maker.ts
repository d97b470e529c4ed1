import { FunctionBuilder, literal } from '../../compiler/function-builder.js';
import { listsOfClass } from '../../model/dynamic/initial-lists.js';
import { typeSymbolOf } from '../../model/instances/type-symbols.js';
import type { Slot } from '../../model/layout.js';
import type { TypeModel } from '../../model/types.js';

/** Makes an entity from its values by slot. */
type Constructor = new (values?: readonly unknown[]) => Record<string, unknown>;

/** Documents choose the masks, so their number is bounded. */
const MOST_MASKS = 64;
/** The bit that all further slots of a type share, once the lower ones are given out. */
const SHARED_BIT = 1 << 30;

/**
 * Makes the dynamic entities of one type. A mask is a set of slots that have values, as a bit for each. Each mask gets a
 * constructor of a few lines, since to add properties one by one under computed keys takes several times as long.
 */
export class EntityMaker {
  readonly #constructors = new Map<number, Constructor>();
  readonly #bare: Constructor;
  #latestMask = 0;
  #latest: Constructor;
  #nextBit = 1;

  constructor(private readonly type: TypeModel) {
    this.#latest = this.#bare = entityConstructor(type, []);
    this.#constructors.set(0, this.#bare);
  }

  /** A bit for a slot that a document has for the first time. Most slots of a large type never need one. */
  newBit(): number {
    const bit = this.#nextBit;
    if (bit !== SHARED_BIT) this.#nextBit = bit << 1;
    return bit;
  }

  make(mask: number, values: readonly unknown[]): object {
    if (mask === this.#latestMask) return new this.#latest(values);
    const Entity = this.#constructors.get(mask) ?? this.#add(mask, values);
    if (Entity === undefined) return this.#makeSlowly(values);
    this.#latestMask = mask;
    this.#latest = Entity;
    return new Entity(values);
  }

  #add(mask: number, values: readonly unknown[]): Constructor | undefined {
    if (mask >= SHARED_BIT || this.#constructors.size >= MOST_MASKS) return undefined;
    const filled = this.type.slots.filter(({ index }) => values[index] !== undefined);
    const Entity = entityConstructor(this.type, filled);
    this.#constructors.set(mask, Entity);
    return Entity;
  }

  #makeSlowly(values: readonly unknown[]): object {
    const entity = new this.#bare();
    for (const { index, property } of this.type.slots) {
      if (values[index] !== undefined) entity[property.name] = values[index];
    }
    return entity;
  }
}

/** Stands in for the constructor of a dynamic class, and also sets the `filled` slots. The lists come first, as they do there. */
export function entityConstructor(type: TypeModel, filled: readonly Slot[]): Constructor {
  const code = new FunctionBuilder();
  const sources = new Map(listsOfClass.get(type.class)?.map((key) => [key, '[]']));
  const symbol = typeSymbolOf(type);
  if (symbol) sources.set(symbol, 'undefined');
  for (const { index, property } of filled) sources.set(property.name, `values[${index}]`);
  const stores = [...sources].map(
    ([key, source]) => `this[${typeof key === 'string' ? literal(key) : code.constant(key)}] = ${source};`,
  );
  const prototype = type.class.prototype as object;
  return Object.assign(code.compile<Constructor>('values', stores.join('')), { prototype });
}
