import { XmlNode } from '../../xml/node.js';
import type { QName } from '../../xml/qname.js';
import { nameOfNode } from '../../xml/write-node.js';
import { classOfInstance, isPlainObject } from './containers.js';
import { modelOf } from '../default-model.js';
import { hiddenStateOf, NamedValue } from './hidden-state.js';
import type { Model } from '../model.js';
import {
  admits,
  isSubtype,
  type ElementDeclaration,
  type Term,
  type TypeModel,
  type ValueType,
} from '../types.js';
import type { AnyClass } from '../../datatypes/type-reference.js';

/** The element that a value is written as. */
export interface Chosen {
  readonly term: Term;
  readonly name: QName;
  /** `undefined` for a node in a wildcard, or a value there whose name is not a global element. */
  readonly declaration: ElementDeclaration | undefined;
}

/**
 * Picks the element for a value among some terms: by its own name if it has one, else by its type. A reader calls
 * this too: if a value would be written under another name than it was read from, it must remember its name.
 */
export function chooseElement(model: Model, terms: readonly Term[], value: unknown): Chosen | undefined {
  if (value instanceof NamedValue) return byName(model, terms, nameOfNode(value), () => true);
  if (value instanceof XmlNode) {
    const chosen =
      byName(model, terms, nameOfNode(value), ({ kind }) => kind === 'any') ??
      find(terms, ({ kind }) => kind === 'any');
    return chosen?.term.kind === 'wildcard' ? { ...chosen, declaration: undefined } : chosen;
  }
  const type = typeof value === 'object' && value !== null ? model.typeOf(value) : undefined;
  return type ? forObject(model, terms, value as object, type) : forOtherValue(terms, value);
}

/** The name of the element that an object was read from, or else of its class's root element. */
export function elementNameOf(value: object): QName | undefined {
  if (value instanceof NamedValue || value instanceof XmlNode) return value.name;
  const remembered = hiddenStateOf(value)?.elementName;
  if (remembered || isPlainObject(value)) return remembered;
  return modelOf(classOfInstance(value)).typeOf(value)?.root?.name;
}

function forObject(model: Model, terms: readonly Term[], value: object, type: TypeModel): Chosen | undefined {
  const fits = (declared: ValueType): boolean => declared.kind !== 'object' || isSubtype(type, declared.type);
  const remembered = hiddenStateOf(value)?.elementName;
  const named = remembered && byName(model, terms, remembered, fits);
  if (named && (named.declaration ?? named.term.kind !== 'wildcard')) return named;
  for (let level: TypeModel | undefined = type; level; level = level.base) {
    const exact = level;
    const holds = (declared: ValueType): boolean =>
      declared.kind === 'object' && declared.type === exact && !declared.adapter;
    const chosen = find(terms, holds, type.root) ?? find(terms, holds);
    if (chosen) return chosen;
  }
  const refers = (declared: ValueType): boolean =>
    declared.kind === 'reference' && (!declared.target || isSubtype(type, declared.target));
  const taken = find(terms, (declared) => isBoundBy(declared, value) || refers(declared));
  const { root } = type;
  const open = root && wildcardFor(terms, root.name);
  if (!taken && root && open) return { term: open, name: root.name, declaration: root };
  return taken ?? find(terms, ({ kind }) => kind === 'any');
}

function forOtherValue(terms: readonly Term[], value: unknown): Chosen | undefined {
  const accepting = (declared: ValueType): boolean =>
    declared.adapter
      ? isBoundBy(declared, value)
      : declared.kind === 'simple' && declared.type.accepts(value);
  const chosen =
    find(terms, accepting) ??
    find(terms, ({ kind, adapter }) => kind === 'any' || (!!adapter && !adapter.boundType));
  // A lone element takes whatever it is given, and says what is wrong with it.
  return chosen ?? (terms.length === 1 ? find(terms, () => true) : undefined);
}

function isBoundBy({ adapter }: ValueType, value: unknown): boolean {
  const bound = adapter?.boundType as AnyClass | undefined;
  return bound !== undefined && value !== null && value !== undefined && Object(value) instanceof bound;
}

function find(
  terms: readonly Term[],
  test: (value: ValueType) => boolean,
  only?: ElementDeclaration,
): Chosen | undefined {
  for (const term of terms) {
    if (term.kind !== 'element') continue;
    for (const declaration of term.elements) {
      if (only && declaration !== only) continue;
      if (!declaration.abstract && test(declaration.value)) {
        return { term, name: declaration.name, declaration };
      }
    }
  }
  return undefined;
}

function byName(
  model: Model,
  terms: readonly Term[],
  name: QName,
  test: (value: ValueType) => boolean,
): Chosen | undefined {
  for (const term of terms) {
    const declaration =
      term.kind === 'element' ? term.elements.find((each) => each.name.equals(name)) : undefined;
    if (declaration && test(declaration.value)) return { term, name: declaration.name, declaration };
  }
  const term = wildcardFor(terms, name);
  const global = model.elements.get(name.toString());
  return term && { term, name, declaration: global && test(global.value) ? global : undefined };
}

function wildcardFor(terms: readonly Term[], name: QName): Term | undefined {
  return terms.find((term) => term.kind === 'wildcard' && admits(term.wildcard, name.namespace));
}
