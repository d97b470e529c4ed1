import { optionFaults } from '../../annotations/check-annotation.js';
import { DEFINITIONS, type OptionForm } from '../../annotations/definitions.js';
import type {
  AnyElementOptions,
  BranchOptions,
  ListOptions,
  NameOptions,
  XmlElementOptions,
  XmlElementsBranch,
} from '../../annotations/property-annotations.js';
import type { Datatype } from '../../datatypes/datatype.js';
import type { ItemType, TypeReference } from '../../datatypes/type-reference.js';
import { describeValue, quote, suggest } from '../../errors/wording.js';
import { expandedName } from '../../xml/qname.js';
import {
  withSubtypes,
  type Adapter,
  type Step,
  type ValueType,
  type ElementDeclaration,
  type ElementsProperty,
  type Term,
  type TypeModel,
} from '../types.js';
import { chain, eachElement } from './adapters.js';
import { refuse, type ModelBuilder } from './builder.js';
import { occursOf, valueNulls } from './common.js';
import { collectionAdapter } from './contents.js';
import { declareElement, elementTerm, SOLE_TERM, wildcardOf, type TermRole } from './declarations.js';
import { declaredCollection, declaredShape } from './declared-type.js';
import { assemble } from './element-properties.js';
import type { Member } from './members.js';
import { defaultName, nodeName, parsePath, stepText, type Path } from './names.js';
import { requireAdapter, shapeOf, type TypeShape } from './references.js';
import { valueTypeOf } from './value-types.js';

/** A property that takes several element names: a choice, references, a wildcard or mixed content. */
export function choiceProperty(member: Member, path: Path | undefined): ElementsProperty {
  const { annotated } = member;
  const choice = annotated.get('XmlChoice');
  const reference = annotated.get('XmlElementRef');
  const options: ListOptions = {
    ...annotated.get('XmlAnyElement'),
    ...annotated.get('XmlElementRefs'),
    ...annotated.get('XmlElements'),
    ...reference,
    ...choice,
  };
  const mixed = annotated.has('XmlMixed');
  const named = choice || annotated.has('XmlElements') ? undefined : annotated.get('XmlTypeAdapter');
  const ofItems = named && requireAdapter(member.builder, named.value);
  const referred = reference && referredShape(member, reference.type, ofItems);
  const collection = referred?.collection ?? declaredCollection(member, mixed || options.list);
  const list = collection !== undefined;
  const itemNulls = valueNulls(annotated, list);
  const terms = choice ? keyedTerms(member, choice.value, list) : bareTerms(member, referred?.item);
  const keyed = choice !== undefined;
  const adapter = chain(
    collectionAdapter(collection),
    ofItems && (list ? eachElement(ofItems, mixed) : ofItems),
  );
  // With a user's adapter the field's own type says nothing of the items, so the property has no known collection.
  const particulars = {
    terms,
    list,
    collection: ofItems ? undefined : collection,
    adapter,
    itemNulls,
    keyed,
    mixed,
  };
  return assemble(member, [...(path?.steps ?? []), ...parentOfBranches(member, terms)], options, particulars);
}

/** With an adapter, the field's own type is the adapter's bound one, and says nothing about the element. */
function referredShape(
  member: Member,
  type: TypeReference | undefined,
  adapter: Adapter | undefined,
): TypeShape {
  const shape = declaredShape(member, type);
  if (!adapter || (type !== undefined && shape.item !== adapter && shape.item !== adapter.boundType)) {
    return shape;
  }
  return { ...shape, item: adapter.valueType && shapeOf(member.builder.model, adapter.valueType).item };
}

function branchesOf({ annotated }: Member): readonly { readonly path?: string }[] {
  const branches = annotated.get('XmlElements')?.value ?? annotated.get('XmlChoice')?.value;
  return Object.values(branches ?? []).map((branch) => Object(branch) as { path?: string });
}

