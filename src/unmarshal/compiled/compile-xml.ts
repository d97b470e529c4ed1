// Generates the reader of one type. For a class with an attribute `sku` and the elements `name` and `part`, a list, the
// source is in essence:
//
//   let p = s.pos, v0, v1, v2;
//   while (bytes[p] !== 62) {                                   // until ">"
//     if (view.getInt32(p, true) === 1031105395 && v0 === undefined) v0 = s.quoted(p + 4);   // sku=
//     else if (s.otherAttribute(p, ...) === REFUSED) return;    // the general engine reads this element
//     p = s.nextInTag(s.pos);
//   }
//   const object = new Line();
//   for (let last = p + 1, previous = table.start; ; last = s.pos, previous = child) {
//     child = s.child(last, previous, scope);
//     switch (child.label) {
//       case 1: if (v1 !== undefined || (x = child.read(s, ...)) === undefined) break; v1 = x; continue;
//       case 2: if ((x = child.read(s, ...)) === undefined) break; (v2 ??= []).push(x); continue;
//       case END_TAG: object.sku = v0; object.name = v1; object.part = v2; return object;
//     }
//     s.generalChild(frame.holding([v0, v1, v2]), ...);         // anything else, and every error
//     [v0, v1, v2] = frame.values;
//   }
//
// `s` is the CompiledXmlReader, `p` an offset, `last` the offset after the last tag, `x` the value just read and `t` its text.
import { FunctionBuilder, literal, when } from '../../compiler/function-builder.js';
import { isPlainNumber } from '../../compiler/type-facts.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { ALL } from '../../model/graphs/selection.js';
import type { ElementMatch, Group, Layout, Slot, TextSlot } from '../../model/layout.js';
import type { AttributeProperty, Term, TypeModel } from '../../model/types.js';
import { grammarOfType, type AttributeRule, type Grammar } from '../../validate/grammar.js';
import { WildcardGuide } from '../../validate/wildcard-guide.js';
import { XSI_NAMESPACE } from '../../xml/namespaces.js';
import { encodeUtf8 } from '../../xml/utf8.js';
import { needsGeneralReader } from '../items.js';
import { addText } from '../xml-values.js';
import { childCheck, hasNames } from './checks.js';
import { ChildTable, END_TAG, GENERAL } from './child-table.js';
import { PASSED, WILD } from './other-attributes.js';
import { Stores } from './stores.js';
import { seesSource, valueSource } from './value-source.js';
import { REFUSE, type Mode, type ReadElement, type Readers } from './xml-contract.js';

const PARAMETERS = 's, child, position0, depth, parent, property';

/** An element that is open in generated code: the object's own at index 0, or a grouping element in it. */
interface Level {
  readonly index: number;
  readonly layout: Layout;
  /** `undefined` without validation. */
  readonly grammar: Grammar | undefined;
}

/** The reader of a type, which refuses every element if the type is not one to compile. */
export function compileObjectReader(type: TypeModel, readers: Readers): ReadElement {
  return new XmlCompiler(type, readers).compile();
}

/** The reader of an element that has only a value of this type. */
export function compileLeafReader(type: SimpleType, { validates }: Mode): ReadElement {
  const code = new FunctionBuilder();
  const source = {
    text: `(isOpen ? s.text(p + 1, position0, s.nameLength) : s.endsEmptyTag(p) ? '' : undefined)`,
    number: `!isOpen ${when(validates, '|| child.hasNames')} ? undefined : s.number(p + 1, position0, s.nameLength`,
  };
  const validate = `if (x === undefined || !s.validator.acceptLeaf(child.check)) return;
    if (child.hasNames) s.validator.ids.note(child.check.grammar.value, t, position0, undefined);`;
  return code.compile(
    PARAMETERS,
    `const p = s.pos, isOpen = s.bytes[p] === 62;
    let x, t;
    ${valueSource(code, type, source, validates)}
    if (child.hasDefault && t === '') return;
    ${when(validates, validate)}
    return x;`,
  );
}

