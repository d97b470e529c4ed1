import { getOwn, isPlainObject, setOwn } from '../../model/instances/containers.js';
import { valuesOf, type Term } from '../../model/types.js';
import { emptyCollection } from '../../model/instances/value-kinds.js';
import { NamedValue } from '../../model/instances/hidden-state.js';
import { chooseElement } from '../../model/instances/element-choice.js';
import { unsetValue, type MappedField } from '../shape/field.js';
import type { Plan } from '../shape/plan.js';
import type { Site } from '../shape/site.js';
import { methodName, singular } from './method-names.js';

/** Where one method of a builder puts its values. */
export interface Slot {
  readonly field: MappedField;
  readonly site: Site;
  /** `whole` sets the property itself, `branch` one key of its choice, `item` and `entry` add to a collection. */
  readonly kind: 'whole' | 'branch' | 'item' | 'entry';
  /** What is there now, if it holds one value. */
  get?(object: object): unknown;
  put(object: object, value: unknown): void;
}

/** By method name. Where two would have one name, a property wins over a branch, and a full name over a singular. */
export function slotsOf(plan: Plan): Map<string, Slot> {
  const slots = new Map<string, Slot>();
  const named = [...plan.fields.flatMap(ofProperty), ...plan.fields.flatMap(ofBranches)];
  const singulars = named.flatMap(([verb, name, slot]): Named[] =>
    verb === 'add' ? [[verb, singular(name), slot]] : [],
  );
  for (const [verb, name, slot] of [...named, ...singulars]) {
    if (!slots.has(methodName(verb, name))) slots.set(methodName(verb, name), slot);
  }
  return slots;
}

type Named = readonly [verb: 'with' | 'add', name: string, slot: Slot];

function ofProperty(field: MappedField): Named[] {
  const { name, site, get, set } = field;
  const whole: Named = ['with', name, { field, site, kind: 'whole', get, put: set }];
  if (!collectionIn(field)) return [whole];
  const kind = collectionIn(field) === 'map' ? 'entry' : 'item';
  return [
    whole,
    ['add', name, { field, site: site.items, kind, put: (object, item) => append(field, object, item) }],
  ];
}

function ofBranches(field: MappedField): Named[] {
  const { branches, terms } = field.site.items;
  if (!branches) {
    return terms.length > 1 && field.property.collection
      ? terms.flatMap((term) => ofElement(field, term))
      : [];
  }
  return terms.flatMap((term): Named[] => {
    const key = term.key!;
    const site = branches.get(key)!;
    if (!field.site.branches) {
      return [
        [
          'add',
          key,
          { field, site, kind: 'item', put: (object, value) => append(field, object, { [key]: value }) },
        ],
      ];
    }
    const get = (object: object): unknown => getOwn((field.get(object) ?? {}) as object, key);
    const put = (object: object, value: unknown): void => choose(field, term, object, value);
    const push = (object: object, item: unknown): void => {
      if (!get(object)) put(object, []);
      (get(object) as unknown[]).push(item);
    };
    const branch: Named = ['with', key, { field, site, kind: 'branch', get, put }];
    return term.list
      ? [branch, ['add', key, { field, site: site.items, kind: 'item', put: push }]]
      : [branch];
  });
}

/** A list of bare values takes them by element name too, though no type can promise those names. */
function ofElement(field: MappedField, term: Term): Named[] {
  if (term.kind !== 'element' || term.declarations.length !== 1) return [];
  const [{ name, value: type }] = term.declarations;
  const { items } = field.site;
  const site = items.narrowedTo(type.kind === 'object' && !type.adapter ? type.type : undefined);
  const put = (object: object, value: unknown): void => {
    const isText = items.mixed && typeof value === 'string';
    const leadsHere = !isText && chooseElement(items.owner!.model, items.terms, value)?.term === term;
    append(field, object, leadsHere ? value : new NamedValue(name, value));
  };
  return [
    [
      'add',
      name.localName.replace(/[-.](.)/g, (_, next: string) => next.toUpperCase()),
      { field, site, kind: 'item', put },
    ],
  ];
}

/** A list type, or an adapter, may hold a list where the mapping sees one value. */
function collectionIn({ property, startsAs }: MappedField): MappedField['startsAs'] {
  const [value] = valuesOf(property);
  const isListType =
    value?.kind === 'simple' &&
    value.type.variety === 'list' &&
    !(property.kind === 'elements' && property.keyed);
  return property.collection ?? startsAs ?? (isListType ? 'array' : undefined);
}

function append(field: MappedField, object: object, item: unknown): void {
  const collection = field.get(object) ?? emptyCollection(collectionIn(field)!);
  if (Array.isArray(collection)) collection.push(item);
  else if (collectionIn(field) === 'map') {
    (collection as Map<unknown, unknown>).set(...(item as [unknown, unknown]));
  } else (collection as Set<unknown>).add(item);
  // A getter may have given a copy.
  if (field.get(object) !== collection) field.set(object, collection);
}

/** Sets one key, and drops those of the other branches. */
function choose(field: MappedField, term: Term, object: object, value: unknown): void {
  const current = field.get(object);
  const choice = {};
  for (const { key, branch } of field.site.terms) {
    const stays = isPlainObject(current) && (branch === term.branch || value === undefined);
    const each = key === term.key ? value : stays ? getOwn(current, key!) : undefined;
    if (each !== undefined) setOwn(choice, key!, each);
  }
  field.set(object, Object.keys(choice).length > 0 ? choice : unsetValue(field));
}
