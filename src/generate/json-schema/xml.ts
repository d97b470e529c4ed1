// Describes the XML of a type for OpenAPI: a schema as for JSON, with an `xml` object that names each element and
// attribute. OpenAPI has no words for choices or order. For text beside attributes, tools use the extension `x-text`.
import { markerOf } from '../../marshal/presence.js';
import { defaultXmlName } from '../../model/default-names.js';
import { NONE, selectSlot, selectTerm, type Selection } from '../../model/graphs/selection.js';
import { objectValue, XSI_TYPE } from '../../model/instances/values.js';
import type { Group, Layout, Slot } from '../../model/layout.js';
import {
  statesContent,
  withSubtypes,
  type ElementDeclaration,
  type ElementsProperty,
  type TextValue,
  type TypeModel,
} from '../../model/types.js';
import { QName } from '../../xml/qname.js';
import { isRequired } from '../required.js';
import { variantName, type Definitions } from './definitions.js';
import { Notes } from './notes.js';
import type { JsonSchemaOptions } from './options.js';
import { anyOf, arrayOf, defined, propertiesOf, type JsonSchema } from './schema.js';
import { SimpleSchemas } from './simple-types.js';

/** An attribute, the text or a child element. */
interface Part {
  readonly key: string;
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

export class XmlSchemas {
  readonly #simple: SimpleSchemas;

  constructor(
    private readonly prefixes: ReadonlyMap<string, string>,
    private readonly options: JsonSchemaOptions,
    private readonly definitions: Definitions,
  ) {
    this.#simple = new SimpleSchemas(definitions, 'moxy');
  }

