// The mapping rules for properties that stand in several places; parts.ts says how that works.

import type { Annotation, AnnotationKind } from '../../annotations/annotation.js';
import { optionFaults } from '../../annotations/check-annotation.js';
import type { XmlElementsBranch } from '../../annotations/property-annotations.js';
import { NO_PREFIXES } from '../../datatypes/codecs/codec.js';
import { naturalTypeOf } from '../../datatypes/conversions.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue, quote } from '../../errors/wording.js';
import { QName } from '../../xml/qname.js';
import { getOrAdd } from '../../get-or-add.js';
import { chooseElement } from '../instances/element-choice.js';
import { ensureHiddenState, NamedValue } from '../instances/hidden-state.js';
import { isObject } from '../instances/value-kinds.js';
import { applyAdapter, EXPANDED_NAMES } from '../instances/values.js';
import {
  valuesOf,
  type Adapter,
  type AttributeProperty,
  type ElementsProperty,
  type ElementTerm,
  type Property,
} from '../types.js';
import { anonymousType, holding } from './anonymous-type.js';
import { refuse } from './builder.js';
import { branchParents, requireDistinct } from './choices.js';
import { contentsOf } from './contents.js';
import { hasJoinNodes, joinedProperty } from './join-nodes.js';
import type { Member } from './members.js';
import { parsePath } from './names.js';
import { itemsOf, layOutAs, restated, type Division } from './parts.js';
import { buildProperty } from './properties.js';
import { asText } from './value-types.js';

const ACCESS: readonly AnnotationKind[] = ['XmlReadOnly', 'XmlWriteOnly'];

/** The annotations that describe a property's values and not its place. They apply at each of its paths. */
const OF_THE_VALUE: readonly AnnotationKind[] = ['DesignType', 'XmlEnum', 'XmlFacets'];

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

function only({ annotated }: Member, kinds: readonly AnnotationKind[]): Annotation[] {
  return annotated.annotations.filter(({ kind }) => kinds.includes(kind));
}

/** The member with one annotation taken away and others added. It keeps its field's initial value. */
function without(member: Member, kind: AnnotationKind, ...added: Annotation[]): Member {
  const others = member.annotated.annotations.filter((each) => each.kind !== kind);
  return { ...member, annotated: restated(member, [...others, ...added]).annotated };
}

/** `@XmlTransformation`: functions go between the property and the values at some paths. */
function transformedProperty(member: Member): Property {
  const { read, fields, type = 'anyType', required } = member.annotated.get('XmlTransformation') ?? {};
  if (!Array.isArray(fields) || fields.length === 0) refuse('@XmlTransformation needs at least one field');
  const initial = Array.isArray(member.initial) ? member.initial : undefined;
  const untyped = without(without(member, 'DesignType'), 'XmlTransformation', { kind: 'XmlElement', type });
  const whole = buildProperty({ ...untyped, initial });
  const parts = fields.map((field): Property => {
    const [fault] = optionFaults(
      Object(field),
      { path: 'string', type: 'type', write: 'function' },
      'a field',
    );
    if (fault ?? !field?.path) refuse(fault ?? 'each field of @XmlTransformation needs a path');
    const placement: Annotation = {
      kind: 'XmlPath',
      value: field.path,
      type: field.type ?? 'string',
      required,
    };
    const part = buildProperty(restated(member, [placement]));
    return { ...part, readOnly: whole.readOnly || !field.write, writeOnly: whole.writeOnly || !read };
  });
  return layOutAs(member, whole, () => ({
    parts,
    plainKeys: fields.map(({ path }) => path),
    split(owner) {
      const value = whole.get(owner);
      // With no `read` function the property may never be set, and `write` computes the values from other properties.
      if (read && (value === undefined || value === null)) return undefined;
      return fields.map(({ write, type }) => {
        const result = call('marshal', () => write?.(value, owner as never), value);
        return type === undefined ? asString(result) : result;
      });
    },
    join(values, owner) {
      const found = fields.map(({ path }, index) => [path, values[index]] as const);
      const byPath = new Map(found.filter(([, value]) => value !== undefined));
      return call('unmarshal', () => read?.(byPath, owner as never), byPath);
    },
  }));
}

/** Runs a user's function, whose errors are reported as an adapter's are. */
function call(direction: 'marshal' | 'unmarshal', action: () => unknown, value: unknown): unknown {
  return applyAdapter({ [direction]: action } as unknown as Adapter, direction, value);
}

