import { optionFaults } from '../../annotations/check-annotation.js';
import type { XmlRootElementOptions, XmlSchemaOptions } from '../../annotations/class-annotations.js';
import { DEFINITIONS } from '../../annotations/definitions.js';
import type { ItemType } from '../../datatypes/type-reference.js';
import { quote, suggest } from '../../errors/wording.js';
import { expandedName, type QName } from '../../xml/qname.js';
import { getOrAdd } from '../../get-or-add.js';
import { objectValue } from '../instances/values.js';
import { isSubtype, type ElementDeclaration, type TypeModel, type ValueType } from '../types.js';
import { refuse, type Annotated, type ModelBuilder, type TypeDraft } from './builder.js';
import { declareElement } from './declarations.js';
import { defaultName, scopeOf, xmlName } from './names.js';
import { classOf, shapeOf } from './references.js';
import { asText, register, valueTypeOf } from './value-types.js';

const ELEMENT_FORMS = { ...DEFINITIONS.XmlRootElement.options, type: 'type', scope: 'class' } as const;

/** The global elements of a model: those of @XmlRootElement and of @XmlRegistry. */
export class Globals {
  /** Each member of a substitution group, with the `{uri}local` name of its head. */
  readonly #substitutions: { element: ElementDeclaration; key: string; annotated: Annotated }[] = [];

  constructor(private readonly builder: ModelBuilder) {}

  addRoot({ type, annotated, scope }: TypeDraft): void {
    const options = annotated.get('XmlRootElement');
    if (!options) return;
    const namespace = options.namespace ?? type.schema.namespace ?? '';
    const name = xmlName(namespace, options.name ?? defaultName(scope, 'root', type.name));
    const existing = this.builder.model.elements.get(name.toString());
    // A subclass that repeats its base's root name shares that element, and is told apart by xsi:type.
    if (existing?.value.kind === 'object' && isSubtype(type, existing.value.type)) type.root = existing;
    else type.root = this.#add(name, objectValue(type), options, annotated);
  }

  /** Adds the global elements, attributes and simple types that an @XmlRegistry lists. */
  addRegistry(annotated: Annotated): void {
    const { builder } = this;
    const { elements = [], attributes = [], simpleTypes = [] } = annotated.get('XmlRegistry') ?? {};
    const schema: XmlSchemaOptions = annotated.get('XmlSchema') ?? {};
    const namespace = schema.namespace ?? '';
    const valueOf = (type: ItemType = 'anyType'): ValueType =>
      valueTypeOf(builder, scopeOf(builder, schema, namespace), shapeOf(builder.model, type).item, {});
    for (const type of simpleTypes) register(builder, type);
    for (const options of elements) {
      annotated.attempt(() => {
        const [fault] = optionFaults(options, ELEMENT_FORMS, `the element ${options.name}`);
        if (fault) refuse(fault);
        const name = xmlName(options.namespace ?? namespace, options.name);
        const value = valueOf(options.type);
        if (!options.scope) return this.#add(name, value, options, annotated);
        const inScope = getOrAdd(
          builder.scopedElements,
          classOf(builder.model, options.scope),
          () => new Map(),
        );
        return inScope.set(name.toString(), declareElement(name, value, options));
      });
    }
    for (const { fixed, defaultValue = fixed, ...options } of attributes) {
      annotated.attempt(() => {
        const name = xmlName(options.namespace ?? namespace, options.name);
        const value = asText(valueOf(options.type), builder);
        builder.model.attributes.set(name.toString(), { name, value, defaultValue, fixed });
      });
    }
  }

  /** Once every element is known: joins the substitution groups, and gives each type its default root. */
  link(): void {
    const { elements, types } = this.builder.model;
    for (const { element, key, annotated } of this.#substitutions) {
      const head = elements.get(key);
      if (!head) {
        annotated.report(`there is no global element ${quote(key)}. ${suggest(key, elements.keys())}`);
      } else if (leadsTo(head, element)) {
        annotated.report(`the substitution group of ${element.name} is circular`);
      } else (element.head = head).members.push(element);
    }
    for (const element of elements.values()) {
      if (element.value.kind === 'object' && !element.abstract) element.value.type.root ??= element;
    }
    const rootOf = (type: TypeModel | undefined): ElementDeclaration | undefined =>
      type && (type.root ?? rootOf(type.base));
    for (const type of types.values()) type.root = rootOf(type);
  }

  #add(
    name: QName,
    value: ValueType,
    options: XmlRootElementOptions,
    annotated: Annotated,
  ): ElementDeclaration {
    const { elements } = this.builder.model;
    const element = declareElement(name, value, options, true);
    // Unrelated classes may share a root name; reading one of them then needs its class.
    if (!elements.has(name.toString())) elements.set(name.toString(), element);
    const head = options.substitutionGroup;
    const key = head && expandedName(head.namespace ?? name.namespace, head.name);
    if (key) this.#substitutions.push({ element, key, annotated });
    return element;
  }
}

function leadsTo(element: ElementDeclaration | undefined, head: ElementDeclaration): boolean {
  return element !== undefined && (element === head || leadsTo(element.head, head));
}
