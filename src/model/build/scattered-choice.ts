// The mapping rule for a choice whose branches stand in different places. It is laid out as its parts (parts.ts).

import type { Annotation } from '../../annotations/annotation.js';
import type { XmlElementsBranch } from '../../annotations/property-annotations.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue, quote } from '../../errors/wording.js';
import { getOrAdd } from '../../get-or-add.js';
import { chooseElement } from '../instances/element-choice.js';
import { ensureHiddenState, NamedValue } from '../instances/hidden-state.js';
import { isObject } from '../instances/value-kinds.js';
import type { ElementsProperty, ElementTerm, Property } from '../types.js';
import { refuse } from './builder.js';
import { branchParents, requireDistinct } from './choices.js';
import type { Member } from './members.js';
import { parsePath } from './names.js';
import { ACCESS, documentItems, itemsOf, layOutAs, only, restated, valueOfItems, without } from './parts.js';
import { buildProperty } from './properties.js';

export function haveOneParent(member: Member): boolean {
  const parents = branchParents(member);
  return !parents.includes(undefined) && new Set(parents).size <= 1;
}

/** `@XmlElements` whose branches have different parents, or are attributes. Each parent is one part. */
export function scatteredChoice(member: Member): Property {
  const { value: branches = [], ...options } = member.annotated.get('XmlElements') ?? {};
  const parents = branchParents(member);
  const nameOnly = ({ path, ...branch }: XmlElementsBranch): XmlElementsBranch => {
    const place = path === undefined ? undefined : parsePath(path, member.scope);
    const name = place?.attribute ?? place?.steps.at(-1)?.name;
    return name ? { ...branch, name: name.localName, namespace: name.namespace } : branch;
  };
  const unplaced: Annotation = { ...options, kind: 'XmlElements', value: branches.map(nameOnly) };
  const whole = buildProperty(without(member, 'XmlElements', unplaced)) as ElementsProperty;
  if (whole.terms.length !== branches.length || whole.mixed) {
    refuse('branches with different parents cannot stand beside references, wildcards or mixed text');
  }
  requireDistinct(whole.terms);
  const byParent = new Map<unknown, number[]>();
  parents.forEach((parent, index) => getOrAdd(byParent, parent ?? index, () => []).push(index));
  const groups = [...byParent.values()];
  const shared = only(member, [...ACCESS, 'XmlTypeAdapter', 'XmlIDREF', 'XmlCDATA']);
  const parts = groups.map((indexes): Property => {
    const { path = '', type, nillable, defaultValue, fixed } = branches[indexes[0]];
    const isElement = parents[indexes[0]] !== undefined;
    if (!isElement && whole.list) {
      refuse(`the branch ${quote(path)} can occur once only, so it cannot fill a list`);
    }
    const placement: Annotation = isElement
      ? { kind: 'XmlElements', value: indexes.map((index) => branches[index]), list: whole.list }
      : { kind: 'XmlPath', value: path, nillable, defaultValue, fixed, ...(type && { type }) };
    const part = buildProperty(restated(member, [placement, ...shared]));
    return { ...part, path: [...whole.path, ...part.path] };
  });
  const { model } = member.builder;
  const branchOf = (item: unknown): number => {
    const term = chooseElement(model, whole.terms, item)?.term;
    return term ? whole.terms.indexOf(term) : fail('INVALID_VALUE', `No branch takes ${describeValue(item)}`);
  };
  /** An item that one part has read, with its element's name if its type alone would pick another branch on writing. */
  const inWhole = (item: unknown, part: Property, indexes: readonly number[]): unknown => {
    const terms = part.kind === 'elements' ? part.terms : [];
    const term = terms.length > 1 ? chooseElement(model, terms, item)?.term : undefined;
    const own = whole.terms[indexes[term ? terms.indexOf(term) : 0]] as ElementTerm;
    if (item !== null && chooseElement(model, whole.terms, item)?.term === own) return item;
    const { name, value } = own.elements[0];
    if (!isObject(item) || value.adapter || !model.typeOf(item)) return new NamedValue(name, item);
    ensureHiddenState(item).elementName = name;
    return item;
  };
  return layOutAs(member, whole, () => ({
    parts,
    plainKeys: groups.map(([first]) => branches[first].path ?? branches[first].name ?? member.name),
    split(owner) {
      const items = documentItems(whole, owner).filter((item) => item !== null && item !== undefined);
      if (items.length === 0) return undefined;
      const chosen = items.map(branchOf);
      return groups.map((indexes, index) => {
        const own = items.filter((_, at) => indexes.includes(chosen[at]));
        if (whole.list && own.length > 0) return own;
        return parts[index].kind !== 'elements' && own[0] instanceof NamedValue ? own[0].value : own[0];
      });
    },
    join(values) {
      const items = parts.flatMap((part, index) =>
        itemsOf(part, values[index]).map((item) => inWhole(item, part, groups[index])),
      );
      return valueOfItems(whole, items);
    },
  }));
}
