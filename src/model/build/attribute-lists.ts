// The mapping rules for a list whose items are attributes. Each lays the property out as one part (parts.ts).

import type { Annotation } from '../../annotations/annotation.js';
import { NO_PREFIXES } from '../../datatypes/codecs/codec.js';
import { fail } from '../../errors/oxbind-error.js';
import { QName } from '../../xml/qname.js';
import { EXPANDED_NAMES } from '../instances/values.js';
import { valuesOf, type AttributeProperty, type ElementsProperty, type Property } from '../types.js';
import { anonymousType, holding } from './anonymous-type.js';
import { refuse } from './builder.js';
import { contentsOf } from './contents.js';
import type { Member } from './members.js';
import {
  ACCESS,
  convert,
  documentItems,
  itemsOf,
  layOutAs,
  only,
  restated,
  valueOfItems,
  type Division,
} from './parts.js';
import { buildProperty } from './properties.js';
import { asText } from './value-types.js';

/** `@XmlVariableNode({ attribute: true })`: each item is an attribute, with the item's text as its value. */
export function variableAttributes(member: Member): Property {
  const whole = buildProperty(member);
  const [term] = whole.kind === 'elements' ? whole.terms : [];
  if (term?.kind !== 'variable') refuse('@XmlVariableNode is needed here');
  const wildcard: Annotation = {
    kind: 'XmlAnyAttribute',
    ...(term.namespace !== undefined && { namespaces: [''] }),
  };
  const part = buildProperty(restated(member, [wildcard, ...only(member, ['XmlPath', ...ACCESS])]));
  return layOutAs(member, whole, (): Division => {
    const { type } = term.value;
    const [text, ...others] = type.properties.filter(
      ({ kind, name }) => kind !== 'transient' && name !== term.nameProperty,
    );
    if (text?.kind !== 'text' || text.value.kind !== 'simple' || others.length > 0) {
      refuse(`an attribute holds only text, so ${type.name} must map nothing but an @XmlValue`);
    }
    const { type: simple, adapter } = text.value;
    return {
      parts: [part],
      split(owner) {
        const attributes = documentItems(whole, owner).map((item) => {
          const { [term.nameProperty]: name } = Object(item) as Record<string, unknown>;
          if (!name) fail('INVALID_VALUE', `Expected the attribute's name in ${term.nameProperty}`);
          const value = convert(adapter, 'marshal', text.get(item as object));
          return [String(name), simple.print(value, EXPANDED_NAMES)] as const;
        });
        const byName = new Map(attributes);
        return byName.size < attributes.length
          ? fail('INVALID_VALUE', 'Two items have the same name')
          : [byName];
      },
      join([attributes]) {
        const items = [...(attributes as Map<string, string>)].map(([name, value]) => {
          const item = type.create();
          text.set(item, convert(adapter, 'unmarshal', simple.parse(value, NO_PREFIXES)));
          return Object.assign(item, {
            [term.nameProperty]: term.namespace === undefined ? QName.parse(name) : name,
          });
        });
        return valueOfItems(whole, items);
      },
    };
  });
}

export function isRepeatedAttribute(member: Member): boolean {
  const { annotated } = member;
  const path = annotated.get('XmlPath');
  if (!path?.repeated) return false;
  const { type } = { ...annotated.get('XmlElement'), ...annotated.get('XmlAttribute'), ...path };
  return contentsOf(member, type).many;
}

/** `@XmlPath('link/@href', { repeated: true })`: each item of a list has an element of its own, and is its attribute. */
export function repeatedAttribute(member: Member): Property {
  const { annotated } = member;
  const stated = {
    ...annotated.get('XmlElement'),
    ...annotated.get('XmlAttribute'),
    ...annotated.get('XmlPath'),
  };
  const { value = '', type, required, minOccurs, maxOccurs, fixed } = stated;
  const [, element, attribute] =
    /^(?!\.\/@)(.+)\/(@[^/\]]+)$/s.exec(value) ??
    refuse('`repeated` needs a path to the attribute of an element, such as "link/@href"');
  const elements: Annotation = { kind: 'XmlPath', value: element, required, minOccurs, maxOccurs };
  // To the object functions, it is a list of simple elements like any other.
  const others = annotated.annotations.filter(({ kind }) => !/^Xml(Path|Element|Attribute)$/.test(kind));
  const asElements = restated(member, [...others, { ...elements, ...(type && { type }) }]);
  const whole = buildProperty({ ...member, annotated: asElements.annotated }) as ElementsProperty;
  return layOutAs(member, whole, (): Division => {
    const itemAttribute = (blank: Member): Property => {
      const placement: Annotation = {
        kind: 'XmlPath',
        value: attribute,
        type: 'string',
        required: true,
        fixed,
      };
      const text = buildProperty(restated(blank, [placement])) as AttributeProperty;
      const value = asText(valuesOf(whole)[0], member.builder);
      return { ...text, refers: whole.refers, declaration: { ...text.declaration, value } };
    };
    const holder = anonymousType(member, 'Item', [attribute.replace(/^@(.*:)?/, '')], itemAttribute);
    const part = buildProperty(
      restated(member, [{ ...elements, type: [holder.class] }, ...only(member, ACCESS)]),
    );
    return {
      parts: [part],
      looksUp: whole.refers,
      split(owner) {
        const items = documentItems(whole, owner).filter((item) => item !== null && item !== undefined);
        const holders = items.map((item) => holding(holder, [item]));
        return whole.get(owner) == null ? undefined : [holders];
      },
      join([holders]) {
        const items = itemsOf(part, holders).map((each) => each && holder.properties[0].get(each));
        return valueOfItems(
          whole,
          items.filter((item) => item !== null && item !== undefined),
        );
      },
    };
  });
}
