import type { Selection } from '../model/graphs/selection.js';
import type { ElementDeclaration, ValueType } from '../model/types.js';
import type { Name } from '../xml/qname.js';
import { declaredRule, elementRule, type ElementRule } from './element-rule.js';
import { globalRule } from './grammar.js';

/** What the caller takes a root to be. */
export interface ExpectedRoot {
  readonly declaration: ElementDeclaration | undefined;
  /** That of the declaration, unless the caller has asked for another type. */
  readonly value: ValueType;
  readonly selection: Selection;
}

/**
 * Says what an element outside any root is: a root, an element around some roots, or `undefined` for one
 * that only an xsi:type could make sense of.
 */
export type RootFinder = (name: Name) => ExpectedRoot | 'container' | undefined;

export function rootRule({ declaration, value, selection }: ExpectedRoot): ElementRule {
  if (!declaration) return elementRule({ value, selection, isNillable: true });
  const own = declaration.value;
  const isRetyped = value.kind === 'object' && own.kind === 'object' && value.type !== own.type;
  return isRetyped ? declaredRule(declaration, { value, selection }) : globalRule(declaration, selection);
}
