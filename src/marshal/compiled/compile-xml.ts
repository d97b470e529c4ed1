// Generates the writer of one type. For a class with an attribute `sku` and the elements `name` and `part`, a list, the
// source is in essence:
//
//   if (Object.getPrototypeOf(object) !== Line.prototype) return w.subtype(...);
//   let v0 = object.sku, v1 = object.name, v2 = object.part;
//   const markup = w.markupOf(tag);                             // "<p:line" and "</p:line>", for the prefixes in scope
//   p = w.tag(p, markup.head, depth);
//   if (v0 != null) { w.view.setInt32(...); p = w.value(p + 6, v0); if (p < 0) return -1; }   //  sku="
//   w.bytes[p++] = 62;
//   if (v1 !== undefined && (p = w.leaf(start = p, NAME_TAG, depth + 1, v1)) < 0) p = w.slot(..., v1, start);
//   for (const item of v2) if ((p = writePart(w, item, start = p, depth + 1, PART_TAG)) < 0) p = w.slot(..., [item], start);
//   return w.end(p, markup, ...);
//
// `w` is the CompiledXmlWriter and `p` the offset in its buffer. `w.slot` writes whatever is unusual, or reports it.
import { FunctionBuilder, literal, when } from '../../compiler/function-builder.js';
import { isPlainNumber } from '../../compiler/type-facts.js';
import type { Datatype } from '../../datatypes/datatype.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { HIDDEN_STATE } from '../../model/instances/hidden-state.js';
import { EXPANDED_NAMES } from '../../model/instances/values.js';
import type { Group, Layout, Slot } from '../../model/layout.js';
import type {
  AttributeProperty,
  ElementDeclaration,
  ElementsProperty,
  TypeModel,
  ValueType,
} from '../../model/types.js';
import { escapeCdata, escapeValue } from '../../xml/escape.js';
import { nameFault } from '../../xml/name-markup.js';
import type { QName } from '../../xml/qname.js';
import { hasFixedForm, withFixedForm } from '../value-constraints.js';
import { AS_IS, IN_TEXT, LONGEST_NAME } from './byte-writer.js';
import { isXmlSpace } from './node-bytes.js';
import { isPlainElement } from './item-writers.js';
import { SlotWriter } from './slot-writer.js';
import { isPlainList, isPlainType, MAKE_ROOM, plainElementOf, put, slotValuesSource } from './sources.js';
import { textKindOf, type TextKind, type WriteElement, type Writers } from './xml-contract.js';

/** The writer of a type, which refuses every object if the type is not one to compile. */
export function compileXmlWriter(type: TypeModel, writers: Writers): WriteElement {
  if (!isPlainType(type, true) || !hasWritableGroups(type.layout)) return () => -1;
  return new XmlCompiler(type, writers).compile();
}

function kindOf(value: ValueType): TextKind | undefined {
  return value.kind === 'simple' ? textKindOf(value.type) : undefined;
}

/** A grouping element is written after its owner's start tag, when it is too late to give up. */
function hasWritableGroups({ children }: Layout): boolean {
  return children.every((child) => {
    if (child.kind === 'slot') return true;
    const { name } = child.step;
    return !nameFault(name) && escapeValue(name.namespace) !== undefined && hasWritableGroups(child.layout);
  });
}

/** Source in two parts: what adds steps to `tag` before its markup is known, and what writes afterwards. */
interface Part {
  readonly steps: string;
  readonly write: string;
}

class XmlCompiler {
  readonly #code = new FunctionBuilder();

  constructor(
    private readonly type: TypeModel,
    private readonly writers: Writers,
  ) {}

