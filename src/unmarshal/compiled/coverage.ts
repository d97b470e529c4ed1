// What the compiled engine reads of XML, whether with generated code or from a table. The rest goes to the general engine.
import type { Layout, Slot } from '../../model/layout.js';
import type { ElementsProperty, Term } from '../../model/types.js';
import type { Grammar } from '../../validate/grammar.js';
import { XSI_NAMESPACE } from '../../xml/namespaces.js';
import { namingOf } from './checks.js';
import { fillsSlot } from './stores.js';

/** Whether the general engine could read any one child, knowing only the values so far. `grammar` is set with validation. */
export function readsLayout(layout: Layout, grammar: Grammar | undefined): boolean {
  const { mixed, counts, text, children, attributes, anyAttribute } = layout;
  const mapsXsi = attributes.some(({ property }) => property.declaration.name.namespace === XSI_NAMESPACE);
  const hasNamingDefault = grammar?.notable.some(
    (rule) => rule.defaultValue !== undefined && namingOf(rule.value),
  );
  const hasTextAndChildren = text && (children.length > 0 || grammar?.children);
  const fillsAll = [mixed, anyAttribute].every((slot) => !slot || fillsSlot(slot));
  return fillsAll && !counts && !mapsXsi && !hasTextAndChildren && !hasNamingDefault;
}

export function readsTerm(slot: Slot<ElementsProperty>, term: Term): boolean {
  return term.kind !== 'variable' && fillsSlot(slot) && !slot.property.itemNulls.emptyIsNull;
}
