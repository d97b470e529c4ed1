// What generated code must check in the validator's place. Whatever needs the rest of the document, such as an
// ID or a key, is not compiled.
import type { ValueType } from '../../model/types.js';
import type { ChildKind } from '../../validate/child-grammar.js';
import { grammarOf, type AttributeRule, type Grammar } from '../../validate/grammar.js';
import type { ValueRule } from '../../validate/value-rule.js';
import type { QName } from '../../xml/qname.js';

/** A child's letter in the content model of its parent, and the grammar of its own content. */
export interface ChildCheck {
  readonly kind: ChildKind;
  readonly grammar: Grammar;
}

/** Whether an element with this grammar can be checked by itself. */
export function isSelfContained({ type, value, notable }: Grammar): boolean {
  return (
    !type?.abstract && (!value || standsAlone(value)) && notable.every((rule) => standsAlone(rule.value))
  );
}

/** `value` is what the reader takes the child to hold; `undefined` for a grouping element. */
export function childCheck({ children }: Grammar, name: QName, value?: ValueType): ChildCheck | undefined {
  const named = children?.named.get(name.localName)?.find(({ step }) => step.name.equals(name));
  const kind = named && children!.kindOfNamed(named);
  const isPlain = kind?.takers.every(
    ({ rule }) =>
      rule &&
      rule.value === value &&
      !rule.isAbstract &&
      rule.fixed === undefined &&
      rule.constraints.length === 0,
  );
  const grammar = isPlain && grammarOf(kind!.takers[0].rule!);
  return grammar && isSelfContained(grammar) ? { kind: kind!, grammar } : undefined;
}

export function attributeCheck({ attributes }: Grammar, index: number): AttributeRule | undefined {
  return standsAlone(attributes[index].value) ? attributes[index] : undefined;
}

function standsAlone({ namesThings, refers, idOf }: ValueRule): boolean {
  return !namesThings && !refers && !idOf;
}
