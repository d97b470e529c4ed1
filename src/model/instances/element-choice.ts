import { XmlNode } from '../../xml/node.js';
import type { QName } from '../../xml/qname.js';
import { nameOfNode } from '../../xml/write-node.js';
import { isPlainObject } from './containers.js';
import { getOrAdd } from '../../get-or-add.js';
import { NamedValue, rememberedNameOf } from './hidden-state.js';
import { typesByKeys } from './plain-objects.js';
import type { Model } from '../model.js';
import {
  admits,
  isSubtype,
  withSubtypes,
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
  const candidates = candidatesAmong(terms);
  if (typeof value !== 'object' || value === null) return candidates.forOtherValue(value);
  if (value instanceof NamedValue) return candidates.forName(model, nameOfNode(value), takesAnything);
  if (value instanceof XmlNode) return candidates.forNode(nameOfNode(value));
  const type = model.typeOf(value);
  if (type) return candidates.forObject(model, value, type);
  return isPlainObject(value) ? candidates.forPlainObject(model, value) : candidates.forOtherValue(value);
}

type Test = (declared: ValueType) => boolean;

interface Candidate extends Chosen {
  readonly declaration: ElementDeclaration;
}

const takesAnything: Test = () => true;
const isUntyped: Test = ({ kind }) => kind === 'any';

/** By a list of terms, or by its only term, since callers make lists of one as they go. */
const candidatesByTerms = /* @__PURE__ */ new WeakMap<object, Candidates>();

function candidatesAmong(terms: readonly Term[]): Candidates {
  const key = terms.length === 1 ? terms[0] : terms;
  let candidates = candidatesByTerms.get(key);
  if (!candidates) candidatesByTerms.set(key, (candidates = new Candidates(terms)));
  return candidates;
}

/** The elements of some terms. A substitution group may have hundreds, so they are indexed. */
class Candidates {
  readonly #concrete: readonly Candidate[];
  /** The concrete ones that can hold something other than a mapped object. */
  readonly #others: readonly Candidate[];
  readonly #byLocalName = new Map<string, Candidate[]>();
  readonly #byType = new Map<TypeModel, Candidate | undefined>();

  constructor(private readonly terms: readonly Term[]) {
    const all = terms.flatMap((term) =>
      term.kind === 'element'
        ? term.elements.map((declaration) => ({ term, name: declaration.name, declaration }))
        : [],
    );
    for (const each of all) getOrAdd(this.#byLocalName, each.name.localName, () => []).push(each);
    this.#concrete = all.filter(({ declaration }) => !declaration.abstract);
    this.#others = this.#concrete.filter(
      ({ declaration: { value } }) => value.kind !== 'object' || value.adapter,
    );
  }

  forName(model: Model, name: QName, test: Test): Chosen | undefined {
    const named = this.#named(name, test);
    const term = named ? undefined : this.#wildcardFor(name);
    if (!term) return named;
    const global = model.elements.get(name.toString());
    return { term, name, declaration: global && test(global.value) ? global : undefined };
  }

  forNode(name: QName): Chosen | undefined {
    const named = this.#named(name, isUntyped);
    const term = named ? undefined : this.#wildcardFor(name);
    return term ? { term, name, declaration: undefined } : (named ?? first(this.#others, isUntyped));
  }

  forObject(model: Model, value: object, type: TypeModel): Chosen | undefined {
    const remembered = rememberedNameOf(value);
    const named =
      remembered &&
      this.forName(
        model,
        remembered,
        (declared) => declared.kind !== 'object' || isSubtype(type, declared.type),
      );
    if (named?.declaration) return named;
    const nearest = this.#byType.get(type) ?? this.#nearest(type);
    if (nearest) return nearest;
    const refers: Test = (declared) =>
      declared.kind === 'reference' && (!declared.target || isSubtype(type, declared.target));
    const taken = first(this.#others, (declared) => isBoundBy(declared, value) || refers(declared));
    const { root } = type;
    const open = root && this.#wildcardFor(root.name);
    if (!taken && root && open) return { term: open, name: root.name, declaration: root };
    return taken ?? first(this.#others, isUntyped);
  }

  /** In a substitution group, its keys tell its type, and so its element. */
  forPlainObject(model: Model, value: Record<string, unknown>): Chosen | undefined {
    const remembered = rememberedNameOf(value);
    const named = remembered && this.forName(model, remembered, ({ kind }) => kind === 'object');
    if (named?.declaration) return named;
    const other = this.forOtherValue(value);
    const [term] = this.terms;
    if (!other || term.kind !== 'element' || other.declaration?.value.kind !== 'object') return other;
    if (other.declaration.value.adapter || this.#concrete.length === 1) return other;
    const head = term.elements[0].value;
    const types = typesByKeys(value, head.kind === 'object' ? head.type : undefined, () => [
      ...new Set(
        this.#concrete.flatMap(({ declaration: { value } }) =>
          value.kind === 'object' ? withSubtypes(value.type) : [],
        ),
      ),
    ]);
    const chosen = types.map((type) => this.#byType.get(type) ?? this.#nearest(type));
    return chosen.every((each) => each === chosen[0]) ? chosen[0] : undefined;
  }

  forOtherValue(value: unknown): Chosen | undefined {
    const accepts: Test = (declared) =>
      declared.adapter
        ? isBoundBy(declared, value)
        : declared.kind === 'simple' && declared.type.accepts(value);
    const chosen =
      first(this.#others, accepts) ??
      first(this.#others, ({ kind, adapter }) => kind === 'any' || (!!adapter && !adapter.boundType));
    // With only one element there is nothing to choose. A wrong value is reported when it is written.
    return chosen ?? (this.terms.length === 1 ? this.#concrete[0] : undefined);
  }

  /** The element whose type is this one, or else its nearest base. The type's own root element comes first. */
  #nearest(type: TypeModel): Candidate | undefined {
    if (this.#byType.has(type)) return undefined;
    let found: Candidate | undefined;
    for (let level: TypeModel | undefined = type; level && !found; level = level.base) {
      const candidates = this.#concrete.filter(
        ({ declaration: { value } }) => value.kind === 'object' && value.type === level && !value.adapter,
      );
      found = candidates.find(({ declaration }) => declaration === type.root) ?? candidates[0];
    }
    this.#byType.set(type, found);
    return found;
  }

  #named({ namespace, localName }: QName, test: Test): Candidate | undefined {
    const namesakes = this.#byLocalName.get(localName);
    if (namesakes) {
      for (const each of namesakes) {
        if (each.name.namespace === namespace && test(each.declaration.value)) return each;
      }
    }
    return undefined;
  }

  #wildcardFor({ namespace }: QName): Term | undefined {
    for (const term of this.terms) {
      if (term.kind === 'wildcard' && admits(term.wildcard, namespace)) return term;
    }
    return undefined;
  }
}

function first(candidates: readonly Candidate[], test: Test): Candidate | undefined {
  for (const candidate of candidates) if (test(candidate.declaration.value)) return candidate;
  return undefined;
}

function isBoundBy({ adapter }: ValueType, value: unknown): boolean {
  const bound = adapter?.boundType as AnyClass | undefined;
  return bound !== undefined && value !== null && value !== undefined && Object(value) instanceof bound;
}
