import { isSimpleType } from '../../datatypes/relations.js';
import type { AnnotationKind } from '../annotation.js';
import { DEFINITIONS } from '../definitions.js';
import { constantsOf } from '../java/enums.js';
import type { AnnoxElement } from './annox-element.js';
import type { AnnoxNames } from './names.js';
import {
  readOption,
  readOptions,
  readToken,
  requireToken,
  type Forms,
  type OptionReader,
  type Options,
} from './read-options.js';
import { annotationsAmong } from './vocabulary.js';

/** The readers of the options that the definitions call nested, by `option` or by `Annotation.option`. */
const READERS: Readonly<Record<string, OptionReader>> = {
  'XmlElements.value': (element, option, names) =>
    readEach(element, option, 'XmlElement', formsOf('XmlElement'), names),
  'XmlElementRefs.value': (element, option, names) =>
    readEach(element, option, 'XmlElementRef', formsOf('XmlElementRef'), names),
  'XmlChoice.value': readBranches,
  'XmlEnum.value': readEnumValues,
  'XmlEnum.xmlValues': (element, option) => readPairs(element, option, 'XmlEnumValue', 'name', 'value'),
  'XmlFacets.pattern': (element, option) => nonEmpty(element.texts(option)),
  'XmlFacets.enumeration': (element, option) => element.list(option),
  'XmlRegistry.elements': (element, option, names) =>
    nested(element, option, 'XmlElementDecl').map((each) => readElementDecl(each, names)),
  'XmlRegistry.attributes': (element, option, names) => {
    const forms = {
      name: requireToken,
      namespace: 'string',
      type: 'type',
      defaultValue: 'string',
      fixed: 'string',
    } as const;
    return readEach(element, option, 'XmlAttribute', forms, names);
  },
  'XmlRegistry.simpleTypes': (element, option, names) =>
    element.list(option)?.flatMap((name) => names.require(name, 'simple type', isSimpleType, element) ?? []),
  'XmlNamedObjectGraph.name': readToken,
  attributeNodes: readAttributeNodes,
  subgraphs: readSubgraphs,
  subclassSubgraphs: readSubgraphs,
  constraints: readConstraints,
  substitutionGroup: readSubstitutionGroup,
  xmlns: (element, option) => readPairs(element, option, 'XmlNs', 'prefix', 'namespaceURI'),
};

/** The options of an annotation. A nested one with no reader here, such as a bound of XmlFacets, is its text. */
export function formsOf(kind: AnnotationKind): Forms {
  const forms = Object.entries(DEFINITIONS[kind].options);
  return Object.fromEntries(
    forms.map(([option, form]) => [option, READERS[`${kind}.${option}`] ?? READERS[option] ?? form]),
  );
}

export function nested(element: AnnoxElement, option: string, ...names: string[]): AnnoxElement[] {
  return annotationsAmong(element.nested(option, ...names));
}

export function readElementDecl(element: AnnoxElement, names: AnnoxNames): Options {
  const [name, namespace] = ['Name', 'Namespace'].map((part) =>
    readToken(element, `substitutionHead${part}`),
  );
  const options = readOptions(
    element,
    { ...formsOf('XmlRootElement'), name: requireToken, type: 'type' },
    names,
  );
  return name === undefined ? options : { ...options, substitutionGroup: { name, namespace } };
}

function readEach(
  element: AnnoxElement,
  option: string,
  name: string,
  forms: Forms,
  names: AnnoxNames,
): Options[] | undefined {
  return nonEmpty(nested(element, option, name).map((each) => readOptions(each, forms, names)));
}

/** Each branch is an XmlElement, an XmlElementRef or an XmlAnyElement, whose `key` defaults to its name. */
function readBranches(element: AnnoxElement, option: string, names: AnnoxNames): unknown {
  const branches = new Map<unknown, Options>();
  for (const each of nested(element, option, 'XmlElement', 'XmlElementRef', 'XmlAnyElement')) {
    const key = readToken(each, 'key') ?? readToken(each, 'name');
    if (key === undefined) each.report('A branch of XmlChoice needs a key or a name');
    else if (branches.has(key)) each.report(`Two branches of XmlChoice have the key ${key}`);
    branches.set(key, readBranch(each, names));
  }
  return branches.size > 0 ? Object.fromEntries(branches) : undefined;
}

function readBranch(element: AnnoxElement, names: AnnoxNames): Options {
  const forms = { ...formsOf(element.name as AnnotationKind), branch: 'string' } as const;
  const options = readOptions(element, forms, names);
  if (element.name !== 'XmlAnyElement') {
    return element.name === 'XmlElement' ? options : { ...options, ref: true };
  }
  const { namespaces, notNamespaces, processContents, lax, list, ...occurrence } = options;
  return {
    ...occurrence,
    any: { namespaces, notNamespaces, processContents, lax },
    type: list ? ['anyType'] : 'anyType',
  };
}

/** The name of an enum in the registry, or else the texts themselves. */
function readEnumValues(element: AnnoxElement, option: string, names: AnnoxNames): unknown {
  const values = element.list(option);
  const entry = values?.length === 1 ? names.entry(values[0]) : undefined;
  return constantsOf(entry) ? entry : values;
}

function readPairs(
  element: AnnoxElement,
  option: string,
  name: string,
  keyField: string,
  valueField: string,
): unknown {
  const pairs = nested(element, option, name).map((each) => {
    const pair = [keyField, valueField].map(
      (field) => each.text(field) ?? each.report(`${name} needs ${field}`),
    );
    each.reportUnread();
    return pair;
  });
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
}

function readAttributeNodes(element: AnnoxElement, option: string, names: AnnoxNames): unknown {
  const words = element.attribute(option)?.split(/\s+/).filter(Boolean) ?? [];
  const forms = { value: requireToken, subgraph: readToken };
  const nodes = readEach(element, option, 'XmlNamedAttributeNode', forms, names) ?? [];
  return [...words, ...nodes.map(({ value, subgraph }) => ({ name: value, subgraph }))];
}

function readSubgraphs(element: AnnoxElement, option: string, names: AnnoxNames): unknown {
  const forms = { name: readToken, type: 'class', attributeNodes: readAttributeNodes } as const;
  return readEach(element, option, 'XmlNamedSubgraph', forms, names);
}

function readConstraints(element: AnnoxElement, option: string, names: AnnoxNames): unknown {
  const forms: Forms = {
    kind: (each, field) => readOption(each, field, ['unique', 'key', 'keyref'], names) ?? 'unique',
    name: requireToken,
    selector: requireToken,
    fields: (each, field) => each.list(field) ?? each.report(`${each.name} needs ${field}`),
    refer: 'string',
    xmlns: READERS.xmlns,
  };
  return readEach(element, option, 'IdentityConstraint', forms, names);
}

/** `{uri}local`, or a local name in the element's own namespace. */
function readSubstitutionGroup(element: AnnoxElement, option: string): unknown {
  const [, namespace, name] = /^(?:\{(.*)\})?(.+)$/s.exec(readToken(element, option) ?? '') ?? [];
  return name === undefined ? undefined : { name, namespace };
}

function nonEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
