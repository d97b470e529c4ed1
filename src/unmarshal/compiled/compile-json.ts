import { Code, when } from '../../compiler/code.js';
import type { JsonKeys } from '../../model/json/keys.js';
import { arrayOfWrapper, jsonShapeOf, soleElement, type JsonMember } from '../../model/json/shape.js';
import type { ElementMatch, Group, Layout, Slot } from '../../model/layout.js';
import type { NullHandling, Property, TypeModel, ValueType } from '../../model/types.js';
import type { JsonBytes } from './json-bytes.js';
import { Stores, type StoreMode } from './stores.js';
import { seesSource, valueSource } from './value-source.js';

/** A generated reader. It reads the value at `position`, and leaves `reader.pos` after it; or gives `undefined`. */
export type ReadObject = (
  reader: JsonBytes,
  position: number,
  depth: number,
  parent?: object,
  property?: Property,
) => object | undefined;

/** What the compiler needs to know of the documents that a reader is for. */
export interface JsonReaders {
  readonly keys: JsonKeys;
  readonly mode: StoreMode;
  readerFor(type: TypeModel): ReadObject;
}

const GIVE_UP = 'break usual;';
const SCALAR = { text: 's.text(p)', number: 's.number(p' };

export function compileJsonReader(type: TypeModel, readers: JsonReaders): ReadObject {
  return type.discriminator ? () => undefined : new JsonCompiler(type, readers).compile();
}

/** The source has the names that it has for XML. Each piece reads the value at `p`, and leaves `s.pos` after it. */
class JsonCompiler {
  readonly #code = new Code();
  readonly #stores: Stores;
  #deepest = 0;

  constructor(
    private readonly type: TypeModel,
    private readonly readers: JsonReaders,
  ) {
    this.#stores = new Stores(this.#code, type, readers.mode);
  }

  compile(): ReadObject {
    const stores = this.#stores;
    const { layout } = this.type;
    const content = `${when(layout.text, `if (bytes[p] !== 123) { ${this.#text(layout)} } else`)} { ${this.#object(layout, 1)} }`;
    return this.#code.compile(
      's, position0, depth, parent, property',
      `if (depth + ${this.#deepest} > s.maxDepth) return;
      const { bytes, view } = s, end = bytes.length;
      let p = position0, x, t;
      var ${['unused', ...stores.variables]};
      ${stores.opening}
      usual: { ${content} ${stores.closing} }`,
    );
  }

  /** Tries each key in the mapping's order, again and again, so that any order is read and the usual one fastest. */
  #object(layout: Layout, level: number): string {
    const { keys } = this.readers;
    const members = [...jsonShapeOf(layout, keys).members];
    const reserved = new Set([keys.type, keys.text, ...members.map(([key]) => key)]);
    const [skipped, done] = [`skipped${level}`, `object${level}`];
    const next = `p = s.afterSpace(s.pos);
      if (bytes[p] === 125) break ${done};
      if (bytes[p] !== 44) ${GIVE_UP}
      p = s.afterSpace(p + 1);`;
    const cases = members.map(([key, member], index) => {
      const [sees, length] = seesSource(JSON.stringify(key));
      return `if (!seen${level}_${index} && ${sees}) {
        seen${level}_${index} = true;
        p = s.afterColon(p + ${length});
        { ${this.#member(layout, member, level)} }
        ${next}
      }`;
    });
    const takesOthers = layout.anyAttribute ?? layout.open.length > 0;
    const skip = `if (!s.skipsMember(p, ${this.#code.constant(reserved)}, ${skipped} ??= new Set())) ${GIVE_UP} ${next}`;
    this.#deepest = Math.max(this.#deepest, level + 1);
    return `let ${[skipped, ...members.map((_, index) => `seen${level}_${index} = false`)]};
      if (bytes[p] !== 123) ${GIVE_UP}
      p = s.afterSpace(p + 1);
      if (bytes[p] !== 125) ${done}: for (;;) {
        const before = p;
        ${cases.join('\n')}
        if (p === before) { ${takesOthers ? GIVE_UP : skip} }
      }
      s.pos = p + 1;`;
  }

