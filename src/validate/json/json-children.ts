import { scalarText } from '../../json/json-items.js';
import { JsonObject, type JsonValue } from '../../json/json-value.js';
import type { JsonKeys } from '../../model/json/keys.js';
import { elementSpellings } from '../../model/json/names.js';
import { soleElement } from '../../model/json/shape.js';
import type { ElementMatch, Layout, Match } from '../../model/layout.js';
import type { Model } from '../../model/model.js';
import { admits, type Step } from '../../model/types.js';
import { QName } from '../../xml/qname.js';

// Which child elements the members of a JSON object stand for.

/** A child that is taken by a wildcard or a variable node. */
export interface OpenChild {
  readonly name: QName;
  /** Whether its JSON has the shape of a node rather than of a type. */
  readonly isNode: boolean;
}

export function holdsMany({ slot, term }: ElementMatch): boolean {
  return slot.property.list || term.list;
}

/** Whether `null` stands for no element at all: a list that is null, or a branch that is not taken. */
export function nullIsAbsent({ slot: { property }, declaration }: ElementMatch): boolean {
  if (soleElement(property)) return property.list && property.nulls.nullability === 'nullable';
  return !property.list && !declaration.nillable;
}

/** For an item of an array of namesakes. */
export function pickedStep(matches: readonly Match[], json: JsonValue, keys: JsonKeys): Step {
  const match = matches.find(({ step: { predicate } }) => {
    if (!predicate || !(json instanceof JsonObject)) return false;
    return scalarText(json.get(keys.attribute(predicate.name))) === predicate.value;
  });
  return match?.step ?? { name: matches[0].step.name };
}

/** For a key that the layout does not map; `undefined` if nothing takes it. */
export function openChild(model: Model, layout: Layout, key: string, keys: JsonKeys): OpenChild | undefined {
  const terms = layout.open.map(({ term }) => term);
  const variable = terms.find((term) => term.kind === 'variable');
  if (variable) {
    const { namespace = variable.namespace ?? '', localName } = keys.parse(key);
    return { name: new QName(namespace, localName), isNode: false };
  }
  const name = elementSpellings(model, keys).read(key);
  const wildcards = terms.filter((term) => term.kind === 'wildcard');
  const taker = wildcards.find(({ wildcard }) => admits(wildcard, name.namespace));
  return taker && { name, isNode: !taker.lax || !model.elements.has(name.toString()) };
}
