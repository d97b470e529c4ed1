import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import { QName } from '../../xml/qname.js';
import { isPlainObject } from './containers.js';

/**
 * What a document said about an object that its properties cannot hold. It is rare, and is kept under a
 * hidden key so that it stays out of comparisons, logs and `JSON.stringify`.
 */
export interface HiddenState {
  /** The element that it was read from, where its class alone would lead to another. */
  elementName?: QName;
  /** Whether the mapping declares that element as an alternative to the one that its class leads to. */
  isSubstitute?: boolean;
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

// A spread copies only enumerable keys. So an object with a substitute's name or with nil also has an enumerable
// symbol that says so. Its value is `undefined`, which `toEqual` passes over.
export const NIL_SYMBOL = Symbol.for('oxbind.nil');
const ELEMENT_SYMBOL_START = 'oxbind.element ';
const elementSymbols = /* @__PURE__ */ new Map<string, symbol>();

/** The states of objects that their constructors froze, which can take no key. Few programs have any. */
let statesOfFrozen: WeakMap<object, HiddenState> | undefined;

export function hiddenStateOf(object: object): HiddenState | undefined {
  return ownStateOf(object) ?? (NIL_SYMBOL in object && isPlainObject(object) ? { nil: true } : undefined);
}

/** The same for an instance of a class, which is never a spread copy. */
export function ownStateOf(object: object): HiddenState | undefined {
  return (object as { [HIDDEN_STATE]?: HiddenState })[HIDDEN_STATE] ?? statesOfFrozen?.get(object);
}

/** The name of the element that an object was read from, or that the original of a spread copy was read from. */
export function rememberedNameOf(object: object): QName | undefined {
  const own = ownStateOf(object)?.elementName;
  const symbol = own || !isPlainObject(object) ? undefined : stateSymbolsOf(object).find(isElementSymbol);
  return symbol ? QName.parse(String(symbol.description).slice(ELEMENT_SYMBOL_START.length)) : own;
}

/** The symbols by which a spread copy keeps the name and the nil of this object. */
export function stateSymbolsOf(object: object): symbol[] {
  return Object.getOwnPropertySymbols(object).filter((each) => each === NIL_SYMBOL || isElementSymbol(each));
}

function isElementSymbol({ description }: symbol): boolean {
  return description?.startsWith(ELEMENT_SYMBOL_START) === true;
}

/** Records on an object the element that it was read from, so that it is written under that element again. */
export function rememberSubstitute(object: object, name: QName): void {
  const hidden = ensureHiddenState(object);
  hidden.elementName = name;
  hidden.isSubstitute = true;
  const text = name.toString();
  let symbol = elementSymbols.get(text);
  if (!symbol) elementSymbols.set(text, (symbol = Symbol.for(ELEMENT_SYMBOL_START + text)));
  Reflect.set(object, symbol, undefined);
}

export function rememberNil(object: object, nil: boolean): void {
  ensureHiddenState(object).nil = nil;
  if (nil) Reflect.set(object, NIL_SYMBOL, undefined);
  else Reflect.deleteProperty(object, NIL_SYMBOL);
}

/** Gives an object this hidden state in place of any that it has. */
export function replaceHiddenState(object: object, hidden: HiddenState | undefined): void {
  if (hiddenStateOf(object)) {
    for (const key of [HIDDEN_STATE, ...stateSymbolsOf(object)]) Reflect.deleteProperty(object, key);
  }
  if (!hidden) return;
  Object.assign(ensureHiddenState(object), hidden);
  if (hidden.elementName && hidden.isSubstitute) rememberSubstitute(object, hidden.elementName);
  if (hidden.nil) rememberNil(object, true);
}

export function ensureHiddenState(object: object): HiddenState {
  const known = ownStateOf(object);
  if (known) return known;
  const hidden = hiddenStateOf(object) ?? {};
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
  rememberNil(object, nil);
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