  #member(layout: Layout, member: JsonMember, level: number): string {
    if (member.kind === 'text') return this.#text(layout);
    if (member.kind === 'attribute') {
      const { slot } = member;
      return orNull(
        slot.property.nulls,
        `v${slot.index} = null;`,
        this.#scalar(slot, slot.property.declaration.value),
      );
    }
    if (member.kind === 'clash' || member.picked) return GIVE_UP;
    const [match] = member.matches;
    return match.kind === 'group' ? this.#group(match.group, level) : this.#elements(match, level);
  }

  #text({ text }: Layout): string {
    return text ? this.#scalar(text, text.value) : GIVE_UP;
  }

  #scalar(slot: Slot, value: ValueType): string {
    if (value.kind !== 'simple' || !this.#stores.takes(slot)) return GIVE_UP;
    return `${valueSource(this.#code, value.type, SCALAR, false)}
      if (x === undefined) ${GIVE_UP}
      v${slot.index} = ${this.#stores.adapted(value, 'x', 'p')};`;
  }

  #group(group: Group, level: number): string {
    const { wraps, layout } = group;
    if (!wraps.every((slot) => this.#stores.takes(slot))) return GIVE_UP;
    const content = arrayOfWrapper(group, this.readers.keys)
      ? `if (bytes[p] !== 91) ${GIVE_UP} ${this.#elements([...layout.byName.values()][0][0] as ElementMatch, level)}`
      : this.#object(layout, level + 1);
    const nulls = wraps.map(({ index, property }) =>
      mayBeNull(property.nulls) ? `v${index} = null;` : GIVE_UP,
    );
    return `if (s.isNull(p)) { ${nulls.join('')} }
      else { ${wraps.map(({ index }) => `v${index} ??= ${this.#stores.list()};`).join('')} ${content} }`;
  }

  #elements(match: ElementMatch, level: number): string {
    const { slot, term, declaration } = match;
    const { property, index } = slot;
    if (!this.#stores.takes(slot) || property.itemNulls.emptyIsNull) return GIVE_UP;
    const isSole = soleElement(property);
    if (!property.list && !term.list) {
      if (isSole) return orNull(property.itemNulls, `v${index} = null;`, this.#item(match, level));
      // Clients often send the branches that they do not use as null.
      return `${when(!declaration.nillable, 'if (!s.isNull(p))')} { ${this.#item(match, level)} }`;
    }
    const item = this.#item(match, level + 1);
    const array = `if (bytes[p] !== 91) ${GIVE_UP}
      ${when(property.list, `v${index} ??= ${this.#stores.list()};`)}
      p = s.afterSpace(p + 1);
      if (bytes[p] !== 93) for (;; p = s.afterSpace(p + 1)) {
        ${isSole ? orNull(property.itemNulls, `v${index}.push(null);`, item) : item}
        p = s.afterSpace(s.pos);
        if (bytes[p] === 93) break;
        if (bytes[p] !== 44) ${GIVE_UP}
      }
      s.pos = p + 1;`;
    return isSole ? orNull(property.nulls, `v${index} = null;`, array) : array;
  }

  #item(match: ElementMatch, level: number): string {
    const code = this.#code;
    const { value } = match.declaration;
    if (value.kind !== 'simple' && value.kind !== 'object') return GIVE_UP;
    const read =
      value.kind === 'simple'
        ? valueSource(code, value.type, SCALAR, false)
        : `x = ${code.link(() => this.readers.readerFor(value.type))}(s, p, depth + ${level}, object, ${code.constant(match.slot.property)});`;
    return `${this.#stores.refusalWhenFull(match)} ${read} if (x === undefined) ${GIVE_UP} ${this.#stores.store(match)}`;
  }
}

function orNull(nulls: NullHandling, ifNull: string, otherwise: string): string {
  const isTaken = mayBeNull(nulls) && otherwise !== GIVE_UP;
  return `${when(isTaken, `if (bytes[p] === 110 && s.isNull(p)) { ${ifNull} } else`)} { ${otherwise} }`;
}

function mayBeNull({ nullability }: NullHandling): boolean {
  return nullability !== 'nonNull';
}
