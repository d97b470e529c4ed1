import { holdsNames } from '../../datatypes/relations.js';
import { FunctionBuilder, literal, when } from '../../compiler/function-builder.js';
import type { Group, Layout, Slot } from '../../model/layout.js';
import type { ElementDeclaration, ElementsProperty, TypeModel, ValueType } from '../../model/types.js';
import { XML_NAMESPACE } from '../../xml/namespaces.js';
import type { QName } from '../../xml/qname.js';
import { hasFixedForm } from '../value-constraints.js';
import { IN_ATTRIBUTE, IN_TEXT, type ByteWriter } from './byte-writer.js';
import {
  isPlainList,
  isPlainType,
  LOCALS,
  MAKE_ROOM,
  plainElementOf,
  put,
  simpleSource,
  valuesSource,
} from './sources.js';

/**
 * A generated writer. It goes on from just after an element's name, up to its end tag or through its `/>`, and
 * says which in `writer.isEmpty`. For an unusual object it gives -1, having done nothing that shows.
 */
export type WriteElement = (
  writer: ByteWriter,
  object: unknown,
  at: number,
  depth: number,
  localName: string,
) => number;

/** A generated writer for the items of one list, whose owner the general engine writes. */
export type WriteList = (
  writer: ByteWriter,
  owner: object,
  items: unknown,
  at: number,
  depth: number,
) => number;

/** What the compiler needs to know of the place that a writer is for. */
export interface Writers {
  readonly indents: boolean;
  writerFor(type: TypeModel): WriteElement;
  /** `undefined` if the name would need a declaration. */
  spell(name: QName, isAttribute: boolean): string | undefined;
}

export function compileXmlWriter(type: TypeModel, writers: Writers): WriteElement {
  return isPlainType(type) ? new XmlCompiler(type, writers).compile() : () => -1;
}

export function compileXmlList(
  type: TypeModel,
  layout: Layout,
  slot: Slot<ElementsProperty>,
  writers: Writers,
): WriteList {
  return new XmlCompiler(type, writers).compileList(slot, layout);
}

/** Whether a value is text that needs no prefix. */
export function isPlainText(value: ValueType): value is ValueType & { kind: 'simple' } {
  return value.kind === 'simple' && !holdsNames(value.type);
}

class XmlCompiler {
  readonly #code = new FunctionBuilder();
  /** Set if a grouping element would need a declaration. */
  #isRefused = false;

  constructor(
    private readonly type: TypeModel,
    private readonly writers: Writers,
  ) {}

  compile(): WriteElement {
    const { layout } = this.type;
    const content =
      layout.children.length === 0
        ? `${this.#text(layout)} w.paths.pass(localName);`
        : `w.session.passing.push(object); ${this.#children(layout, 'localName', 0)} w.session.passing.pop();`;
    const body = `${valuesSource(this.#code, this.type)} ${this.#attributes(layout)} ${content} return p;`;
    return this.#isRefused ? () => -1 : this.#code.compile('w, object, p, depth, localName', body);
  }

  compileList(slot: Slot<ElementsProperty>, layout: Layout): WriteList {
    const body = `${LOCALS} ${this.#slot(slot, layout, 0)} return p;`;
    return this.#code.compile(`w, object, v${slot.index}, p, depth`, body);
  }

