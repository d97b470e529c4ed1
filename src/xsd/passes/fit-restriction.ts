import { leavesOf } from '../../particles/particle.js';
import { admits, overlap } from '../../particles/wildcard.js';
import {
  termKey,
  withSubstitutes,
  type ClassOutline,
  type ElementsOutline,
  type LeafTerm,
} from '../outline.js';
import { elementsProperty, plainProperty, shapeOf, type ContentSpan } from './spans.js';

/**
 * The properties of a restriction. Each takes the name and shape of the base's property for the same elements,
 * so that code which is written for the base class finds them where it looks.
 */
export function fitRestriction(
  owner: ClassOutline,
  spans: readonly ContentSpan[],
  inherited: readonly ElementsOutline[],
): ElementsOutline[] {
  const originalOf = matchProperties(inherited);
  const runs: { spans: ContentSpan[]; original: ElementsOutline | undefined }[] = [];
  for (const span of spans) {
    const candidates = new Set(leavesOf(span).map(({ term }) => originalOf(term)));
    const [original] = candidates.size === 1 ? candidates : [];
    const last = runs.at(-1);
    if (original && last?.original === original) last.spans.push(span);
    else runs.push({ spans: [span], original });
  }
  const taken = new Set<ElementsOutline>();
  return runs.flatMap(({ spans, original }) => {
    if (!original || taken.has(original) || !canHold(original, spans)) {
      return spans.map((span) => plainProperty(owner, span));
    }
    taken.add(original);
    return elementsProperty(owner, spans.flat(), { ...original, mixed: false }, original);
  });
}

/** A function that finds, for a term of the restriction, the base's property for the same elements. */
function matchProperties(
  inherited: readonly ElementsOutline[],
): (term: LeafTerm) => ElementsOutline | undefined {
  const terms = inherited.flatMap((property) =>
    leavesOf(property.parts).map(({ term }) => ({ term, property })),
  );
  const byKey = new Map<string, ElementsOutline>();
  for (const { term, property } of terms) {
    for (const each of withSubstitutes(term)) byKey.set(termKey(each), property);
  }
  const wildcards = terms.flatMap(({ term, property }) =>
    term.kind === 'wildcard' ? [{ term, property }] : [],
  );
  return (wanted) =>
    byKey.get(termKey(wanted)) ??
    // An element that takes a wildcard's place gets a property of its own, unless that would lose the order of the
    // elements.
    wildcards.find(({ term, property }) =>
      wanted.kind === 'wildcard'
        ? overlap(term, wanted)
        : property.keyed && property.list && admits(term, wanted.name.namespace),
    )?.property;
}

function canHold(original: ElementsOutline, spans: readonly ContentSpan[]): boolean {
  if (original.keyed && original.list) return true;
  if (!original.keyed) {
    const needed = shapeOf(spans.flat());
    return !needed.keyed && (original.list || !needed.list);
  }
  return spans.every((span) => {
    const { keyed, list } = shapeOf(span);
    const plain = leavesOf(span).length === 1 ? span[0].kind === 'leaf' : keyed && !list;
    return plain && (spans.length === 1 || !keyed);
  });
}
