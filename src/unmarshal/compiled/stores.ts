import { FunctionBuilder, literal, when } from '../../compiler/function-builder.js';
import { listsOfClass } from '../../model/dynamic/initial-lists.js';
import { ALL } from '../../model/graphs/selection.js';
import { newList } from '../../model/instances/containers.js';
import type { ElementMatch, Slot } from '../../model/layout.js';
import type { TypeModel, ValueType } from '../../model/types.js';
import { Frame } from '../frame.js';
import { isEvident, named, type Recipient } from '../items.js';
import { entityConstructor } from './entity-constructor.js';

type Target = Pick<Recipient, 'slot' | 'term'>;

/** The options that change how generated code makes objects. */
export interface StoreMode {
  readonly hasListener: boolean;
  /** It only finds out whether a document can be read: it makes no objects, and calls nothing of the user's. */
  readonly rehearses?: boolean;
}

/** Whether there is more to making an object of this type than its constructor and its properties. */
export function hasHooks(type: TypeModel): boolean {
  const { construction, callbacks, inverses, locations, idProperty, keys, slots } = type;
  return (
    construction !== undefined ||
    callbacks.has('beforeUnmarshal') ||
    callbacks.has('afterUnmarshal') ||
    inverses.length + locations.length > 0 ||
    idProperty !== undefined ||
    keys.length > 0 ||
    slots.some(({ property }) => !property.plain || property.adapter || property.nulls.absentIsNull)
  );
}

/** Whether the compiled engine fills this slot. */
export function fillsSlot({ via, property }: Slot): boolean {
  const hasOddKey =
    property.kind === 'elements' && property.terms.some(({ key }) => key !== undefined && key in {});
  return (
    via.length === 0 && !property.writeOnly && !property.refers && !property.nulls.emptyIsNull && !hasOddKey
  );
}

/** The source that keeps what a generated reader finds: in `v0`, `v1`... by slot, and at the end in `object`. */
export class Stores {
  /** The values, and for each keyed choice the branch that it has taken. */
  readonly variables: readonly string[];
  readonly #values: readonly string[];
  readonly #needsFrame: boolean;

  constructor(
    private readonly code: FunctionBuilder,
    private readonly type: TypeModel,
    private readonly mode: StoreMode,
  ) {
    const choices = type.slots.filter(({ property }) => property.kind === 'elements' && property.keyed);
    this.#values = type.slots.map(({ index }) => `v${index}`);
    this.#needsFrame = mode.hasListener || hasHooks(type);
    this.variables = [...this.#values, ...choices.map(({ index }) => `branch${index}`)];
  }

  /** Makes the object. */
  get opening(): string {
    if (this.mode.rehearses) return 'const object = {};';
    if (this.#needsFrame) return `const frame = ${this.#newFrame('')}, { object } = frame;`;
    const { code, type } = this;
    // Dynamic classes share the code of their constructors, in which every store is therefore a look-up.
    const constructor = listsOfClass.has(type.class) ? entityConstructor(type) : type.class;
    const creation = type.hasFactory ? code.constant(type.create) : `new ${code.constant(constructor)}`;
    return `const object = ${creation}(); let frame;`;
  }

  /** Gives the object its values, and returns it. */
  get closing(): string {
    if (this.mode.rehearses) return 'return object;';
    if (this.#needsFrame) return `return ${this.frame}.close();`;
    const assignments = this.type.slots
      .filter((slot) => this.takes(slot))
      .map(
        ({ index, property }) =>
          `if (v${index} !== undefined) object[${literal(property.name)}] = v${index};`,
      );
    const isPartial = assignments.length < this.#values.length;
    const closesFrame = `if (frame !== undefined) return frame.holding([${this.#values}]).close();`;
    return `${when(isPartial, closesFrame)} ${assignments.join('\n')} return object;`;
  }

  /** An expression for a frame that holds the object and the values so far. */
  get frame(): string {
    return `${this.#needsFrame ? 'frame' : `(frame ??= ${this.#newFrame('object')})`}.holding([${this.#values}])`;
  }

  /** Takes the values back from an array that the general engine has added to. It may have taken any branch of a choice. */
  reload(values: string): string {
    const branches = this.variables.slice(this.#values.length).map((branch) => `${branch} = -1;`);
    return [...this.#values.map((held, index) => `${held} = ${values}[${index}];`), ...branches].join(' ');
  }

  /** Whether generated code fills this slot. */
  takes(slot: Slot): boolean {
    return fillsSlot(slot);
  }

  /** An expression for a value after its adapter. */
  adapted({ adapter }: ValueType, value: string, position: string, attribute = ''): string {
    return adapter && !this.mode.rehearses
      ? `s.session.adapt(${this.code.constant(adapter)}, ${value}, ${position}, ${attribute})`
      : value;
  }

  /** An expression for a new list. */
  list(item = ''): string {
    return `${this.code.constant(newList)}(${item})`;
  }

  refusalWhenFull(match: Target, refuse = 'break usual'): string {
    const { index, property } = match.slot;
    if (property.list) return '';
    const isRival = `branch${index} !== ${branchOf(match)}`;
    const isSet = `v${index}[${literal(match.term.key ?? '')}] !== undefined`;
    const isFull = when(property.keyed, ` && (${isRival}${when(!match.term.list, ` || ${isSet}`)})`);
    return `if (v${index} !== undefined${isFull}) ${refuse};`;
  }

  /** Stores `x`, which was read from the element at `p`. */
  store(match: ElementMatch): string {
    const { declaration } = match;
    const store = this.storeAs(match, this.code.constant(declaration));
    if (!declaration.value.adapter) return store;
    return `if ((x = ${this.adapted(declaration.value, 'x', 'p')}) !== undefined) { ${store} }`;
  }

  /** Stores `x`, after any adapter. `declaration` is an expression for the element that it was read from. */
  storeAs(target: Target, declaration: string): string {
    const { slot, term } = target;
    if (this.mode.rehearses || isEvident(slot.property, term)) return this.add(target, 'x');
    const [name, property, known] = [named, slot.property, term].map((each) => this.code.constant(each));
    return `x = ${name}(s.session, ${property}, ${known}, ${declaration}, x); ${this.add(target, 'x')}`;
  }

  #newFrame(object: string): string {
    const [frame, type, all] = [Frame, this.type, ALL].map((each) => this.code.constant(each));
    return `new ${frame}(s.session, ${type}, ${all}, position0, ${object}).open(parent, property)`;
  }

  /** Stores an item as it is. */
  add(match: Target, item: string): string {
    const { index, property } = match.slot;
    const held = `v${index}`;
    const key = literal(match.term.key ?? '');
    if (property.list) {
      const entry = property.keyed ? holderOf(key, item) : item;
      return `if (${held} === undefined) ${held} = ${this.list(entry)}; else ${held}.push(${entry});`;
    }
    if (!property.keyed) return `${held} = ${item};`;
    const [first, more] = match.term.list
      ? [this.list(item), `(${held}[${key}] ??= ${this.list()}).push(${item})`]
      : [item, `${held}[${key}] = ${item}`];
    return `branch${index} = ${branchOf(match)};
      if (${held} === undefined) ${held} = ${holderOf(key, first)}; else ${more};`;
  }
}

/**
 * Source for the value of a keyed choice. It avoids `{ key: value }`, since V8 would keep such objects too long: see
 * `newList`.
 */
function holderOf(key: string, value: string): string {
  return `(t = {}, t[${key}] = ${value}, t)`;
}

function branchOf({ slot, term }: Target): number {
  return slot.property.terms.findIndex(({ branch }) => branch === term.branch);
}
