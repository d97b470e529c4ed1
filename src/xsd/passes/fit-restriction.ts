import { leavesOf } from '../../particles/particle.js';
import { admits, overlap } from '../../particles/wildcard.js';
import { membersOf, needsReference, termKey, type LeafTerm } from '../content.js';
import type { ElementsPlan, TypePlan } from '../plan.js';
import { elementsPlan, plainPlan, shapeOf } from './shapes.js';
import type { ContentSpan } from './spans.js';

/**
 * The properties of a restriction. Each takes the name and shape of the base's property for the same elements,
 * so that code which is written for the base class finds them where it looks.
 */
export function fitRestriction(
  owner: TypePlan,
  spans: readonly ContentSpan[],
  inherited: readonly ElementsPlan[],
): ElementsPlan[] {
  const holderOf = holders(inherited);
  const runs: { spans: ContentSpan[]; holder: ElementsPlan | undefined }[] = [];
  for (const span of spans) {
    const candidates = new Set(leavesOf(span).map(({ term }) => holderOf(term)));
    const [holder] = candidates.size === 1 ? candidates : [];
    if (holder && runs.at(-1)?.holder === holder) runs.at(-1)!.spans.push(span);
    else runs.push({ spans: [span], holder });
  }
  const taken = new Set<ElementsPlan>();
  return runs.flatMap(({ spans, holder }) => {
    if (!holder || taken.has(holder) || !canHold(holder, spans)) {
      return spans.map((span) => plainPlan(owner, span));
    }
    taken.add(holder);
    return elementsPlan(owner, spans.flat(), { ...holder, mixed: false }, holder);
  });
}

/** Finds the property of the base that takes what a term matches. */
function holders(inherited: readonly ElementsPlan[]): (term: LeafTerm) => ElementsPlan | undefined {
  const terms = inherited.flatMap((property) =>
    leavesOf(property.parts).map(({ term }) => ({ term, property })),
  );
  const byKey = new Map<string, ElementsPlan>();
  for (const { term, property } of terms) {
    const members = term.kind === 'element' && needsReference(term) ? membersOf(term) : [];
    for (const each of [term, ...members]) byKey.set(termKey(each), property);
  }
  const wildcards = terms.flatMap(({ term, property }) =>
    term.kind === 'wildcard' ? [{ term, property }] : [],
  );
  return (wanted) =>
    byKey.get(termKey(wanted)) ??
    // An element that takes a wildcard's place deserves a property of its own, unless its order is at stake.
    wildcards.find(({ term, property }) =>
      wanted.kind === 'wildcard'
        ? overlap(term, wanted)
        : property.keyed && property.list && admits(term, wanted.name.namespace),
    )?.property;
}

function canHold(holder: ElementsPlan, spans: readonly ContentSpan[]): boolean {
  if (holder.keyed && holder.list) return true;
  if (!holder.keyed) {
    const needed = shapeOf(spans.flat());
    return !needed.keyed && (holder.list || !needed.list);
  }
  return spans.every((span) => {
    const { keyed, list } = shapeOf(span);
    const plain = leavesOf(span).length === 1 ? span[0].kind === 'leaf' : keyed && !list;
    return plain && (spans.length === 1 || !keyed);
  });
}