/** The path of each branch's parent as text; `undefined` for a branch that is an attribute or its owner's text. */
export function branchParents(member: Member): (string | undefined)[] {
  return branchesOf(member).map(({ path }) => {
    if (typeof path !== 'string') return '';
    const { steps, attribute } = parsePath(path, member.scope);
    return (attribute ?? steps.length === 0) ? undefined : steps.slice(0, -1).map(stepText).join('/');
  });
}

/** The grouping elements that the paths of all the branches have. */
function parentOfBranches(member: Member, terms: readonly Term[]): readonly Step[] {
  const path = branchesOf(member).find((branch) => branch.path !== undefined)?.path;
  if (path === undefined) return [];
  if (new Set(branchParents(member)).size > 1) {
    refuse('the paths of @XmlChoice may differ only in their last step');
  }
  requireDistinct(terms);
  return parsePath(path, member.scope).steps.slice(0, -1);
}

/** A bare value picks its branch by its name or else its type, so two branches must differ in one of those. */
export function requireDistinct(terms: readonly Term[]): void {
  const kindOf = (value: ValueType): unknown => {
    if (value.adapter) return value.adapter.boundType ?? value.adapter;
    if (value.kind === 'simple') return (value.type as Datatype).codec.jsType;
    return value.kind === 'any' ? value.kind : value.kind === 'object' ? value.type : value.target;
  };
  const elements = terms.flatMap((term) =>
    term.kind === 'element' && term.key === undefined ? term.declarations : [],
  );
  for (const [index, { name, value }] of elements.entries()) {
    if (
      elements
        .slice(0, index)
        .some((other) => other.name.equals(name) && kindOf(other.value) === kindOf(value))
    ) {
      refuse(
        `two branches have the name ${name} and the same kind of value; use @XmlChoice or separate properties`,
      );
    }
  }
}

type OptionForms = Record<string, OptionForm>;

const BRANCH_FORMS = {
  ...DEFINITIONS.XmlElement.options,
  path: 'string',
  branch: 'string',
  ref: 'boolean',
  any: 'nested',
} as const;

const ELEMENTS_FORMS = { ...DEFINITIONS.XmlElement.options, path: 'string', joinNodes: 'nested' } as const;

/** The terms of @XmlChoice. */
function keyedTerms(
  member: Member,
  branches: Readonly<Record<string, BranchOptions>>,
  inList: boolean,
): Term[] {
  if (Array.isArray(branches)) {
    refuse('@XmlChoice takes an object of branches by key; for an array, use @XmlElements');
  }
  return Object.entries(branches).map(([key, options]) => {
    const { item, collection } = shapeIn(member, options, BRANCH_FORMS, `the branch ${key}`);
    const list = collection !== undefined;
    if (list && (inList || collection !== 'array')) {
      refuse(
        `the branch ${key} can hold a list only as an array, and only in a choice that is not a list itself`,
      );
    }
    const branch = options.branch === undefined ? key : `#${options.branch}`;
    const role = { key, branch, list, ...occursOf(options, list, 1) };
    if (options.any) return wildcardTerm(options.any, role);
    const name = options.name ?? defaultName(member.scope, 'element', key);
    return (options.ref ? referenceTerm : localTerm)(member, { ...options, name }, item, role);
  });
}

/** The terms of @XmlElements, @XmlElementRef(s) and @XmlAnyElement. `referred` is the type of a lone reference. */
function bareTerms(member: Member, referred: ItemType | undefined): Term[] {
  const { annotated } = member;
  const reference = annotated.get('XmlElementRef');
  const any = annotated.get('XmlAnyElement');
  const locals = arrayOf(annotated.get('XmlElements')?.value).map((options) => {
    const { item, collection } = shapeIn(member, options, ELEMENTS_FORMS, '@XmlElements');
    if (collection) {
      refuse('the types in @XmlElements are those of single items; say { list: true } after them');
    }
    return localTerm(member, options, item, SOLE_TERM);
  });
  const references = arrayOf(annotated.get('XmlElementRefs')?.value).map((options) => {
    const { item } = shapeIn(member, options, DEFINITIONS.XmlElementRef.options, '@XmlElementRefs');
    return referenceTerm(member, options, item, SOLE_TERM);
  });
  if (reference) references.push(referenceTerm(member, reference, referred, SOLE_TERM));
  return [...locals, ...references, ...(any ? [wildcardTerm(any, SOLE_TERM)] : [])];
}

