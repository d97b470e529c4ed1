import { FunctionBuilder, literal, when } from '../../compiler/function-builder.js';
import type { ElementMatch, Group, Layout, Slot, TextSlot } from '../../model/layout.js';
import type { TypeModel } from '../../model/types.js';
import { grammarOfType, type Grammar } from '../../validate/grammar.js';
import { WildcardGuide } from '../../validate/wildcard-guide.js';
import { XSI_NAMESPACE } from '../../xml/namespaces.js';
import { encodeUtf8 } from '../../xml/utf8.js';
import { attributeCheck, childCheck, isSelfContained, type ChildCheck } from './checks.js';
import type { ReadElement, Readers } from './xml-contract.js';
import { Stores } from './stores.js';
import { seesSource, valueSource } from './value-source.js';
import { hashAt } from './xml-bytes.js';

/** Among more children than this, a hash of the name rules out most. Cold code compares bytes slowly. */
const MOST_TRIED_IN_TURN = 6;

/** An element that is open in generated code: the object's own, or a grouping element in it. */
interface Level {
  /** Its layout is the last. */
  readonly layouts: readonly Layout[];
  /** `undefined` without validation. */
  readonly grammar: Grammar | undefined;
  /** An expression for the length of its name. */
  readonly length: string | number;
}

/** The reader of a type, which refuses every element if the type is not one to compile. */
export function compileXmlReader(type: TypeModel, readers: Readers): ReadElement {
  const grammar = readers.mode.validates ? grammarOfType(type, undefined) : undefined;
  const isPlain = isPlainLayout(type.layout) && !WildcardGuide.for(type, type.layout);
  if (!isPlain || (grammar && !isSelfContained(grammar))) return () => undefined;
  return new XmlCompiler(type, readers).compile(grammar);
}

/**
 * In the source, `s` is the CompiledXmlReader, `p` the offset, `last` the offset after the last tag, `x` the value
 * just read and `t` its text. `break usual` hands the rest of the element back.
 */
class XmlCompiler {
  readonly #code = new FunctionBuilder();
  readonly #stores: Stores;
  #levels = 1;
  #mostAttributes = 0;

  constructor(
    private readonly type: TypeModel,
    private readonly readers: Readers,
  ) {
    this.#stores = new Stores(this.#code, type, readers.mode);
  }

