import type { SimpleType } from '../../datatypes/simple-type.js';
import { simpleTypeNamed } from '../../model/instances/values.js';
import type { ElementMatch, Group, Layout, Match } from '../../model/layout.js';
import { isSubtype, type ElementDeclaration, type Term, type TypeModel } from '../../model/types.js';
import type { Grammar } from '../../validate/grammar.js';
import type { CheckedChild } from '../../validate/validator.js';
import { ByteRun } from '../../xml/byte-run.js';
import { NO_DECLARATIONS, type Declarations } from '../../xml/declarations.js';
import { internalize } from '../../xml/name-table.js';
import { isNCName } from '../../xml/names.js';
import { QName, type Name } from '../../xml/qname.js';
import { withType } from '../items.js';
import { childCheck, hasNames, mayBeNil, retypedCheck } from './checks.js';
import { REFUSE, type ReadElement, type Readers } from './xml-contract.js';

/** The labels of a generated `switch` that are not those of a term or a group. */
export const END_TAG = -1;
export const GENERAL = 0;

/** How a child is read. */
interface Reading {
  readonly label: number;
  readonly read: ReadElement;
  /** Set with validation. */
  readonly check?: CheckedChild | undefined;
}

const LEFT_TO_GENERAL: Reading = { label: GENERAL, read: REFUSE };
const NO_NAME: Name = { namespace: '', localName: '' };

/** One kind of child element, with how its start tag was written when it was last seen. */
export class Child {
  readonly label: number;
  readonly read: ReadElement;
  readonly check: CheckedChild | undefined;
  readonly declaration: ElementDeclaration | undefined;
  readonly hasDefault: boolean;
  /** With validation: whether its text holds IDs or references to them. */
  readonly hasNames: boolean;

  /** The children that came after it the last two times that the guess was wrong. */
  next: Child = this;
  other: Child = this;

  /** The start tag up to its first ordinary attribute: the name, any declarations, `xsi:type` and `xsi:nil`. */
  readonly markup = new ByteRun();
  /** The declarations under which that markup means this child; `undefined` while no markup is known. */
  outer: Declarations | undefined = undefined;
  inner = NO_DECLARATIONS;
  nameLength = 0;
  /** Where the markup's prefix ends, counted from the `<`; -1 if the markup has more than a name. */
  prefixEnd = -1;
  /** How far from the `<` the first ordinary attribute, or else the end of the tag, is. */
  restOffset = 0;

  /** The same element with an `xsi:type`, or with `xsi:nil`. */
  readonly variants: Child[] = [];

  constructor(
    readonly table: ChildTable,
    readonly name: Name,
    readonly match: Match | undefined,
    { label, read, check }: Reading,
    /** What sets a variant apart. */
    readonly stated?: Name | 'nil',
  ) {
    this.label = label;
    this.read = read;
    this.check = check;
    this.declaration = match?.kind === 'element' ? match.declaration : undefined;
    this.hasDefault = this.declaration?.defaultValue !== undefined;
    this.hasNames = check?.grammar.value !== undefined && hasNames(check.grammar.value);
  }
}

/** The children of one local name, in any namespace. */
export interface Namesakes {
  readonly localName: ByteRun;
  readonly children: readonly Child[];
  /** Others whose name has the same hash. */
  readonly rival: Namesakes | undefined;
}

/**
 * The children of one layout, as generated code needs them. A child is worked out when a document first has it, so a
 * substitution group of hundreds costs nothing for the members that never occur.
 */
export class ChildTable {
  /** Stands before the first child. */
  readonly start = new Child(this, NO_NAME, undefined, LEFT_TO_GENERAL);
  /** Stands for text, for an element that no name matches, and for any start tag that is unusual. */
  readonly unknown = new Child(this, NO_NAME, undefined, LEFT_TO_GENERAL);
  readonly end = new Child(this, NO_NAME, undefined, { label: END_TAG, read: REFUSE });
  readonly byHash = new Map<number, Namesakes>();

  constructor(
    private readonly owner: TypeModel,
    readonly layout: Layout,
    private readonly grammar: Grammar | undefined,
    /** The `case` of each term and group that the generated code has one for. */
    private readonly labels: ReadonlyMap<Term | Group, number>,
    private readonly readers: Readers,
  ) {}

