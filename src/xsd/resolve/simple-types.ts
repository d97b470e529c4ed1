import { builtInType } from '../../datatypes/built-in.js';
import { simpleType } from '../../datatypes/define.js';
import { fitsNumber } from '../../datatypes/relations.js';
import type { Facets, SimpleType } from '../../datatypes/simple-type.js';
import { OxbindError } from '../../errors/oxbind-error.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import type { QName } from '../../xml/qname.js';
import type { SimpleTypeComponent, TypeComponent } from '../components.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { getOrAdd } from '../../get-or-add.js';
import { checkExpanded } from '../problems.js';
import { warnOfContradictions } from './contradictions.js';
import { checkNarrowing, facetsOf, usableFacets } from './facets.js';
import { derivationSet, nameOf, type SchemaScope } from './scope.js';
import { attempt } from './values.js';

const builtIns = /* @__PURE__ */ new Map<string, SimpleTypeComponent>();

export function builtInComponent(name: QName): SimpleTypeComponent | undefined {
  const type = name.namespace === XSD_NAMESPACE ? builtInType(name.localName) : undefined;
  return (
    type &&
    getOrAdd(builtIns, name.localName, (): SimpleTypeComponent => ({
      kind: 'simple',
      name,
      node: undefined,
      type,
      final: [],
    }))
  );
}

/** The component of an `xs:simpleType`; `undefined` if it is broken, which is then reported. */
export function simpleTypeAt(scope: SchemaScope, node: SchemaNode): SimpleTypeComponent | undefined {
  return scope.once(node, () => {
    // A type that was redefined gives up its name.
    const name =
      node.isGlobal && scope.declarations.find('type', nameOf(node)) === node ? nameOf(node) : undefined;
    const derivation = node.children.at(0);
    const type = derivation && derive(scope, derivation, name);
    const final = node.isGlobal ? derivationSet(node, 'final', ['restriction', 'list', 'union']) : [];
    return type && { kind: 'simple' as const, name, node, type, final };
  });
}

/** The simple type that `node` names in `attribute`, or else holds. */
export function simpleTypeOf(
  scope: SchemaScope,
  node: SchemaNode,
  attribute: string,
): SimpleTypeComponent | undefined {
  const text = node.get(attribute);
  const inner = node.child('simpleType');
  if (text !== undefined && !inner) return simpleTypeNamed(scope, node, text);
  if (text === undefined && inner) return simpleTypeAt(scope, inner);
  const fault = inner ? 'but not both' : 'and has neither';
  return scope.problems.add(
    node,
    `<${node.kind}> takes the attribute ${attribute} or a <simpleType>, ${fault}`,
  );
}

/** `base` with the facets that `restriction` holds. */
export function restrict(
  scope: SchemaScope,
  restriction: SchemaNode,
  base: SimpleType,
  name?: QName,
): SimpleType | undefined {
  const facets = facetsOf(scope, restriction, base);
  let isWhole = true;
  const restricted = attempt(scope, restriction, 'The restriction is not valid', () => {
    try {
      return withFacets(base, facets, name);
    } catch (error) {
      if (!restriction.isLenient || !(error instanceof OxbindError)) throw error;
      isWhole = false;
      return withFacets(base, usableFacets(scope, restriction, base, facets), name);
    }
  });
  if (!restricted) return undefined;
  const isNarrower = isWhole && checkNarrowing(scope, restriction, base);
  if (isNarrower && scope.problems.wantsWarnings) warnOfContradictions(scope, restriction, restricted, base);
  scope.restrictions.set(restricted, restriction);
  return restricted;
}

function withFacets(base: SimpleType, facets: Facets, name: QName | undefined): SimpleType {
  const definition = { ...naming(name), base, ...facets };
  const type = simpleType(definition);
  return fitsNumber(type) && !fitsNumber(base) ? simpleType({ ...definition, as: 'number' }) : type;
}

/** Reports it if the `final` of `base` forbids `way`. */
export function checkFinal(scope: SchemaScope, node: SchemaNode, base: TypeComponent, way: string): void {
  if (base.final.includes(way)) scope.problems.add(node, `The type ${base.name} is final for ${way}`);
}

function simpleTypeNamed(
  scope: SchemaScope,
  node: SchemaNode,
  text: string,
): SimpleTypeComponent | undefined {
  const name = scope.qname(node, text);
  const builtIn = name && builtInComponent(name);
  if (builtIn) return builtIn;
  const isAnyType = name?.namespace === XSD_NAMESPACE && name.localName === 'anyType';
  const found = isAnyType ? undefined : scope.find(node, 'type', name);
  if (isAnyType || found?.kind === 'complexType') {
    return scope.problems.add(node, `The type ${name} is complex; expected a simple type`);
  }
  return found && simpleTypeAt(scope, found);
}

function derive(scope: SchemaScope, node: SchemaNode, name: QName | undefined): SimpleType | undefined {
  const parts =
    node.kind === 'union'
      ? membersOf(scope, node)
      : [simpleTypeOf(scope, node, node.kind === 'list' ? 'itemType' : 'base')];
  if (!parts.every((part) => part !== undefined)) return undefined;
  for (const part of parts) checkFinal(scope, node, part, node.kind);
  const types = parts.map((part) => part.type);
  if (node.kind === 'restriction') return restrict(scope, node, types[0], name);
  checkExpansion(scope, node, types);
  const definition = node.kind === 'list' ? { list: types[0] } : { union: types };
  return attempt(scope, node, `The ${node.kind} is not valid`, () =>
    simpleType({ ...naming(name), ...definition }),
  );
}

/** A value may be tried against each member of each member, so unions of unions can multiply as groups do. */
function checkExpansion({ limits }: SchemaScope, node: SchemaNode, types: readonly SimpleType[]): void {
  const sizes = new Map<SimpleType, number>();
  const sizeOf = (members: readonly SimpleType[] = []): number =>
    members.reduce(
      (sum, member) =>
        sum + getOrAdd(sizes, member, () => sizeOf(member.itemType ? [member.itemType] : member.memberTypes)),
      1,
    );
  checkExpanded(limits, sizeOf(types), 'Unions', node);
}

function membersOf(scope: SchemaScope, union: SchemaNode): (SimpleTypeComponent | undefined)[] {
  const members = [
    ...(union.words('memberTypes') ?? []).map((text) => simpleTypeNamed(scope, union, text)),
    ...union.children.map((inner) => simpleTypeAt(scope, inner)),
  ];
  return members.length > 0 ? members : [scope.problems.add(union, '<union> needs at least one member type')];
}

function naming(name: QName | undefined): { name?: string; namespace?: string } {
  return name ? { name: name.localName, namespace: name.namespace } : {};
}
