// What generated code checks in the validator's place. It only ever finds that something is right: whatever may be
// wrong goes to the general engine, whose validator reports it.
import { ALL } from '../../model/graphs/selection.js';
import type { ElementDeclaration, ValueType } from '../../model/types.js';
import { mayState } from '../../validate/actual-type.js';
import { schemaTypeOf, type SchemaType } from '../../validate/derivation.js';
import type { ElementRule } from '../../validate/element-rule.js';
import { globalRule, grammarOf, grammarOfType, type Grammar } from '../../validate/grammar.js';
import type { CheckedChild } from '../../validate/validator.js';
import type { ValueRule } from '../../validate/value-rule.js';
import { isSameName, type Name } from '../../xml/qname.js';

/** How to validate a child of this name. `value` is what the reader takes it to hold; `undefined` for a group. */
export function childCheck({ children }: Grammar, name: Name, value?: ValueType): CheckedChild | undefined {
  const named = children?.named.get(name.localName)?.find(({ step }) => isSameName(step.name, name));
  if (!children || !named || named.step.predicate || named.step.ordinal) return undefined;
  const kind = children.kindOfNamed(named);
  const { rule } = kind.takers[0];
  if (!rule || rule.isAbstract || rule.mayBeEmpty) return undefined;
  // The reader of a leaf compares its text with a fixed value.
  if (rule.fixed !== undefined && value?.kind !== 'simple') return undefined;
  if ((rule.value && schemaTypeOf(rule.value)) !== (value && schemaTypeOf(value))) return undefined;
  const unlike = kind.takers.findIndex((taker) => !isAlike(taker.rule, rule));
  return { name, kind, takers: unlike < 0 ? kind.takers.length : unlike, rule, grammar: grammarOf(rule) };
}

/** The same for a global element that stands under a wildcard. */
export function wildcardCheck(
  { children }: Grammar,
  declaration: ElementDeclaration,
): CheckedChild | undefined {
  const { name } = declaration;
  if (!children || children.named.get(name.localName)?.some(({ step }) => isSameName(step.name, name))) {
    return undefined;
  }
  const kind = children.kindOfOther(name.namespace);
  const isChecked = kind.takers.every(({ wildcard }) => wildcard && wildcard.processContents !== 'skip');
  const rule = globalRule(declaration, ALL);
  if (
    !isChecked ||
    kind.takers.length === 0 ||
    rule.isAbstract ||
    rule.fixed !== undefined ||
    rule.mayBeEmpty
  ) {
    return undefined;
  }
  return { name, kind, takers: kind.takers.length, rule, grammar: grammarOf(rule) };
}

/** The same for a child whose xsi:type names `type`. */
export function retypedCheck(check: CheckedChild, type: SchemaType): CheckedChild | undefined {
  const { name, kind, takers, rule } = check;
  if (!mayState(rule, type)) return undefined;
  const isDeclared = rule.value && type === schemaTypeOf(rule.value);
  return isDeclared ? check : { name, kind, takers, rule, grammar: grammarOfType(type, ALL) };
}

/** Whether a child is right if it is empty, and has `xsi:nil` as its only attribute. */
export function mayBeNil({ rule, grammar }: CheckedChild): boolean {
  const needsMore = grammar.notable.length > 0 || grammar.type?.abstract || rule.fixed !== undefined;
  return rule.isNillable === true && rule.constraints.length === 0 && !needsMore;
}

/** The rule of a value that defines an ID, or refers to an ID or an entity, which the validator must then be told of. */
export function namingOf(rule: ValueRule | undefined): ValueRule | undefined {
  return rule && (rule.namesThings || rule.idOf !== undefined) ? rule : undefined;
}

/** One name may have several places in a content model, each with a declaration of its own. */
function isAlike(rule: ElementRule | undefined, first: ElementRule): boolean {
  if (!rule || rule === first) return rule === first;
  const isBare = ({ constraints, fixed, isAbstract, mayBeEmpty }: ElementRule): boolean =>
    constraints.length === 0 && fixed === undefined && !isAbstract && !mayBeEmpty;
  return (
    isBare(rule) &&
    isBare(first) &&
    grammarOf(rule) === grammarOf(first) &&
    rule.isNillable === first.isNillable &&
    rule.defaultValue === first.defaultValue &&
    rule.block.join() === first.block.join()
  );
}
