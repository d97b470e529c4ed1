import { optionFaults } from '../../annotations/check-annotation.js';
import { DEFINITIONS, type OptionForm } from '../../annotations/definitions.js';
import type {
  AnyElementOptions,
  BranchOptions,
  ListOptions,
  NameOptions,
  XmlElementOptions,
} from '../../annotations/property-annotations.js';
import type { ItemType } from '../../datatypes/type-reference.js';
import { describeValue, quote, suggest } from '../../errors/wording.js';
import { expandedName } from '../../xml/qname.js';
import {
  withSubtypes,
  type ElementDeclaration,
  type ElementsProperty,
  type Term,
  type TypeModel,
} from '../types.js';
import { refuse, type ModelBuilder } from './builder.js';
import { occursOf, valueNulls } from './common.js';
import { collectionAdapter } from './contents.js';
import { declareElement, elementTerm, SOLE_TERM, wildcardOf, type Role } from './declarations.js';
import { declaredCollection, declaredShape } from './declared-type.js';
import { assemble } from './element-properties.js';
import type { Member } from './members.js';
import { defaultName, nodeName, type Path } from './names.js';
import { requireAdapter, shapeOf, type Shape } from './references.js';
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
  const referred = reference && declaredShape(member, reference.type);
  const collection = referred?.collection ?? declaredCollection(member, mixed || options.list);
  const list = collection !== undefined;
  const itemNulls = valueNulls(annotated, list);
  const terms = choice ? keyedTerms(member, choice.value, list) : bareTerms(member, referred?.item);
  const adapter = collectionAdapter(collection);
  const keyed = choice !== undefined;
  return assemble(member, path?.steps, options, {
    terms,
    list,
    collection,
    adapter,
    itemNulls,
    keyed,
    mixed,
  });
}

type OptionForms = Record<string, OptionForm>;

const BRANCH_FORMS = {
  ...DEFINITIONS.XmlElement.options,
  branch: 'string',
  ref: 'boolean',
  any: 'nested',
} as const;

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
    const { item, collection } = shapeIn(member, options, DEFINITIONS.XmlElement.options, '@XmlElements');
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
function shapeIn({ builder }: Member, options: XmlElementOptions, forms: OptionForms, owner: string): Shape {
  if (typeof options !== 'object' || !options) {
    refuse(`${owner} needs an object of options, not ${describeValue(options)}`);
  }
  const [fault] = optionFaults(options, forms, owner);
  if (fault) refuse(fault);
  return options.type === undefined ? { item: undefined } : shapeOf(builder.model, options.type);
}

function localTerm(member: Member, options: XmlElementOptions, item: ItemType | undefined, role: Role): Term {
  const { builder, annotated, scope } = member;
  const named = annotated.get('XmlTypeAdapter');
  const adapter = named && requireAdapter(builder, named.value);
  const value = valueTypeOf(builder, scope, item ?? String, {
    adapter,
    annotated: annotated.has('XmlIDREF') ? annotated : undefined,
  });
  const name = nodeName(scope, 'element', member.name, options);
  return elementTerm([declareElement(name, value, options)], role);
}

function wildcardTerm(options: AnyElementOptions, role: Role): Term {
  const lax = options.lax ?? options.processContents !== 'skip';
  return { ...role, kind: 'wildcard', wildcard: wildcardOf(options), lax };
}

function referenceTerm(member: Member, options: NameOptions, item: ItemType | undefined, role: Role): Term {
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
