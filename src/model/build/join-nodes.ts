// A reference by one or more keys: `@XmlJoinNodes`, and the `joinNodes` of a branch of `@XmlElements`.

import type { Annotation } from '../../annotations/annotation.js';
import { optionFaults } from '../../annotations/check-annotation.js';
import type { XmlJoinNode } from '../../annotations/property-annotations.js';
import type { TypeReference } from '../../datatypes/type-reference.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue, listOf, quote } from '../../errors/wording.js';
import { isObject } from '../instances/value-kinds.js';
import { keyValueOf } from '../instances/values.js';
import { soleStep } from '../layout.js';
import { isSubtype, valuesOf, type FindByKey, type Key, type Property, type TypeModel } from '../types.js';
import { anonymousType, holding } from './anonymous-type.js';
import { refuse } from './builder.js';
import type { Member } from './members.js';
import { parsePath, stepText, type Path } from './names.js';
import { itemsOf, layOutAs, restated, type Division } from './parts.js';
import { buildProperty } from './properties.js';

/** One kind of object that a property may refer to, and the places of its key in the referring element. */
interface Join {
  readonly key: Key;
  readonly nodes: readonly XmlJoinNode[];
}

/** The first step of a path, in which a predicate may hold a slash, and the rest. */
const FIRST_STEP = /^(?:\.\/)?([^/[@(]+(?:\[(?:'[^']*'|"[^"]*"|[^\]])*\])?)\/(.+)$/s;

export function hasJoinNodes({ annotated }: Member): boolean {
  const branches = annotated.get('XmlElements')?.value;
  return (
    annotated.has('XmlJoinNodes') || (Array.isArray(branches) && branches.some((each) => each?.joinNodes))
  );
}

export function joinedProperty(member: Member): Property {
  const { annotated } = member;
  const joined = annotated.get('XmlJoinNodes');
  const choice = annotated.get('XmlElements');
  const nodeLists = joined ? [joined.value] : (choice?.value ?? []).map(({ joinNodes }) => joinNodes);
  const checked = nodeLists.map(requireNodes);
  // To the object functions, it is a reference like any other.
  const placement: Annotation[] = joined ? [{ kind: 'XmlElement', ...typeOption(joined.type) }] : [];
  const others = annotated.annotations.filter(({ kind }) => kind !== 'XmlJoinNodes' && kind !== 'XmlIDREF');
  const { annotated: asReference } = restated(member, [...others, ...placement, { kind: 'XmlIDREF' }]);
  const whole = buildProperty({ ...member, annotated: asReference });
  const targets = valuesOf(whole).map(
    (value) =>
      (value.kind === 'reference' && value.target) ||
      refuse('join nodes refer to objects of a mapped class; give it as the `type`'),
  );
  if (whole.kind !== 'elements' || whole.path.length > 0) {
    refuse('join nodes say the whole path, and take no wrapper or other placement');
  }
  const required = (joined ?? choice)?.required === true && targets.length === 1;
  return layOutAs(member, whole, () => {
    const joins = targets.map((target, index) => joinOf(member, target, checked[index]));
    const repeats = whole.list && joins.every(({ nodes }) => sharedStep(nodes) !== undefined);
    const division = (repeats ? inElementEach : inPathEach)(member, whole, joins, required);
    return { ...division, looksUp: true };
  });
}

function typeOption(type: TypeReference | undefined): { type?: TypeReference } {
  return type === undefined ? {} : { type };
}

function requireNodes(nodes: readonly XmlJoinNode[] | undefined): readonly XmlJoinNode[] {
  if (!Array.isArray(nodes) || nodes.length === 0) {
    refuse('expected an array of join nodes, and in a choice one for every branch');
  }
  for (const node of nodes as readonly XmlJoinNode[]) {
    const [fault] = optionFaults(
      Object(node),
      { xmlPath: 'string', referencedXmlPath: 'string' },
      'a join node',
    );
    if (fault ?? !(node?.xmlPath && node.referencedXmlPath)) {
      refuse(fault ?? 'a join node needs an xmlPath and a referencedXmlPath');
    }
  }
  return nodes;
}

function joinOf({ builder, scope }: Member, target: TypeModel, nodes: readonly XmlJoinNode[]): Join {
  const candidates = target.properties.filter(({ isId, isKey }) => isId || isKey);
  const own = builder.drafts.get(target.class)?.scope ?? scope;
  const inTarget = {
    ...own,
    schema: { ...own.schema, xmlns: { ...scope.schema.xmlns, ...own.schema.xmlns } },
  };
  const properties = nodes.map(({ referencedXmlPath }) => {
    const wanted = pathText(parsePath(referencedXmlPath, inTarget));
    const found = candidates.find((property) => pathText(placeOf(property)) === wanted);
    if (found) return found;
    const paths = listOf(candidates.map((property) => quote(pathText(placeOf(property)))));
    const known = candidates.length > 0 ? `expected ${paths}` : 'it has none';
    return refuse(`${quote(referencedXmlPath)} is no @XmlKey or @XmlID of ${target.name}; ${known}`);
  });
  return { key: { target, properties }, nodes };
}

function placeOf(property: Property): Path {
  const last = soleStep(property);
  const attribute = property.kind === 'attribute' ? property.declaration.name : undefined;
  return { steps: last ? [...property.path, last] : property.path, attribute };
}

function pathText({ steps, attribute }: Path): string {
  return [...steps.map(stepText), attribute ? `@${attribute}` : 'text()'].join('/');
}

/** The first step, if all the paths have the same one. */
function sharedStep(nodes: readonly XmlJoinNode[]): string | undefined {
  const [first, ...others] = nodes.map(({ xmlPath }) => FIRST_STEP.exec(xmlPath)?.[1]);
  return others.every((other) => other === first) ? first : undefined;
}

/** The property for one value of a key, which has the type of the target's own. */
function keyPart(member: Member, path: string, key: Property, list: boolean, required: boolean): Property {
  const [value] = valuesOf(key);
  const type = value?.kind === 'simple' ? value.type : refuse(`${key.label} must hold one simple value`);
  const access = member.annotated.annotations.filter(({ kind }) => /^Xml(Read|Write)Only$/.test(kind));
  const placement: Annotation = { kind: 'XmlPath', value: path, type: list ? [type] : type, required };
  return buildProperty(restated(member, [placement, ...access]));
}

/** Each value of each key has its own path. In a list, the nth values at those paths make the nth key. */
function inPathEach(member: Member, whole: Property, joins: readonly Join[], required: boolean): Division {
  const list = whole.collection !== undefined;
  const parts = joins.flatMap(({ key, nodes }) =>
    nodes.map(({ xmlPath }, index) => keyPart(member, xmlPath, key.properties[index], list, required)),
  );
  return {
    parts,
    plainKeys:
      joins.length === 1
        ? joins[0].key.properties.map(({ name }) => name)
        : joins.flatMap(({ nodes }) => nodes.map(({ xmlPath }) => xmlPath)),
    split(owner) {
      const references = referencesIn(whole, owner, joins);
      if (references.length === 0) return undefined;
      return joins.flatMap((join) => {
        const keys = references.filter((each) => each.join === join).map(({ values }) => values);
        const column = (index: number): unknown[] => keys.map((values) => values[index]);
        return join.nodes.map((_, index) => (list && keys.length > 0 ? column(index) : column(index)[0]));
      });
    },
    join(values, _, find) {
      const rest = parts.map((_, index) => (list ? ((values[index] ?? []) as unknown[]) : [values[index]]));
      const references = joins.flatMap((join) => {
        const columns = rest.splice(0, join.nodes.length);
        const longest = columns.reduce((a, b) => (b.length > a.length ? b : a));
        const keys = longest.map((_, index) => columns.map((column) => column[index]));
        return keys.filter((key) => key.some((value) => value != null)).map((values) => ({ join, values }));
      });
      return referredTo(whole, references, find);
    },
  };
}

/** Each reference of a list is one element, the first step of its paths, which holds the values of its key. */
function inElementEach(member: Member, whole: Property, joins: readonly Join[], required: boolean): Division {
  const types = joins.map((join) => keyElementType(member, join));
  const value = joins.map(({ nodes }, index) => ({ path: sharedStep(nodes), type: types[index].class }));
  const access = member.annotated.annotations.filter(({ kind }) => /^Xml(Read|Write)Only$/.test(kind));
  return {
    parts: [
      buildProperty(restated(member, [{ kind: 'XmlElements', value, list: true, required }, ...access])),
    ],
    split(owner) {
      const references = referencesIn(whole, owner, joins);
      const elements = references.map(({ join, values }) => holding(types[joins.indexOf(join)], values));
      return whole.get(owner) == null ? undefined : [elements];
    },
    join([elements], _, find) {
      const references = (elements as object[]).map((element) => {
        const index = types.findIndex((type) => element instanceof type.class);
        return { join: joins[index], values: types[index].properties.map(({ get }) => get(element)) };
      });
      return referredTo(whole, references, find);
    },
  };
}

/** An anonymous type whose properties are the values of one key. */
function keyElementType(member: Member, { key, nodes }: Join): TypeModel {
  const names = key.properties.map(({ name }) => name);
  return anonymousType(member, 'Key', names, (blank, index) =>
    keyPart(blank, nodes[index].xmlPath.replace(FIRST_STEP, '$2'), key.properties[index], false, true),
  );
}

interface KeyReference {
  readonly join: Join;
  readonly values: unknown[];
}

function referencesIn(whole: Property, owner: object, joins: readonly Join[]): KeyReference[] {
  return itemsOf(whole, whole.get(owner) ?? undefined).map((item) => {
    const type = isObject(item) ? joins[0].key.target.model.typeOf(item) : undefined;
    const join =
      joins.find(({ key }) => key.target === type) ??
      joins.find(({ key }) => type && isSubtype(type, key.target));
    if (!join) {
      const expected = listOf(joins.map(({ key }) => key.target.name));
      fail('INVALID_VALUE', `Expected an instance of ${expected}, but found ${describeValue(item)}`);
    }
    const values = join.key.properties.map(
      (property) =>
        keyValueOf(property, item as object) ??
        fail('BAD_REFERENCE', `Cannot refer to ${describeValue(item)}: its ${property.name} is not set`),
    );
    return { join, values };
  });
}

function referredTo(whole: Property, references: readonly KeyReference[], find: FindByKey): unknown {
  const found = references.flatMap(({ join, values }) => find(join.key, values) ?? []);
  if (whole.collection) return whole.collection === 'set' ? new Set(found) : found;
  return found.length > 1
    ? fail('CHOICE_CONFLICT', `Expected one reference, but found ${found.length}`)
    : found[0];
}
