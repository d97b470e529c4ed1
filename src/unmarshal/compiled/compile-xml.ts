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
// `s` is the XmlRuntime, `p` an offset, `last` the offset after the last tag, `x` the value just read and `t` its text.
import { FunctionBuilder, literal, when } from '../../compiler/function-builder.js';
import { isPlainNumber } from '../../compiler/type-facts.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import type { ElementMatch, Group, Layout, Slot, TextSlot } from '../../model/layout.js';
import type { AttributeProperty, Term, TypeModel } from '../../model/types.js';
import type { AttributeRule, Grammar } from '../../validate/grammar.js';
import { WildcardGuide } from '../../validate/wildcard-guide.js';
import { encodeUtf8 } from '../../xml/utf8.js';
import { isEvident } from '../items.js';
import { addText } from '../xml-values.js';
import { childCheck, namingOf } from './checks.js';
import { ChildTable } from './child-table.js';
import { END_TAG } from './child.js';
import { readsLayout, readsTerm } from './coverage.js';
import { PASSED, WILD } from './other-attributes.js';
import { Stores } from './stores.js';
import { seesSource, valueSource } from './value-source.js';
import type { ReadElement, Readers } from './xml-contract.js';

const PARAMETERS = 's, child, position0, depth, parent, property';

/** An element that is open in generated code: the object's own at index 0, or a grouping element in it. */
interface Level {
  readonly index: number;
  readonly layout: Layout;
  /** `undefined` without validation. */
  readonly grammar: Grammar | undefined;
}

/** The reader of a type whose layout the compiled engine reads. `grammar` is set with validation. */
export function compileObjectReader(
  type: TypeModel,
  grammar: Grammar | undefined,
  readers: Readers,
): ReadElement {
  return new XmlCompiler(type, readers).compile(grammar);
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

  compile(grammar: Grammar | undefined): ReadElement {
    const [code, stores, type] = [this.#code, this.#stores, this.type];
    const { layout } = type;
    const level = { index: 0, layout, grammar };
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
      ${when(wild, `if (${wild} !== undefined) s.keepPrefixes(object, ${wild}, scope0);`)}
      ${adaptAttributes}
      const guide = ${this.#isGuided ? guide : 'undefined'};
      ${content}
      ${stores.closing}`,
    );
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
    const isNaming = rule && namingOf(rule.value);
    if (isNaming && isPlainNumber(type)) return `${refuse};`;
    const source = { text: `s.quoted(${from})`, number: `s.quotedNumber(${from}` };
    return `${when(rule?.fixed !== undefined, `if (${source.text} !== ${literal(rule?.fixed ?? '')}) ${refuse};`)}
      ${valueSource(code, type, source, this.#validates)}
      if ((v${index} = x) === undefined) ${refuse};
      ${isNaming ? `s.noteNaming(${code.constant(rule.value)}, t, ${code.constant(rule.name)});` : ''}
      p = s.nextInTag(s.pos);`;
  }

  /** The general engine reads an element with no text, which has rules of its own, and a number that is a key's field. */
  #text(slot: TextSlot, { grammar }: Level): string {
    const [code, stores] = [this.#code, this.#stores];
    const { value } = slot;
    const general = `{ s.resume(last, position0, depth, scope0, isEmpty); return s.generalContent(${stores.frame}, position0); }`;
    const naming = namingOf(grammar?.value);
    if (value.kind !== 'simple' || !stores.takes(slot) || (naming && isPlainNumber(value.type))) {
      return general;
    }
    const source = {
      text: `(isEmpty ? (s.pos = last, '') : s.text(last, position0, length0))`,
      number: 'isEmpty ? undefined : s.number(last, position0, length0',
    };
    return `t = undefined;
      ${valueSource(code, value.type, source, this.#validates)}
      if (x === undefined ${when(slot.defaultValue !== undefined, `|| t === ''`)} ${when(grammar, '|| (!t && s.validator.isInField())')}) ${general}
      ${naming ? `s.validator.ids.note(${code.constant(naming)}, t, position0, undefined);` : ''}
      ${when(grammar, 's.validator.endChecked(x, t);')}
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
    const children = new ChildTable(this.type, layout, grammar, labels, this.readers);
    const { isGuided, needsCare } = children;
    const table = code.constant(children);
    const mixed = layout.mixed && `v${layout.mixed.index}`;
    const readText = `if ((t = s.mixedText(last)) !== '') ${code.constant(addText)}(${mixed} ??= ${stores.list()}, t); last = s.pos;`;
    const end = when(grammar, 's.validator.end();');
    return `if (isEmpty) { ${end} s.pos = last; }
      else children${at}: for (let previous = ${table}.start, child; ; previous = child, last = s.pos) {
        ${when(mixed, readText)}
        child = s.${needsCare ? 'carefulChild' : 'child'}(last, previous, scope${at});
        p = s.position;
        child${at}: switch (${isGuided ? 'child.labelUnder(guide, p)' : 'child.label'}) {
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
    if (!isPlain || !readsLayout(layout, level.grammar) || (outer.grammar && !check)) return '';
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
    if (!readsTerm(slot, term)) return '';
    const isAsRead =
      term.kind === 'element' && isEvident(slot.property, term) && !term.elements[0].value.adapter;
    const match = { slot, term };
    return `${this.#stores.refusalWhenFull(match, 'break')}
      if ((x = child.read(s, child, p, depth + ${at + 1}, object, ${this.#code.constant(slot.property)})) === undefined) break;
      ${when(!isAsRead, 'if ((x = child.itemFor(x, s.session, p)) === undefined) continue;')}
      ${when(this.type.layout.open.length > 1 || at > 0, `progress = ${slot.index};`)}
      ${this.#stores.add(match, 'x')}`;
  }
}
