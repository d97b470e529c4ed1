// This folder holds what reading, writing and the object functions must agree on about a program's objects: what kind
// an object is, which element it is written as, and what it remembers of its document. This file is about values.

import { builtInType } from '../../datatypes/built-in.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { OxbindError } from '../../errors/oxbind-error.js';
import { describeValue, reasonOf } from '../../errors/wording.js';
import { XSD_NAMESPACE, XSI_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import type { NameQualifier } from '../../xml/sink.js';
import type { Model } from '../model.js';
import {
  valuesOf,
  type Adapter,
  type AnyValue,
  type ObjectValue,
  type Property,
  type SimpleValue,
  type TypeModel,
  type TextValue,
} from '../types.js';

export const XSI_TYPE = /* @__PURE__ */ new QName(XSI_NAMESPACE, 'type');
export const XSI_NIL = /* @__PURE__ */ new QName(XSI_NAMESPACE, 'nil');

export const UNTYPED: AnyValue = { kind: 'any', simpleOnly: false, adapter: undefined };

/** Spells names for JSON, where there are no prefixes to declare. */
export const EXPANDED_NAMES: NameQualifier = { qualify: (name) => name.toString() };

export function objectValue(type: TypeModel): ObjectValue {
  return { kind: 'object', type, adapter: undefined };
}

export function simpleTypeNamed(model: Model, name: QName): SimpleType | undefined {
  return name.namespace === XSD_NAMESPACE
    ? builtInType(name.localName)
    : model.simpleTypes.get(name.toString());
}

/** Runs one direction of an adapter. Whatever it throws becomes an OxbindError, with that as its cause. */
export function applyAdapter(adapter: Adapter, direction: 'marshal' | 'unmarshal', value: unknown): unknown {
  try {
    return adapter[direction](value);
  } catch (cause) {
    if (cause instanceof OxbindError) throw cause;
    // An error of reading may reach a client, who knows the document and not its classes.
    const isRead = direction === 'unmarshal' && typeof value === 'object';
    const found = isRead ? 'this content' : describeValue(value);

    const fault = `Cannot convert ${found}`;
    throw new OxbindError(
      { code: 'INVALID_VALUE', message: `${fault}: ${reasonOf(cause)}`, fault, found },
      { cause },
    );
  }
}

export function idValueOf({ idProperty }: TypeModel): SimpleValue | undefined {
  return idProperty && (valuesOf(idProperty)[0] as SimpleValue);
}

/** The text by which an object is referred to, if it has an ID. */
export function idOf(type: TypeModel, object: object): string | undefined {
  const value = idValueOf(type);
  const id = type.idProperty?.get(object);
  if (!value || id === undefined || id === null) return undefined;
  return value.type.print(value.adapter ? applyAdapter(value.adapter, 'marshal', id) : id, EXPANDED_NAMES);
}

/** The value of an @XmlKey or @XmlID property as its simple type holds it; `undefined` if it is not set. */
export function keyValueOf(property: Property, object: object): unknown {
  const [{ adapter }] = valuesOf(property);
  const value = property.get(object) ?? undefined;
  return adapter && value !== undefined ? applyAdapter(adapter, 'marshal', value) : value;
}

/** Whether no text at all stands for a value: a string, a list or bytes. */
export function hasEmptyValue(value: TextValue): boolean {
  if (value.kind === 'reference') return value.list;
  return value.type.accepts('') || value.type.accepts([]) || value.type.accepts(new Uint8Array());
}
