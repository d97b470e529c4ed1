import { FunctionBuilder, literal, when } from '../../compiler/function-builder.js';
import { isPlainNumber } from '../../compiler/type-facts.js';
import type { Datatype } from '../../datatypes/datatype.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import type {
  AttributeMember,
  ElementMember,
  GroupMember,
  MoxyMember,
  MoxyPart,
  TextMember,
} from '../../model/json/members.js';
import type { MoxyLayout } from '../../model/json/moxy-layout.js';
import type { MoxyShape } from '../../model/json/moxy-shape.js';
import type { Slot } from '../../model/layout.js';
import type { TypeModel, ValueType } from '../../model/types.js';
import { visitOf } from '../session.js';
import { IN_JSON, LONGEST_NAME, type ByteWriter } from './byte-writer.js';
import {
  isPlainList,
  isPlainType,
  MAKE_ROOM,
  plainElementOf,
  put,
  simpleSource,
  valuesSource,
} from './sources.js';

/** Generated code writes a `number` without counting its digits, of which it never has this many. */
export const LONGEST_NUMBER = 30;

/** A generated writer. For an unusual object it gives -1, having done nothing that shows. */
export type WriteObject = (writer: ByteWriter, object: unknown, at: number, depth: number) => number;

/** The generated writers of one shape, each compiled when its type first occurs. */
export class JsonWriters {
  heat = 0;
  readonly #writers = new Map<TypeModel, WriteObject>();

  constructor(private readonly shape: MoxyShape) {}

  writerFor(type: TypeModel): WriteObject {
    let writer = this.#writers.get(type);
    if (writer) return writer;
    const layout = this.shape.layoutOf(type);
    writer =
      isPlainType(type) && hasOwnKeys(layout) ? new JsonCompiler(type, this).compile(layout) : () => -1;
    this.#writers.set(type, writer);
    return writer;
  }
}

/** How many arrays and objects one object can have open at once, apart from those of the objects in it. */
function levelsOf({ parts }: MoxyLayout): number {
  return 1 + Math.max(1, ...parts.map((part) => (part.kind === 'group' ? levelsOf(part.content) : 0)));
}

/** Whether each part can be written without knowing which keys the others have taken. */
function hasOwnKeys({ members, layout }: MoxyLayout): boolean {
  const isSimple = (member: MoxyMember): boolean =>
    member.key.length <= LONGEST_NAME &&
    (member.kind === 'group' ? hasOwnKeys(member.content) : member.kind !== 'namesakes');
  return layout.open.length < 2 && [...members.values()].every(isSimple);
}

/**
 * In the source, `any` says whether the open object has a member yet, and `steps` is the path for errors. For a class
 * with one string attribute `id`, the source is, in short:
 *
 *     let v0 = object["id"], any = false;
 *     bytes[p++] = 123;                                            // {
 *     if (v0 !== undefined) {
 *       if (any) bytes[p++] = 44; any = true;                      // ,
 *       view.setInt32(p, 577005858, true); ...; p += 5;            // "id":
 *       bytes[p++] = 34; if ((p = w.string(p, k1(v0), k2)) >= 0) bytes[p++] = 34;
 *       if (p < 0) return -1;
 *     }
 *     bytes[p++] = 125;                                            // }
 *     return p;
 */
class JsonCompiler {
  readonly #code = new FunctionBuilder();

  constructor(
    private readonly type: TypeModel,
    private readonly writers: JsonWriters,
  ) {}

