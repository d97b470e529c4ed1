import { isOnce } from '../../particles/occurs.js';
import { leavesOf } from '../../particles/particle.js';
import { admits, overlap } from '../../particles/wildcard.js';
import type { ElementComponent, WildcardComponent } from '../components.js';
import { membersOf, needsReference, termKey, type Content, type ContentLeaf } from '../content.js';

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
  // An element that has joined a list is no longer certain to leave its namesakes to a wildcard.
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
export function hasRivals(leaves: readonly ContentLeaf[]): boolean {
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
      for (const each of term.kind === 'element' && needsReference(term)
        ? [term, ...membersOf(term)]
        : [term]) {
        const key = termKey(each);
        if (firstUse.has(key)) link(firstUse.get(key)!, index);
        else firstUse.set(key, index);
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
