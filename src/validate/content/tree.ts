import type { LeafParticle, Particle } from '../../model/content/particle.js';
import { isLeaf } from '../../particles/particle.js';

export type { LeafParticle };

/**
 * A particle, with what matching needs to know of its surroundings.
 *
 * Counters are kept as a stack: those of a node follow those of its ancestors. A node has one if its bounds
 * are more than `?`, `*` or `+` can say, and every member of an `all` has one.
 */
export class ContentNode {
  readonly kind: 'leaf' | 'sequence' | 'choice' | 'all';
  readonly particle: Particle;
  readonly items: readonly ContentNode[];
  /** 0 if it can match no elements, whatever the particle says. */
  readonly minOccurs: number;
  readonly maxOccurs: number;

  parent: ContentNode | undefined = undefined;
  index = 0;
  /** In a sequence: how many of the siblings on each side must occur. */
  requiredBefore = 0;
  requiredAfter = 0;
  /** The index of its counter, or -1. */
  counter = -1;
  /** How many counters last from one of its repetitions to the next. */
  kept = 0;
  /** How many counters are in use inside it, leaving out those of nested nodes. */
  width = 0;
  /** For a leaf: its number, from 1, and whether the content may end with it if the counters agree. */
  id = 0;
  isLast = false;

  constructor(particle: Particle, isExcused: (leaf: LeafParticle) => boolean) {
    this.particle = particle;
    this.maxOccurs = Math.max(particle.maxOccurs, 1);
    if (particle.maxOccurs === 0) {
      this.kind = 'sequence';
      this.items = [];
      this.minOccurs = 0;
    } else if (isLeaf(particle)) {
      this.kind = 'leaf';
      this.items = [];
      this.minOccurs = isExcused(particle) ? 0 : particle.minOccurs;
    } else {
      this.kind = particle.kind;
      this.items = particle.particles.map((item) => new ContentNode(item, isExcused));
      const mayBeEmpty = this.kind === 'choice' ? this.items.some(isOptional) : this.items.every(isOptional);
      this.minOccurs = mayBeEmpty ? 0 : particle.minOccurs;
    }
  }
}

export interface ContentTree {
  readonly root: ContentNode;
  /** In document order. */
  readonly leaves: readonly ContentNode[];
}

/** `isExcused` picks the leaves that need not occur, whatever their bounds. */
export function buildTree(particle: Particle, isExcused: (leaf: LeafParticle) => boolean): ContentTree {
  const root = new ContentNode(particle, isExcused);
  const leaves: ContentNode[] = [];
  link(root, true, leaves);
  return { root, leaves };
}

export function leavesUnder(node: ContentNode): ContentNode[] {
  return node.kind === 'leaf' ? [node] : node.items.flatMap(leavesUnder);
}

function isOptional({ minOccurs }: ContentNode): boolean {
  return minOccurs === 0;
}

function link(node: ContentNode, isLast: boolean, leaves: ContentNode[]): void {
  assignCounters(node);
  node.isLast = isLast;
  if (node.kind === 'leaf') node.id = leaves.push(node);
  const required = node.kind === 'sequence' ? node.items.filter((item) => item.minOccurs > 0).length : 0;
  let passed = 0;
  node.items.forEach((item, index) => {
    item.parent = node;
    item.index = index;
    item.requiredBefore = passed;
    if (required > 0 && item.minOccurs > 0) passed++;
    item.requiredAfter = required - passed;
    link(item, isLast && item.requiredAfter === 0, leaves);
  });
}

function assignCounters(node: ContentNode): void {
  const { parent, minOccurs, maxOccurs } = node;
  node.kept = parent?.width ?? 0;
  if (parent?.kind === 'all') node.counter = parent.kept + node.index;
  else if (minOccurs > 1 || (maxOccurs > 1 && maxOccurs < Infinity)) node.counter = node.kept++;
  node.width = node.kept + (node.kind === 'all' ? node.items.length : 0);
}
