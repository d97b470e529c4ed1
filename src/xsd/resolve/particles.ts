import type { Occurs } from '../../particles/occurs.js';
import type { ModelGroupComponent, ParticleComponent, WildcardComponent } from '../components.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { elementAt } from './elements.js';
import { nameOf, type SchemaScope } from './scope.js';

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
  if (minOccurs > maxOccurs) {
    const fault = `minOccurs is ${minOccurs}, which is more than maxOccurs, ${maxOccurs}`;
    if (maxOccurs === 0) scope.problems.addSlip(node, fault, 'it is left out');
    else scope.problems.add(node, fault);
  }
  return { minOccurs, maxOccurs };
}

function termAt(scope: SchemaScope, node: SchemaNode): ParticleComponent['term'] | undefined {
  if (node.kind === 'any') return wildcardAt(node);
  if (node.kind === 'group') {
    const found = scope.findRef(node, 'group');
    return found && namedGroupAt(scope, found);
  }
  if (node.kind !== 'element') return modelGroupAt(scope, node);
  const declaration = scope.declarationOf(node, 'element');
  return declaration && elementAt(scope, declaration);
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

/** The component of an `xs:any` or `xs:anyAttribute`. */
export function wildcardAt(node: SchemaNode): WildcardComponent {
  const { targetNamespace } = node.document;
  const words = node.words('namespace') ?? ['##any'];
  const keywords = new Map([
    ['##any', []],
    ['##other', [targetNamespace, '']],
    ['##targetNamespace', [targetNamespace]],
    ['##local', ['']],
  ]);
  const listed = [...new Set(words.flatMap((word) => keywords.get(word) ?? word))];
  const list = words[0] === '##any' || words[0] === '##other' ? 'notNamespaces' : 'namespaces';
  const processContents = (node.get('processContents') ?? 'strict') as WildcardComponent['processContents'];
  return { kind: 'wildcard', node, [list]: listed, processContents };
}
