/** What the `fixed` and `default` of a declaration, which XSD calls its value constraint, mean for writing. */

import { NO_PREFIXES } from '../datatypes/codecs/codec.js';
import { keyOfValue } from '../datatypes/facets/value-space.js';
import { tryFacetValue } from '../datatypes/facets/checks.js';
import type { Datatype } from '../datatypes/datatype.js';
import { holdsNames } from '../datatypes/relations.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import { splitItems } from '../datatypes/white-space.js';
import { fail } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { NONE, selectSlot } from '../model/graphs/selection.js';
import { hiddenStateOf } from '../model/instances/hidden-state.js';
import { applyAdapter } from '../model/instances/values.js';
import type { Slot } from '../model/layout.js';
import type { AttributeDeclaration, ElementDeclaration, Property, Term, TypeModel } from '../model/types.js';
import { hasContent } from './presence.js';
import type { Visit } from './session.js';

type Declaration = AttributeDeclaration | ElementDeclaration;

interface FixedSlot {
  readonly slot: Slot;
  readonly declaration: Declaration;
}

const fixedSlots = new WeakMap<TypeModel, readonly FixedSlot[]>();

/** Gives its one possible value to each required property that is fixed and unset. The object is not changed. */
export function supplyFixed(visit: Visit): void {
  const { type, object, values, selection, owners } = visit;
  const slots = fixedSlotsOf(type);
  if (slots.length === 0) return;
  const staysNil = hiddenStateOf(object)?.nil && !hasContent(visit, type.layout);
  for (const { slot, declaration } of slots) {
    const { property, index, via } = slot;
    const isList = property.kind === 'elements' && property.list;
    const isUnset =
      values[index] === undefined || (isList && (values[index] as unknown[] | null)?.length === 0);
    if (!isUnset || property.readOnly || selectSlot(selection, type, slot) === NONE) continue;
    if ((via.length > 0 && !owners?.[index]) || (staysNil && property.kind !== 'attribute')) continue;
    const value = fixedValueOf(declaration);
    values[index] = isList && value !== undefined ? new Array(property.minOccurs).fill(value) : value;
  }
}

function fixedSlotsOf(type: TypeModel): readonly FixedSlot[] {
  let slots = fixedSlots.get(type);
  if (slots) return slots;
  slots = type.slots.flatMap((slot) => {
    const declaration = requiredFixed(slot.property);
    return declaration ? [{ slot, declaration }] : [];
  });
  fixedSlots.set(type, slots);
  return slots;
}

/** The declaration of a property that is required and can have only one value. */
export function requiredFixed(property: Property): Declaration | undefined {
  if (property.minOccurs === 0) return undefined;
  if (property.kind === 'attribute') {
    return property.declaration.fixed === undefined ? undefined : property.declaration;
  }
  const isOne = property.kind === 'elements' && !property.keyed && property.terms.length === 1;
  return isOne ? fixedElementOf(property.terms[0]) : undefined;
}

export function fixedElementOf(term: Term): ElementDeclaration | undefined {
  const isFixed =
    term.kind === 'element' && term.elements.length === 1 && term.elements[0].fixed !== undefined;
  return isFixed ? term.elements[0] : undefined;
}

/** A fixed value as a property would hold it, or `undefined` if it cannot be made. */
export function fixedValueOf({ value, fixed = '' }: Declaration): unknown {
  if (value.kind === 'any') return value.adapter ? undefined : fixed;
  if (value.kind === 'reference') return undefined;
  if (value.kind === 'simple') {
    const parsed = tryFacetValue((value.type as Datatype).codec, fixed);
    return value.adapter && parsed !== undefined ? applyAdapter(value.adapter, 'unmarshal', parsed) : parsed;
  }
  const { layout, abstract } = value.type;
  if (!layout.text || layout.text.via.length > 0 || abstract || value.adapter) return undefined;
  const object = value.type.create();
  layout.text.property.set(object, fixedValueOf({ value: layout.text.value, fixed } as AttributeDeclaration));
  return object;
}

/** Whether `withFixedForm` could change a text of this type. */
export function hasFixedForm({ fixed }: Declaration, type: SimpleType): boolean {
  if (fixed === undefined || (type as Datatype).codec.jsType === 'string') return false;
  return type.variety !== 'atomic' || !holdsNames(type);
}

/** `text`, or the declaration's own text if the value is its fixed one. Some receivers compare texts, not values. */
export function withFixedForm(declaration: Declaration, type: SimpleType, text: string): string {
  const { fixed } = declaration;
  if (fixed === undefined || fixed === text || !hasFixedForm(declaration, type)) return text;
  const { codec } = type as Datatype;
  const choose = (own: string, given: string): string => {
    const [a, b] = [codec.read(own, NO_PREFIXES), codec.read(given, NO_PREFIXES)];
    return a !== undefined && b !== undefined && keyOfValue(type, a) === keyOfValue(type, b) ? own : given;
  };
  if (type.variety !== 'list' || !holdsNames(type)) return choose(fixed, text);
  // A name must keep the prefix that it has in this document, so such a list is compared item by item.
  const ownItems = splitItems(fixed);
  return splitItems(text)
    .map((item, at) => choose(ownItems[at] ?? item, item))
    .join(' ');
}

/** The text of an element. An empty one would be read as the default, so it becomes a space where that is the same. */
export function elementText(declaration: ElementDeclaration, type: SimpleType, text: string): string {
  const { defaultValue } = declaration;
  if (text !== '' || !defaultValue) return withFixedForm(declaration, type, text);
  if ((type as Datatype).codec.whiteSpace === 'collapse') return ' ';
  const fault = `an empty element stands for its ${declaration.fixed ? 'fixed value' : 'default'} ${quote(defaultValue)}`;
  return fail('INVALID_VALUE', `Cannot write an empty value here, since ${fault}; leave the property unset`);
}
