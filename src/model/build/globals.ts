import type { XmlRootElementOptions } from '../../annotations/class-annotations.js';
import { quote, suggest } from '../../errors/wording.js';
import { expandedName } from '../../xml/qname.js';
import { defaultXmlName } from '../default-names.js';
import { isSubtype, type ElementDeclaration, type TypeModel } from '../types.js';
import type { Annotated } from './annotated.js';
import type { Builder, Draft } from './builder.js';
import { declareElement } from './declarations.js';
import { xmlName } from './names.js';

/** The global elements of a model: those of @XmlRootElement and of @XmlRegistry. */
export class Globals {
  readonly #substitutions: [ElementDeclaration, XmlRootElementOptions, Annotated][] = [];

  constructor(private readonly builder: Builder) {}

  addRoot({ type, annotated }: Draft): void {
    const options = annotated.get('XmlRootElement');
    if (!options) return;
    const name = xmlName(
      options.namespace ?? type.schema.namespace ?? '',
      options.name ?? defaultXmlName(type.name),
    );
    const existing = this.builder.model.elements.get(name.toString());
    // A subclass that repeats its base's root name shares that element, and is told apart by xsi:type.
    if (existing?.value.kind === 'object' && isSubtype(type, existing.value.type)) type.root = existing;
    else {
      type.root = this.add(
        declareElement(name, { kind: 'object', type, adapter: undefined }, options, true),
        options,
        annotated,
      );
    }
  }

  /** Once every element is known: joins the substitution groups, and gives each type its default root. */
  link(): void {
    const { elements, types } = this.builder.model;
    for (const [element, { substitutionGroup }, annotated] of this.#substitutions) {
      const key = expandedName(
        substitutionGroup!.namespace ?? element.name.namespace,
        substitutionGroup!.name,
      );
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

  add(element: ElementDeclaration, options: XmlRootElementOptions, annotated: Annotated): ElementDeclaration {
    const { elements } = this.builder.model;
    // Unrelated classes may share a root name; reading one of them then needs its class.
    if (!elements.has(element.name.toString())) elements.set(element.name.toString(), element);
    if (options.substitutionGroup) this.#substitutions.push([element, options, annotated]);
    return element;
  }
}

function leadsTo(element: ElementDeclaration | undefined, head: ElementDeclaration): boolean {
  return element !== undefined && (element === head || leadsTo(element.head, head));
}