  compile(): WriteElement {
    const [code, type] = [this.#code, this.type];
    const { layout } = type;
    const attributes = [
      ...layout.attributes.map((slot) => this.#attribute(slot)),
      this.#wildAttributes(layout),
    ];
    const text = this.#text(layout);
    const content =
      layout.children.length === 0
        ? `${text.write} if (p >= 0) w.paths.pass(tag.localName);`
        : `w.session.passing.push(object); ${this.#children(layout, 'tag.localName', 0)} w.session.passing.pop();`;
    return code.compile(
      'w, object, p, depth, tag, marker',
      `if (typeof object !== 'object' || object === null || w.session.isDeep()) return -1;
      const hidden = object[${code.constant(HIDDEN_STATE)}];
      if (Object.getPrototypeOf(object) !== ${code.constant(type.class.prototype)} && !w.session.standsFor(object, ${code.constant(type)})) {
        return marker === undefined ? w.subtype(${code.constant(type)}, object, p, depth, tag) : -1;
      }
      let remembers = false, after, attribute = 0;
      if (hidden !== undefined) {
        if (hidden.nil || (hidden.namespaces !== undefined && (tag = w.declaring(tag, hidden.namespaces)) === undefined)) return -1;
        remembers = hidden.rememberedTypes !== undefined;
      }
      ${slotValuesSource(type)}
      if (marker !== undefined) tag = tag.named('xsi:type', marker);
      ${[...attributes, text].map(({ steps }) => steps).join('\n')}
      const markup = w.markupOf(tag);
      if (markup === undefined) return -1;
      p = w.tag(p, markup.head, depth);
      ${attributes.map(({ write }) => write).join('\n')}
      w.bytes[p++] = 62;
      ${content}
      return p;`,
    );
  }

  #attribute({ index, property: { declaration, nulls } }: Slot<AttributeProperty>): Part {
    const code = this.#code;
    const { name, value } = declaration;
    const held = `v${index}`;
    const isSet = `${held} !== undefined && ${held} !== null`;
    const refusesNull = when(nulls.writeAs === 'empty', `if (${held} === null) return -1;`);
    const kind = kindOf(value);
    if (
      value.kind !== 'simple' ||
      kind === 'names' ||
      nameFault(name, true) ||
      name.localName.length > LONGEST_NAME
    ) {
      return { steps: `${refusesNull} if (${isSet}) return -1;`, write: '' };
    }
    const hasStep = name.namespace !== '' || kind === 'name';
    const step = `${when(isXmlSpace(name), 'if (w.breaks !== undefined) return -1;')}
      ${when(kind === 'name', this.#qualify(value.type, held))}
      tag = tag.named('attribute', ${code.constant(name)});`;
    const start = hasStep
      ? 'p = w.run(p, markup.attributes[attribute++]);'
      : put(` ${name.localName}="`, 'w.view');
    let text = kind === 'name' ? `${held}.localName` : this.#textOf(value.type, held);
    if (hasFixedForm(declaration, value.type)) {
      const known = [withFixedForm, declaration, value.type].map((each) => code.constant(each));
      text = `((after = ${text}) && ${known[0]}(${known[1]}, ${known[2]}, after))`;
    }
    const asNumber = `if (${this.#isNumber(value.type, held)} && (after = w.number(p, ${held})) >= 0) { w.bytes[after] = 34; p = after + 1; } else`;
    const isNumber = isPlainNumber(value.type) && !hasFixedForm(declaration, value.type);
    return {
      steps: `${refusesNull} ${when(hasStep, `if (${isSet}) { ${step} }`)}`,
      write: `if (${isSet}) { ${start} ${when(isNumber, asNumber)} if ((p = w.value(p, ${text})) < 0) return -1; }`,
    };
  }

  #wildAttributes(layout: Layout): Part {
    if (!layout.anyAttribute) return { steps: '', write: '' };
    const held = `v${layout.anyAttribute.index}`;
    const isSet = `${held} !== undefined && ${held} !== null`;
    return {
      steps: `if (${isSet} && (tag = w.withWildAttributes(tag, ${held}, ${this.#code.constant(layout)})) === undefined) return -1;`,
      write: `if (${isSet} && (p = w.wildAttributes(p, ${held}, markup, attribute)) < 0) return -1;`,
    };
  }

