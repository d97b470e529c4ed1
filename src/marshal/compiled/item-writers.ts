// The writers of one item of a property, and the choice among them.
import { isPlainNumber } from '../../compiler/type-facts.js';
import type { Codec } from '../../datatypes/codecs/codec.js';
import type { Datatype } from '../../datatypes/datatype.js';
import { chooseElement, type Chosen } from '../../model/instances/element-choice.js';
import { NamedValue, ownStateOf } from '../../model/instances/hidden-state.js';
import { EXPANDED_NAMES } from '../../model/instances/values.js';
import type { Model } from '../../model/model.js';
import type { ElementDeclaration, Term, TypeModel } from '../../model/types.js';
import { XmlNode } from '../../xml/node.js';
import type { QName } from '../../xml/qname.js';
import { hasFixedForm } from '../value-constraints.js';
import type { Tag } from './tag.js';
import {
  textKindOf,
  writableType,
  type WriteElement,
  type Writers,
  type XmlRuntime,
} from './xml-contract.js';

export interface ItemWriter {
  /** Gives -1 if the value is unusual. */
  write(w: XmlRuntime, value: unknown, from: number, depth: number): number;
}

const NODE: ItemWriter = { write: (w, node, from, depth) => w.node(node as XmlNode, from, depth) };
/** Leaves an item to the general engine, which can choose its element a second time with no side effect. */
const UNUSUAL: ItemWriter = { write: () => -1 };

/** Whether nothing but its value decides how an element is written. */
export function isPlainElement(declaration: ElementDeclaration): boolean {
  const { value, defaultValue } = declaration;
  if (value.adapter) return false;
  if (value.kind === 'object') return defaultValue === undefined;
  const type = writableType(value);
  return type !== undefined && !hasFixedForm(declaration, type);
}

/** Writes the elements of one plain declaration. */
export class ElementWriter implements ItemWriter {
  readonly tag: Tag;
  readonly #type: TypeModel | undefined;
  readonly #codec: Codec | undefined;
  readonly #isNumber: boolean;
  readonly #isName: boolean;
  #writeObject: WriteElement | undefined = undefined;

  constructor(
    private readonly declaration: ElementDeclaration,
    private readonly writers: Writers,
  ) {
    const { name, value } = declaration;
    const simple = writableType(value);
    this.tag = writers.tags.named('element', name);
    this.#type = value.kind === 'object' ? value.type : undefined;
    this.#codec = (simple as Datatype | undefined)?.codec;
    this.#isNumber = simple !== undefined && isPlainNumber(simple);
    this.#isName = simple !== undefined && textKindOf(simple) === 'name';
  }

  write(w: XmlRuntime, value: unknown, from: number, depth: number): number {
    const { tag } = this;
    const codec = this.#codec;
    if (codec === undefined) {
      return (this.#writeObject ??= this.writers.writerFor(this.#type as TypeModel))(
        w,
        value,
        from,
        depth,
        tag,
        undefined,
      );
    }
    let at = this.#isNumber && codec.accepts(value) ? w.numberLeaf(from, tag, depth, value as number) : -1;
    if (this.#isName) at = codec.accepts(value) ? w.nameLeaf(from, tag, depth, value as QName) : -1;
    else if (at < 0) {
      const text = codec.write(value, EXPANDED_NAMES);
      at = text === '' && this.declaration.defaultValue ? -1 : w.leaf(from, tag, depth, text);
    }
    if (at >= 0) w.paths.pass(tag.localName);
    return at;
  }
}

/** Writes the objects of a global element under a wildcard, which declares the namespaces of its content as a root does. */
class WildObjectWriter implements ItemWriter {
  readonly #tag: Tag;
  readonly #write: WriteElement;

  constructor(
    name: QName,
    private readonly type: TypeModel,
    writers: Writers,
  ) {
    this.#tag = writers.tags.named('element', name).ahead('ahead', type);
    this.#write = writers.writerFor(type);
  }

  write(w: XmlRuntime, value: unknown, from: number, depth: number): number {
    const isUsual = !w.session.survey && Object.getPrototypeOf(value) === this.type.class.prototype;
    return isUsual ? this.#write(w, value, from, depth, this.#tag, undefined) : -1;
  }
}

/** The elements of some terms, with the choice among them that was made for the objects of each class. */
export class Alternatives {
  readonly #byDeclaration = new Map<
    ElementDeclaration,
    { readonly term: Term; readonly writer: ItemWriter }
  >();
  /** By prototype, and then by the element name that the object remembers. */
  readonly #byClass = new Map<unknown, { usual?: ItemWriter; readonly named: Map<QName, ItemWriter> }>();
  readonly #sole: ItemWriter | undefined;

  constructor(
    private readonly model: Model,
    private readonly terms: readonly Term[],
    private readonly writers: Writers,
  ) {
    const [term] = terms;
    const isSole = terms.length === 1 && term.kind === 'element' && term.elements.length === 1;
    this.#sole = isSole ? this.#writerOf({ term, declaration: term.elements[0] }) : undefined;
  }

  /** `undefined` if no element takes the value, or an adapter must see it first. */
  writerFor(value: unknown, isNamed: boolean): ItemWriter | undefined {
    if (this.#sole && !isNamed) return this.#sole;
    if (typeof value !== 'object' || value === null) {
      return this.#writerOf(chooseElement(this.model, this.terms, value));
    }
    const prototype: unknown = Object.getPrototypeOf(value);
    const known = this.#byClass.get(prototype);
    const name = known && ownStateOf(value)?.elementName;
    return (name ? known.named.get(name) : known?.usual) ?? this.#choose(value, prototype);
  }

  #choose(value: object, prototype: unknown): ItemWriter | undefined {
    const chosen = chooseElement(this.model, this.terms, value);
    if (value instanceof XmlNode && chosen?.term.kind === 'wildcard' && !chosen.declaration) return NODE;
    const writer = this.#writerOf(chosen);
    // Only among mapped classes do the class and the name decide.
    if (!writer || value instanceof NamedValue || this.model.typeOf(value)?.class.prototype !== prototype) {
      return writer;
    }
    const known = this.#byClass.get(prototype) ?? { usual: undefined, named: new Map<QName, ItemWriter>() };
    const name = ownStateOf(value)?.elementName;
    if (!name) known.usual = writer;
    else if (name === chosen?.declaration?.name) known.named.set(name, writer);
    this.#byClass.set(prototype, known);
    return writer;
  }

  #writerOf(chosen: Omit<Chosen, 'name'> | undefined): ItemWriter | undefined {
    if (!chosen || chosen.declaration?.value.adapter) return undefined;
    const { term, declaration } = chosen;
    if (!declaration) return UNUSUAL;
    const known = this.#byDeclaration.get(declaration);
    if (known?.term === term) return known.writer;
    const { name, value } = declaration;
    let writer = UNUSUAL;
    if (isPlainElement(declaration) && !(term.kind === 'element' && term.predicate)) {
      const isWild = term.kind === 'wildcard' && value.kind === 'object';
      writer = isWild
        ? new WildObjectWriter(name, value.type, this.writers)
        : new ElementWriter(declaration, this.writers);
    }
    this.#byDeclaration.set(declaration, { term, writer });
    return writer;
  }
}