  #attributes({ attributes }: Layout): string {
    return attributes
      .map(({ index, property: { declaration, nulls } }) => {
        const { name, value } = declaration;
        const spelling = this.writers.spell(name, true);
        const setsSpace = name.namespace === XML_NAMESPACE && name.localName === 'space';
        const write =
          spelling && isPlainText(value) && !setsSpace && !hasFixedForm(declaration, value.type)
            ? `${put(` ${spelling}="`)}
              if ((p = ${simpleSource(this.#code, value.type, `v${index}`, IN_ATTRIBUTE)}) < 0) return -1;
              bytes[p++] = 34;`
            : 'return -1;';
        return `${when(nulls.writeAs === 'empty', `if (v${index} === null) return -1;`)}
          if (v${index} !== undefined && v${index} !== null) { ${write} }`;
      })
      .join('\n');
  }

  #text({ text }: Layout): string {
    const write =
      text && isPlainText(text.value) && !text.property.cdata
        ? `if ((p = ${simpleSource(this.#code, text.value.type, `v${text.index}`, IN_TEXT)}) < 0) return -1;`
        : 'return -1;';
    return `bytes[p++] = 62;
      const opened = p;
      ${when(text, `if (v${text?.index} !== undefined) { ${write} }`)}
      if ((w.isEmpty = p === opened)) { p--; ${put('/>')} }`;
  }

  /** Ends a start tag and writes the children; if there turn out to be none, it makes the tag an empty one. */
  #children(layout: Layout, localName: string, level: number): string {
    const children = layout.children.map((child) =>
      child.kind === 'group' ? this.#group(child, level + 1) : this.#slot(child, layout, level + 1),
    );
    return `bytes[p++] = 62;
      const opened = w.flushed + p;
      w.paths.enter(${localName});
      ${children.join('\n')}
      w.paths.leave();
      if ((w.isEmpty = w.flushed + p === opened)) { p--; ${put('/>')} }
      else { ${MAKE_ROOM} ${this.#line(level)} }`;
  }

  #group({ step: { name }, layout, slots }: Group, level: number): string {
    const spelling = this.writers.spell(name, false);
    this.#isRefused ||= spelling === undefined;
    const present = slots.map(({ index, property }) => {
      const isBareList = property.kind === 'elements' && property.list && !property.wrapper;
      const ifSet = isBareList ? `v${index}.length !== 0` : 'true';
      return `(v${index} === null ? ${property.nulls.writeAs !== 'absent'} : v${index} !== undefined && ${ifSet})`;
    });
    return `if (${present.join(' || ') || false}) {
      ${MAKE_ROOM} ${this.#line(level)} ${put(`<${spelling}`)}
      ${this.#children(layout, literal(name.localName), level)}
      if (!w.isEmpty) { ${put(`</${spelling}>`)} }
    }`;
  }

  #slot(slot: Slot<ElementsProperty>, { open, byName }: Layout, level: number): string {
    const code = this.#code;
    const { list } = slot.property;
    const held = `v${slot.index}`;
    const expand = (value: string, at: string): string =>
      `p = w.slot(${code.constant(this.type)}, object, ${code.constant(slot)}, ${value}, ${at}, depth + ${level});`;
    const declaration = plainElementOf(slot);
    // An element's place among its namesakes is part of the path of an error.
    const hasNamesakes =
      list || open.length > 0 || byName.get(declaration?.name.localName ?? '')?.length !== 1;
    const write = declaration && this.#element(declaration, list ? 'item' : held, level, hasNamesakes);
    const isSet = `${held} !== undefined${when(list, ` && !(Array.isArray(${held}) && ${held}.length === 0)`)}`;
    if (!write) return `if (${isSet}) ${expand(held, 'p')}`;
    const one = `${MAKE_ROOM} const start = p; ${this.#line(level)} ${write}
      if (p < 0) ${expand(list ? '[item]' : held, 'start')}`;
    const each = `for (let index = 0; index < ${held}.length; index++) { const item = ${held}[index]; ${one} }`;
    return `if (${isSet}) {
      if (${list ? `${code.constant(isPlainList)}(${held})` : `${held} !== null`}) { ${list ? each : one} }
      else ${expand(held, 'p')}
    }`;
  }

  /** Leaves `p` at -1 if the value is unusual. */
  #element(declaration: ElementDeclaration, item: string, level: number, hasNamesakes: boolean): string {
    const { name, value, defaultValue } = declaration;
    const spelling = this.writers.spell(name, false);
    const localName = literal(name.localName);
    if (spelling && value.kind === 'object' && defaultValue === undefined) {
      const writer = this.#code.link(() => this.writers.writerFor(value.type));
      return `${put(`<${spelling}`)}
        p = ${writer}(w, ${item}, p, depth + ${level}, ${localName});
        if (p >= 0 && !w.isEmpty) { ${put(`</${spelling}>`)} }`;
    }
    if (!spelling || !isPlainText(value) || hasFixedForm(declaration, value.type)) return '';
    return `${put(`<${spelling}>`)}
      const text = p;
      p = ${simpleSource(this.#code, value.type, item, IN_TEXT)};
      if (p > text) { ${put(`</${spelling}>`)} } else if (p === text) { ${defaultValue ? 'p = -1;' : `p--; ${put('/>')}`} }
      ${when(hasNamesakes, `if (p >= 0) w.paths.pass(${localName});`)}`;
  }

  #line(level: number): string {
    return when(this.writers.indents, `p = w.line(p, depth + ${level});`);
  }
}
