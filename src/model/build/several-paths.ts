// The mapping rules that spread one value over several paths. Each lays the property out as its parts (parts.ts).

import type { Annotation, AnnotationKind } from '../../annotations/annotation.js';
import { optionFaults } from '../../annotations/check-annotation.js';
import { naturalTypeOf } from '../../datatypes/conversions.js';
import { applyAdapter, EXPANDED_NAMES } from '../instances/values.js';
import { valuesOf, type Adapter, type Property } from '../types.js';
import { refuse } from './builder.js';
import type { Member } from './members.js';
import { layOutAs, only, restated, without } from './parts.js';
import { buildProperty } from './properties.js';

/** The annotations that describe a property's values and not its place. They apply at each of its paths. */
const OF_THE_VALUE: readonly AnnotationKind[] = ['DesignType', 'XmlEnum', 'XmlFacets'];

/** `@XmlTransformation`: functions go between the property and the values at some paths. */
export function transformedProperty(member: Member): Property {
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
export function withAdditionalPaths(member: Member): Property {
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