  /** Adds the children of a local name, if the layout has any. */
  add(localName: string, hash: number): Namesakes | undefined {
    const matches = this.layout.byName.get(localName);
    if (!matches || !isNCName(localName)) return undefined;
    const isPicked = matches.some(({ step }) => step.predicate);
    const children = matches.map((match) => {
      const name = { namespace: internalize(match.step.name.namespace), localName: internalize(localName) };
      return new Child(this, name, match, isPicked ? LEFT_TO_GENERAL : this.#plain(match, name));
    });
    const namesakes = { localName: ByteRun.of(localName), children, rival: this.byHash.get(hash) };
    this.byHash.set(hash, namesakes);
    return namesakes;
  }

  /** A child with `xsi:nil="true"`. */
  nilVariant(child: Child): Child {
    return (
      child.variants.find(({ stated }) => stated === 'nil') ??
      this.#addVariant(child, 'nil', nilReading(child))
    );
  }

  /** A child with an `xsi:type`. */
  typedVariant(child: Child, namespace: string, localName: string): Child {
    for (const variant of child.variants) {
      const { stated } = variant;
      if (typeof stated === 'object' && stated.localName === localName && stated.namespace === namespace)
        return variant;
    }
    const { model } = this.owner;
    const name = new QName(namespace, localName);
    const type = model.typesByXmlName.get(name.toString()) ?? simpleTypeNamed(model, name);
    // Only the model's own types are kept, so that documents cannot fill the table.
    return type && isNCName(localName)
      ? this.#addVariant(child, name, this.#typed(child, type, name))
      : this.unknown;
  }

  #addVariant(child: Child, stated: Name | 'nil', reading: Reading): Child {
    const variant = new Child(this, child.name, child.match, reading, stated);
    child.variants.push(variant);
    return variant;
  }

  #plain(match: Match, name: Name): Reading {
    const label = this.labels.get(match.kind === 'group' ? match.group : match.term);
    const value = match.kind === 'element' ? match.declaration.value : undefined;
    const check = this.grammar && childCheck(this.grammar, name, value);
    if (label === undefined || (this.grammar && !check)) return LEFT_TO_GENERAL;
    if (value?.kind === 'reference' || (value?.kind === 'object' && value.type.discriminator))
      return LEFT_TO_GENERAL;
    // A group is read in line. An `anyType` element is read here only as one of its variants.
    if (match.kind === 'group' || !value || value.kind === 'any') return { label, read: REFUSE, check };
    return { label, read: this.#readerOf(match, value.type, check), check };
  }

  #typed({ label, match, check: declared }: Child, type: TypeModel | SimpleType, name: QName): Reading {
    const check = declared && retypedCheck(declared, type);
    if (label === GENERAL || match?.kind !== 'element' || (declared && !check)) return LEFT_TO_GENERAL;
    const { value } = match.declaration;
    const isObject = 'layout' in type;
    const fits =
      value.kind === 'object'
        ? isObject &&
          isSubtype(type, value.type) &&
          (type === value.type || !value.type.xmlName?.equals(name))
        : value.kind === 'any' || (value.kind === 'simple' && type === value.type);
    if (!fits) return LEFT_TO_GENERAL;
    const read = this.#readerOf(match, type, check);
    if (isObject || value.kind !== 'any') return { label, read, check };
    if (!type.name?.equals(name)) return LEFT_TO_GENERAL;
    return {
      label,
      check,
      read: (reader, child, at, depth) =>
        withType(type, read(reader, child, at, depth, undefined, undefined)),
    };
  }

  #readerOf(
    { declaration }: ElementMatch,
    type: TypeModel | SimpleType,
    check: CheckedChild | undefined,
  ): ReadElement {
    if ('layout' in type)
      return declaration.defaultValue === undefined ? this.readers.objectReader(type) : REFUSE;
    return check?.rule.constraints.length ? REFUSE : this.readers.leafReader(type);
  }
}

/** What the reader of a nil element calls. */
interface NilReader {
  nil(child: object | undefined, position: number): null | undefined;
}

const readNil: ReadElement = (reader, child, position) => (reader as NilReader).nil(child, position);

function nilReading({ label, match, check }: Child): Reading {
  if (label === GENERAL || match?.kind !== 'element' || (check && !mayBeNil(check))) return LEFT_TO_GENERAL;
  const { nilIsNull, nullability } = match.slot.property.itemNulls;
  return nilIsNull && nullability !== 'nonNull' && match.declaration.nillable
    ? { label, read: readNil, check }
    : LEFT_TO_GENERAL;
}
