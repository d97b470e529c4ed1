// Cuts a content model into properties. Two leaves are rivals if one element could match both, as in `(a, b, a)`.
// Everything from one rival to the other goes into a single list, which keeps the order of the document.

import { isOnce } from '../../particles/occurs.js';
import { countElements, leavesOf } from '../../particles/particle.js';
import { admits, overlap } from '../../particles/wildcard.js';
import type { ElementComponent, WildcardComponent } from '../components.js';
import { getOrAdd } from '../../get-or-add.js';
import {
  termKey,
  withSubstitutes,
  type ClassOutline,
  type Content,
  type ContentLeaf,
  type ElementsOutline,
  type KeyOutline,
  type PropertyShape,
} from '../outline.js';

/** Neighbouring parts of a content model that one property holds. */
export type ContentSpan = readonly Content[];

/** The smallest parts that properties of their own could hold: the members of the outer sequences. */
export function partsOf(content: Content | undefined, optional = false, parts: Content[] = []): Content[] {
  if (!content || (content.kind === 'choice' && content.particles.length === 0)) return parts;
  if (content.kind === 'leaf' || content.kind === 'choice' || content.maxOccurs > 1) {
    parts.push(optional ? { ...content, minOccurs: 0 } : content);
  } else for (const item of content.particles) partsOf(item, optional || content.minOccurs === 0, parts);
  return parts;
}

/**
 * Joins spans until an element's name alone tells which one it belongs to. Otherwise a reader could put it
 * in the wrong property, and a writer would then move it. A span that joins no other is given back as it is.
 */
export function joinRivals(spans: readonly ContentSpan[]): ContentSpan[] {
  if (spans.length < 2 || spans.every(isUnique(new Set()))) return [...spans];
  const reach = lastRivals(
    spans.map((span) => leavesOf(span)),
    (index) => isCertain(spans[index]),
  );
  const joined: ContentSpan[] = [];
  for (let start = 0, end = 0, at = 0; at < spans.length; at++) {
    end = Math.max(end, reach[at]);
    if (at < end) continue;
    joined.push(start === at ? spans[at] : spans.slice(start, at + 1).flat());
    start = at + 1;
  }
  // A list never fills up, so an element that has just joined one may now be the rival of a later wildcard.
  return joined.length < spans.length ? joinRivals(joined) : joined;
}

/** The common case, which is worth seeing quickly: one element with no substitutes, whose name is not yet seen. */
function isUnique(seen: Set<string>): (span: ContentSpan) => boolean {
  return (span) => {
    const term = span.length === 1 && span[0].kind === 'leaf' && span[0].term;
    if (!term || term.kind !== 'element' || term.members.length > 0) return false;
    return seen.size < seen.add(term.key).size;
  };
}

/** Whether one element could match two of the leaves. */
function hasRivals(leaves: readonly ContentLeaf[]): boolean {
  return lastRivals(
    leaves.map((leaf) => [leaf]),
    () => false,
  ).some((last, index) => last > index);
}

/** For each list of leaves: the index of the last list that could match one of the same elements. */
function lastRivals(lists: readonly ContentLeaf[][], isFilledFirst: (index: number) => boolean): number[] {
  const reach = lists.map((_, index) => index);
  const link = (a: number, b: number): void =>
    void (reach[Math.min(a, b)] = Math.max(reach[Math.min(a, b)], a, b));
  const firstUse = new Map<string, number>();
  const elements: [ElementComponent, number][] = [];
  const wildcards = new Map<string, [WildcardComponent, number]>();
  lists.forEach((leaves, index) => {
    for (const { term } of leaves) {
      for (const each of withSubstitutes(term)) {
        const key = termKey(each);
        link(
          getOrAdd(firstUse, key, () => index),
          index,
        );
        if (each.kind === 'element') elements.push([each, index]);
        else if (!wildcards.has(key)) wildcards.set(key, [each, index]);
      }
    }
  });
  for (const [wildcard, index] of wildcards.values()) {
    for (const [other, at] of wildcards.values()) if (overlap(wildcard, other)) link(index, at);
    for (const [{ name }, at] of elements) {
      if (admits(wildcard, name.namespace) && !(at < index && isFilledFirst(at))) link(index, at);
    }
  }
  return reach;
}

/** One element that is always there. Any namesake that follows finds its property full, and goes to a wildcard. */
function isCertain(span: ContentSpan): boolean {
  return span.length === 1 && span[0].kind === 'leaf' && isOnce(span[0]);
}

/** The plainest shape that holds a span and keeps its order. */
export function shapeOf(span: ContentSpan): PropertyShape {
  const first = span[0];
  if (span.length === 1 && first.kind === 'leaf') {
    return { list: first.maxOccurs > 1, keyed: false, mixed: false };
  }
  const leaves = leavesOf(span);
  if (new Set(leaves.map(({ term }) => termKey(term))).size === 1) {
    return { list: countElements(span).maxOccurs > 1, keyed: false, mixed: false };
  }
  const exclusive = span.length === 1 && !hasRepeatedGroup(first) && !hasRivals(leaves);
  return { list: !exclusive, keyed: true, mixed: false };
}

function hasRepeatedGroup(content: Content): boolean {
  return content.kind !== 'leaf' && (content.maxOccurs > 1 || content.particles.some(hasRepeatedGroup));
}

export function plainProperty(owner: ClassOutline, span: ContentSpan): ElementsOutline {
  return elementsProperty(owner, span, shapeOf(span));
}

export function elementsProperty(
  owner: ClassOutline,
  parts: ContentSpan,
  shape: PropertyShape,
  replaces?: ElementsOutline,
): ElementsOutline {
  const keys = new Map<string, KeyOutline>();
  for (const leaf of leavesOf(parts)) {
    getOrAdd(keys, termKey(leaf.term), () => ({ name: '', leaves: [] })).leaves.push(leaf);
  }
  const { list, keyed, mixed } = shape;
  return { kind: 'elements', name: '', owner, replaces, list, keyed, mixed, parts, keys };
}

/** The branches of an exclusive choice. A restriction may have left only the contents of one. */
export function branchesOf({ parts }: ElementsOutline): ContentSpan[] {
  const [first] = parts;
  return parts.length === 1 && first.kind === 'choice' ? first.particles.map((item) => [item]) : [parts];
}
