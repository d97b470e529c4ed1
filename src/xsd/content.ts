import type { Occurs } from '../particles/occurs.js';
import type { ModelGroup } from '../particles/particle.js';
import { wildcardKey } from '../particles/wildcard.js';
import type { ElementComponent, NamedGroup, WildcardComponent } from './components.js';
import type { SchemaNode } from './documents/schema-node.js';

/** A content model with its group references expanded and its needless groups taken out. */
export type Content = ContentLeaf | ContentGroup;
export type LeafTerm = ElementComponent | WildcardComponent;

interface ContentBase extends Occurs {
  readonly node: SchemaNode | undefined;
  /** The named groups that it came through, outermost first. */
  readonly groups: readonly NamedGroup[];
}

export interface ContentLeaf extends ContentBase {
  readonly kind: 'leaf';
  readonly term: LeafTerm;
}

export interface ContentGroup extends ContentBase, ModelGroup<Content> {}

/** Equal for the terms that one property or key must hold together. */
export function termKey(term: LeafTerm): string {
  return term.kind === 'element' ? term.key : wildcardKey(term);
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
