import type { Annotation } from '../../../annotations/annotation.js';
import type { Occurrence } from '../../../annotations/property-annotations.js';
import type { ItemType } from '../../../datatypes/type-reference.js';
import { has } from '../config.js';
import {
  classesAndGroups,
  type ElementPlan,
  type FieldPlan,
  type KeyType,
  type ModulePlan,
  type Plan,
  type TsType,
} from './plan.js';
import {
  annotationOf,
  bindsElements,
  declarationOf,
  itemOf,
  referredElement,
  simpleTypeOf,
  termsOf,
  withSubstitutes,
  type FieldTerm,
} from './references.js';
import { valuesOf } from './simple-types.js';
import { isAssignable, isKeyword, keyword, union } from './ts-type.js';

/** Gives each field the type of what the reader puts there. */
export function typeFields(plan: Plan): void {
  for (const { module, fields } of classesAndGroups(plan)) {
    const typer = new Typer(plan, module);
    for (const field of fields) {
      field.type = typer.field(field);
      field.optional = isOptional(field);
    }
  }
}

/** The type of the value of a global element, which is given as `{uri}local`. */
export function typeOfElement(plan: Plan, name: string): TsType {
  const element = plan.elements.get(name);
  return element ? new Typer(plan, element.module).element(element) : keyword('unknown');
}

function isOptional(field: FieldPlan): boolean {
  const [placement] = field.annotations;
  if (field.startsEmpty || placement.kind === 'XmlTransient') return false;
  const { required, minOccurs = 0 } = (annotationOf(field, 'XmlElementWrapper') ?? placement) as Occurrence;
  return !required && minOccurs === 0;
}

class Typer {
  readonly #immutable: boolean;

  constructor(
    private readonly plan: Plan,
    private readonly module: ModulePlan,
  ) {
    this.#immutable = has(module.config, 'immutable');
  }

  field(field: FieldPlan): TsType {
    const [{ kind }] = field.annotations;
    if (kind === 'XmlTransient') return keyword('never');
    if (kind === 'XmlInverseReference') return keyword('object');
    if (kind === 'XmlAnyAttribute') return keyword(`${this.#immutable ? 'Readonly' : ''}Map<string, string>`);
    const text = annotationOf(field, 'XmlMixed') ? [keyword('string')] : [];
    const choice = annotationOf(field, 'XmlChoice');
    const isText = kind === 'XmlAttribute' || kind === 'XmlValue';
    const values = choice
      ? [this.#choice(field, choice)]
      : termsOf(field).map((term) => this.#term(term, isText));
    const item = union([...text, ...values]);
    const wrapper = annotationOf(field, 'XmlElementWrapper');
    if (wrapper?.nillable) return union([this.#list(item), keyword('null')]);
    return field.startsEmpty || wrapper ? this.#list(item) : item;
  }

  element({ options: { type, nillable } }: ElementPlan): TsType {
    const value = this.#item(itemOf(type), false);
    return nillable ? union([value, keyword('null')]) : value;
  }

  #choice({ keys }: FieldPlan, { value }: Annotation<'XmlChoice'>): TsType {
    const branches = new Map<string, KeyType[]>();
    for (const [name, options] of Object.entries(value)) {
      const item = this.#term([name, options], false);
      const type = Array.isArray(options.type) ? this.#list(item) : item;
      const label = options.branch === undefined ? name : `#${options.branch}`;
      const key = {
        name,
        type,
        optional: options.required === false,
        documentation: keys.get(name)?.documentation,
      };
      branches.set(label, [...(branches.get(label) ?? []), key]);
    }
    return { kind: 'choice', branches: [...branches.values()] };
  }

  #term(term: FieldTerm, isText: boolean): TsType {
    const [, { any, type, nillable }] = term;
    if (any) return bindsElements(any) ? keyword('object') : { kind: 'library', name: 'XmlNode' };
    const value = this.#item(itemOf(type), isText);
    const head = referredElement(this.plan, this.module, term);
    if (head) return this.#reference(value, withSubstitutes(head));
    return nillable ? union([value, keyword('null')]) : value;
  }

  /** The type for an element with substitutes. One that its value's class does not identify is read as a NamedValue. */
  #reference(value: TsType, [head, ...substitutes]: readonly ElementPlan[]): TsType {
    const own = head.options.nillable ? union([value, keyword('null')]) : value;
    if (substitutes.length === 0) return own;
    const elements = [head, ...substitutes].filter(({ options }) => !options.abstract);
    const items = elements.map(({ options }) => itemOf(options.type));
    const classes = new Set(items.map((item) => declarationOf(this.plan, this.module, item)));
    const nillable = elements.some(({ options }) => options.nillable);
    const isEvident = classes.size === items.length && [...classes].every((each) => each?.kind === 'class');
    if (isEvident && !nillable && value.kind === 'declared') return value;
    const alike = items.every((item) => isAssignable(this.#item(item, false), value));
    if (!alike || isKeyword(value, 'unknown')) return keyword('unknown');
    const argument = nillable ? union([value, keyword('null')]) : value;
    return union([own, { kind: 'library', name: 'NamedValue', argument }]);
  }

  #item(item: ItemType, isText: boolean): TsType {
    const declaration = declarationOf(this.plan, this.module, item);
    if (declaration && declaration.kind !== 'simple') return { kind: 'declared', declaration };
    const simple = simpleTypeOf(item);
    if (!simple || item === 'anySimpleType') return keyword(isText ? 'string' : 'unknown');
    const type = valuesOf(this.plan, simple);
    return type.kind === 'list' ? this.#list(type.item) : type;
  }

  #list(item: TsType): TsType {
    return { kind: 'list', item, readonly: this.#immutable };
  }
}
