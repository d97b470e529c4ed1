// The option `roots`. It prunes a plan that is otherwise finished, so that what stays has the same names and shapes
// as in a run without it.

import type { GlobalAttributeOptions } from '../../../annotations/class-annotations.js';
import type { SimpleType } from '../../../datatypes/simple-type.js';
import type { TypeReference } from '../../../datatypes/type-reference.js';
import { fail } from '../../../errors/oxbind-error.js';
import { quote, suggest } from '../../../errors/wording.js';
import { admits, type Wildcard } from '../../../particles/wildcard.js';
import { expandedName } from '../../../xml/qname.js';
import { getOrAdd } from '../../../get-or-add.js';
import { postOrder } from '../../graph.js';
import {
  ownModules,
  type ClassPlan,
  type Declaration,
  type ElementPlan,
  type FieldPlan,
  type ModulePlan,
  type Plan,
  type SimplePlan,
  type TsType,
} from '../plan/plan.js';
import {
  annotationOf,
  foundationsOf,
  headOf,
  referredElement,
  termsOf,
  typeIn,
  withSubstitutes,
} from '../plan/references.js';
import { valuesOf } from '../plan/simple-types.js';

/** `declared` is a type that an element has, so that `xsi:type` may name any of its subtypes there. */
type Reached = Declaration | ElementPlan | GlobalAttribute | { readonly declared: ClassPlan | SimplePlan };

interface GlobalAttribute {
  readonly attribute: GlobalAttributeOptions;
  readonly module: ModulePlan;
}

/** Takes out of the plan whatever a document with one of these roots cannot hold. */
export function keepReachable(plan: Plan, roots: readonly string[]): void {
  const graph = new Graph(plan);
  const reached = new Set(
    postOrder(
      roots.flatMap((name) => graph.rootsNamed(name)),
      (each) => graph.next(each),
    ),
  );
  for (const [name, element] of plan.elements) if (!reached.has(element)) plan.elements.delete(name);
  const attributes = new Set([...reached].flatMap((each) => ('attribute' in each ? each.attribute : [])));
  for (const module of ownModules(plan)) {
    retain(module.declarations, (each) => each.kind === 'registry' || reached.has(each));
    retain(module.elements, ({ name }) => plan.elements.has(expandedName(module.namespace, name)));
    retain(module.attributes, (each) => attributes.has(each));
  }
  retain(
    plan.modules,
    ({ declarations, elements, attributes }) => declarations.length + elements.length + attributes.length > 1,
  );
}

class Graph {
  readonly #declared = new Map<ClassPlan | SimplePlan, Reached>();
  readonly #attributes: GlobalAttribute[];
  /** What is kept along with a simple type: the object of its values. */
  readonly #values = new Map<Declaration, Declaration>();
  readonly #restrictions = new Map<SimpleType | undefined, SimplePlan[]>();

  constructor(private readonly plan: Plan) {
    this.#attributes = plan.modules.flatMap((module) =>
      module.attributes.map((attribute) => ({ attribute, module })),
    );
    for (const each of plan.modules.flatMap(({ declarations }) => declarations)) {
      if (each.kind === 'values') this.#values.set(each.enumeration, each);
      if (each.kind === 'simple' && each.type.name) {
        getOrAdd(this.#restrictions, each.type.base, () => []).push(each);
      }
    }
  }

