import type { SimpleType } from '../../datatypes/simple-type.js';
import { simpleTypeNamed } from '../../model/instances/values.js';
import type { Group, Layout, Match, OpenMatch } from '../../model/layout.js';
import { admits, isSubtype, type ElementDeclaration, type Term, type TypeModel } from '../../model/types.js';
import type { Grammar } from '../../validate/grammar.js';
import type { CheckedChild } from '../../validate/validator.js';
import { WildcardGuide } from '../../validate/wildcard-guide.js';
import { ByteRun } from '../../xml/byte-run.js';
import { internalize } from '../../xml/name-table.js';
import { isNCName } from '../../xml/names.js';
import { expandedName, QName, type Name } from '../../xml/qname.js';
import { withType } from '../items.js';
import { childCheck, mayBeNil, retypedCheck, wildcardCheck } from './checks.js';
import { Child, END_TAG, GENERAL, type Reading } from './child.js';
import { REFUSE, type ReadElement, type Readers } from './xml-contract.js';

const LEFT_TO_GENERAL: Reading = { label: GENERAL, read: REFUSE };
const NO_NAME: Name = { namespace: '', localName: '' };
/** Documents choose the names under a wildcard. After this many, a table starts afresh. */
const MOST_WILD_NAMES = 1024;

const readNil: ReadElement = (reader, child, position) => reader.nil(child, position);
const readNode: ReadElement = (reader, child, position, depth) => reader.node(child, position, depth);

/** The children of one local name, in any namespace. */
export interface Namesakes {
  readonly localName: string;
  readonly run: ByteRun;
  readonly children: Child[];
  /** Others whose name has the same hash. */
  readonly rival: Namesakes | undefined;
}

/**
 * The children of one layout, as the compiled engine needs them. A child is worked out when a document first has it, so
 * a substitution group of hundreds costs nothing for the members that never occur.
 */
export class ChildTable {
  /** Stands before the first child. */
  start = this.#marker(LEFT_TO_GENERAL);
  /** Stands for text, for an element that no name matches, and for any start tag that is unusual. */
  unknown = this.#marker(LEFT_TO_GENERAL);
  readonly end = this.#marker({ label: END_TAG, read: REFUSE });
  readonly byHash = new Map<number, Namesakes>();
  /** Whether a WildcardGuide must be asked of each child. */
  readonly isGuided: boolean;
  /** With validation: whether the element may not even have white space. */
  readonly mustBeEmpty: boolean;
  readonly needsCare: boolean;
  #wildNames = 0;

  constructor(
    private readonly owner: TypeModel,
    readonly layout: Layout,
    private readonly grammar: Grammar | undefined,
    /** The label of each term and group that the reader has one for. */
    private readonly labels: ReadonlyMap<Term | Group, number>,
    private readonly readers: Readers,
  ) {
    this.isGuided = WildcardGuide.for(owner, layout) !== undefined;
    this.mustBeEmpty = grammar?.text === 'none';
    this.needsCare = this.isGuided || this.mustBeEmpty;
  }

  /** Adds the children of a local name, if the layout may have any. */
  add(text: string, hash: number): Namesakes | undefined {
    const matches = this.layout.byName.get(text);
    if ((!matches && this.layout.open.length === 0) || !isNCName(text)) return undefined;
    if (!matches) this.#countWildName();
    const localName = matches ? internalize(text) : text;
    const isPicked = matches?.some(({ step }) => step.predicate);
    const children = (matches ?? []).map((match) => {
      const name = { namespace: internalize(match.step.name.namespace), localName };
      const recipient = match.kind === 'element' ? match : undefined;
      return new Child(this, name, recipient, isPicked ? LEFT_TO_GENERAL : this.#named(match, name));
    });
    const namesakes = { localName, run: ByteRun.of(text), children, rival: this.byHash.get(hash) };
    this.byHash.set(hash, namesakes);
    return namesakes;
  }

  /** The one of some namesakes that is in a namespace. Where the layout names none, it may stand under a wildcard. */
  childIn({ localName, children }: Namesakes, namespace: string): Child {
    for (const child of children) if (child.name.namespace === namespace) return child;
    const open = this.#wildcardFor(namespace);
    if (!open) return this.unknown;
    const { slot, term } = open;
    const isLax = term.kind === 'wildcard' && term.lax;
    const declaration = isLax ? this.owner.model.elements.get(expandedName(namespace, localName)) : undefined;
    const child = new Child(
      this,
      { namespace, localName },
      { slot, term, declaration },
      this.#wild(term, declaration),
    );
    this.#countWildName();
    children.push(child);
    return child;
  }

  /** A child with `xsi:nil="true"`. */
  nilVariant(child: Child): Child {
    for (const variant of child.variants) if (variant.stated === 'nil') return variant;
    return this.#addVariant(child, 'nil', nilReading(child));
  }

  /** A child with an `xsi:type`. */
  typedVariant(child: Child, namespace: string, localName: string): Child {
    for (const variant of child.variants) {
      const { stated } = variant;
      if (typeof stated === 'object' && stated.localName === localName && stated.namespace === namespace) {
        return variant;
      }
    }
    const { model } = this.owner;
    const name = new QName(namespace, localName);
    const type = model.typesByXmlName.get(name.toString()) ?? simpleTypeNamed(model, name);
    // Only the model's own types are kept, so that documents cannot fill the table.
    return type && isNCName(localName)
      ? this.#addVariant(child, name, this.#typed(child, type, name))
      : this.unknown;
  }

  #marker(reading: Reading): Child {
    return new Child(this, NO_NAME, undefined, reading);
  }

