import { builtInType } from '../../datatypes/built-in.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { defaultXmlName } from '../../model/default-names.js';
import type { TypeModel } from '../../model/types.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import { AttributeTags } from './attributes.js';
import type { Constraints } from './constraints.js';
import { flag, tag, type Documents, type Tag } from './documents.js';
import { ElementTags } from './elements.js';
import { Hierarchy } from './hierarchy.js';
import { legalContent } from './legal-content.js';
import { mergeStructures } from './merge.js';
import { facetTags, simpleReference } from './simple-types.js';
import {
  EMPTY_STRUCTURE,
  sourcesKey,
  type LocalPart,
  type ElementSource,
  type Structure,
} from './structure.js';
import type { LayoutStructures } from './layout-structures.js';
import { inXml, type TextTypes } from './text-types.js';
import type { NeededType, TypeTable } from './type-table.js';

/** Finds the type of each element, and defines the complex ones. */
export class ComplexTypes {
  readonly elements: ElementTags;
  readonly attributes: AttributeTags;
  readonly #hierarchy: Hierarchy;

  constructor(
    documents: Documents,
    constraints: Constraints,
    private readonly table: TypeTable,
    private readonly structures: LayoutStructures,
    private readonly texts: TextTypes,
  ) {
    this.elements = new ElementTags(documents, table, constraints, (element) => this.#typeOf(element));
    this.attributes = new AttributeTags(documents, table);
    this.#hierarchy = new Hierarchy(structures, texts);
  }

  reference(type: TypeModel): NeededType {
    return {
      key: type,
      name: type.xmlName,
      hint: defaultXmlName(type.name),
      build: (target) => this.#mapped(type, target),
    };
  }

  /** One type for all that is written under an element's name. */
  #typeOf({ name, sources }: LocalPart): NeededType {
    const written = sources.filter(({ kind }) => kind !== 'nil');
    const structures = written.map((source) => this.#structureOf(source));
    const bare =
      written.length < sources.length &&
      structures.some(({ attributes }) => [...attributes.values()].some(({ required }) => required));
    const [first] = written;
    if (written.length === 1 && !bare && first.kind === 'object') return this.reference(first.type);
    // No subtype derives from a type that is made here, so xsi:type needs the base of all types.
    const namesSubtypes = (source: ElementSource): boolean =>
      source.kind === 'object' &&
      source.type.subtypes.length > 0 &&
      !source.type.discriminator &&
      !source.type.extractor;
    if (written.some((source) => source.kind === 'anyType' || namesSubtypes(source))) {
      return new QName(XSD_NAMESPACE, 'anyType');
    }
    const merged = mergeStructures(structures, this.texts);
    const { text, attributes, anyAttribute } = merged;
    if (text && attributes.size === 0 && !anyAttribute) {
      return simpleReference(this.table, text, name.localName);
    }
    const optional = new Map([...attributes].map(([key, use]) => [key, { ...use, required: false }]));
    const build = (target: string): Tag =>
      this.#underived(
        { ...merged, attributes: bare ? optional : attributes, content: legalContent(merged.content) },
        name.localName,
        target,
      );
    return { key: sourcesKey(sources), name: undefined, hint: name.localName, build };
  }

  #structureOf(source: ElementSource): Structure {
    if (source.kind === 'object') return this.#hierarchy.definitionOf(source.type).structure;
    if (source.kind === 'group') return this.structures.ofGroup(source.owner, source.group);
    if (source.kind !== 'simple') return EMPTY_STRUCTURE;
    const { type, predicate } = source;
    const attributes = new Map(
      predicate && [[predicate.name.toString(), this.structures.fixedUse(predicate)]],
    );
    return { ...EMPTY_STRUCTURE, attributes, text: type };
  }

  #mapped(type: TypeModel, target: string): Tag {
    const { structure, derivation } = this.#hierarchy.definitionOf(type);
    const hint = type.xmlName?.localName ?? defaultXmlName(type.name);
    const definition =
      derivation && type.base
        ? this.#derived(type, type.base, hint, target)
        : this.#underived(structure, hint, target);
    // A discriminator stands in for xsi:type, so the declared type itself must be allowed. Only a named type may say more.
    const abstract = type.abstract && !type.discriminator && !type.extractor;
    if (type.xmlName) {
      Object.assign(definition.attributes, {
        abstract: flag(abstract),
        block: type.block.join(' ') || undefined,
      });
    }
    return definition;
  }

  #underived(structure: Structure, hint: string, target: string): Tag {
    const { text, mixed } = structure;
    if (!text) return tag('complexType', { mixed: flag(mixed) }, this.#body(structure, target));
    const base = this.table.nameOf(simpleReference(this.table, text, `${hint}Value`), target);
    return tag('complexType', {}, [
      tag('simpleContent', {}, [tag('extension', { base }, this.#body(structure, target))]),
    ]);
  }

  #derived(type: TypeModel, base: TypeModel, hint: string, target: string): Tag {
    const { structure, own, derivation = 'extension' } = this.#hierarchy.definitionOf(type);
    const inherited = this.#hierarchy.definitionOf(base).structure;
    const dropped = [...inherited.attributes].filter(([key]) => !structure.attributes.has(key));
    const body = this.#body(
      own,
      target,
      dropped.map(([, use]) => this.attributes.prohibition(use, target)),
    );
    const { text } = structure;
    const narrowed =
      text && text !== inherited.text ? this.#narrowing(text, inherited.text, hint, target) : [];
    const step = tag(derivation, { base: this.table.nameOf(this.reference(base), target) }, [
      ...narrowed,
      ...body,
    ]);
    return tag('complexType', { mixed: flag(structure.mixed) }, [
      tag(text ? 'simpleContent' : 'complexContent', {}, [step]),
    ]);
  }

  /** What a restriction says of its text. */
  #narrowing(text: SimpleType, inherited: SimpleType | undefined, hint: string, target: string): Tag[] {
    if (!text.name && inherited?.base && text.base && inXml(text.base) === inherited) return facetTags(text);
    const type = simpleReference(this.table, text.base ? text : builtInType('string'), `${hint}Value`);
    return [tag('simpleType', {}, [this.table.attach(tag('restriction'), 'base', type, target)])];
  }

  #body(structure: Structure, target: string, prohibited: readonly Tag[] = []): Tag[] {
    return [
      ...this.elements.contentOf(structure.content, target),
      ...prohibited,
      ...this.attributes.tagsOf(structure, target),
    ];
  }
}
