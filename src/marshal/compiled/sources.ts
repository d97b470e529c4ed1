// Source that the writers of both formats share. In it, `w` is the compiled writer, `p` the offset in its buffer,
// `object` what is written, and `v0`, `v1`... its values by slot.
import type { Datatype } from '../../datatypes/datatype.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { literal, when, type FunctionBuilder } from '../../compiler/function-builder.js';
import { hasAccessors, isPlainNumber } from '../../compiler/type-facts.js';
import { wordsOf } from '../../compiler/words.js';
import { isSoleElement } from '../../model/json/moxy-layout.js';
import type { Layout, Slot } from '../../model/layout.js';
import { HIDDEN_STATE, NamedValue, type HiddenState } from '../../model/instances/hidden-state.js';
import type { ElementDeclaration, ElementsProperty, ElementTerm, TypeModel } from '../../model/types.js';
import { EXPANDED_NAMES } from '../../model/instances/values.js';
import { requiredFixed } from '../value-constraints.js';
import { FLUSH_AT, type Escaping } from './byte-writer.js';

const LOCALS = 'const { bytes, view } = w; let after;';
export const MAKE_ROOM = `if (p > ${FLUSH_AT}) p = w.flush(p);`;

/** Whether reading an object's values and writing its attributes runs no code of the user's, and so can be undone. */
export function isPlainType(type: TypeModel, allowsMixed = false): boolean {
  const { callbacks, discriminator, slots, layout } = type;
  const adapts =
    layout.text?.value.adapter ??
    layout.attributes.find(({ property }) => property.declaration.value.adapter);
  return (
    !callbacks.has('beforeMarshal') &&
    !callbacks.has('afterMarshal') &&
    !discriminator &&
    !type.extractor &&
    // Its instances may be frozen, and then keep their hidden state elsewhere.
    !type.construction?.isRequired &&
    !adapts &&
    !hasAccessors(type) &&
    slots.every(({ via, property }) => via.length === 0 && !property.adapter) &&
    isPlainLayout(layout, allowsMixed)
  );
}

function isPlainLayout({ mixed, counts, text, children, open }: Layout, allowsMixed: boolean): boolean {
  if (
    (mixed && !allowsMixed) ||
    counts ||
    (text && children.length > 0) ||
    open.some(({ term }) => term.kind === 'variable')
  ) {
    return false;
  }
  return children.every((child) => {
    if (child.kind === 'slot') return true;
    const { attributes, anyAttribute, text } = child.layout;
    return (
      !child.step.predicate &&
      attributes.length === 0 &&
      !anyAttribute &&
      !text &&
      isPlainLayout(child.layout, allowsMixed)
    );
  });
}

/** Reads the values of an object's properties, and returns -1 if one that is null or unset needs the general engine. */
export function slotValuesSource(type: TypeModel): string {
  const reads = type.slots.map(({ index, property }) => {
    const { name, nulls, readOnly, kind } = property;
    const held = `v${index}`;
    if (readOnly) return `let ${held};`;
    const isWrapped = kind === 'elements' && property.wrapper !== undefined;
    return `let ${held} = object[${literal(name)}];
      ${when(nulls.unsetIsNull, `if (${held} === undefined) ${held} = null;`)}
      ${when(nulls.nullability === 'nonNull' || isWrapped || kind === 'text', `if (${held} === null) return -1;`)}
      ${when(requiredFixed(property), `if (${held} === undefined || ${held}?.length === 0) return -1;`)}
      ${when(kind === 'text' && property.minOccurs > 0, `if (${held} === undefined) return -1;`)}`;
  });
  return reads.join('\n');
}

/** For JSON: reads the values, and returns -1 unless the object is a usual one of exactly this type. */
export function valuesSource(code: FunctionBuilder, type: TypeModel): string {
  const isOfType = `Object.getPrototypeOf(object) === ${code.constant(type.class.prototype)}`;
  const wild = type.layout.anyAttribute && `v${type.layout.anyAttribute.index}`;
  return `if (typeof object !== 'object' || w.session.isDeep()) return -1;
    const hidden = object[${code.constant(HIDDEN_STATE)}];
    if (hidden !== undefined && ${code.constant(showsInContent)}(hidden)) return -1;
    if (!(${isOfType}) && !w.session.standsFor(object, ${code.constant(type)})) return -1;
    ${slotValuesSource(type)}
    ${when(wild, `if (${wild} != null && !(${wild} instanceof Map && ${wild}.size === 0)) return -1;`)}
    ${LOCALS}`;
}

function showsInContent({ nil, rememberedTypes, namespaces }: HiddenState): boolean {
  return Boolean(nil || rememberedTypes || namespaces);
}

export function put(markup: string, view = 'view'): string {
  const { length, words } = wordsOf(markup);
  const stores = words.map(({ type, offset, value }) => `${view}.set${type}(p + ${offset}, ${value}, true);`);
  return `${stores.join('')} p += ${length};`;
}

/** An expression that writes a simple value at `p`, and gives the offset after it or -1. */
export function simpleSource(
  code: FunctionBuilder,
  type: SimpleType,
  value: string,
  escaping: Escaping,
): string {
  const { write, accepts } = (type as Datatype).codec;
  const text = `${code.constant(write)}(${value}, ${code.constant(EXPANDED_NAMES)})`;
  const asText = `w.string(p, ${text}, ${code.constant(escaping)})`;
  if (!isPlainNumber(type)) return asText;
  return `(${code.constant(accepts)}(${value}) && (after = w.number(p, ${value})) >= 0 ? after : ${asText})`;
}

/** The one element that a property's values are written as, if nothing but the value decides how. */
export function plainElementOf({ property }: Slot<ElementsProperty>): ElementDeclaration | undefined {
  if (!isSoleElement(property) || property.cdata) return undefined;
  const { elements, predicate } = property.terms[0] as ElementTerm;
  return predicate || elements[0].value.adapter ? undefined : elements[0];
}

/** Whether the general engine would write each item of a list, and find no fault before it writes the first. */
export function isPlainList(list: unknown): list is unknown[] {
  if (!Array.isArray(list)) return false;
  for (let index = 0; index < list.length; index++) {
    const item: unknown = list[index];
    if (item === undefined || item === null || item instanceof NamedValue) return false;
  }
  return true;
}
