import type { Datatype } from '../../datatypes/datatype.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { Code, isPlainNumber, literal, when } from '../../compiler/code.js';
import type { JsonKeys } from '../../model/json/keys.js';
import { arrayOfWrapper, jsonShapeOf, writesNull } from '../../model/json/shape.js';
import type { Child, Group, Layout, Slot } from '../../model/layout.js';
import type { ElementsProperty, TypeModel, ValueType } from '../../model/types.js';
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

/** A generated writer. For an unusual object it gives -1, having done nothing that shows. */
export type WriteObject = (writer: ByteWriter, object: unknown, at: number, depth: number) => number;

/** What the compiler needs to know of the documents that a writer is for. */
export interface JsonWriters {
  readonly keys: JsonKeys;
  readonly marshalEmptyCollections: boolean | undefined;
  writerFor(type: TypeModel): WriteObject;
}

export function compileJsonWriter(type: TypeModel, writers: JsonWriters): WriteObject {
  const isPlain = isPlainType(type) && hasPlainKeys(type.layout, writers.keys);
  return isPlain ? new JsonCompiler(type, writers).compile() : () => -1;
}

/** Whether each child can be written without knowing which keys the others have taken. */
function hasPlainKeys(layout: Layout, keys: JsonKeys): boolean {
  const isPlain = [...jsonShapeOf(layout, keys).members].every(
    ([key, member]) =>
      key.length <= LONGEST_NAME && member.kind !== 'clash' && !(member.kind === 'elements' && member.picked),
  );
  const groups = layout.children.filter((child) => child.kind === 'group');
  return isPlain && layout.open.length < 2 && groups.every((group) => hasPlainKeys(group.layout, keys));
}

/** In the source, `any` says whether the open object has a member yet, and `steps` is the writer's path. */
class JsonCompiler {
  readonly #code = new Code();

  constructor(
    private readonly type: TypeModel,
    private readonly writers: JsonWriters,
  ) {}

  compile(): WriteObject {
    const { keys } = this.writers;
    const { layout } = this.type;
    const { text, attributes, children } = layout;
    const members = attributes.map(({ index, property: { declaration, nulls } }) => {
      const key = this.#key(keys.attribute(declaration.name));
      return `if (v${index} === null) { ${when(writesNull(nulls), key + put('null'))} }
        else if (v${index} !== undefined) { ${key} ${this.#scalar(declaration.value, `v${index}`)} if (p < 0) return -1; }`;
    });
    const ifText = (before: string, after: string): string =>
      `if (v${text!.index} !== undefined) { ${before} ${this.#scalar(text!.value, `v${text!.index}`)} ${after} }`;
    return this.#code.compile(
      'w, object, p, depth',
      `${valuesSource(this.#code, this.type)}
      ${jsonShapeOf(layout, keys).scalar ? ifText('', 'return p;') : ''}
      const { steps } = w;
      let any = false;
      bytes[p++] = 123;
      ${members.join('\n')}
      ${text ? ifText(this.#key(keys.text), 'if (p < 0) return -1;') : ''}
      ${when(children.length > 0, `w.session.passing.push(object); ${this.#children(layout, 0)} w.session.passing.pop();`)}
      bytes[p++] = 125;
      return p;`,
    );
  }

  #children(layout: Layout, level: number): string {
    return layout.children
      .map((child) =>
        child.kind === 'group' ? this.#group(child, layout, level) : this.#slot(child, layout, level),
      )
      .join('\n');
  }

  #group(group: Group, outer: Layout, level: number): string {
    const { keys, marshalEmptyCollections } = this.writers;
    const present = group.slots.map(({ index, property }) => {
      const list = property.kind === 'elements' && property.list ? property : undefined;
      const isWrapped = list?.wrapper !== undefined;
      const ifEmpty = `Array.isArray(v${index}) ? ${marshalEmptyCollections ?? (property.writesEmptyList || isWrapped)} : ${isWrapped}`;
      const ifSet = list ? `(v${index}.length !== 0 || (${ifEmpty}))` : 'true';
      return `(v${index} === null ? ${writesNull(property.nulls)} : v${index} !== undefined && ${ifSet})`;
    });
    const key = keys.element(group.step.name);
    const list = arrayOfWrapper(group, keys);
    const write = list
      ? this.#member(list, key, level, this.#handBack(list, outer, group, level))
      : `${MAKE_ROOM} ${this.#key(key)} steps[depth + ${level}] = ${literal(key)};
        bytes[p++] = 123;
        { let any = false; ${this.#children(group.layout, level + 1)} }
        bytes[p++] = 125;`;
    return `if (${present.join(' || ') || false}) { ${write} }`;
  }

  #slot(slot: Slot<ElementsProperty>, layout: Layout, level: number): string {
    const { keys, marshalEmptyCollections } = this.writers;
    const { index, property } = slot;
    const name = plainElementOf(slot)?.name;
    const handBack = this.#handBack(slot, layout, slot, level);
    const isSole = property.terms.length === 1 && property.terms[0].kind === 'element' && !property.keyed;
    const skipsEmpty = property.list && !(isSole && (marshalEmptyCollections ?? property.writesEmptyList));
    const isSet = `v${index} !== undefined${when(skipsEmpty, ` && !(Array.isArray(v${index}) && v${index}.length === 0)`)}`;
    return `if (${isSet}) { ${name ? this.#member(slot, keys.element(name), level, handBack) : handBack} }`;
  }

  #member(slot: Slot<ElementsProperty>, key: string, level: number, handBack: string): string {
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

  #handBack(slot: Slot, layout: Layout, child: Child, level: number): string {
    const place = [layout, child].map((each) => this.#code.constant(each));
    return `p = w.child(${this.#visit(slot, `v${slot.index}`)}, ${place}, any, p, depth + ${level + 1});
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
  return type.variety === 'atomic' && (type as Datatype).codec.holder === 'string';
}
