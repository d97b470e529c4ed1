import { union } from '../../particles/wildcard.js';
import type {
  AttributeUse,
  ComplexTypeComponent,
  Derivation,
  ParticleComponent,
  SimpleTypeComponent,
  TypeComponent,
} from '../components.js';
import { isFacet } from '../documents/grammar.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { addUse, attributesIn } from './attributes.js';
import { particleIn } from './particles.js';
import type { SchemaScope } from './scope.js';
import { checkFinal, restrict, simpleTypeAt } from './simple-types.js';
import { ANY_TYPE, typeNamed } from './types.js';

const JOINS_ALL =
  'joining an <all> group to other elements belongs to XSD 1.1, and only XSD 1.0 is supported';

/** Gives a complex type its base, content and attributes. Gives false if a reported problem prevents that. */
export function completeComplexType(scope: SchemaScope, type: ComplexTypeComponent): boolean {
  const { node } = type;
  return !node || (scope.once(node, () => complete(scope, type, node)) ?? false);
}

function complete(scope: SchemaScope, type: ComplexTypeComponent, node: SchemaNode): boolean {
  const content = node.child('simpleContent', 'complexContent');
  const body = content ? content.children.at(0) : node;
  if (content && node.children.length > 1) {
    scope.problems.add(
      node.children[1],
      `<${node.children[1].kind}> belongs inside the derivation in <${content.kind}>`,
    );
  }
  const base = content ? body && typeNamed(scope, body, body.required('base')) : ANY_TYPE;
  if (!body || !base || (base.kind === 'complex' && !completeComplexType(scope, base))) return false;
  type.base = base;
  if (content) type.derivation = body.kind as Derivation;
  checkFinal(scope, body, base, type.derivation);
  if (base.kind === 'simple' && body.isLenient && !body.child('sequence', 'choice', 'all', 'group')) {
    return completeAsText(scope, type, body, base);
  }
  if (content?.kind === 'simpleContent') type.simpleContent = simpleContentOf(scope, body, base);
  else if (base.kind === 'simple') {
    scope.problems.add(body, `The type ${base.name} is simple; derive from it in <simpleContent>`);
  } else setComplexContent(scope, type, body, base);
  setAttributes(scope, type, body);
  if (base.kind === 'complex' && base.node && base.node === scope.declarations.originalOf(node)) {
    absorb(type, base);
  }
  return content?.kind !== 'simpleContent' || type.simpleContent !== undefined;
}

/** In a lenient schema, any derivation from a simple type is read as text of that type, with attributes. */
function completeAsText(
  scope: SchemaScope,
  type: ComplexTypeComponent,
  body: SchemaNode,
  base: SimpleTypeComponent,
): boolean {
  if (body.parent?.kind !== 'simpleContent' || body.kind !== 'extension') {
    const fault = `The type ${base.name} is simple, and can only be extended in <simpleContent>`;
    scope.problems.warn(body, `${fault}; it is read as if it were, with no further facets`);
  }
  type.derivation = 'extension';
  type.simpleContent = base;
  setAttributes(scope, type, body);
  return true;
}

function simpleContentOf(
  scope: SchemaScope,
  body: SchemaNode,
  base: TypeComponent,
): SimpleTypeComponent | undefined {
  const inherited = base.kind === 'simple' ? base : base.simpleContent;
  const inner = body.child('simpleType');
  if (base.kind === 'simple' && body.kind === 'restriction') {
    return scope.problems.add(body, `The type ${base.name} is simple, so <simpleContent> can only extend it`);
  }
  if (!inherited && !(inner && base.kind === 'complex' && base.mixed)) {
    return scope.problems.add(body, `The type ${base.name} does not have simple content`);
  }
  const text = inner ? simpleTypeAt(scope, inner) : inherited;
  if (!text || !body.children.some((child) => isFacet(child.kind))) return text;
  const type = restrict(scope, body, text.type);
  return type && { kind: 'simple', name: undefined, node: body, type, final: [] };
}

function setComplexContent(
  scope: SchemaScope,
  type: ComplexTypeComponent,
  body: SchemaNode,
  base: ComplexTypeComponent,
): void {
  const mixed = (body.parent?.get('mixed') === undefined ? type.node : body.parent)?.flag('mixed') ?? false;
  const particle = particleIn(scope, body);
  if (type.derivation === 'restriction') {
    if (mixed && !base.mixed) {
      scope.problems.add(body, `The type ${base.name} is not mixed, so its restriction cannot be`);
    }
    Object.assign(type, { mixed, particle });
    return;
  }
  const fault = extensionFault(base, particle, mixed);
  const message = `The type ${base.name} cannot be extended in this way: ${fault}`;
  if (fault === JOINS_ALL) {
    scope.problems.addSlip(body, message, 'the added elements follow those of the base');
  } else if (fault) scope.problems.add(body, message);
  type.mixed = base.mixed || (mixed && !base.simpleContent);
  type.simpleContent = base.simpleContent;
  type.addedParticle = particle;
  type.particle = inSequence(base.particle, particle);
}

function extensionFault(
  base: ComplexTypeComponent,
  added: ParticleComponent | undefined,
  mixed: boolean,
): string | undefined {
  if (isEmpty(added)) return undefined;
  if (base.simpleContent) return 'it has simple content, to which no elements can be added';
  if (!isEmpty(base.particle) && [base.particle, added].some((each) => each?.term.kind === 'all')) {
    return JOINS_ALL;
  }
  const agree = base.mixed === mixed || base === ANY_TYPE || (!base.particle && !base.mixed);
  return agree ? undefined : 'either both types are mixed, or neither is';
}

function isEmpty(particle: ParticleComponent | undefined): boolean {
  return !particle || ('particles' in particle.term && particle.term.particles.length === 0);
}

function inSequence(
  first: ParticleComponent | undefined,
  second: ParticleComponent | undefined,
): ParticleComponent | undefined {
  if (!first || !second) return first ?? second;
  return {
    node: undefined,
    minOccurs: 1,
    maxOccurs: 1,
    term: { kind: 'sequence', particles: [first, second] },
  };
}

function setAttributes(scope: SchemaScope, type: ComplexTypeComponent, body: SchemaNode): void {
  const base = type.base?.kind === 'complex' ? type.base : undefined;
  const own = attributesIn(scope, body);
  const extend = type.derivation === 'extension';
  type.attributes = mergeUses(scope, base?.attributes ?? [], own.uses, extend);
  const inherited = extend ? base?.anyAttribute : undefined;
  type.anyAttribute =
    own.wildcard && inherited ? union(own.wildcard, inherited) : (own.wildcard ?? inherited);
}

function mergeUses(
  scope: SchemaScope,
  inherited: readonly AttributeUse[],
  own: readonly AttributeUse[],
  extend: boolean,
): readonly AttributeUse[] {
  if (own.length === 0) return inherited;
  const uses = new Map(inherited.map((use) => [use.attribute.name.toString(), use]));
  for (const use of own) {
    if (extend) addUse(scope, uses, use);
    else uses.set(use.attribute.name.toString(), use);
  }
  return [...uses.values()].filter(({ use }) => use !== 'prohibited');
}

/** No document can name the original of a redefined type, so the two become one type with the original's base. */
function absorb(type: ComplexTypeComponent, original: ComplexTypeComponent): void {
  type.base = original.base;
  if (original.derivation === 'restriction' || original.base?.kind === 'simple') {
    type.derivation = original.derivation;
  }
  type.addedParticle =
    type.derivation === 'extension' ? inSequence(original.addedParticle, type.addedParticle) : undefined;
}
