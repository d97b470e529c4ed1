import type { IdentityConstraint } from '../annotations/property-annotations.js';
import type { Group } from '../model/layout.js';
import { ALL, type Selection } from '../model/graphs/selection.js';
import {
  PLAIN_NULLS,
  type ElementDeclaration,
  type ElementsProperty,
  type NullHandling,
  type TypeModel,
  type ValueType,
} from '../model/types.js';
import { UNTYPED } from '../model/instances/values.js';
import type { Name } from '../xml/qname.js';
import type { Grammar } from './grammar.js';
import { emptyMeansNull } from './value-rule.js';

/** What an element must be, in view of where it stands. */
export interface ElementRule {
  /** Its declared type; or the grouping element that it is, and the type that has that. */
  readonly value: ValueType | undefined;
  readonly group: { readonly group: Group; readonly owner: TypeModel } | undefined;
  readonly property: ElementsProperty | undefined;
  readonly selection: Selection;
  /** The attribute that picked it from its namesakes. */
  readonly predicate: Name | undefined;
  readonly isAbstract: boolean;
  /** `undefined` where there is no declaration to say, and so xsi:nil means nothing. */
  readonly isNillable: boolean | undefined;
  readonly mayBeEmpty: boolean;
  readonly defaultValue: string | undefined;
  readonly fixed: string | undefined;
  readonly block: readonly string[];
  readonly constraints: readonly IdentityConstraint[];
  /** The grammar of the declared type, cached on first use. */
  grammar: Grammar | undefined;
}

/** With nothing given, the rule of an element that has no declaration. */
export function elementRule(given: Partial<ElementRule> = {}): ElementRule {
  return {
    value: given.group ? undefined : (given.value ?? UNTYPED),
    group: given.group,
    property: given.property,
    selection: given.selection ?? ALL,
    predicate: given.predicate,
    isAbstract: given.isAbstract ?? false,
    isNillable: given.isNillable,
    mayBeEmpty: given.mayBeEmpty ?? false,
    defaultValue: given.defaultValue,
    fixed: given.fixed,
    block: given.block ?? [],
    constraints: given.constraints ?? [],
    grammar: undefined,
  };
}

export function declaredRule(
  declaration: ElementDeclaration,
  given: Partial<Pick<ElementRule, 'value' | 'property' | 'selection' | 'predicate' | 'isNillable'>>,
): ElementRule {
  const nulls = given.property?.itemNulls;
  const { defaultValue, fixed, block, constraints } = declaration;
  // A large schema makes hundreds of these in the first call, where spreading objects is slow.
  return elementRule({
    value: given.value ?? declaration.value,
    property: given.property,
    selection: given.selection,
    predicate: given.predicate,
    isAbstract: declaration.abstract,
    isNillable: given.isNillable ?? (declaration.nillable || (nulls !== undefined && takesNil(nulls))),
    mayBeEmpty: nulls !== undefined && emptyMeansNull(nulls),
    defaultValue,
    fixed,
    block,
    constraints,
  });
}

export function groupRule(group: Group, owner: TypeModel, selection: Selection): ElementRule {
  const { text } = group.layout;
  const nulls = [...group.wraps, ...(text ? [text] : [])].map(({ property }) => property.nulls);
  const term = text?.property.kind === 'elements' ? text.property.terms[0] : undefined;
  return elementRule({
    group: { group, owner },
    selection,
    predicate: group.step.predicate?.name,
    isNillable: nulls.some(takesNil) || group.step.ordinal !== undefined,
    defaultValue: text?.defaultValue,
    fixed: term?.kind === 'element' ? term.elements[0].fixed : undefined,
  });
}

/** Whether the mapping says that xsi:nil may occur, rather than merely putting up with it. */
export function takesNil(nulls: NullHandling): boolean {
  if (nulls === PLAIN_NULLS || nulls.nullability === 'nonNull') return false;
  return nulls.nilIsNull || nulls.writeAs === 'nil';
}