  /** The content and the end of an element that has no children. */
  #text({ text }: Layout): Part {
    const code = this.#code;
    const endEmpty = 'p = w.endEmpty(p, markup);';
    if (!text) return { steps: '', write: endEmpty };
    const { value, property } = text;
    const held = `v${text.index}`;
    const kind = kindOf(value);
    if (
      value.kind !== 'simple' ||
      kind === 'names' ||
      (kind === 'name' && property.cdata) ||
      property.kind !== 'text'
    ) {
      return {
        steps: `if (${held} !== undefined || ${property.kind !== 'text'}) return -1;`,
        write: endEmpty,
      };
    }
    const plain = kind === 'name' ? `markup.textPrefix + ${held}.localName` : this.#textOf(value.type, held);
    const asText = property.cdata
      ? `w.text(p, markup, (after = ${plain}) === undefined ? after : ${code.constant(escapeCdata)}(after), ${code.constant(AS_IS)})`
      : `w.text(p, markup, ${plain}, ${code.constant(IN_TEXT)})`;
    const asNumber = `${this.#isNumber(value.type, held)} && (after = w.number(p, ${held})) >= 0 ? w.run(after, markup.close) :`;
    return {
      steps: when(kind === 'name', `if (${held} !== undefined) { ${this.#qualify(value.type, held)} }`),
      write: `if (${held} === undefined) ${endEmpty} else p = ${when(isPlainNumber(value.type) && !property.cdata, asNumber)} ${asText};`,
    };
  }

  /** Writes the children and the end of the element whose `markup` has just been opened. */
  #children(layout: Layout, localName: string, level: number): string {
    const children = layout.children.map((child) =>
      child.kind === 'group' ? this.#group(child, level + 1) : this.#slot(child, layout, level + 1),
    );
    return `const opened = w.flushed + p, { scope, breaks } = w;
      w.scope = markup.inner;
      ${when(layout.mixed, 'w.breaks = undefined;')}
      w.paths.enter(${localName});
      ${children.join('\n')}
      w.paths.leave();
      p = w.end(p, markup, opened, depth + ${level});
      w.scope = scope;
      ${when(layout.mixed, 'w.breaks = breaks;')}`;
  }

  #group({ step: { name }, layout, slots }: Group, level: number): string {
    const present = slots.map(({ index, property }) => {
      const isBareList = property.kind === 'elements' && property.list && !property.wrapper;
      const ifSet = isBareList ? `v${index}.length !== 0` : 'true';
      return `(v${index} === null ? ${property.nulls.writeAs !== 'absent'} : v${index} !== undefined && ${ifSet})`;
    });
    return `if (${present.join(' || ') || false}) {
      ${MAKE_ROOM}
      const markup = w.markupOf(${this.#tagOf(name)});
      p = w.tag(p, markup.open, depth + ${level});
      ${this.#children(layout, literal(name.localName), level)}
    }`;
  }

  #slot(slot: Slot<ElementsProperty>, { open, byName }: Layout, level: number): string {
    const code = this.#code;
    const { list } = slot.property;
    const held = `v${slot.index}`;
    const writer = code.constant(new SlotWriter(this.type, slot, this.writers));
    const general = (value: string, at: string): string =>
      `p = w.slot(${writer}, object, ${value}, ${at}, depth + ${level});`;
    const other = `p = ${writer}.write(w, object, ${held}, p, depth + ${level});`;
    const isSet = `${held} !== undefined${when(list, ` && !(Array.isArray(${held}) && ${held}.length === 0)`)}`;
    const start = `if (${isSet}) if (remembers) ${general(held, 'p')} else`;
    const declaration = plainElementOf(slot);
    if (!declaration || !isPlainElement(declaration)) return `${start} ${other}`;
    // An element's place among its namesakes is part of the path of an error.
    const hasNamesakes = list || open.length > 0 || byName.get(declaration.name.localName)?.length !== 1;
    const write = this.#element(declaration, list ? 'item' : held, level, hasNamesakes);
    const one = `${MAKE_ROOM} const start = p; ${write} if (p < 0) ${general(list ? '[item]' : held, 'start')}`;
    const each = `for (let index = 0; index < ${held}.length; index++) { const item = ${held}[index]; ${one} }`;
    return `${start} if (${list ? `${code.constant(isPlainList)}(${held})` : `${held} !== null`}) { ${list ? each : one} } else ${other}`;
  }

  /** Leaves `p` at -1 if the value is unusual. */
  #element(declaration: ElementDeclaration, item: string, level: number, hasNamesakes: boolean): string {
    const { name, value, defaultValue } = declaration;
    const place = `${this.#tagOf(name)}, depth + ${level}`;
    if (value.kind === 'object') {
      const writer = this.#code.link(() => this.writers.writerFor(value.type));
      return `p = ${writer}(w, ${item}, p, depth + ${level}, ${this.#tagOf(name)}, undefined);`;
    }
    const kind = kindOf(value);
    if (value.kind !== 'simple') return 'p = -1;';
    const asNumber = `${this.#isNumber(value.type, item)} && (after = w.numberLeaf(p, ${place}, ${item})) >= 0 ? after :`;
    const write =
      kind === 'name'
        ? `${this.#code.constant(value.type.accepts)}(${item}) ? w.nameLeaf(p, ${place}, ${item}) : -1`
        : `${when(isPlainNumber(value.type), asNumber)}
          w.leaf(p, ${place}, ${this.#textOf(value.type, item)} ${when(defaultValue, '|| undefined')})`;
    return `p = ${write}; ${when(hasNamesakes, `if (p >= 0) w.paths.pass(${literal(name.localName)});`)}`;
  }

  #tagOf(name: QName): string {
    return this.#code.constant(this.writers.tags.named('element', name));
  }

  /** An expression for the text of a value, which is `undefined` if the value is not of the type. */
  #textOf(type: SimpleType, value: string): string {
    return `${this.#code.constant((type as Datatype).codec.write)}(${value}, ${this.#code.constant(EXPANDED_NAMES)})`;
  }

  #isNumber(type: SimpleType, value: string): string {
    return `${this.#code.constant(type.accepts)}(${value})`;
  }

  #qualify(type: SimpleType, value: string): string {
    return `if (!${this.#code.constant(type.accepts)}(${value})) return -1; tag = tag.named('qualified', ${value});`;
  }
}