function asString(value: unknown): unknown {
  return value instanceof Date
    ? value.toJSON()
    : (naturalTypeOf(value)?.print(value, EXPANDED_NAMES) ?? value);
}

/** `@XmlAdditionalPath`: the whole value stands at each path. On reading, the last path that has one wins. */
function withAdditionalPaths(member: Member): Property {
  const whole = buildProperty(member);
  if (!['attribute', 'text', 'elements'].includes(whole.kind)) {
    refuse('@XmlAdditionalPath goes beside an attribute, an element or a text');
  }
  const ownType = member.annotated.annotations.find((each) => /^Xml/.test(each.kind) && 'type' in each);
  const others = member.annotated.all('XmlAdditionalPath').map((annotation) => {
    const { value, namespace, readOnly, writeOnly, adapter, schemaType, cdata, list, ...options } =
      annotation;
    const isRetyped = options.type !== undefined || adapter !== undefined;
    const { type } = { ...ownType, ...options };
    const name = value.replace(/^@/, '');
    const placement =
      namespace === undefined
        ? { kind: 'XmlPath', value }
        : { kind: name === value ? 'XmlElement' : 'XmlAttribute', name, namespace };
    const annotations = [
      { ...options, ...(type && { type }), ...placement },
      ...only(member, isRetyped ? ['DesignType'] : OF_THE_VALUE),
      ...only(member, isRetyped || schemaType ? [] : ['XmlSchemaType', 'XmlTypeAdapter']),
      ...only(member, ['XmlIDREF']),
      schemaType && { kind: 'XmlSchemaType', name: schemaType },
      adapter && { kind: 'XmlTypeAdapter', value: adapter },
      readOnly && { kind: 'XmlReadOnly' },
      writeOnly && { kind: 'XmlWriteOnly' },
      cdata && { kind: 'XmlCDATA' },
      list && { kind: 'XmlList' },
    ].filter(Boolean) as Annotation[];
    return buildProperty({ ...restated(member, annotations), initial: member.initial });
  });
  const [own, ...further] = [whole, ...others].map(classHeldBy);
  const stray = further.find((each) => own !== undefined && each !== undefined && each !== own);
  if (stray !== undefined) refuse(`the property holds ${own}, but a further path has ${stray}`);
  const firstSaysAll =
    !whole.readOnly && !whole.writeOnly && others.every(({ minOccurs }) => minOccurs === 0);
  const paths = member.annotated.all('XmlAdditionalPath').map(({ value }) => value);
  return layOutAs(member, whole, () => ({
    parts: [whole, ...others],
    plainKeys: firstSaysAll ? undefined : ['.', ...paths],
    split: (owner) => new Array<unknown>(others.length + 1).fill(whole.get(owner)),
    join: (values) => values.findLast((value) => value != null) ?? null,
  }));
}