  compile(layout: MoxyLayout): WriteObject {
    const { text, isScalar, parts } = layout;
    // Until the first child, nothing has been flushed or handed back, so the whole object can still be given up.
    const values = parts.filter((part) => part.kind === 'attribute' || part.kind === 'text');
    const children = this.#children(layout, 0);
    return this.#code.compile(
      'w, object, p, depth',
      `if (depth + ${levelsOf(layout)} > w.session.limits.maxDepth) return -1;
      ${valuesSource(this.#code, this.type)}
      ${text && isScalar ? `if (v${text.slot.index} !== undefined) { ${this.#scalar(text.value, `v${text.slot.index}`)} return p; }` : ''}
      const { steps } = w;
      let any = false;
      bytes[p++] = 123;
      ${values.map((member) => this.#value(member)).join('\n')}
      ${when(children, `w.session.passing.push(object); ${children} w.session.passing.pop();`)}
      bytes[p++] = 125;
      return p;`,
    );
  }

  #value({ key, slot: { index }, value, writesNull }: AttributeMember | TextMember): string {
    return `if (v${index} === null) { ${when(writesNull, this.#key(key) + put('null'))} }
      else if (v${index} !== undefined) { ${this.#key(key)} ${this.#scalar(value, `v${index}`)} if (p < 0) return -1; }`;
  }

  #children(layout: MoxyLayout, level: number): string {
    const sources = layout.parts.map((part) => {
      if (part.kind === 'group') return this.#group(part, layout, level);
      if (part.kind !== 'element' && part.kind !== 'byName') return '';
      const held = `v${part.slot.index}`;
      const handBack = this.#handBack(part.slot, layout, part, level);
      const skipsEmpty = part.slot.property.list && !(part.kind === 'element' && part.writesEmpty);
      return `if (${held} !== undefined${when(skipsEmpty, ` && !(Array.isArray(${held}) && ${held}.length === 0)`)}) {
        ${part.kind === 'element' ? this.#member(part, part.key, level, handBack) : handBack}
      }`;
    });
    return sources.join('');
  }

  #group(member: GroupMember, outer: MoxyLayout, level: number): string {
    const { key, array, content } = member;
    const present = member.slots.map(({ slot: { index, property }, writesNull, writesEmpty }) => {
      const isList = property.kind === 'elements' && property.list;
      const ifSet = isList
        ? `(v${index}.length !== 0 || (Array.isArray(v${index}) ? ${writesEmpty} : ${!!property.wrapper}))`
        : 'true';
      return `(v${index} === null ? ${writesNull} : v${index} !== undefined && ${ifSet})`;
    });
    const write = array
      ? this.#member(array, key, level, this.#handBack(array.slot, outer, member, level))
      : `${MAKE_ROOM} ${this.#key(key)} steps[depth + ${level}] = ${literal(key)};
        bytes[p++] = 123;
        { let any = false; ${this.#children(content, level + 1)} }
        bytes[p++] = 125;`;
    return `if (${present.join(' || ') || false}) { ${write} }`;
  }

  #member({ slot }: ElementMember, key: string, level: number, handBack: string): string {
    const code = this.#code;
    const value = plainElementOf(slot)?.value;
    if (value?.kind !== 'object' && value?.kind !== 'simple') return handBack;
    const held = `v${slot.index}`;
    const write = (item: string, depth: number): string =>
      value.kind === 'simple'
        ? this.#scalar(value, item)
        : `p = ${code.link(() => this.writers.writerFor(value.type))}(w, ${item}, p, depth + ${depth});`;
    const step = `steps[depth + ${level}] = ${literal(key)};`;
    if (!slot.property.list) {
      return `${MAKE_ROOM} const start = p, hadAny = any;
        if (${held} === null) p = -1;
        else { ${this.#key(key)} ${when(value.kind === 'object', step)} ${write(held, level + 1)} }
        if (p < 0) { p = start; any = hadAny; ${handBack} }`;
    }
    return `if (${code.constant(isPlainList)}(${held})) {
        ${MAKE_ROOM} ${this.#key(key)} ${step}
        bytes[p++] = 91;
        for (let index = 0; index < ${held}.length; index++) {
          ${MAKE_ROOM}
          const item = ${held}[index], start = p;
          if (index > 0) bytes[p++] = 44;
          steps[depth + ${level + 1}] = index;
          ${write('item', level + 2)}
          if (p < 0) p = w.item(${this.#visit(slot, '[item]')}, ${code.constant(slot)}, index, start, depth + ${level + 2});
        }
        bytes[p++] = 93;
      } else { ${handBack} }`;
  }

  #handBack(slot: Slot, layout: MoxyLayout, part: MoxyPart, level: number): string {
    const place = [layout, part].map((each) => this.#code.constant(each));
    return `p = w.part(${this.#visit(slot, `v${slot.index}`)}, ${place}, any, p, depth + ${level + 1});
      any = !w.writer.isEmpty;`;
  }

  #visit(slot: Slot, value: string): string {
    const code = this.#code;
    return `${code.constant(visitOf)}(${code.constant(this.type)}, object, ${code.constant(slot)}, ${value})`;
  }

  #key(key: string): string {
    return `if (any) bytes[p++] = 44; any = true; ${put(`${JSON.stringify(key)}:`)}`;
  }

  /** Leaves `p` at -1 if the value is unusual. */
  #scalar(value: ValueType, held: string): string {
    if (value.kind !== 'simple') return 'p = -1;';
    const code = this.#code;
    const { type } = value;
    if (isAlwaysString(type)) {
      return `bytes[p++] = 34; if ((p = ${simpleSource(code, type, held, IN_JSON)}) >= 0) bytes[p++] = 34;`;
    }
    const isShort = `${code.constant(type.accepts)}(${held}) && (after = w.number(p, ${held})) >= 0`;
    return `p = ${when(isPlainNumber(type), `${isShort} ? after :`)} w.simple(p, ${code.constant(type)}, ${held});`;
  }
}

function isAlwaysString(type: SimpleType): boolean {
  return type.variety === 'atomic' && (type as Datatype).codec.jsType === 'string';
}