  #countWildName(): void {
    if (++this.#wildNames <= MOST_WILD_NAMES) return;
    this.#wildNames = 0;
    this.byHash.clear();
    this.start = this.#marker(LEFT_TO_GENERAL);
    this.unknown = this.#marker(LEFT_TO_GENERAL);
  }

  /** Among several, the values so far decide, which is left to the general engine. A guide confirms the first. */
  #wildcardFor(namespace: string): OpenMatch | undefined {
    const admitting = this.layout.open.filter(
      ({ term }) => term.kind !== 'wildcard' || admits(term.wildcard, namespace),
    );
    return (this.isGuided || admitting.length === 1) && admitting[0]?.term.kind === 'wildcard'
      ? admitting[0]
      : undefined;
  }

  #addVariant(child: Child, stated: Name | 'nil', reading: Reading): Child {
    const variant = new Child(this, child.name, child.recipient, reading, stated);
    child.variants.push(variant);
    return variant;
  }

  #named(match: Match, name: Name): Reading {
    const declaration = match.kind === 'element' ? match.declaration : undefined;
    const check = this.grammar && childCheck(this.grammar, name, declaration?.value);
    return this.#declared(match.kind === 'group' ? match.group : match.term, declaration, check);
  }

  #wild(term: Term, declaration: ElementDeclaration | undefined): Reading {
    if (declaration) {
      return this.#declared(term, declaration, this.grammar && wildcardCheck(this.grammar, declaration));
    }
    const label = this.labels.get(term);
    return label === undefined ? LEFT_TO_GENERAL : { label, read: readNode };
  }

  #declared(
    key: Term | Group,
    declaration: ElementDeclaration | undefined,
    check: CheckedChild | undefined,
  ): Reading {
    const label = this.labels.get(key);
    const value = declaration?.value;
    if (label === undefined || (this.grammar && !check)) return LEFT_TO_GENERAL;
    if (value?.kind === 'reference' || (value?.kind === 'object' && value.type.discriminator)) {
      return LEFT_TO_GENERAL;
    }
    // A group is read in line. An `anyType` element is read here only as one of its variants.
    if (!declaration || !value || value.kind === 'any') return { label, read: REFUSE, check };
    return this.#ofType(label, declaration, value.type, check);
  }

  #typed({ label, recipient, check: declared }: Child, type: TypeModel | SimpleType, name: QName): Reading {
    const check = declared && retypedCheck(declared, type);
    if (label === GENERAL || !recipient?.declaration || (declared && !check)) return LEFT_TO_GENERAL;
    const { value } = recipient.declaration;
    const isObject = 'layout' in type;
    const fits =
      value.kind === 'object'
        ? isObject &&
          isSubtype(type, value.type) &&
          (type === value.type || !value.type.xmlName?.equals(name))
        : value.kind === 'any' || (value.kind === 'simple' && type === value.type);
    if (!fits) return LEFT_TO_GENERAL;
    const reading = this.#ofType(label, recipient.declaration, type, check);
    if (isObject || value.kind !== 'any') return reading;
    if (!type.name?.equals(name)) return LEFT_TO_GENERAL;
    const { read } = reading;
    return {
      label,
      check,
      read: (reader, child, at, depth) =>
        withType(type, read(reader, child, at, depth, undefined, undefined)),
    };
  }

  #ofType(
    label: number,
    { defaultValue }: ElementDeclaration,
    type: TypeModel | SimpleType,
    check: CheckedChild | undefined,
  ): Reading {
    if ('layout' in type) {
      return {
        label,
        check,
        type,
        read: defaultValue === undefined ? this.readers.objectReader(type) : REFUSE,
      };
    }
    return { label, check, read: check?.rule.constraints.length ? REFUSE : this.readers.leafReader(type) };
  }
}

function nilReading({ label, recipient, check }: Child): Reading {
  if (label === GENERAL || !recipient?.declaration || (check && !mayBeNil(check))) return LEFT_TO_GENERAL;
  const { nilIsNull, nullability } = recipient.slot.property.itemNulls;
  return nilIsNull && nullability !== 'nonNull' && recipient.declaration.nillable
    ? { label, read: readNil, check }
    : LEFT_TO_GENERAL;
}
