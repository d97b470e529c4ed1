import { FunctionBuilder, literal } from '../compiler/function-builder.js';
import { isWarm } from '../compiler/warm-up.js';
import { valuesOf, type Property, type TypeModel } from '../model/types.js';
import type { BindingOptions } from '../settings/options.js';

/** What one object counts for in `tuning.warmUp`. */
const OBJECT_WEIGHT = 2000;

const readers = new WeakMap<TypeModel, SlotReader | null>();

/** Reads all the properties of one type's objects, which a snapshot does twice for every object of a document. */
export class SlotReader {
  /** By slot: whether a mapped object there is written as its own element, and not through an adapter or as an ID. */
  readonly holdsObjects: readonly boolean[];
  heat = 0;
  /**
   * Puts the index of each slot that is set into `set` from `at` on, followed by its value, and gives where they end.
   * Most slots of a large schema's types are unset.
   */
  read: (object: object, set: unknown[], at: number) => number = (object, set, at) =>
    this.#readAny(object, set, at);

  constructor(readonly type: TypeModel) {
    this.holdsObjects = type.slots.map(({ property }) => !property.refers && !isAdapted(property));
  }

  compile(): void {
    const reads = this.type.slots.map(
      ({ index, property }) =>
        `if ((value = object[${literal(property.name)}]) !== undefined) { set[at++] = ${index}; set[at++] = value; }`,
    );
    this.read = new FunctionBuilder().compile('object, set, at', `let value; ${reads.join('\n')} return at;`);
  }

  #readAny(object: object, set: unknown[], from: number): number {
    let at = from;
    for (const { index, property } of this.type.slots) {
      const value = (object as Record<string, unknown>)[property.name];
      if (value === undefined) continue;
      set[at++] = index;
      set[at++] = value;
    }
    return at;
  }
}

/** Gives `undefined` for a type whose element depends on more than the values of its own properties. */
export function slotReaderOf(type: TypeModel, { codeGeneration }: BindingOptions): SlotReader | undefined {
  let reader = readers.get(type);
  if (reader === undefined) {
    const isPlain = type.slots.every(
      ({ via, property }) => via.length === 0 && property.plain && !isVariable(property),
    );
    readers.set(type, (reader = isPlain ? new SlotReader(type) : null));
  }
  if (reader && reader.heat < Infinity && codeGeneration !== false && isWarm(reader, OBJECT_WEIGHT)) {
    reader.heat = Infinity;
    reader.compile();
  }
  return reader ?? undefined;
}

function isAdapted(property: Property): boolean {
  return property.adapter !== undefined || valuesOf(property).some(({ adapter }) => adapter !== undefined);
}

function isVariable(property: Property): boolean {
  return property.kind === 'elements' && property.terms[0]?.kind === 'variable';
}
