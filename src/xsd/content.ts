import type { ElementComponent, NamedGroup, Counts, WildcardComponent } from './components.js';
import type { SchemaNode } from './documents/schema-node.js';
import { wildcardKey } from './wildcards.js';

/** A content model with its group references expanded and its needless groups taken out. */
export type Content = ContentLeaf | ContentGroup;
export type LeafTerm = ElementComponent | WildcardComponent;

interface ContentBase extends Counts {
  readonly node: SchemaNode | undefined;
  /** The named groups that it came through, outermost first. */
  readonly groups: readonly NamedGroup[];
}

export interface ContentLeaf extends ContentBase {
  readonly kind: 'leaf';
  readonly term: LeafTerm;
}

/** A choice of no items stands for content that nothing matches. */
export interface ContentGroup extends ContentBase {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly items: readonly Content[];
}

export function occursOnce({ min, max }: Counts): boolean {
  return min === 1 && max === 1;
}

export function leavesOf(contents: readonly Content[], leaves: ContentLeaf[] = []): ContentLeaf[] {
  for (const content of contents) {
    if (content.kind === 'leaf') leaves.push(content);
    else leavesOf(content.items, leaves);
  }
  return leaves;
}

/** Equal for the terms that one property or key must hold together. */
export function termKey(term: LeafTerm): string {
  return term.kind === 'element' ? term.key : wildcardKey(term);
}

/** How many elements some contents hold, one after the other. */
export function countElements(contents: readonly Content[]): Counts {
  if (contents.length === 1) return countIn(contents[0]);
  return contents.map(countIn).reduce(plus, { min: 0, max: 0 });
}

function countIn(content: Content): Counts {
  if (content.kind === 'leaf') return content;
  if (content.kind !== 'choice' || content.items.length === 0) {
    return times(countElements(content.items), content);
  }
  const either = (a: Counts, b: Counts): Counts => ({
    min: Math.min(a.min, b.min),
    max: Math.max(a.max, b.max),
  });
  return times(content.items.map(countIn).reduce(either), content);
}

export function plus(a: Counts, b: Counts): Counts {
  return bounded(a.min + b.min, a.max + b.max);
}

export function times(a: Counts, b: Counts): Counts {
  return bounded(a.min * b.min, a.max === 0 || b.max === 0 ? 0 : a.max * b.max);
}

/** No document is long enough to tell the difference. */
function bounded(min: number, max: number): Counts {
  return { min: Math.min(min, Number.MAX_SAFE_INTEGER), max: max > Number.MAX_SAFE_INTEGER ? Infinity : max };
}

/** The members of its substitution group, at any depth. */
export function membersOf(element: ElementComponent): ElementComponent[] {
  const members = [...element.members];
  for (const member of members) for (const further of member.members) members.push(further);
  return members;
}

/** Whether a mapping must point to the global element, rather than repeat its name and type. */
export function needsReference(element: ElementComponent): boolean {
  if (!element.global) return false;
  const substitutable = element.members.length > 0 && !element.block.includes('substitution');
  return substitutable || element.abstract || element.constraints.length > 0;
}
