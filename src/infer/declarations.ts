import { flag, occursAttributes, tag, type Documents, type Tag } from '../generate/xsd/documents.js';
import { ONCE, type Occurs } from '../particles/occurs.js';
import { XSD_NAMESPACE } from '../xml/namespaces.js';
import { QName } from '../xml/qname.js';
import { getOrAdd } from '../get-or-add.js';
import { countNames, inferSteps, type Step } from './content-model.js';
import type { ElementGroup, Groups, TypeGroup } from './grouping.js';
import { isReserved, type SampleElement } from './samples.js';
import { inferSimpleType, lookalikesPattern, type SampleValue } from './simple-types.js';

type ContentKind = 'empty' | 'text' | 'elements' | 'mixed';

interface AttributeValues {
  readonly name: QName;
  readonly values: SampleValue[];
}

/** Declares the global elements, the complex types and the qualified attributes, each in the schema of its namespace. */
export function declareAll(groups: Groups, documents: Documents, anyOrder: boolean): void {
  new Declarer(groups, documents, anyOrder).declare();
}

class Declarer {
  readonly #typeNames = new Map<TypeGroup, QName>();
  /** By owner and name. */
  readonly #locals = new Map<TypeGroup, Map<string, ElementGroup>>();

  /** The unions of names and text, by the pattern of their first member. */
  readonly #unions = new Map<string, QName>();

  constructor(
    private readonly groups: Groups,
    private readonly documents: Documents,
    private readonly anyOrder: boolean,
  ) {}