function arrayOf<Item>(value: readonly Item[] = []): readonly Item[] {
  return Array.isArray(value) ? value : refuse('expected an array of elements');
}

/** Checks the options of one alternative, and gives its type. `owner` names it in messages. */
function shapeIn(
  { builder }: Member,
  options: XmlElementOptions,
  forms: OptionForms,
  owner: string,
): TypeShape {
  if (typeof options !== 'object' || !options) {
    refuse(`${owner} needs an object of options, not ${describeValue(options)}`);
  }
  const [fault] = optionFaults(options, forms, owner);
  if (fault) refuse(fault);
  return options.type === undefined ? { item: undefined } : shapeOf(builder.model, options.type);
}

function localTerm(
  member: Member,
  options: XmlElementsBranch,
  item: ItemType | undefined,
  role: TermRole,
): Term {
  const { builder, annotated, scope } = member;
  const named = annotated.get('XmlTypeAdapter');
  const adapter = named && requireAdapter(builder, named.value);
  const value = valueTypeOf(builder, scope, item ?? String, {
    adapter,
    annotated: annotated.has('XmlIDREF') ? annotated : undefined,
  });
  if (options.path === undefined) {
    return elementTerm(
      [declareElement(nodeName(scope, 'element', member.name, options), value, options)],
      role,
    );
  }
  const { steps, attribute } = parsePath(options.path, scope);
  const last =
    (attribute ? undefined : steps.at(-1)) ??
    refuse(`the path ${quote(options.path)} must end in an element`);
  const term = elementTerm([declareElement(last.name, value, options)], role);
  return Object.assign(term, { ordinal: last.ordinal, predicate: last.predicate });
}

function wildcardTerm(options: AnyElementOptions, role: TermRole): Term {
  const lax = options.lax ?? options.processContents !== 'skip';
  return { ...role, kind: 'wildcard', wildcard: wildcardOf(options), lax };
}

function referenceTerm(
  member: Member,
  options: NameOptions,
  item: ItemType | undefined,
  role: TermRole,
): Term {
  const { builder } = member;
  const value = item === undefined ? undefined : valueTypeOf(builder, member.scope, item, {});
  const type = value?.kind === 'object' ? value.type : undefined;
  const term = elementTerm([], role);
  builder.deferred.push(() =>
    member.annotated.attempt(() => {
      const byType = options.name === undefined && type !== undefined;
      term.declarations = byType ? rootsOf(builder, type) : [globalNamed(member, options)];
      const elements = new Set(term.declarations);
      for (const element of elements) for (const substitute of element.members) elements.add(substitute);
      term.elements = [...elements];
    }),
  );
  return term;
}

function globalNamed({ builder, owner, scope, name }: Member, options: NameOptions): ElementDeclaration {
  const { model } = builder;
  const localName = options.name ?? defaultName(scope, 'element', name);
  const key = expandedName(options.namespace ?? scope.schema.namespace ?? '', localName);
  return (
    builder.scopedElements.get(owner.class)?.get(key) ??
    model.elements.get(key) ??
    refuse(`there is no global element ${quote(key)}. ${suggest(key, model.elements.keys())}`)
  );
}

function rootsOf({ model }: ModelBuilder, type: TypeModel): ElementDeclaration[] {
  const types = new Set(withSubtypes(type));
  const roots = [...model.elements.values()].filter(
    ({ value }) => value.kind === 'object' && types.has(value.type),
  );
  if (roots.length > 0) return roots;
  return refuse(`neither ${type.name} nor a subclass in the context has @XmlRootElement; see @XmlSeeAlso`);
}
