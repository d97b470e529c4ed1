import { literal, when, type Code } from '../../model/code.js';
import type { ElementMatch, Slot } from '../../model/layout.js';
import type { TypeModel, ValueType } from '../../model/types.js';
import { isEvident, named } from '../items.js';
import type { Mode } from './contract.js';

/** The source that keeps what a generated reader finds: in `v0`, `v1`... by slot, and at the end in the object. */
export class Stores {
  /** Whether there is more to making the object than its constructor and plain assignments. */
  readonly needsFrame: boolean;
  readonly values: readonly string[];
  /** The values, and for each keyed choice the branch that it has taken. */
  readonly variables: readonly string[];

  constructor(
    private readonly code: Code,
    private readonly type: TypeModel,
    { hasListener }: Mode,
  ) {
    const { slots, callbacks, inverses, locations, idProperty } = type;
    const hasHooks = callbacks.has('beforeUnmarshal') || callbacks.has('afterUnmarshal') || hasListener;
    this.needsFrame =
      hasHooks ||
      inverses.length + locations.length > 0 ||
      idProperty !== undefined ||
      slots.some(({ property }) => !property.plain || property.adapter || property.nulls.absentIsNull);
    this.values = slots.map(({ index }) => `v${index}`);
    const choices = slots.filter(({ property }) => property.kind === 'elements' && property.keyed);
    this.variables = [...this.values, ...choices.map(({ index }) => `branch${index}`)];
  }

  get creation(): string {
    return `${this.code.constant(this.type.create)}()`;
  }

  get assignments(): string {
    return this.type.slots
      .filter((slot) => this.takes(slot))
      .map(
        ({ index, property }) =>
          `if (v${index} !== undefined) object[${literal(property.name)}] = v${index};`,
      )
      .join('\n');
  }

  /** Whether generated code fills this slot. */
  takes({ via, property }: Slot): boolean {
    const hasOddKey =
      property.kind === 'elements' && property.terms.some(({ key }) => key !== undefined && key in {});
    return (
      via.length === 0 && !property.writeOnly && !property.refers && !property.nulls.emptyIsNull && !hasOddKey
    );
  }

  /** An expression for a value after its adapter. */
  adapted({ adapter }: ValueType, value: string, mark: string, attribute = ''): string {
    return adapter
      ? `s.session.adapt(${this.code.constant(adapter)}, ${value}, ${mark}, ${attribute})`
      : value;
  }

  refusalWhenFull(match: ElementMatch): string {
    const { index, property } = match.slot;
    if (property.list) return '';
    const isRival = `branch${index} !== ${branchOf(match)}`;
    const isSet = `v${index}[${literal(match.term.key ?? '')}] !== undefined`;
    const isFull = when(property.keyed, ` && (${isRival}${when(!match.term.list, ` || ${isSet}`)})`);
    return `if (v${index} !== undefined${isFull}) break usual;`;
  }

  /** Stores `x`, which was read from the element at `p`. */
  store(match: ElementMatch): string {
    const { slot, term, declaration } = match;
    const known = [slot.property, term, declaration].map((each) => this.code.constant(each));
    const item = isEvident(slot.property, term)
      ? 'x'
      : `${this.code.constant(named)}(s.session, ${known}, x)`;
    const store = this.#add(match, item);
    if (!declaration.value.adapter) return store;
    return `if ((x = ${this.adapted(declaration.value, 'x', 'p')}) !== undefined) { ${store} }`;
  }

  #add(match: ElementMatch, item: string): string {
    const { index, property } = match.slot;
    const held = `v${index}`;
    const key = literal(match.term.key ?? '');
    if (property.list) {
      const entry = property.keyed ? `{ ${key}: ${item} }` : item;
      return `if (${held} === undefined) ${held} = [${entry}]; else ${held}.push(${entry});`;
    }
    if (!property.keyed) return `${held} = ${item};`;
    const [first, more] = match.term.list
      ? [`[${item}]`, `(${held}[${key}] ??= []).push(${item})`]
      : [item, `${held}[${key}] = ${item}`];
    return `branch${index} = ${branchOf(match)};
      if (${held} === undefined) ${held} = { ${key}: ${first} }; else ${more};`;
  }
}

function branchOf({ slot, term }: ElementMatch): number {
  return slot.property.terms.findIndex(({ branch }) => branch === term.branch);
}
