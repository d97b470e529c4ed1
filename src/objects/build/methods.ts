import { getOwn, isPlainObject, setOwn } from '../../model/instances/containers.js';
import { chooseElement } from '../../model/instances/element-choice.js';
import { NamedValue } from '../../model/instances/hidden-state.js';
import { emptyCollection } from '../../model/instances/value-kinds.js';
import { valuesOf, type Term } from '../../model/types.js';
import { unsetValue, type MappedField } from '../shape/field.js';
import type { ClassShape } from '../shape/class-shape.js';
import type { ValueMapping } from '../shape/value-mapping.js';

/** One `with…` or `add…` method of a builder, and where it puts its values. */
export interface Method {
  readonly verb: 'with' | 'add';
  /** Of the property, branch or element. */
  readonly name: string;
  readonly field: MappedField;
  readonly mapping: ValueMapping;
  /** `whole` sets the property itself, `branch` one key of its choice, `item` and `entry` add to a collection. */
  readonly kind: 'whole' | 'branch' | 'item' | 'entry';
  /** What is there now, if it holds one value. */
  get?(object: object): unknown;
  put(object: object, value: unknown): void;
}

/** By method name. Where two would have one name, a property wins over a branch, and a full name over a singular. */
export function methodsOf(shape: ClassShape): Map<string, Method> {
  const methods = new Map<string, Method>();
  const named = [...shape.fields.flatMap(ofProperty), ...shape.fields.flatMap(ofBranches)];
  const singulars = named
    .filter(({ verb }) => verb === 'add')
    .map((add) => ({ ...add, name: singular(add.name) }));
  for (const method of [...named, ...singulars]) {
    const key = `${method.verb}${method.name.charAt(0).toUpperCase()}${method.name.slice(1)}`;
    if (!methods.has(key)) methods.set(key, method);
  }
  return methods;
}

function ofProperty(field: MappedField): Method[] {
  const { name, mapping, get, set } = field;
  const whole: Method = { verb: 'with', name, field, mapping, kind: 'whole', get, put: set };
  if (!collectionIn(field)) return [whole];
  const add = adding(name, field, mapping.items, (object, item) => append(field, object, item));
  return [whole, collectionIn(field) === 'map' ? { ...add, kind: 'entry' } : add];
}

function adding(name: string, field: MappedField, mapping: ValueMapping, put: Method['put']): Method {
  return { verb: 'add', name, field, mapping, kind: 'item', put };
}

function ofBranches(field: MappedField): Method[] {
  const { branches, terms } = field.mapping.items;
  if (!branches) {
    return terms.length > 1 && field.property.collection
      ? terms.flatMap((term) => ofElement(field, term))
      : [];
  }
  return [...branches].flatMap(([name, mapping], index) => {
    if (!field.mapping.branches) {
      return adding(name, field, mapping, (object, value) => append(field, object, { [name]: value }));
    }
    const get = (object: object): unknown => getOwn((field.get(object) ?? {}) as object, name);
    const put = (object: object, value: unknown): void => choose(field, terms[index], object, value);
    const push = (object: object, item: unknown): void => {
      if (!get(object)) put(object, []);
      (get(object) as unknown[]).push(item);
    };
    const branch: Method = { verb: 'with', name, field, mapping, kind: 'branch', get, put };
    return terms[index].list ? [branch, adding(name, field, mapping.items, push)] : branch;
  });
}

/** A list of bare values has a method for each element name too. The compiler cannot know those names. */
function ofElement(field: MappedField, term: Term): Method[] {
  if (term.kind !== 'element' || term.declarations.length !== 1) return [];
  const [{ name, value: type }] = term.declarations;
  const { items } = field.mapping;
  const mapping = items.narrowedTo(type);
  const put = (object: object, value: unknown): void => {
    const isText = items.mixed && typeof value === 'string';
    const chosen = items.owner && chooseElement(items.owner.model, items.terms, value);
    // The value needs its name only if its type alone would lead to another element.
    append(field, object, !isText && chosen?.term === term ? value : new NamedValue(name, value));
  };
  const camelCase = name.localName.replace(/[-.](.)/g, (_, next: string) => next.toUpperCase());
  return [adding(camelCase, field, mapping, put)];
}

/** A list type, or an adapter, may hold a list where the mapping sees one value. */
function collectionIn({ property, startsAs }: MappedField): MappedField['startsAs'] {
  const [value] = valuesOf(property);
  const isKeyed = property.kind === 'elements' && property.keyed;
  const isListType = !isKeyed && value?.kind === 'simple' && value.type.variety === 'list';
  return property.collection ?? startsAs ?? (isListType ? 'array' : undefined);
}

function append(field: MappedField, object: object, item: unknown): void {
  const collection = field.get(object) ?? emptyCollection(collectionIn(field) ?? 'array');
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
  for (const { key = '', branch } of field.mapping.terms) {
    const stays = isPlainObject(current) && (branch === term.branch || value === undefined);
    const each = key === term.key ? value : stays ? getOwn(current, key) : undefined;
    if (each !== undefined) setOwn(choice, key, each);
  }
  field.set(object, Object.keys(choice).length > 0 ? choice : unsetValue(field));
}

// The compiler needs the same rules for names as the builder has at run time.

/** The name of one item of a list: `line` for `lines`, `entry` for `entries`, `address` for `addresses`. */
// prettier-ignore
export type Singular<Name extends string> =
  Name extends `${infer Stem}ies` ? `${Stem}y`
  : Name extends `${string}${'ss' | 'x' | 'ch' | 'sh'}es` ? (Name extends `${infer Stem}es` ? Stem : never)
  : Name extends `${string}${'ss' | 'us' | 'is'}` ? Name
  : Name extends `${infer Stem}s` ? Stem
  : Name;

export function singular(name: string): string {
  if (name.endsWith('ies')) return `${name.slice(0, -3)}y`;
  if (/(?:ss|x|ch|sh)es$/.test(name)) return name.slice(0, -2);
  return /(?:ss|us|is)$/.test(name) ? name : name.replace(/s$/, '');
}

export type MethodName<Verb extends string, Name extends string> = `${Verb}${Capitalize<Name>}`;
