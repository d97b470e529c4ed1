import type { Occurrence } from '../../annotations/property-annotations.js';
import { getOwn, setOwn } from '../instances/containers.js';
import { PLAIN_NULLS, type PropertyBase } from '../types.js';
import { refuse } from './annotated.js';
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
    collection: undefined,
    adapter: undefined,
    path: [],
    nulls: PLAIN_NULLS,
    minOccurs: 0,
    maxOccurs: 1,
    readOnly: annotated.has('XmlReadOnly') || (methods !== undefined && !methods.get),
    writeOnly: annotated.has('XmlWriteOnly') || (methods !== undefined && !methods.set),
    cdata: annotated.has('XmlCDATA'),
    isId: annotated.has('XmlID'),
    refers: annotated.has('XmlIDREF'),
    ignoredBy: ignored ? (ignored.operations ?? ALL_OPERATIONS) : [],
    groups: annotated.get('Groups')?.value,
    writesEmptyList: scope.schema.marshalEmptyCollections ?? true,
  };
}

export function occursOf(
  options: Occurrence,
  many: boolean,
  least = 0,
): { minOccurs: number; maxOccurs: number } {
  const minOccurs = options.minOccurs ?? (options.required === undefined ? least : Number(options.required));
  const maxOccurs = options.maxOccurs ?? (many ? Infinity : 1);
  if (!many && maxOccurs > 1) refuse('maxOccurs above 1 needs a list; put the type in brackets');
  if (!(minOccurs >= 0 && minOccurs <= maxOccurs)) {
    refuse(`minOccurs ${minOccurs} does not fit maxOccurs ${maxOccurs}`);
  }
  return { minOccurs, maxOccurs };
}

function accessOf({ name, annotated, accessor }: Member): Pick<PropertyBase, 'plain' | 'get' | 'set'> {
  const access = annotated.get('Access');
  const leave = (): undefined => undefined;
  if (access) return { plain: false, get: access.get ?? leave, set: access.set ?? leave };
  if (name in Object.prototype && !accessor) {
    return {
      plain: false,
      get: (object) => getOwn(object, name),
      set: (object, value) => setOwn(object, name, value),
    };
  }
  const set = (object: object, value: unknown): void =>
    void ((object as Record<string, unknown>)[name] = value);
  return {
    plain: true,
    get: (object) => object[name as keyof object],
    set: accessor && !accessor.set ? leave : set,
  };
}
