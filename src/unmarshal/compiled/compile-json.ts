import { FunctionBuilder, when } from '../../compiler/function-builder.js';
import { INFERRED_DOUBLE } from '../../datatypes/inferred-types.js';
import type {
  AttributeMember,
  ElementMember,
  GroupMember,
  JsonLayout,
  MoxyMember,
  PlainMember,
  TextMember,
} from '../../model/json/members.js';
import { plainFormOf } from '../../model/json/plain-values.js';
import type { JsonShape } from '../../model/json/shape.js';
import type { NullHandling, Property, SimpleValue, TypeModel } from '../../model/types.js';
import { needsGeneralReader } from '../items.js';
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

const GIVE_UP = 'break usual;';
const SCALAR = { text: 's.text(p)', number: 's.number(p' };

/** The generated readers of one shape, each compiled when its type first occurs. */
export class JsonReaders {
  heat = 0;
  readonly #readers = new Map<TypeModel, ReadObject>();

  constructor(
    readonly shape: JsonShape,
    readonly mode: StoreMode,
  ) {}

  readerFor(type: TypeModel): ReadObject {
    let reader = this.#readers.get(type);
    if (!reader) {
      this.#readers.set(
        type,
        (reader =
          (type.discriminator ?? needsGeneralReader(type))
            ? () => undefined
            : new JsonCompiler(type, this).compile()),
      );
    }
    return reader;
  }
}

/**
 * Each piece of source reads the value at `p` into `x`, and leaves `s.pos` after it. `s` is the JsonBytes, and `v0`,
 * `v1`... hold the values by slot. For a class with one string property `id`, the source is, in short:
 *
 *     const object = new k0();
 *     usual: {
 *       if (bytes[p] !== 123) break usual;                         // {
 *       object1: for (;;) {
 *         if (!seen1_0 && view.getInt32(p, true) === 577005858) {   // "id"
 *           p = s.afterColon(p + 4);
 *           x = k1(s.text(p), s.context);
 *           if (x === undefined) break usual;
 *           v0 = x;
 *           p = s.afterSpace(s.pos);
 *           if (bytes[p] === 125) break object1;                   // }
 *         }
 *       }
 *       if (v0 !== undefined) object["id"] = v0;
 *       return object;
 *     }
 */
class JsonCompiler {
  readonly #code = new FunctionBuilder();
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
    const layout = this.readers.shape.layoutOf(this.type);
    const content = `${layout.text ? `if (bytes[p] !== 123) { ${this.#scalar(layout.text)} } else` : ''} { ${this.#object(layout, 1)} }`;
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
  #object({ members: byKey, reservedKeys, takesOtherKeys }: JsonLayout, level: number): string {
    const members = [...byKey];
    const reserved = new Set([...reservedKeys, ...byKey.keys()]);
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
        { ${this.#member(member, level)} }
        ${next}
      }`;
    });
    const skip = `if (!s.skipsMember(p, ${this.#code.constant(reserved)}, ${skipped} ??= new Set())) ${GIVE_UP} ${next}`;
    this.#deepest = Math.max(this.#deepest, level + 1);
    return `let ${[skipped, ...members.map((_, index) => `seen${level}_${index} = false`)]};
      if (bytes[p] !== 123) ${GIVE_UP}
      p = s.afterSpace(p + 1);
      if (bytes[p] !== 125) ${done}: for (;;) {
        const before = p;
        ${cases.join('\n')}
        if (p === before) { ${takesOtherKeys ? GIVE_UP : skip} }
      }
      s.pos = p + 1;`;
  }

  #member(member: MoxyMember | PlainMember, level: number): string {
    if (member.kind === 'text') return this.#scalar(member);
    if (member.kind === 'attribute') {
      return orNull(member.slot.property.nulls, `v${member.slot.index} = null;`, this.#scalar(member));
    }
    if (member.kind === 'group') return member.map ? GIVE_UP : this.#group(member, level);
    return member.kind === 'element' ? this.#elements(member, level) : GIVE_UP;
  }

  #scalar({ slot, value }: AttributeMember | TextMember): string {
    if (value.kind !== 'simple' || this.#isMirrored(value) || !this.#stores.takes(slot)) return GIVE_UP;
    return `${this.#simple(value)}
      if (x === undefined) ${GIVE_UP}
      v${slot.index} = ${this.#stores.adapted(value, 'x', 'p')};`;
  }

  /** In plain data, a string in a `number` field may have to stay one, which the general engine decides. */
  #simple({ type }: SimpleValue): string {
    const mayStayText = this.readers.shape.kind === 'plain' && type === INFERRED_DOUBLE;
    return (
      when(mayStayText, `if (bytes[p] === 34) ${GIVE_UP}`) + valueSource(this.#code, type, SCALAR, false)
    );
  }

  /** Whether plain data holds a value in another type than XML does. */
  #isMirrored(value: SimpleValue): boolean {
    return this.readers.shape.kind === 'plain' && plainFormOf(value) !== value;
  }

  #group({ group: { wraps }, array, content: layout }: GroupMember, level: number): string {
    if (!wraps.every((slot) => this.#stores.takes(slot))) return GIVE_UP;
    const content = array
      ? `if (bytes[p] !== 91) ${GIVE_UP} ${this.#elements(array, level)}`
      : this.#object(layout, level + 1);
    const nulls = wraps.map(({ index, property }) =>
      mayBeNull(property.nulls) ? `v${index} = null;` : GIVE_UP,
    );
    return `if (s.isNull(p)) { ${nulls.join('')} }
      else { ${wraps.map(({ index }) => `v${index} ??= ${this.#stores.list()};`).join('')} ${content} }`;
  }

  #elements(member: ElementMember, level: number): string {
    const { slot, isArray, nullMeans } = member;
    const { property, index } = slot;
    if (!this.#stores.takes(slot) || member.needsOrder || property.itemNulls.emptyIsNull) return GIVE_UP;
    const item = this.#item(member, level + Number(isArray));
    if (!isArray && nullMeans === 'nothing') return `if (!s.isNull(p)) { ${item} }`;
    if (!isArray) return member.isSole ? orNull(property.itemNulls, `v${index} = null;`, item) : item;
    const array = `if (bytes[p] !== 91) ${GIVE_UP}
      ${when(property.list, `v${index} ??= ${this.#stores.list()};`)}
      p = s.afterSpace(p + 1);
      if (bytes[p] !== 93) for (;; p = s.afterSpace(p + 1)) {
        ${member.isSole ? orNull(property.itemNulls, `v${index}.push(null);`, item) : item}
        p = s.afterSpace(s.pos);
        if (bytes[p] === 93) break;
        if (bytes[p] !== 44) ${GIVE_UP}
      }
      s.pos = p + 1;`;
    return nullMeans === 'null list' ? orNull(property.nulls, `v${index} = null;`, array) : array;
  }

  #item(match: ElementMember, level: number): string {
    const code = this.#code;
    const { value } = match.declaration;
    if (value.kind === 'simple' ? this.#isMirrored(value) : value.kind !== 'object') return GIVE_UP;
    const read =
      value.kind !== 'object'
        ? this.#simple(value as SimpleValue)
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