  declare(): void {
    const { declarations, types } = this.groups;
    const { documents } = this;
    // The samples have named the subtypes, so every other type gives way to those.
    for (const type of types) for (const { name } of subtypesOf(type)) documents.claim('type', name);
    for (const type of types) this.#typeNames.set(type, documents.claim('type', type.name));
    for (const declaration of declarations) {
      const { name, owner } = declaration;
      if (owner) getOrAdd(this.#locals, owner, () => new Map()).set(name.toString(), declaration);
      else documents.declare(name, tag('element', this.#traitsOf(declaration)));
    }
    for (const [type, name] of this.#typeNames) this.#declareType(type, name);
    for (const { name, values } of attributesOf(declarations.flatMap(({ elements }) => elements))) {
      if (name.namespace !== '' && !isReserved(name)) {
        documents.declare(name, tag('attribute', { type: this.#simpleType(values) }));
      }
    }
  }

  #traitsOf({ type, elements }: ElementGroup): Tag['attributes'] {
    return {
      type:
        type === 'simple'
          ? this.#simpleType(textsOf(elements))
          : type === 'anyType'
            ? new QName(XSD_NAMESPACE, type)
            : this.#typeNames.get(type),
      nillable: flag(elements.some(({ nil }) => nil !== undefined)),
    };
  }

  /**
   * If every element names a subtype, each subtype describes its own, and extends an empty base. XSD does not allow
   * that for text, nor across namespaces; then the base describes them all, and the subtypes add nothing.
   */
  #declareType(type: TypeGroup, base: QName): void {
    const subtypes = subtypesOf(type);
    const kind = contentKindOf(type.elements);
    const areApart =
      type.elements.every(({ subtype }) => subtype?.namespace === base.namespace) &&
      subtypes.every(({ elements }) => ['empty', 'elements'].includes(contentKindOf(elements)));
    this.documents.declare(
      base,
      areApart ? tag('complexType', { abstract: 'true' }) : this.#complexType(type, kind),
    );
    for (const { name, elements } of subtypes) {
      const extension = tag('extension', { base }, areApart ? this.#body(type, elements) : []);
      const content = tag(kind === 'text' ? 'simpleContent' : 'complexContent', {}, [extension]);
      this.documents.declare(
        name,
        tag('complexType', { mixed: flag(kind === 'mixed' && !areApart) }, [content]),
      );
    }
  }

  #complexType(type: TypeGroup, kind: ContentKind): Tag {
    const body = this.#body(type, type.elements);
    if (kind !== 'text') return tag('complexType', { mixed: flag(kind === 'mixed') }, body);
    const extension = tag('extension', { base: this.#simpleType(textsOf(type.elements)) }, body);
    return tag('complexType', {}, [tag('simpleContent', {}, [extension])]);
  }

  #body(owner: TypeGroup, elements: readonly SampleElement[]): Tag[] {
    const kind = contentKindOf(elements);
    const content =
      kind === 'elements' || kind === 'mixed' ? [this.#contentModel(owner, elements, kind)] : [];
    return [...content, ...this.#attributeTags(elements)];
  }

  #contentModel(owner: TypeGroup, elements: readonly SampleElement[], kind: ContentKind): Tag {
    const names = new Map<string, QName>();
    const keyOf = ({ name }: { name: QName }): string => {
      const key = isReserved(name) ? `* ${name.namespace}` : name.toString();
      names.set(key, name);
      return key;
    };
    const sequences = elements.filter(({ nil }) => !nil).map(({ node }) => node.elements().map(keyOf));
    const leaf = (key: string, occurs: Occurs): Tag[] => {
      const name = names.get(key);
      return name ? [this.#particle(owner, name, occurs)] : [];
    };
    const step = (each: Step): Tag[] =>
      each.names.length === 1
        ? leaf(each.names[0], each)
        : [
            tag(
              'choice',
              occursAttributes(each),
              each.names.flatMap((key) => leaf(key, ONCE)),
            ),
          ];
    // In running text, the order and number that the samples happen to have say nothing.
    if (kind === 'mixed') {
      return tag(
        'choice',
        { minOccurs: '0', maxOccurs: 'unbounded' },
        [...names.keys()].flatMap((key) => leaf(key, ONCE)),
      );
    }
    const steps = inferSteps(sequences);
    if (
      this.anyOrder &&
      steps.some((each) => each.names.length > 1) &&
      ![...names.values()].some(isReserved)
    ) {
      const counted = countNames(sequences);
      if (counted.every(({ maxOccurs }) => maxOccurs === 1)) return tag('all', {}, counted.flatMap(step));
    }
    return tag('sequence', {}, steps.flatMap(step));
  }

  /** A qualified attribute is declared once, globally, and has one type wherever it stands. */
  #attributeTags(elements: readonly SampleElement[]): Tag[] {
    const attributes = attributesOf(elements);
    const tags = attributes
      .filter(({ name }) => !isReserved(name))
      .map(({ name, values }) => {
        const declaration =
          name.namespace === '' ? { name: name.localName, type: this.#simpleType(values) } : { ref: name };
        return tag('attribute', {
          ...declaration,
          use: values.length === elements.length ? 'required' : undefined,
        });
      });
    const reserved = new Set(attributes.flatMap(({ name }) => (isReserved(name) ? name.namespace : [])));
    if (reserved.size > 0) {
      tags.push(tag('anyAttribute', { namespace: [...reserved].join(' '), processContents: 'skip' }));
    }
    return tags;
  }

  #simpleType(values: readonly SampleValue[]): QName {
    const name = inferSimpleType(values);
    if (name !== 'nameOrText') return new QName(XSD_NAMESPACE, name);
    const pattern = lookalikesPattern(values);
    return getOrAdd(this.#unions, pattern, () => this.#declareNameOrText(pattern));
  }

  #declareNameOrText(pattern: string): QName {
    const restriction = (base: string, facets: Tag[] = []): Tag =>
      tag('simpleType', {}, [tag('restriction', { base: new QName(XSD_NAMESPACE, base) }, facets)]);
    const members = [
      restriction('string', [tag('pattern', { value: pattern })]),
      restriction('QName'),
      restriction('string'),
    ];
    const name = this.documents.claim(
      'type',
      new QName(this.groups.declarations[0].name.namespace, 'nameOrText'),
    );
    this.documents.declare(name, tag('simpleType', {}, [tag('union', {}, members)]));
    return name;
  }

  #particle(owner: TypeGroup, name: QName, occurs: Occurs): Tag {
    const counts = occursAttributes(occurs);
    if (isReserved(name)) {
      return tag('any', { namespace: name.namespace, processContents: 'skip', ...counts });
    }
    const local = this.#locals.get(owner)?.get(name.toString());
    if (!local) return tag('element', { ref: name, ...counts });
    const form = name.namespace === '' ? 'unqualified' : 'qualified';
    return tag('element', { name: name.localName, ...this.#traitsOf(local), ...counts, form });
  }
}

function contentKindOf(elements: readonly SampleElement[]): ContentKind {
  if (!elements.some(({ hasChildren }) => hasChildren)) {
    // Of an element that is always nil, nothing is known but that it can have a value.
    return elements.some(({ text }) => text !== '') || elements.every(({ nil }) => nil) ? 'text' : 'empty';
  }
  const hasText = elements.some(({ text, keepsSpace }) =>
    keepsSpace ? text !== '' : /[^ \t\r\n]/.test(text),
  );
  return hasText ? 'mixed' : 'elements';
}

function subtypesOf({ elements }: TypeGroup): { name: QName; elements: SampleElement[] }[] {
  const subtypes = new Map<string, { name: QName; elements: SampleElement[] }>();
  for (const element of elements) {
    const name = element.subtype;
    if (name) getOrAdd(subtypes, name.toString(), () => ({ name, elements: [] })).elements.push(element);
  }
  return [...subtypes.values()];
}

function attributesOf(elements: readonly SampleElement[]): AttributeValues[] {
  const groups = new Map<string, AttributeValues>();
  for (const { node, attributes } of elements) {
    for (const { name, value } of attributes) {
      getOrAdd(groups, name.toString(), () => ({ name, values: [] })).values.push({ text: value, node });
    }
  }
  return [...groups.values()];
}

function textsOf(elements: readonly SampleElement[]): SampleValue[] {
  return elements.filter(({ nil }) => !nil);
}
