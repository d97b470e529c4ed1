import { countElements, leavesOf } from '../../particles/particle.js';
import { termKey, type Content } from '../content.js';
import type { ElementsPlan, KeyPlan, PropertyShape, TypePlan } from '../plan.js';
import { hasRivals, type ContentSpan } from './spans.js';

/** The plainest shape that holds a span and keeps its order. */
export function shapeOf(span: ContentSpan): PropertyShape {
  const first = span[0];
  if (span.length === 1 && first.kind === 'leaf')
    return { list: first.maxOccurs > 1, keyed: false, mixed: false };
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

export function plainPlan(owner: TypePlan, span: ContentSpan): ElementsPlan {
  return elementsPlan(owner, span, shapeOf(span));
}

export function elementsPlan(
  owner: TypePlan,
  parts: ContentSpan,
  shape: PropertyShape,
  replaces?: ElementsPlan,
): ElementsPlan {
  const keys = new Map<string, KeyPlan>();
  for (const leaf of leavesOf(parts)) {
    const key = termKey(leaf.term);
    if (keys.has(key)) keys.get(key)!.leaves.push(leaf);
    else keys.set(key, { name: '', leaves: [leaf] });
  }
  const { list, keyed, mixed } = shape;
  return { kind: 'elements', name: '', owner, replaces, list, keyed, mixed, parts, keys };
}

/** The branches of an exclusive choice. A restriction may have left only the contents of one. */
export function branchesOf({ parts }: ElementsPlan): ContentSpan[] {
  const [first] = parts;
  return parts.length === 1 && first.kind === 'choice' ? first.particles.map((item) => [item]) : [parts];
}