/** In words; `undefined` if an adapter or `anyType` hides it. */
function classHeldBy(property: Property): string | undefined {
  const [value] = valuesOf(property);
  if (!value || value.kind === 'any' || value.adapter || property.adapter) return undefined;
  if (value.kind === 'simple') return 'simple values';
  return value.kind === 'object' ? value.type.name : value.target?.name;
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

/** `@XmlVariableNode({ attribute: true })`: each item is an attribute, with the item's text as its value. */
function variableAttributes(member: Member): Property {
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

function isRepeatedAttribute(member: Member): boolean {
  const { annotated } = member;
  const path = annotated.get('XmlPath');
  if (!path?.repeated) return false;
  const { type } = { ...annotated.get('XmlElement'), ...annotated.get('XmlAttribute'), ...path };
  return contentsOf(member, type).many;
}

/** `@XmlPath('link/@href', { repeated: true })`: each item of a list has an element of its own, and is its attribute. */
function repeatedAttribute(member: Member): Property {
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

function convert(adapter: Adapter | undefined, direction: 'marshal' | 'unmarshal', value: unknown): unknown {
  return adapter && value !== undefined && value !== null ? applyAdapter(adapter, direction, value) : value;
}

/** The items that a document has for a property: those of a Set, say, or the entries of a Map. */
function documentItems(whole: Property, owner: object): unknown[] {
  return itemsOf(whole, convert(whole.adapter, 'marshal', whole.get(owner) ?? undefined));
}

function valueOfItems(whole: Property, items: readonly unknown[]): unknown {
  const isList = whole.kind === 'elements' && whole.list;
  if (!isList && items.length > 1) fail('CHOICE_CONFLICT', `Expected one value, but found ${items.length}`);
  return convert(whole.adapter, 'unmarshal', isList ? items : items[0]);
}

function haveOneParent(member: Member): boolean {
  const parents = branchParents(member);
  return !parents.includes(undefined) && new Set(parents).size <= 1;
}

/** `@XmlElements` whose branches have different parents, or are attributes. Each parent is one part. */
function scatteredChoice(member: Member): Property {
  const { value: branches = [], ...options } = member.annotated.get('XmlElements') ?? {};
  const parents = branchParents(member);
  const nameOnly = ({ path, ...branch }: XmlElementsBranch): XmlElementsBranch => {
    const place = path === undefined ? undefined : parsePath(path, member.scope);
    const name = place?.attribute ?? place?.steps.at(-1)?.name;
    return name ? { ...branch, name: name.localName, namespace: name.namespace } : branch;
  };
  const unplaced: Annotation = { ...options, kind: 'XmlElements', value: branches.map(nameOnly) };
  const whole = buildProperty(without(member, 'XmlElements', unplaced)) as ElementsProperty;
  if (whole.terms.length !== branches.length || whole.mixed) {
    refuse('branches with different parents cannot stand beside references, wildcards or mixed text');
  }
  requireDistinct(whole.terms);
  const byParent = new Map<unknown, number[]>();
  parents.forEach((parent, index) => getOrAdd(byParent, parent ?? index, () => []).push(index));
  const groups = [...byParent.values()];
  const shared = only(member, [...ACCESS, 'XmlTypeAdapter', 'XmlIDREF', 'XmlCDATA']);
  const parts = groups.map((indexes): Property => {
    const { path = '', type, nillable, defaultValue, fixed } = branches[indexes[0]];
    const isElement = parents[indexes[0]] !== undefined;
    if (!isElement && whole.list) {
      refuse(`the branch ${quote(path)} can occur once only, so it cannot fill a list`);
    }
    const placement: Annotation = isElement
      ? { kind: 'XmlElements', value: indexes.map((index) => branches[index]), list: whole.list }
      : { kind: 'XmlPath', value: path, nillable, defaultValue, fixed, ...(type && { type }) };
    const part = buildProperty(restated(member, [placement, ...shared]));
    return { ...part, path: [...whole.path, ...part.path] };
  });
  const { model } = member.builder;
  const branchOf = (item: unknown): number => {
    const term = chooseElement(model, whole.terms, item)?.term;
    return term ? whole.terms.indexOf(term) : fail('INVALID_VALUE', `No branch takes ${describeValue(item)}`);
  };
  /** An item that one part has read, with its element's name if its type alone would pick another branch on writing. */
  const inWhole = (item: unknown, part: Property, indexes: readonly number[]): unknown => {
    const terms = part.kind === 'elements' ? part.terms : [];
    const term = terms.length > 1 ? chooseElement(model, terms, item)?.term : undefined;
    const own = whole.terms[indexes[term ? terms.indexOf(term) : 0]] as ElementTerm;
    if (item !== null && chooseElement(model, whole.terms, item)?.term === own) return item;
    const { name, value } = own.elements[0];
    if (!isObject(item) || value.adapter || !model.typeOf(item)) return new NamedValue(name, item);
    ensureHiddenState(item).elementName = name;
    return item;
  };
  return layOutAs(member, whole, () => ({
    parts,
    plainKeys: groups.map(([first]) => branches[first].path ?? branches[first].name ?? member.name),
    split(owner) {
      const items = documentItems(whole, owner).filter((item) => item !== null && item !== undefined);
      if (items.length === 0) return undefined;
      const chosen = items.map(branchOf);
      return groups.map((indexes, index) => {
        const own = items.filter((_, at) => indexes.includes(chosen[at]));
        if (whole.list && own.length > 0) return own;
        return parts[index].kind !== 'elements' && own[0] instanceof NamedValue ? own[0].value : own[0];
      });
    },
    join(values) {
      const items = parts.flatMap((part, index) =>
        itemsOf(part, values[index]).map((item) => inWhole(item, part, groups[index])),
      );
      return valueOfItems(whole, items);
    },
  }));
}