  /** A type that has no root element stands under the name of the type. */
  root(type: TypeModel, selection: Selection, isList: boolean): JsonSchema {
    const name = type.root?.name ?? type.xmlName ?? new QName('', defaultXmlName(type.name));
    const root = { ...this.#objects(type, selection), xml: this.#xmlOf(name) };
    return isList ? { ...arrayOf(root), xml: { name: 'list', wrapped: true } } : root;
  }

  #objects(declared: TypeModel, selection: Selection): JsonSchema {
    const types = withSubtypes(declared).filter(
      (type) => !type.abstract && (type === declared || type.xmlName),
    );
    return anyOf(types.map((type) => this.#object(type, declared, selection)));
  }

  #object(type: TypeModel, declared: TypeModel, selection: Selection): JsonSchema {
    const marker = markerOf(type, objectValue(declared));
    const name = variantName(type, selection, this.options, [marker && 'typed', 'xml']);
    return this.definitions.refer([type, selection, marker && 'typed'], name, () => {
      const { discriminator } = type;
      const fixed = [
        ...(marker
          ? [this.#attribute(XSI_TYPE, { type: 'string', default: this.#prefixed(marker) }, true)]
          : []),
        ...(discriminator?.value === undefined
          ? []
          : [this.#attribute(discriminator.name, { const: discriminator.value }, true)]),
      ];
      return {
        ...this.#element(type, type.layout, selection, fixed),
        ...new Notes(type, this.options).ofType(),
      };
    });
  }

  #element(type: TypeModel, layout: Layout, selection: Selection, fixed: readonly Part[]): JsonSchema {
    const isSelected = (slot: Slot): boolean => selectSlot(selection, type, slot) !== NONE;
    const { text } = layout;
    const attributes = layout.attributes.filter(isSelected).map((slot) => {
      const { name, value, fixed } = slot.property.declaration;
      return this.#attribute(
        name,
        { ...this.#text(value, fixed), ...new Notes(type, this.options).ofProperty(slot.property) },
        isRequired(slot),
      );
    });
    const children = layout.children.flatMap((child) =>
      child.kind === 'slot'
        ? this.#elements(type, child, selection)
        : child.slots.some(isSelected)
          ? this.#group(type, child, selection)
          : [],
    );
    const parts = [
      ...fixed,
      ...attributes.filter(({ key }) => !fixed.some((each) => each.key === key)),
      ...children,
    ];
    if (text && isSelected(text)) {
      if (parts.length === 0) return this.#text(text.value);
      parts.push({
        key: text.property.name,
        schema: { ...this.#text(text.value), xml: { 'x-text': true } },
        isRequired: false,
      });
    }
    // An attribute, the text and several elements may have one local name. Each has its true name in `xml`.
    const byKey = new Map<string, Part>();
    for (const part of parts) byKey.set(byKey.has(part.key) ? `${part.key}-${byKey.size}` : part.key, part);
    const required = [...byKey].filter(([, part]) => part.isRequired).map(([key]) => key);
    const properties = propertiesOf([...byKey].map(([key, { schema }]) => [key, schema]));
    return defined({ type: 'object', ...properties, required: required.length > 0 ? required : undefined });
  }

  #group(type: TypeModel, { step, layout, wraps, slots }: Group, selection: Selection): Part {
    const key = step.name.localName;
    const xml = this.#xmlOf(step.name);
    const [list] = wraps;
    const items = list && slots.length === 1 && !step.predicate ? this.#elements(type, list, selection) : [];
    if (items.length === 1) {
      return {
        key,
        schema: { ...items[0].schema, xml: { ...xml, wrapped: true } },
        isRequired: list.property.wrapper?.required ?? false,
      };
    }
    const fixed = step.predicate
      ? [this.#attribute(step.predicate.name, { const: step.predicate.value }, true)]
      : [];
    return { key, schema: { ...this.#element(type, layout, selection, fixed), xml }, isRequired: false };
  }

  /** Each element that a property takes. Where it takes several, as in a choice, none is required. */
  #elements(type: TypeModel, slot: Slot<ElementsProperty>, owner: Selection): Part[] {
    const { property } = slot;
    const selected = selectSlot(owner, type, slot);
    return property.terms.flatMap((term) => {
      const selection = selectTerm(selected, term);
      if (term.kind !== 'element' || selection === NONE) return [];
      const isSole = property.terms.length === 1 && term.elements.length === 1 && !statesContent(type);
      return term.elements
        .filter(({ abstract }) => !abstract)
        .map((element): Part => {
          const item = { ...this.#value(element, selection), xml: this.#xmlOf(element.name) };
          const list = isSole ? arrayOf(item, property.minOccurs, property.maxOccurs) : arrayOf(item);
          const schema = {
            ...(property.list || term.list ? list : item),
            ...new Notes(type, this.options).ofProperty(property, term),
          };
          return { key: element.name.localName, schema, isRequired: isSole && isRequired(slot) };
        });
    });
  }

  #value({ value, fixed }: ElementDeclaration, selection: Selection): JsonSchema {
    if (value.kind === 'any') return {};
    return value.kind === 'object' ? this.#objects(value.type, selection) : this.#text(value, fixed);
  }

  #text(value: TextValue, fixed?: string): JsonSchema {
    return value.kind === 'reference' ? { type: 'string' } : this.#simple.of(value.type, fixed);
  }

  #attribute(name: QName, schema: JsonSchema, isRequired: boolean): Part {
    // An attribute is in a namespace only if it has a prefix.
    const xml = {
      ...(name.namespace !== '' && { prefix: name.prefix || 'ns' }),
      ...this.#xmlOf(name),
      attribute: true,
    };
    return { key: name.localName, schema: { ...schema, xml }, isRequired };
  }

  #xmlOf({ namespace, localName }: QName): JsonSchema {
    return defined({
      name: localName,
      namespace: namespace || undefined,
      prefix: this.prefixes.get(namespace) || undefined,
    });
  }

  #prefixed({ namespace, localName }: QName): string {
    const prefix = this.prefixes.get(namespace);
    return prefix ? `${prefix}:${localName}` : localName;
  }
}
