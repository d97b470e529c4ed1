import type { ListOptions } from '../../annotations/property-annotations.js';
import type { Occurs } from '../../particles/occurs.js';
import { failUnassignable, isSameValue, isStandIn } from '../instances/construction.js';
import { getOwn, setOwn } from '../instances/containers.js';
import { PLAIN_NULLS, type Nullability, type NullHandling, type PropertyBase } from '../types.js';
import { refuse, type Annotated } from './builder.js';
import type { Member } from './members.js';

const ALL_OPERATIONS = ['copy', 'merge', 'equals', 'hashCode', 'toString'] as const;

/**
 * What every kind of property has, with the defaults that its mapping rule may then replace. The common rules
 * assign to it: adding to a spread copy is many times slower, which shows on a schema with thousands of properties.
 */
export function commonOf(member: Member): PropertyBase {
  const { name, annotated, accessor, scope } = member;
  const access = annotated.get('Access');
  const ignored = annotated.get('Ignored');
  const methods = access ?? accessor;
  if (annotated.has('XmlReadOnly') && annotated.has('XmlWriteOnly')) {
    refuse('@XmlReadOnly and @XmlWriteOnly together leave nothing to do; use @XmlTransient');
  }
  const { plain, get, set } = accessOf(member);
  return {
    name,
    label: annotated.label,
    plain,
    get,
    set,
    complete: access?.complete,
    collection: undefined,
    adapter: undefined,
    path: [],
    nulls: PLAIN_NULLS,
    minOccurs: 0,
    maxOccurs: 1,
    readOnly: annotated.has('XmlReadOnly') || (methods !== undefined && !methods.get),
    writeOnly:
      annotated.has('XmlWriteOnly') || (methods !== undefined && !methods.set && !member.isParameter),
    cdata: annotated.has('XmlCDATA'),
    isId: annotated.has('XmlID'),
    isKey: annotated.has('XmlKey'),
    refers: annotated.has('XmlIDREF'),
    ignoredBy: ignored ? (ignored.operations ?? ALL_OPERATIONS) : [],
    documentation: annotated.get('Documentation')?.value,
    groups: annotated.get('Groups')?.value,
    writesEmptyList: scope.schema.marshalEmptyCollections ?? true,
  };
}

export function occursOf(options: ListOptions, many: boolean, least = 0): Occurs {
  const minOccurs = options.minOccurs ?? (options.required === undefined ? least : Number(options.required));
  const maxOccurs = options.maxOccurs ?? (many ? Infinity : 1);
  if (!many && maxOccurs > 1) refuse('maxOccurs above 1 needs a list; put the type in brackets');
  if (!(minOccurs >= 0 && minOccurs <= maxOccurs)) {
    refuse(`minOccurs ${minOccurs} does not fit maxOccurs ${maxOccurs}`);
  }
  return { minOccurs, maxOccurs };
}

function accessOf({
  name,
  annotated,
  accessor,
  isParameter,
}: Member): Pick<PropertyBase, 'plain' | 'get' | 'set'> {
  const access = annotated.get('Access');

  if (access) {
    // A stand-in has no #private fields, and keeps the value under the property's name.
    return {
      plain: false,
      get: (object) => (isStandIn(object) ? getOwn(object, name) : access.get?.(object)),
      set: (object, value) => (isStandIn(object) ? setOwn(object, name, value) : access.set?.(object, value)),
    };
  }
  if (name in Object.prototype && !accessor) {
    return { plain: false, get: (own) => getOwn(own, name), set: (own, value) => setOwn(own, name, value) };
  }
  const set = (object: object, value: unknown): void =>
    void ((object as Record<string, unknown>)[name] = value);
  const get = (object: object): unknown => object[name as keyof object];
  if (!accessor || accessor.set) return { plain: true, get, set };
  if (!isParameter) return { plain: true, get, set: () => undefined };
  // Only the constructor can give it a value.
  const setEarly = (object: object, value: unknown): void => {
    if (isStandIn(object)) set(object, value);
    else if (!isSameValue(get(object), value)) failUnassignable(annotated.label);
  };
  return { plain: false, get, set: setEarly };
}

const WRITE_AS = { xsiNil: 'nil', emptyNode: 'empty', absentNode: 'absent' } as const;

/** The null handling of a property that holds one value, or with `items` that of the items of a list. */
export function valueNulls(annotated: Annotated, items: boolean, nillable?: boolean): NullHandling {
  const nullability = nullabilityOf(annotated, items, nillable);
  const policy = annotated.get('XmlNullPolicy');
  if (!policy && nullability === 'unknown') return PLAIN_NULLS;
  return {
    nullability,
    nilIsNull: policy?.xsiNilRepresentsNull ?? true,
    emptyIsNull: policy?.emptyNodeRepresentsNull ?? false,
    absentIsNull: policy?.absentNodeRepresentsNull ?? false,
    unsetIsNull: policy?.unsetRepresentsNull ?? false,
    writeAs:
      WRITE_AS[policy?.nullRepresentationForXml ?? (nullability === 'nullable' ? 'xsiNil' : 'absentNode')],
  };
}

/** For a list itself. In XML only a wrapper can say that it is null. */
export function listNulls(annotated: Annotated): NullHandling {
  const wrapper = annotated.get('XmlElementWrapper');
  const nullability = nullabilityOf(annotated, false, wrapper?.nillable);
  if (nullability === 'unknown') return PLAIN_NULLS;
  const nil = nullability === 'nullable' && wrapper !== undefined;
  const unsetIsNull = nil && annotated.get('XmlNullPolicy')?.unsetRepresentsNull === true;
  return { ...PLAIN_NULLS, nullability, unsetIsNull, writeAs: nil ? 'nil' : 'absent' };
}

export function mentionsItems(annotated: Annotated): boolean {
  return [...annotated.all('Nullable'), ...annotated.all('NonNull')].some(({ items }) => items);
}

function nullabilityOf(annotated: Annotated, items: boolean, nillable: boolean | undefined): Nullability {
  const says = (kind: 'Nullable' | 'NonNull'): boolean =>
    annotated.all(kind).some((annotation) => (annotation.items ?? false) === items);
  const nullable = says('Nullable') || nillable === true;
  if (!says('NonNull')) return nullable ? 'nullable' : 'unknown';
  return nullable ? refuse('@NonNull contradicts @Nullable or `nillable`') : 'nonNull';
}
