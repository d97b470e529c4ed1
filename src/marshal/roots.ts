import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { isPlainObject, isPromise } from '../model/instances/containers.js';
import {
  hiddenStateOf,
  NamedValue,
  rememberedNameOf,
  rememberedTypeKey,
} from '../model/instances/hidden-state.js';
import { ALL, type Selection } from '../model/graphs/selection.js';
import { isSubtype, type TypeModel, type ValueType } from '../model/types.js';
import { objectValue, UNTYPED } from '../model/instances/values.js';
import { XmlNode } from '../xml/node.js';
import type { QName } from '../xml/qname.js';
import { nameOfNode } from '../xml/write-node.js';
import type { OutputElement } from './elements.js';
import type { WriteSession } from './session.js';
import { UnmappedData } from './unmapped-data.js';

/** How the caller asks for roots to be written. */
export interface RootRequest {
  readonly declared: TypeModel | undefined;
  /** The object graph for a root of this type. */
  readonly selectionFor: (type: TypeModel) => Selection;
}

/** A root, which in JSON can do without a name. */
export interface Root extends Omit<OutputElement, 'name'> {
  readonly name: QName | undefined;
}

export type NamedRoot = Root & OutputElement;

export function rootOf(session: WriteSession, { declared, selectionFor }: RootRequest, given: unknown): Root {
  const { model } = session;
  session.property = undefined;
  const named = given instanceof NamedValue;
  const item: unknown = named ? given.value : given;
  const isUnmapped = item instanceof UnmappedData;
  const object = typeof item === 'object' && item !== null && !isUnmapped ? item : undefined;
  const type = declared && object ? session.typeOf(object, declared) : object && model.typeOf(object);
  if (!type && !named && !isUnmapped && !(item instanceof XmlNode)) failUnmapped(item);
  const hidden = object && hiddenStateOf(object);
  const name =
    named || given instanceof XmlNode
      ? nameOfNode(given)
      : ((object && rememberedNameOf(object)) ?? type?.root?.name);
  const own = name && type?.root?.name.equals(name) ? type.root : undefined;
  const declaration = own ?? (name && model.elements.get(name.toString()));
  const global = declaration?.value;
  const fits =
    global &&
    !(item instanceof XmlNode) &&
    (!type || global.kind !== 'object' || isSubtype(type, global.type));
  const fallback: ValueType = type && !hidden?.typedRoot ? objectValue(type) : UNTYPED;
  const valueType = declared && type ? objectValue(declared) : fits ? global : fallback;
  const unmarked = type && !declared && session.options.markRootType === false;
  const remembered = named
    ? hiddenStateOf(given)?.rememberedTypes?.get(rememberedTypeKey('value', undefined, 0))
    : undefined;
  return {
    name,
    type: unmarked && valueType.kind === 'object' ? { ...valueType, type } : valueType,
    value: session.adapt(valueType.adapter, item) ?? null,
    nullAs: 'nil',
    selection: type ? selectionFor(valueType.kind === 'object' ? valueType.type : type) : ALL,
    remembered: remembered && Object.is(remembered.value, item) ? remembered : undefined,
    predicate: undefined,
    declaration,
    property: undefined,
    term: undefined,
  };
}

/** If `value` is a list of roots: its items, and the name that a `NamedValue` gives the element around them. */
export function listIn(
  { model }: WriteSession,
  value: unknown,
): { name?: QName; items: readonly unknown[] } | undefined {
  if (Array.isArray(value)) return { items: value };
  const isList =
    value instanceof NamedValue &&
    Array.isArray(value.value) &&
    !model.elements.has(nameOfNode(value).toString());
  return isList ? { name: value.name, items: value.value as unknown[] } : undefined;
}

function failUnmapped(value: unknown): never {
  return fail('UNKNOWN_TYPE', `Cannot marshal ${describeValue(value)}: ${fixForUnmapped(value)}`);
}

function fixForUnmapped(value: unknown): string {
  if (value === undefined || value === null || typeof value === 'function') return 'expected an instance';
  if (typeof value !== 'object') return 'give it an element name with new NamedValue(name, value)';
  if (isPromise(value)) return 'await it first';
  return isPlainObject(value) ? 'say its class with declaredType' : 'its class is not in this context';
}