  /** A local name stands for that element in every namespace which has one. */
  rootsNamed(name: string): Reached[] {
    const { elements, classes, simpleTypes } = this.plan;
    const matching = [...elements.values()].filter(({ module, options }) =>
      namesFor(module, options.name).includes(name),
    );
    if (matching.length > 0) return matching.flatMap((element) => this.#used(element));
    const types = [...classes.values(), ...simpleTypes.values()].filter((type) => {
      const localName = type.kind === 'class' ? type.xmlName : type.type.name?.localName;
      return localName !== undefined && namesFor(type.module, localName).includes(name);
    });
    if (types.length > 0) return types.map((type) => this.#withSubtypes(type));
    const known = [...elements.values()].map(({ options }) => options.name);
    const hint = suggest(name.replace(/.*[:}]/, ''), new Set(known));
    return fail(
      'INVALID_OPTION',
      `The root ${quote(name)} is no global element or type of the schemas. ${hint}`,
    );
  }

  next(reached: Reached): Reached[] {
    const { plan } = this;
    if ('declared' in reached) {
      const { declared } = reached;
      const subtypes =
        declared.kind === 'class' ? declared.subclasses : (this.#restrictions.get(declared.type) ?? []);
      return [declared, ...subtypes.map((each) => this.#withSubtypes(each))];
    }
    if ('attribute' in reached) return typeIn(plan, reached.module, reached.attribute.type);
    if ('options' in reached) {
      return [...typeIn(plan, reached.module, reached.options.type), headOf(plan, reached) ?? []].flat();
    }
    if (reached.kind !== 'class' && reached.kind !== 'group') {
      const values =
        reached.kind === 'adapter'
          ? declarationsIn(valuesOf(plan, reached.type))
          : (this.#values.get(reached) ?? []);
      return foundationsOf(plan, reached).concat(values);
    }
    const types = reached.fields.flatMap(({ type }) => declarationsIn(type));
    return reached.kind === 'class' ? [...types, ...this.#withinClass(reached)] : types;
  }

  #withinClass(owner: ClassPlan): Reached[] {
    const { module, root, fields, groups } = owner;
    const element =
      root?.name === undefined
        ? undefined
        : this.plan.elements.get(expandedName(module.namespace, root.name));
    const content = fields.flatMap((field) => this.#withinField(module, field));
    return [...foundationsOf(this.plan, owner), ...groups, ...(element ? [element] : []), ...content];
  }

  /** A strict wildcard refuses what is not declared, so it reaches all that it admits. Others keep that as nodes. */
  #withinField(module: ModulePlan, field: FieldPlan): Reached[] {
    const needs = (wildcard: Wildcard | undefined) => (each: { module: ModulePlan }) =>
      wildcard?.processContents === 'strict' && admits(wildcard, each.module.namespace);
    const anyAttribute = annotationOf(field, 'XmlAnyAttribute');
    if (anyAttribute) return this.#attributes.filter(needs(anyAttribute));
    const isText = annotationOf(field, 'XmlAttribute') ?? annotationOf(field, 'XmlValue');
    return termsOf(field).flatMap((term) => {
      const [, { any, type }] = term;
      if (any) return [...this.plan.elements.values()].filter(needs(any)).flatMap((each) => this.#used(each));
      const element = referredElement(this.plan, module, term);
      return isText
        ? typeIn(this.plan, module, type)
        : element
          ? this.#used(element)
          : this.#elementType(module, type);
    });
  }

  /** An element that documents may hold, rather than one that is only the head of another. */
  #used(head: ElementPlan): Reached[] {
    return withSubstitutes(head).flatMap((each) =>
      each.options.abstract ? [each] : [each, ...this.#elementType(each.module, each.options.type)],
    );
  }

  #elementType(module: ModulePlan, type: TypeReference | undefined): Reached[] {
    return typeIn(this.plan, module, type).map((each) =>
      each.kind === 'class' || each.kind === 'simple' ? this.#withSubtypes(each) : each,
    );
  }

  #withSubtypes(declared: ClassPlan | SimplePlan): Reached {
    return getOrAdd(this.#declared, declared, () => ({ declared }));
  }
}

function namesFor({ namespace, source, name }: ModulePlan, localName: string): string[] {
  const prefixes = [name, ...Object.keys(source.schema.xmlns ?? {})];
  return [localName, `{${namespace}}${localName}`, ...prefixes.map((prefix) => `${prefix}:${localName}`)];
}

function declarationsIn(type: TsType): Declaration[] {
  if ('declaration' in type) return [type.declaration];
  if (type.kind === 'list') return declarationsIn(type.item);
  if (type.kind === 'union') return type.members.flatMap(declarationsIn);
  if (type.kind === 'choice') return type.branches.flat().flatMap((key) => declarationsIn(key.type));
  return type.kind === 'library' && type.argument ? declarationsIn(type.argument) : [];
}

function retain<Item>(items: Item[], keeps: (item: Item) => boolean): void {
  const kept = items.filter(keeps);
  items.length = 0;
  for (const item of kept) items.push(item);
}
