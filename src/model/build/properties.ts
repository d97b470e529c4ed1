import type { AnnotationKind } from '../../annotations/annotation.js';
import { definitionOf } from '../../annotations/definitions.js';
import type { TypeReference } from '../../datatypes/type-reference.js';
import { listOf } from '../../errors/wording.js';
import type { Property, PropertyBase, TextValue } from '../types.js';
import { refuse } from './annotated.js';
import type { Builder } from './builder.js';
import { commonOf, occursOf } from './common.js';
import { contentsOf } from './contents.js';
import { wildcardOf } from './declarations.js';
import { declaredCollection, declaredShape } from './declared-type.js';
import { elementProperty } from './element-properties.js';
import type { Member } from './members.js';
import { xmlName } from './names.js';
import { mentionsItems, valueNulls } from './nulls.js';
import { optionalRule } from './optional-rules.js';
import { parsePath, type Path } from './path.js';
import { asText, spaceSeparated, valueTypeOf } from './value-types.js';

type Rule = (builder: Builder, member: Member, path: Path | undefined) => Property;

/** Each rule, with the placements that lead to it and may stand together. All but the first three take a path. */
const RULES: readonly (readonly [readonly AnnotationKind[], Rule])[] = [
  [['XmlTransient'], (_, member) => ({ ...commonOf(member), kind: 'transient' })],
  [['XmlLocation'], (_, member) => ({ ...commonOf(member), kind: 'location' })],
  [['XmlInverseReference'], inverseProperty],
  [['XmlAttribute', 'XmlPath'], attributeProperty],
  [['XmlValue', 'XmlPath'], textProperty],
  [['XmlAnyAttribute', 'XmlPath'], anyAttributeProperty],
  [['XmlVariableNode', 'XmlPath'], optional('variableNode')],
  [['XmlChoice', 'XmlMixed', 'XmlPath'], optional('alternatives')],
  [
    ['XmlElements', 'XmlElementRef', 'XmlElementRefs', 'XmlAnyElement', 'XmlMixed', 'XmlPath'],
    optional('alternatives'),
  ],
];

export function buildProperty(builder: Builder, member: Member): Property {
  const { annotated } = member;
  const placements = annotated.annotations
    .map(({ kind }) => kind)
    .filter((kind) => definitionOf(kind)?.places);
  const stated = annotated.get('XmlPath');
  const path = stated && parsePath(stated.value, member.scope);
  const property = ruleFor(placements, path)(builder, member, path);
  const wrapped = property.kind === 'elements' && property.wrapper !== undefined;
  if (annotated.has('XmlElementWrapper') && !wrapped && property.kind !== 'transient') {
    refuse('@XmlElementWrapper goes around a list of elements; put the type in brackets');
  }
  if (mentionsItems(annotated) && !property.collection && !property.adapter) {
    refuse('`items` is about a list, and this property holds one value');
  }
  return property;
}

function ruleFor(placements: readonly AnnotationKind[], path: Path | undefined): Rule {
  if (placements.every((kind) => kind === 'XmlElement' || kind === 'XmlPath')) {
    if (path?.attribute) return attributeProperty;
    if (path?.steps.length === 0) return path.text ? textProperty : selfProperty;
    return elementProperty;
  }
  const found = RULES.find(([kinds]) => placements.every((kind) => kinds.includes(kind)));
  const names = placements.map((kind) => `@${kind}`);
  return found?.[1] ?? refuse(`${listOf(names, 'and')} cannot stand together`);
}

function attributeProperty(builder: Builder, member: Member, path: Path | undefined): Property {
  const { annotated, scope } = member;
  const options = {
    ...annotated.get('XmlElement'),
    ...annotated.get('XmlAttribute'),
    ...annotated.get('XmlPath'),
  };
  if (path && !path.attribute) refuse('the path of an attribute ends in @name');
  const name =
    path?.attribute ?? xmlName(options.namespace ?? scope.attributeNamespace, options.name ?? member.name);
  if (name.localName === 'xmlns' && name.namespace === '') {
    refuse('xmlns declares a namespace; use @XmlSchema');
  }
  const [common, value] = textual(builder, member, options);
  const declaration = {
    name,
    value,
    defaultValue: options.defaultValue ?? options.fixed,
    fixed: options.fixed,
  };
  return Object.assign(common, { kind: 'attribute' as const, path: path?.steps ?? [], declaration });
}

function textProperty(builder: Builder, member: Member, path: Path | undefined): Property {
  const { annotated } = member;
  const options = {
    ...annotated.get('XmlElement'),
    ...annotated.get('XmlValue'),
    ...annotated.get('XmlPath'),
  };
  if (path && !path.text) refuse('the path of @XmlValue ends in text()');
  const [common, value] = textual(builder, member, options);
  return Object.assign(common, { kind: 'text' as const, path: path?.steps ?? [], value });
}

function textual(
  builder: Builder,
  member: Member,
  options: { type?: TypeReference; required?: boolean; nillable?: boolean },
): [PropertyBase, TextValue] {
  const { value, many, collection, adapter } = contentsOf(builder, member, options.type);
  const nulls = valueNulls(member.annotated, options.nillable, false);
  const occurs = occursOf({ required: options.required }, false);
  const common = Object.assign(commonOf(member), occurs, { collection, adapter, nulls });
  return [common, many ? spaceSeparated(value) : asText(value)];
}

function optional(name: 'alternatives' | 'variableNode'): Rule {
  return (builder, member, path) => optionalRule(name)(builder, member, path);
}

function anyAttributeProperty(_: Builder, member: Member, path: Path | undefined): Property {
  const wildcard = wildcardOf(member.annotated.get('XmlAnyAttribute')!);
  return { ...commonOf(member), kind: 'anyAttribute', collection: 'map', path: path?.steps ?? [], wildcard };
}

function selfProperty(builder: Builder, member: Member): Property {
  const { annotated } = member;
  const options = { ...annotated.get('XmlElement'), ...annotated.get('XmlPath') };
  const { value, many, adapter } = contentsOf(builder, member, options.type);
  if (value.kind !== 'object' || many) refuse('the path "." takes one object of a mapped class');
  return {
    ...commonOf(member),
    ...occursOf(options, false),
    kind: 'self',
    type: value.type,
    adapter: adapter ?? value.adapter,
    nulls: valueNulls(annotated, false, false),
  };
}

function inverseProperty(builder: Builder, member: Member): Property {
  const { mappedBy, type } = member.annotated.get('XmlInverseReference')!;
  const { item, collection = declaredCollection(builder, member) } = declaredShape(builder, member, type);
  const value = valueTypeOf(builder, member.scope, item ?? 'anyType', {});
  if (value.kind === 'simple' || collection === 'map') {
    refuse('@XmlInverseReference holds an object, or a list of them');
  }
  const target = value.kind === 'object' ? value.type : undefined;
  return { ...commonOf(member), kind: 'inverse', mappedBy, target, collection };
}
