import { FunctionBuilder, literal } from '../../compiler/function-builder.js';
import { listsOfClass } from '../../compiler/type-facts.js';
import { typeSymbolOf } from '../../model/instances/type-symbols.js';
import type { Slot } from '../../model/layout.js';
import type { TypeModel } from '../../model/types.js';

/** Makes an entity from its values by slot. */
type Constructor = new (values?: readonly unknown[]) => Record<string, unknown>;

/** Documents choose the shapes, so their number is bounded. */
const MOST_SHAPES = 64;
/** The bit that all further slots of a type share, once the lower ones are given out. */
const SHARED_BIT = 1 << 30;

/**
 * Makes the dynamic entities of one type. A shape is a set of slots that have values, as a bit for each. Each shape gets a
 * constructor of a few lines, since to add properties one by one under computed keys takes several times as long.
 */
export class EntityShapes {
  readonly #constructors = new Map<number, Constructor>();
  readonly #bare: Constructor;
  #latestShape = 0;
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

  make(shape: number, values: readonly unknown[]): object {
    if (shape === this.#latestShape) return new this.#latest(values);
    const Entity = this.#constructors.get(shape) ?? this.#add(shape, values);
    if (Entity === undefined) return this.#makeSlowly(values);
    this.#latestShape = shape;
    this.#latest = Entity;
    return new Entity(values);
  }

  #add(shape: number, values: readonly unknown[]): Constructor | undefined {
    if (shape >= SHARED_BIT || this.#constructors.size >= MOST_SHAPES) return undefined;
    const filled = this.type.slots.filter(({ index }) => values[index] !== undefined);
    const Entity = entityConstructor(this.type, filled);
    this.#constructors.set(shape, Entity);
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
