import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import { QName } from '../../xml/qname.js';

/**
 * What a document said about an object that its properties cannot hold. It is rare, and is kept under a
 * hidden key so that it stays out of comparisons, logs and `JSON.stringify`.
 */
export interface HiddenState {
  /** The element that it was read from, where its class alone would lead to another. */
  elementName?: QName;
  /** It was a root that no global element declares, and had an xsi:type. */
  typedRoot?: boolean;
  /** The element was `xsi:nil`, but had attributes or a type. */
  nil?: boolean;
  /** By `rememberedTypeKey`: how simple values were typed, where their declaration does not say. */
  rememberedTypes?: Map<string, RememberedType>;
  /** The prefixes that the values of its wildcard attributes use, each with its namespace. */
  namespaces?: Map<string, string>;
}

/** The `xsi:type` that a simple value was read with, or its lack of one. It applies while that value stays in its place. */
export interface RememberedType {
  readonly value: unknown;
  /** The xsi:type to write; `undefined` for none. */
  readonly type: QName | undefined;
  /** The prefixes that an untyped text uses. */
  readonly namespaces?: ReadonlyMap<string, string>;
}

export const HIDDEN_STATE = Symbol.for('oxbind.hiddenState');

/** The states of objects that their constructors froze, which can take no key. Few programs have any. */
let statesOfFrozen: WeakMap<object, HiddenState> | undefined;

export function hiddenStateOf(object: object): HiddenState | undefined {
  return (object as { [HIDDEN_STATE]?: HiddenState })[HIDDEN_STATE] ?? statesOfFrozen?.get(object);
}

export function ensureHiddenState(object: object): HiddenState {
  const known = hiddenStateOf(object);
  if (known) return known;
  const hidden: HiddenState = {};
  if (!Reflect.defineProperty(object, HIDDEN_STATE, { value: hidden, configurable: true })) {
    (statesOfFrozen ??= new WeakMap()).set(object, hidden);
  }
  return hidden;
}

/** `index` is the place in the property's list, or 0. */
export function rememberedTypeKey(property: string, key: string | undefined, index: number): string {
  return `${property} ${key ?? ''} ${index}`;
}

/** Whether an object stands for an `xsi:nil` element that has attributes. */
export function isNil(object: object): boolean {
  return hiddenStateOf(object)?.nil === true;
}

/** Marks an object to be written as an `xsi:nil` element that keeps its attributes. `false` removes the mark. */
export function setNil<T extends object>(object: T, nil: boolean = true): T {
  if (Object.isFrozen(object)) refuseChange(object);
  ensureHiddenState(object).nil = nil;
  return object;
}

export function refuseChange(object: object): never {
  return fail(
    'FROZEN',
    `Cannot change ${describeValue(object)}, which is frozen; use modify() for a changed copy`,
  );
}

/**
 * Any value under any element name: the counterpart of JAXBElement. It can be marshalled as a root, and stand
 * in wildcards, element references and mixed content.
 */
export class NamedValue<Value = unknown> {
  readonly name: QName;

  /** A string name is `{uri}local`, or a local name in no namespace. */
  constructor(
    name: QName | string,
    public value: Value,
  ) {
    this.name = typeof name === 'string' ? QName.parse(name) : name;
  }
}
