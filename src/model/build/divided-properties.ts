// Chooses the mapping rule for a property that stands in several places; parts.ts says how those rules work.

import type { Annotation } from '../../annotations/annotation.js';
import type { Property } from '../types.js';
import { isRepeatedAttribute, repeatedAttribute, variableAttributes } from './attribute-lists.js';
import { refuse } from './builder.js';
import { hasJoinNodes, joinedProperty } from './join-nodes.js';
import type { Member } from './members.js';
import { itemsOf, layOutAs, only, restated, without } from './parts.js';
import { buildProperty } from './properties.js';
import { haveOneParent, scatteredChoice } from './scattered-choice.js';
import { transformedProperty, withAdditionalPaths } from './several-paths.js';

/** The property of a member, whether it stands in one place or in several. */
export function propertyOf(member: Member): Property {
  const { annotated } = member;
  const rules = [
    hasJoinNodes(member) && joinedProperty,
    annotated.has('XmlTransformation') && transformedProperty,
    annotated.has('XmlAdditionalPath') && withAdditionalPaths,
    annotated.has('XmlInverseReference') && isPlacedAsElement(member) && writableInverse,
    annotated.get('XmlVariableNode')?.attribute === true && variableAttributes,
    isRepeatedAttribute(member) && repeatedAttribute,
    annotated.has('XmlElements') && !hasJoinNodes(member) && !haveOneParent(member) && scatteredChoice,
  ].filter((rule) => rule !== false);
  if (rules.length > 1) refuse('only one annotation may spread a property over several paths');
  return (rules[0] ?? buildProperty)(member);
}

function isPlacedAsElement({ annotated }: Member): boolean {
  return annotated.has('XmlElement') || annotated.has('XmlPath');
}

/**
 * `@XmlInverseReference` beside `@XmlElement`: a property that is written, except for the object that contains this
 * one in the document, and that gets that object back on reading.
 */
function writableInverse(member: Member): Property {
  const stated = member.annotated.get('XmlInverseReference');
  const placed = member.annotated.get('XmlElement') ?? member.annotated.get('XmlPath');
  const type = placed?.type ?? stated?.type;
  const design: Annotation[] = type === undefined ? [] : [{ kind: 'DesignType', type }];
  const element = buildProperty(without(member, 'XmlInverseReference', ...design));
  const asInverse = restated(member, [
    { ...stated, kind: 'XmlInverseReference' },
    ...only(member, ['DesignType', 'Access']),
    ...design,
  ]);
  const inverse = buildProperty({ ...member, annotated: asInverse.annotated });
  if (element.kind !== 'elements' || inverse.kind !== 'inverse' || !inverse.target) {
    refuse('@XmlInverseReference can be written only as an element that holds a mapped class');
  }
  const whole = { ...element, inverse };
  return layOutAs(member, whole, () => ({
    parts: [whole],
    split: (owner) => [whole.get(owner)],
    join([value], owner) {
      // The container was added when this object was made, and the document's list lacks it.
      const items = whole.list &&
        value !== null && [...itemsOf(whole, whole.get(owner)), ...itemsOf(whole, value)];
      if (!items) return value;
      return whole.collection === 'set' ? new Set(items) : items;
    },
  }));
}
