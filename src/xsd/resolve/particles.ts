import type { Occurs } from '../../particles/occurs.js';
import type { ModelGroupComponent, ParticleComponent } from '../components.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { elementAt } from './elements.js';
import { isReference } from './references.js';
import { nameOf, type SchemaScope } from './scope.js';
import { wildcardAt } from './wildcards.js';

/** The content model among the children of `parent`; `undefined` if there is none, or it is plainly empty. */
export function particleIn(scope: SchemaScope, parent: SchemaNode): ParticleComponent | undefined {
  const node = parent.child('sequence', 'choice', 'all', 'group');
  const particle = node && particleAt(scope, node);
  if (!node || !particle) return undefined;
  if (particle.term.kind === 'all' && particle.maxOccurs > 1) {
    scope.problems.add(node, 'An <all> group cannot repeat');
  }
  const empty =
    node.kind !== 'group' &&
    node.children.length === 0 &&
    (node.kind !== 'choice' || particle.minOccurs === 0);
  return empty ? undefined : particle;
}

/** The model group of a global `xs:group`. */
export function namedGroupAt(scope: SchemaScope, node: SchemaNode): ModelGroupComponent | undefined {
  return scope.once(node, () => {
    const inner = node.children.at(0);
    const modelGroup = inner && modelGroupAt(scope, inner);
    return modelGroup && { ...modelGroup, group: { name: nameOf(node), node } };
  });
}

function particleAt(scope: SchemaScope, node: SchemaNode): ParticleComponent | undefined {
  const { minOccurs, maxOccurs } = occursOf(scope, node);
  const term = termAt(scope, node);
  return term && maxOccurs > 0 ? { node, term, minOccurs, maxOccurs } : undefined;
}

function occursOf(scope: SchemaScope, node: SchemaNode): Occurs {
  const count = (text = '1'): number => Math.min(Math.abs(Number(text)), Number.MAX_SAFE_INTEGER);
  const minOccurs = count(node.get('minOccurs'));
  const maxOccurs = node.get('maxOccurs') === 'unbounded' ? Infinity : count(node.get('maxOccurs'));
  if (minOccurs > maxOccurs)
    scope.problems.add(node, `minOccurs is ${minOccurs}, which is more than maxOccurs, ${maxOccurs}`);
  return { minOccurs, maxOccurs };
}

function termAt(scope: SchemaScope, node: SchemaNode): ParticleComponent['term'] | undefined {
  if (node.kind === 'any') return wildcardAt(node);
  if (node.kind === 'group') {
    const found = scope.findRef(node, 'group');
    return found && namedGroupAt(scope, found);
  }
  if (node.kind !== 'element') return modelGroupAt(scope, node);
  const refers = isReference(scope, node);
  const declaration = refers ? scope.findRef(node, 'element') : node;
  return declaration && refers !== undefined ? elementAt(scope, declaration) : undefined;
}

function modelGroupAt(scope: SchemaScope, node: SchemaNode): ModelGroupComponent | undefined {
  return scope.once(node, () => {
    const particles: ParticleComponent[] = [];
    for (const child of node.children) {
      const particle = particleAt(scope, child);
      if (!particle) continue;
      if (particle.term.kind === 'all') {
        scope.problems.add(child, `An <all> group cannot stand within <${node.kind}>`);
      }
      if (node.kind === 'all' && particle.maxOccurs > 1) {
        scope.problems.addVersion11(child, 'An element that repeats in <all>');
      }
      particles.push(particle);
    }
    return { kind: node.kind as ModelGroupComponent['kind'], particles };
  });
}