class XmlCompiler {
  readonly #code = new FunctionBuilder();
  readonly #stores: Stores;
  readonly #validates: boolean;
  readonly #isGuided: boolean;
  #levels = 1;
  #mostAttributes = 0;

  constructor(
    private readonly type: TypeModel,
    private readonly readers: Readers,
  ) {
    this.#stores = new Stores(this.#code, type, readers.mode);
    this.#validates = readers.mode.validates;
    this.#isGuided = WildcardGuide.for(type, type.layout) !== undefined;
  }

  compile(): ReadElement {
    const [code, stores, type] = [this.#code, this.#stores, this.type];
    const { layout } = type;
    const level = { index: 0, layout, grammar: this.#validates ? grammarOfType(type, ALL) : undefined };
    if (!this.#takes(level) || needsGeneralReader(type)) return REFUSE;
    const [startTag, adaptAttributes] = this.#startTag(level, 'return');
    const content = layout.text ? this.#text(layout.text, level) : this.#children(level);
    const wild = layout.anyAttribute && `v${layout.anyAttribute.index}`;
    const guide = `${code.constant(WildcardGuide)}.for(${code.constant(type)}, ${code.constant(layout)})`;
    return code.compile(
      PARAMETERS,
      `if (depth + ${this.#levels} > s.maxDepth || ${this.#mostAttributes} > s.mostMappedAttributes) return;
      const { bytes, view } = s, end = bytes.length;
      let p, last, x, t, isEmpty, progress = 0;
      var ${['none', ...stores.variables]};
      ${startTag}
      ${stores.opening}
      ${when(wild, `if (${wild} !== undefined) s.values.keepPrefixes(object, ${wild});`)}
      ${adaptAttributes}
      const guide = ${this.#isGuided ? guide : 'undefined'};
      ${content}
      ${stores.closing}`,
    );
  }

  /** Whether the general engine could read any one child, knowing only the values so far. */
  #takes({ layout, grammar }: Level): boolean {
    const { mixed, counts, text, children, attributes, anyAttribute } = layout;
    const mapsXsi = attributes.some(({ property }) => property.declaration.name.namespace === XSI_NAMESPACE);
    const hasNamingDefault = grammar?.notable.some(
      (rule) => rule.defaultValue !== undefined && hasNames(rule.value),
    );
    const hasTextAndChildren = text && (children.length > 0 || grammar?.children);
    const fillsAll = [mixed, anyAttribute].every((slot) => !slot || this.#stores.takes(slot));
    return fillsAll && !counts && !mapsXsi && !hasTextAndChildren && !hasNamingDefault;
  }

  /** Reads the rest of a start tag. Adapters are users' code, so they run apart, once the tag is known to be right. */
  #startTag({ index: at, layout, grammar }: Level, refuse: string): [read: string, adapt: string] {
    const code = this.#code;
    const { attributes, anyAttribute } = layout;
    const unqualified: string[] = [];
    const qualified: string[] = [];
    const adapted: Slot[] = [];
    let adapt = '';
    this.#mostAttributes = Math.max(this.#mostAttributes, attributes.length);
    for (const [index, slot] of [...attributes.entries()].reverse()) {
      const { name, value } = slot.property.declaration;
      if (value.kind !== 'simple' || !this.#stores.takes(slot)) continue;
      // Adapters run in the mapping's order, so that must be the document's too.
      const isUnset = [slot, ...(value.adapter ? adapted : [])]
        .map((each) => `v${each.index} === undefined`)
        .join(' && ');
      const read = (from: string): string =>
        this.#attribute(slot, value.type, grammar?.attributes[index], from, refuse);
      if (name.namespace !== '') {
        qualified.push(`case ${index}: if (!(${isUnset})) ${refuse}; p = s.pos; ${read('p')} continue;`);
      } else if (name.localName !== 'xmlns') {
        const [sees, length] = seesSource(`${name.localName}=`);
        const starts = `bytes[p] === ${encodeUtf8(name.localName)[0]}`;
        unqualified.unshift(`if (${starts} && ${sees} && ${isUnset}) { ${read(`p + ${length}`)} }`);
      }
      if (!value.adapter) continue;
      adapted.push(slot);
      const held = `v${slot.index}`;
      adapt = `${held} = ${this.#stores.adapted(value, held, `position${at}`, literal(name.localName))}; ${adapt}`;
    }
    const wild = `case ${WILD}: (v${anyAttribute?.index} ??= new Map()).set(s.wildName, s.wildValue);`;
    const required = attributes.filter((_, index) => grammar?.attributes[index].isRequired);
    const read = `const scope${at} = s.scope, length${at} = s.nameLength;
      ${when(grammar, 's.beginTag();')}
      p = s.pos;
      for (let others = 0; bytes[p] !== 62 && (bytes[p] !== 47 || bytes[p + 1] !== 62); ) {
        const before = p;
        ${unqualified.join('\n')}
        if (p !== before) continue;
        switch (s.otherAttribute(p, position${at}, others++ === 0, ${code.constant(this.type)}, ${code.constant(layout)})) {
          ${qualified.join('\n')}
          ${when(anyAttribute, wild)}
          case ${PASSED}: p = s.nextInTag(s.pos); continue;
        }
        ${refuse};
      }
      ${required.map(({ index }) => `if (v${index} === undefined) ${refuse};`).join('')}
      ${when(grammar, `if (child !== undefined && !s.enter(child, position${at}, depth + ${at})) ${refuse};`)}
      isEmpty = bytes[p] === 47;
      last = p + (isEmpty ? 2 : 1);`;
    return [read, adapt];
  }

  /** Reads the value whose opening quotation mark is at `from`. */
  #attribute(
    { index }: Slot<AttributeProperty>,
    type: SimpleType,
    rule: AttributeRule | undefined,
    from: string,
    refuse: string,
  ): string {
    const code = this.#code;
    const isNaming = rule && hasNames(rule.value);
    if (isNaming && isPlainNumber(type)) return `${refuse};`;
    const source = { text: `s.quoted(${from})`, number: `s.quotedNumber(${from}` };
    return `${when(rule?.fixed !== undefined, `if (${source.text} !== ${literal(rule?.fixed ?? '')}) ${refuse};`)}
      ${valueSource(code, type, source, this.#validates)}
      if ((v${index} = x) === undefined) ${refuse};
      ${isNaming ? `s.noteNaming(${code.constant(rule.value)}, t, ${code.constant(rule.name)});` : ''}
      p = s.nextInTag(s.pos);`;
  }

  /** An element with no text, and the text of a key's field, have rules of their own, which the general engine knows. */
  #text(slot: TextSlot, { grammar }: Level): string {
    const [code, stores] = [this.#code, this.#stores];
    const { value } = slot;
    const general = `{ s.resume(last, position0, depth, scope0, isEmpty); return s.generalContent(${stores.frame}, position0); }`;
    const naming = grammar?.value && hasNames(grammar.value) ? grammar.value : undefined;
    if (value.kind !== 'simple' || !stores.takes(slot) || (naming && isPlainNumber(value.type)))
      return general;
    const source = {
      text: `(isEmpty ? (s.pos = last, '') : s.text(last, position0, length0))`,
      number: 'isEmpty ? undefined : s.number(last, position0, length0',
    };
    return `t = undefined;
      ${valueSource(code, value.type, source, this.#validates)}
      if (x === undefined ${when(slot.defaultValue !== undefined, `|| t === ''`)} ${when(grammar, '|| s.validator.isInField()')}) ${general}
      ${naming ? `s.validator.ids.note(${code.constant(naming)}, t, position0, undefined);` : ''}
      ${when(grammar, 's.validator.endChecked();')}
      v${slot.index} = ${stores.adapted(value, 'x', 'position0')};`;
  }

  /** Reads the children in any order, and leaves `s.pos` after the end tag. */
  #children(level: Level): string {
    const [code, stores] = [this.#code, this.#stores];
    const { index: at, layout, grammar } = level;
    const labels = new Map<Term | Group, number>();
    const cases: string[] = [];
    for (const child of layout.children) {
      const reads: [Term | Group, string][] =
        child.kind === 'group'
          ? [[child, this.#group(child, level)]]
          : child.property.terms.map((term) => [term, this.#term(child, term, at)]);
      for (const [key, read] of reads.filter(([, read]) => read !== '')) {
        labels.set(key, cases.push(`case ${cases.length + 1}: ${read} continue;`));
      }
    }
    const table = code.constant(new ChildTable(this.type, layout, grammar, labels, this.readers));
    const isGuided = this.#isGuided && at === 0;
    const mixed = layout.mixed && `v${layout.mixed.index}`;
    const readText = `if ((t = s.mixedText(last)) !== '') ${code.constant(addText)}(${mixed} ??= ${stores.list()}, t); last = s.pos;`;
    const find = `s.${isGuided ? 'certainChild' : 'child'}(last, previous, scope${at})`;
    // An element that must be empty may not even have white space.
    const findsEnd = `(s.position = last, bytes[last + 1] === 47 ? ${table}.end : ${table}.unknown)`;
    const isWild = 'child.label > 0 && guide.wildcardFor(child.name, p) !== undefined';
    const end = when(grammar, 's.validator.end();');
    return `if (isEmpty) { ${end} s.pos = last; }
      else children${at}: for (let previous = ${table}.start, child; ; previous = child, last = s.pos) {
        ${when(mixed, readText)}
        child = ${grammar?.text === 'none' ? findsEnd : find};
        p = s.position;
        child${at}: switch (${isGuided ? `${isWild} ? ${GENERAL} : ` : ''} child.label) {
          case ${END_TAG}: if (!s.closes(p, position${at}, length${at})) break; ${end} break children${at};
          ${cases.join('\n')}
        }
        if (s.findsAgain(child, p)) { child = previous; s.pos = last; continue; }
        s.resume(last, position${at}, depth + ${at}, scope${at}, false);
        x = ${stores.frame};
        x.progress = progress;
        isEmpty = !s.generalChild(x, ${code.constant(layout)}, ${isGuided ? 'guide' : 'undefined'});
        progress = x.progress;
        ${stores.reload('x.values')}
        if (isEmpty) break;
      }`;
  }

  #group({ layout, wraps, step }: Group, outer: Level): string {
    const check = outer.grammar && childCheck(outer.grammar, step.name);
    const level = { index: outer.index + 1, layout, grammar: check?.grammar };
    const isPlain = !layout.text && !layout.anyAttribute && wraps.every((slot) => this.#stores.takes(slot));
    if (!isPlain || !this.#takes(level) || (outer.grammar && !check)) return '';
    this.#levels = Math.max(this.#levels, level.index + 1);
    const [startTag, adaptAttributes] = this.#startTag(
      level,
      `{ p = position${level.index}; break child${outer.index}; }`,
    );
    // A grouping element may occur again, and its values would then be adapted twice.
    if (adaptAttributes) return '';
    return `{
      const position${level.index} = p;
      ${startTag}
      ${wraps.map(({ index }) => `v${index} ??= ${this.#stores.list()};`).join('')}
      ${this.#children(level)}
    }`;
  }

  /** One case serves all the elements of a term, since `child` knows how to read each. */
  #term(slot: ElementMatch['slot'], term: Term, at: number): string {
    const stores = this.#stores;
    if (term.kind !== 'element' || !stores.takes(slot) || slot.property.itemNulls.emptyIsNull) return '';
    const adapts = term.elements.some(({ value }) => value.adapter);
    const match = { slot, term };
    return `${stores.refusalWhenFull(match, 'break')}
      if ((x = child.read(s, child, p, depth + ${at + 1}, object, ${this.#code.constant(slot.property)})) === undefined) break;
      ${when(adapts, 'if ((x = s.session.adapt(child.declaration.value.adapter, x, p)) === undefined) continue;')}
      ${when(this.type.layout.open.length > 1 || at > 0, `progress = ${slot.index};`)}
      ${stores.storeAs(match, 'child.declaration')}`;
  }
}
