import { fail } from '../errors/oxbind-error.js';
import { describeValue, listOf } from '../errors/wording.js';
import { termsSetBy } from '../model/instances/choice-branches.js';
import { getOwn, isPlainObject } from '../model/instances/containers.js';
import { USE_AN_INSTANCE } from '../model/instances/plain-objects.js';
import { chooseElement, type Chosen } from '../model/instances/element-choice.js';
import type { Slot } from '../model/layout.js';
import {
  hiddenStateOf,
  NamedValue,
  rememberedTypeKey,
  type RememberedType,
} from '../model/instances/hidden-state.js';
import { NONE, selectTerm, type Selection } from '../model/graphs/selection.js';
import type {
  ElementDeclaration,
  ElementsProperty,
  Step,
  Term,
  ValueType,
  VariableTerm,
} from '../model/types.js';
import { UNTYPED } from '../model/instances/values.js';
import { XmlNode } from '../xml/node.js';
import { QName } from '../xml/qname.js';
import { fixedElementOf, fixedValueOf } from './value-constraints.js';
import { arrayOf, failNull, ownerOf, selectionOf, type Visit, type WriteSession } from './session.js';
import { UnmappedData } from './unmapped-data.js';

/** One element that is to be written, in either format. */
export interface OutputElement {
  readonly name: QName;
  readonly type: ValueType;
  /** The value after its adapter. For `null`, `nullAs` says how the element is written. */
  readonly value: unknown;
  readonly nullAs: 'nil' | 'empty';
  readonly selection: Selection;
  readonly remembered: RememberedType | undefined;
  readonly predicate: Step['predicate'];
  /** `undefined` where the mapping declares no element of this name. */
  readonly declaration: ElementDeclaration | undefined;
  /** `undefined` for a root. */
  readonly property: ElementsProperty | undefined;
  readonly term: Term | undefined;
}

/** The elements that a property's value stands for, in order. A string is the text of mixed content. */
export function elementsOf(
  session: WriteSession,
  visit: Visit,
  slot: Slot<ElementsProperty>,
): (OutputElement | string)[] {
  const { property } = slot;
  const value = visit.values[slot.index];
  if (value === undefined || (value === null && (property.list || property.keyed))) return [];
  session.property = property;
  const expansion = new Expansion(session, property, ownerOf(visit, slot), selectionOf(visit, slot));
  if (!property.list || value instanceof UnmappedData) expansion.addItem(value, 0);
  else arrayOf(value).forEach((item, index) => expansion.addItem(item, index));
  return expansion.found;
}

/** Works out the name and type of the element for each item of one property. */
class Expansion {
  readonly found: (OutputElement | string)[] = [];
  readonly #rememberedTypes: ReadonlyMap<string, RememberedType> | undefined;

  constructor(
    private readonly session: WriteSession,
    private readonly property: ElementsProperty,
    owner: object,
    private readonly selection: Selection,
  ) {
    this.#rememberedTypes = hiddenStateOf(owner)?.rememberedTypes;
  }

  addItem(item: unknown, index: number): void {
    const { terms, keyed, mixed, itemNulls } = this.property;
    if (mixed && typeof item === 'string') this.found.push(item);
    else if (
      item === undefined ||
      (item === null && (keyed || terms.length !== 1 || terms[0].kind !== 'element'))
    ) {
      if (itemNulls.nullability === 'nonNull') failNull();
    } else if (keyed) this.#addChoice(item, index);
    else this.#addValue(terms, item, index);
  }

  #addChoice(choice: unknown, index: number): void {
    const { terms, list } = this.property;
    const set = termsSetBy(choice, terms);
    for (const term of terms) {
      const value = getOwn(choice as object, term.key as string);
      if (!set.includes(term)) {
        const fixed = !list && term.branch === set[0]?.branch && term.minOccurs > 0 && fixedElementOf(term);
        if (fixed) this.#addValue([term], fixedValueOf(fixed), index);
        else if (value === null && this.#keptFor(term, null, index)) this.#addValue([term], null, index);
      } else if (!term.list) this.#addValue([term], value, index);
      else arrayOf(value).forEach((item, index) => this.#addValue([term], item, index));
    }
  }

  #addValue(terms: readonly Term[], item: unknown, index: number): void {
    const [first] = terms;
    if (first?.kind === 'variable') {
      return this.#add({ term: first, name: variableName(first, item), declaration: undefined }, item, index);
    }
    if (
      terms.length === 1 &&
      first.kind === 'element' &&
      first.elements.length === 1 &&
      !(item instanceof NamedValue)
    ) {
      const [declaration] = first.elements;
      return this.#add({ term: first, name: declaration.name, declaration }, item, index);
    }
    const chosen = chooseElement(this.session.model, terms, item) ?? failNoElement(terms, item);
    this.#add(chosen, item instanceof NamedValue ? item.value : item, index);
  }

  /** What the document said of an item, if the same item is still in its place. */
  #keptFor(term: Term, item: unknown, index: number): RememberedType | undefined {
    const kept = this.#rememberedTypes?.get(rememberedTypeKey(this.property.name, term.key, index));
    return kept && Object.is(kept.value, item) ? kept : undefined;
  }

  #add({ term, name, declaration }: Chosen, item: unknown, index: number): void {
    const { property } = this;
    const type = declaration?.value ?? (term.kind === 'variable' ? term.value : UNTYPED);
    const selection = selectTerm(this.selection, term);
    if (selection === NONE) return;
    const { nullability, writeAs } = property.itemNulls;
    const value = this.session.adapt(type.adapter, item);
    if (value === null && nullability === 'nonNull') failNull();
    const remembered = this.#keptFor(term, item, index);
    // An element that is not nillable is written as nil only if it was read so.
    const isLeftOut =
      value === null && writeAs === 'absent' && declaration?.nillable === false && !remembered;
    if (value === undefined || isLeftOut) return;
    this.found.push({
      name,
      type,
      value,
      nullAs: writeAs === 'empty' ? 'empty' : 'nil',
      selection,
      remembered,
      predicate: term.kind === 'element' ? term.predicate : undefined,
      declaration,
      property,
      term,
    });
  }
}

export function variableName({ value, nameProperty, namespace }: VariableTerm, item: unknown): QName {
  const property = value.type.properties.find(({ name }) => name === nameProperty);
  const object = Object(item) as Record<string, unknown>;
  const name = property ? property.get(object) : object[nameProperty];
  if (name instanceof QName) return name;
  if (typeof name === 'string') return new QName(namespace ?? '', name);
  return fail(
    'INVALID_VALUE',
    `Expected the name of the element in ${nameProperty}, but found ${describeValue(name)}`,
  );
}

export function failNoElement(terms: readonly Term[], item: unknown): never {
  const named = item instanceof NamedValue || item instanceof XmlNode;
  const found = named ? `the element ${item.name}` : describeValue(item);
  const expected = terms.flatMap((term) =>
    term.kind === 'element' ? term.elements.map(({ name }) => name.toString()) : 'what the wildcard admits',
  );
  const fix = named
    ? ''
    : isPlainObject(item)
      ? `; ${USE_AN_INSTANCE}`
      : '; give its class @XmlRootElement and add it to the context, or wrap it in a NamedValue';
  return fail('INVALID_VALUE', `No element here takes ${found}: expected ${listOf(expected)}${fix}`);
}