  compile(grammar: Grammar | undefined): ReadElement {
    const [code, stores] = [this.#code, this.#stores];
    const { layout } = this.type;
    const level = { layouts: [layout], grammar, length: 'length' };
    const [attributes, adaptAttributes] = this.#attributes(level, 'return');
    const content = layout.text ? this.#text(layout.text) : this.#children(level);
    const positions = Array.from({ length: this.#levels }, (_, index) => `position${index}`);
    return code.compile(
      's, position0, length, depth, parent, property',
      `if (depth + ${this.#levels} > s.maxDepth || ${this.#mostAttributes} > s.maxAttributes) return;
      const { bytes, view } = s, end = bytes.length;
      let p = position0 + 1 + length, last, hash, x, t, isEmpty, layouts = ${code.constant(level.layouts)};
      var ${[...positions, ...stores.variables]};
      ${attributes}
      ${stores.opening}
      ${adaptAttributes}
      usual: {
        last = p;
        ${content}
        s.pos = p;
        ${stores.closing}
      }
      return s.handBack(${stores.frame}, layouts, [${positions}], depth, last, isEmpty);`,
    );
  }

  /** Reads the rest of a start tag. Adapters are users' code, so they run apart, once the tag is known to be right. */
  #attributes({ layouts, grammar }: Level, refuse: string): [read: string, adapt: string] {
    const { attributes } = layouts.at(-1)!;
    const position = `position${layouts.length - 1}`;
    const cases: string[] = [];
    const adapted: Slot[] = [];
    let adapt = '';
    this.#mostAttributes = Math.max(this.#mostAttributes, attributes.length);
    for (const [index, slot] of [...attributes.entries()].reverse()) {
      const { name, value } = slot.property.declaration;
      const rule = grammar && attributeCheck(grammar, index);
      if (value.kind !== 'simple' || (grammar && !rule) || !this.#stores.takes(slot)) continue;
      const held = `v${slot.index}`;
      const isUnset = [slot, ...(value.adapter ? adapted : [])].map((each) => `v${each.index} === undefined`);
      for (const spelling of this.readers.spell(name, true)) {
        const [sees, length] = seesSource(`${spelling}=`);
        const spelled = { text: `s.quoted(p + ${length})`, number: `s.quotedNumber(p + ${length}` };
        cases.unshift(`if (bytes[p] === ${encodeUtf8(spelling)[0]} && ${sees} && ${isUnset.join(' && ')}) {
          ${when(rule?.fixed !== undefined, `if (${spelled.text} !== ${literal(rule?.fixed ?? '')}) ${refuse};`)}
          ${valueSource(this.#code, value.type, spelled, grammar !== undefined)}
          if ((${held} = x) === undefined) ${refuse};
          p = s.nextInTag(s.pos);
        }`);
      }
      if (!value.adapter) continue;
      adapted.push(slot);
      adapt = `${held} = ${this.#stores.adapted(value, held, position, literal(name.localName))}; ${adapt}`;
    }
    const required = attributes.filter((_, index) => grammar?.attributes[index].isRequired);
    const read = `if (bytes[p] !== 62) for (p = s.nextInTag(p); ; ) {
        const before = p;
        ${cases.join('\n')}
        if (bytes[p] === 62 || (bytes[p] === 47 && bytes[p + 1] === 62)) break;
        if (p === before && (p = s.afterUnbound(p, ${position})) < 0) ${refuse};
      }
      ${required.map(({ index }) => `if (v${index} === undefined) ${refuse};`).join('')}
      isEmpty = bytes[p] === 47;
      p += isEmpty ? 2 : 1;`;
    return [read, adapt];
  }

  /** No text at all has rules of its own, which the general engine knows. */
  #text(slot: TextSlot): string {
    const { value } = slot;
    if (value.kind !== 'simple' || !this.#stores.takes(slot)) return 'break usual;';
    const spelled = {
      text: '(s.text(p, position0, length) || undefined)',
      number: 's.number(p, position0, length',
    };
    return `if (isEmpty) break usual;
      ${valueSource(this.#code, value.type, spelled, this.readers.mode.validates)}
      if (x === undefined) break usual;
      p = s.pos;
      v${slot.index} = ${this.#stores.adapted(value, 'x', 'position0')};`;
  }

  /** Tries each child in the mapping's order, again and again, so that any order is read and the usual one fastest. */
  #children(level: Level): string {
    const { layouts, grammar, length } = level;
    const index = layouts.length - 1;
    const matches = [...layouts[index].byName.values()].flatMap((namesakes) =>
      namesakes.some(({ step }) => step.predicate) ? [] : namesakes,
    );
    const hashes = matches.length > MOST_TRIED_IN_TURN;
    const advance = `p = s.afterBlank(last); ${when(hashes, `hash = ${this.#code.constant(hashAt)}(bytes, p);`)}`;
    const cases = matches.flatMap((match) => {
      const { name } = match.step;
      const check =
        grammar && childCheck(grammar, name, match.kind === 'element' ? match.declaration.value : undefined);
      if (grammar && !check) return [];
      return this.readers.spell(name, false).map((spelling) => {
        const [sees, size] = seesSource(`<${spelling}`);
        const read =
          match.kind === 'group'
            ? this.#group(match.group, level, size - 1, check)
            : this.#element(match, index, size - 1, check);
        return when(
          read,
          `if (${when(hashes, `hash === ${hashAt(encodeUtf8(`<${spelling}>`), 0)} &&`)} ${sees} && ((x = bytes[p + ${size}]) === 62 || x <= 32 || x === 47)) {
          ${when(check, `if (matcher${index}.step(${this.#code.constant(check?.kind)}) < 0) break usual;`)}
          ${read}
          ${advance}
        }`,
        );
      });
    });
    const tree = grammar?.children?.tree;
    const isComplete = when(tree, `if (!matcher${index}.mayEnd(${this.#code.constant(tree)})) break usual;`);
    return `${when(tree, `const matcher${index} = s.matcherAt(depth + ${index});`)}
      if (!isEmpty) {
        ${when(grammar?.text !== 'none', advance)}
        for (;;) {
          const before = p;
          ${cases.join('\n')}
          if (s.closes(p, position${index}, ${length})) break;
          if (p === before) break usual;
        }
        p = s.pos;
      }
      ${isComplete}`;
  }

  #group({ layout, wraps }: Group, outer: Level, length: number, check: ChildCheck | undefined): string {
    if (!isPlainLayout(layout) || layout.text || !wraps.every((slot) => this.#stores.takes(slot))) return '';
    const level = { layouts: [...outer.layouts, layout], grammar: check?.grammar, length };
    this.#levels = Math.max(this.#levels, level.layouts.length);
    const [attributes, adaptAttributes] = this.#attributes(level, 'break usual');
    // A grouping element may occur again, and its values would then be adapted twice.
    if (adaptAttributes) return '';
    return `position${outer.layouts.length} = p;
      p += ${length + 1};
      ${attributes}
      ${wraps.map(({ index }) => `v${index} ??= ${this.#stores.list()};`).join('')}
      last = p;
      layouts = ${this.#code.constant(level.layouts)};
      { ${this.#children(level)} }
      last = p;
      isEmpty = false;
      layouts = ${this.#code.constant(outer.layouts)};`;
  }

  #element(match: ElementMatch, level: number, length: number, check: ChildCheck | undefined): string {
    const [code, stores] = [this.#code, this.#stores];
    const { slot, declaration } = match;
    const { value, defaultValue } = declaration;
    if (!stores.takes(slot) || slot.property.itemNulls.emptyIsNull) return '';
    let read: string;
    if (value.kind === 'simple') {
      const [isOpen, rest] = [`bytes[p + ${length + 1}] === 62`, `p + ${length + 2}, p, ${length}`];
      const text = `(${isOpen} ? s.text(${rest}) : s.endsEmptyTag(p + ${length + 1}) ? '' : undefined)`;
      const spelled = {
        text: defaultValue === undefined ? text : `(${text} || undefined)`,
        number: `!(${isOpen}) ? undefined : s.number(${rest}`,
      };
      read = valueSource(code, value.type, spelled, check !== undefined);
    } else if (value.kind === 'object' && defaultValue === undefined) {
      const reader = code.link(() => this.readers.readerFor(value.type));
      read = `x = ${reader}(s, p, ${length}, depth + ${level + 1}, object, ${code.constant(slot.property)});`;
    } else return '';
    return `${stores.refusalWhenFull(match)}
      ${read}
      if (x === undefined) break usual;
      last = s.pos;
      ${stores.store(match)}
      ${when(check && value.kind === 'object', 'if (s.unseenFrom === undefined) break usual;')}`;
  }
}

/** Whether the general engine could take over anywhere among the children, knowing only the values so far. */
function isPlainLayout({ mixed, counts, open, text, children, attributes }: Layout): boolean {
  const mapsXsi = attributes.some(({ property }) => property.declaration.name.namespace === XSI_NAMESPACE);
  return !mixed && !counts && !mapsXsi && open.length < 2 && !(text && children.length > 0);
}
