import type { AnnotationKind } from '../../annotations/annotation.js';
import { definitionOf } from '../../annotations/definitions.js';
import type { XmlElementOptions } from '../../annotations/property-annotations.js';
import { listOf } from '../../errors/wording.js';
import type { Property, PropertyBase, TextValue } from '../types.js';
import { refuse, type Annotated } from './builder.js';
import { choiceProperty } from './choices.js';
import { commonOf, mentionsItems, occursOf, valueNulls } from './common.js';
import { contentsOf } from './contents.js';
import { wildcardOf } from './declarations.js';
import { declaredCollection, declaredShape } from './declared-type.js';
import { elementProperty, variableProperty } from './element-properties.js';
import type { Member } from './members.js';
import { nodeName, parsePath, type Path } from './names.js';
import { asText, spaceSeparated, valueTypeOf } from './value-types.js';

type Rule = (member: Member, path: Path | undefined) => Property;

/** The mapping rules, each with the annotations that select it and that may stand together on one member. */
const RULES: readonly (readonly [readonly AnnotationKind[], Rule])[] = [
  [['XmlTransient'], (member) => ({ ...commonOf(member), kind: 'transient' })],
  [['XmlLocation'], (member) => ({ ...commonOf(member), kind: 'location' })],
  [['XmlInverseReference'], inverseProperty],
  [['XmlAttribute', 'XmlPath'], attributeProperty],
  [['XmlValue', 'XmlPath'], textProperty],
  [['XmlAnyAttribute', 'XmlPath'], anyAttributeProperty],
  [['XmlVariableNode', 'XmlPath'], variableProperty],
  [['XmlChoice', 'XmlMixed', 'XmlPath'], choiceProperty],
  [
    ['XmlElements', 'XmlElementRef', 'XmlElementRefs', 'XmlAnyElement', 'XmlMixed', 'XmlPath'],
    choiceProperty,
  ],
];

export function buildProperty(member: Member): Property {
  const { annotated } = member;
  const placements = annotated.annotations
    .map(({ kind }) => kind)
    .filter((kind) => definitionOf(kind)?.places);
  const stated = annotated.get('XmlPath');
  const path = stated && parsePath(stated.value, member.scope);
  const property = ruleFor(placements, path)(member, path);
  const wrapped = property.kind === 'elements' && property.wrapper !== undefined;
  if (annotated.has('XmlElementWrapper') && !wrapped && property.kind !== 'transient') {
    refuse('@XmlElementWrapper goes around a list of elements; put the type in brackets');
  }
  if (
    annotated.has('AsJsonObject') &&
    property.kind !== 'transient' &&
    !(property.kind === 'elements' && property.entries)
  ) {
    refuse('@AsJsonObject is for a Map or a record');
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

function attributeProperty(member: Member, path: Path | undefined): Property {
  const { annotated, scope } = member;
  const options = optionsOf(annotated, annotated.get('XmlAttribute'));
  if (path && !path.attribute) refuse('the path of an attribute ends in @name');
  const name = path?.attribute ?? nodeName(scope, 'attribute', member.name, options);
  if (name.localName === 'xmlns' && name.namespace === '') {
    refuse('xmlns declares a namespace; use @XmlSchema');
  }
  const { common, value } = textual(member, options);
  const { fixed, defaultValue = fixed } = options;
  const declaration = { name, value, defaultValue, fixed };
  return Object.assign(common, { kind: 'attribute' as const, path: path?.steps ?? [], declaration });
}

function textProperty(member: Member, path: Path | undefined): Property {
  const options = optionsOf(member.annotated, member.annotated.get('XmlValue'));
  if (path && !path.text) refuse('the path of @XmlValue ends in text()');
  const { common, value } = textual(member, options);
  return Object.assign(common, { kind: 'text' as const, path: path?.steps ?? [], value });
}

/** A path may make an attribute or text of what @XmlElement describes, so its options count too. */
function optionsOf(annotated: Annotated, own?: XmlElementOptions): XmlElementOptions {
  return { ...annotated.get('XmlElement'), ...own, ...annotated.get('XmlPath') };
}

/** What an attribute and an element's text have in common. */
function textual(member: Member, options: XmlElementOptions): { common: PropertyBase; value: TextValue } {
  const { value, many, collection, adapter } = contentsOf(member, options.type);
  const nulls = valueNulls(member.annotated, false, options.nillable);
  const occurs = occursOf({ required: options.required }, false);
  const common = Object.assign(commonOf(member), occurs, { collection, adapter, nulls });
  return { common, value: many ? spaceSeparated(value, member.builder) : asText(value, member.builder) };
}

function anyAttributeProperty(member: Member, path: Path | undefined): Property {
  const wildcard = wildcardOf(member.annotated.get('XmlAnyAttribute') ?? {});
  return { ...commonOf(member), kind: 'anyAttribute', collection: 'map', path: path?.steps ?? [], wildcard };
}

function selfProperty(member: Member): Property {
  const { annotated } = member;
  const options = optionsOf(annotated);
  const { value, many, adapter } = contentsOf(member, options.type);
  if (value.kind !== 'object' || many) refuse('the path "." takes one object of a mapped class');
  return {
    ...commonOf(member),
    ...occursOf(options, false),
    kind: 'self',
    type: value.type,
    adapter: adapter ?? value.adapter,
    nulls: valueNulls(annotated, false),
  };
}

function inverseProperty(member: Member): Property {
  const { mappedBy, type } = member.annotated.get('XmlInverseReference') ?? {};
  const { item, collection = declaredCollection(member) } = declaredShape(member, type);
  const value = valueTypeOf(member.builder, member.scope, item ?? 'anyType', {});
  if (value.kind === 'simple' || collection === 'map') {
    refuse('@XmlInverseReference holds an object, or a list of them');
  }
  const target = value.kind === 'object' ? value.type : undefined;
  return { ...commonOf(member), kind: 'inverse', mappedBy, target, collection };
}
