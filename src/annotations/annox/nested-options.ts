import { isSimpleType } from '../../datatypes/relations.js';
import type { AnnotationKind } from '../annotation.js';
import { DEFINITIONS } from '../definitions.js';
import { constantsOf } from '../java/enums.js';
import { NAME_CASES, NAMING_STRATEGY } from '../naming-strategy.js';
import { functionNamed } from '../java/transformers.js';
import type { XmlJoinNode } from '../property-annotations.js';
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

const VALUE = { type: 'type', defaultValue: 'string', fixed: 'string' } as const;
const GLOBAL_ATTRIBUTE: Forms = { name: requireToken, namespace: 'string', ...VALUE };
const SUBGRAPH: Forms = { name: readToken, type: 'class', attributeNodes: readAttributeNodes };

/** The readers of the options that the definitions call nested, by `option` or by `Annotation.option`. */
const READERS: Readonly<Record<string, OptionReader>> = {
  'XmlElements.value': listOf('XmlElement', () => ({ ...formsOf('XmlElement'), path: readToken })),
  'XmlElementRefs.value': listOf('XmlElementRef', () => formsOf('XmlElementRef')),
  'XmlJoinNodes.value': (element, option, names) =>
    nonEmpty(nested(element, option, 'XmlJoinNode').map((each) => readJoinNode(each, names))),
  'XmlClassExtractor.value': (element, option, { registry }) => {
    const name = readToken(element, option);
    return name && functionNamed(registry, name, 'extractClassFromRow', element);
  },
  'XmlTransformation.fields': listOf('XmlField', () => ({
    path: requireToken,
    type: 'type',
    write: 'function',
  })),
  'XmlChoice.value': readBranches,
  'XmlEnum.value': readEnumValues,
  'XmlEnum.xmlValues': pairsOf('XmlEnumValue', 'name', 'value'),
  'XmlFacets.pattern': (element, option) => nonEmpty(element.texts(option)),
  'XmlFacets.enumeration': (element, option) => element.list(option),
  'XmlRegistry.elements': (element, option, names) =>
    nested(element, option, 'XmlElementDecl').map((each) => readElementDecl(each, names)),
  'XmlRegistry.attributes': listOf('XmlAttribute', () => GLOBAL_ATTRIBUTE),
  'XmlRegistry.simpleTypes': (element, option, names) =>
    element.list(option)?.flatMap((name) => names.require(name, 'simple type', isSimpleType, element) ?? []),
  'XmlNamedObjectGraph.name': readToken,
  namingStrategy: readNamingStrategy,
  attributeNodes: readAttributeNodes,
  subgraphs: listOf('XmlNamedSubgraph', () => SUBGRAPH),
  subclassSubgraphs: listOf('XmlNamedSubgraph', () => SUBGRAPH),
  constraints: listOf('IdentityConstraint', () => ({
    kind: (each, field, names) => readOption(each, field, ['unique', 'key', 'keyref'], names) ?? 'unique',
    name: requireToken,
    selector: requireToken,
    fields: (each, field) => each.list(field) ?? each.report(`${each.name} needs ${field}`),
    refer: 'string',
    xmlns: READERS.xmlns,
  })),
  substitutionGroup: readSubstitutionGroup,
  xmlns: pairsOf('XmlNs', 'prefix', 'namespaceURI'),
};

/** The options of an annotation. A nested one with no reader here, such as a bound of XmlFacets, is its text. */
export function formsOf(kind: AnnotationKind): Forms {
  const forms = Object.entries(DEFINITIONS[kind].options);
  return Object.fromEntries(
    forms.map(([option, form]) => [option, READERS[`${kind}.${option}`] ?? READERS[option] ?? form]),
  );
}

/** A case such as `kebab-case`, or the name of a function or a name transformer in the registry. */
function readNamingStrategy(element: AnnoxElement, option: string, names: AnnoxNames): unknown {
  const token = readToken(element, option);
  if (token === undefined || NAME_CASES.some((name) => name === token)) return token;
  return names.require(token, 'naming strategy', NAMING_STRATEGY[1], element);
}

export function nested(element: AnnoxElement, option: string, ...names: string[]): AnnoxElement[] {
  return annotationsAmong(element.nested(option, ...names));
}

export function readJoinNode(element: AnnoxElement, names: AnnoxNames): XmlJoinNode {
  return readOptions(
    element,
    { xmlPath: requireToken, referencedXmlPath: requireToken },
    names,
  ) as unknown as XmlJoinNode;
}

export function readElementDecl(element: AnnoxElement, names: AnnoxNames): Options {
  const name = readToken(element, 'substitutionHeadName');
  const namespace = readToken(element, 'substitutionHeadNamespace');
  const forms: Forms = { ...formsOf('XmlRootElement'), name: requireToken, type: 'type', scope: 'class' };
  const options = readOptions(element, forms, names);
  return name === undefined ? options : { ...options, substitutionGroup: { name, namespace } };
}

/** Reads an option that is a list of annotations called `name`, each with these options. */
function listOf(name: string, forms: () => Forms): OptionReader {
  return (element, option, names) =>
    nonEmpty(nested(element, option, name).map((each) => readOptions(each, forms(), names)));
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
  const forms = { ...formsOf(element.name as AnnotationKind), branch: 'string', path: readToken } as const;
  const options = readOptions(element, forms, names);
  if (element.name !== 'XmlAnyElement') {
    return element.name === 'XmlElement' ? options : { ...options, ref: true };
  }
  const { namespaces, notNamespaces, processContents, lax, list, ...occurrence } = options;
  const any = { namespaces, notNamespaces, processContents, lax };
  return { ...occurrence, any, type: list ? ['anyType'] : 'anyType' };
}

/** The name of an enum in the registry, or else the texts themselves. */
function readEnumValues(element: AnnoxElement, option: string, names: AnnoxNames): unknown {
  const values = element.list(option);
  const entry = values?.length === 1 ? names.entry(values[0]) : undefined;
  return constantsOf(entry) ? entry : values;
}

/** Reads a list of annotations called `name` as a record: the first of `fields` is the key, the second the value. */
function pairsOf(name: string, ...fields: [string, string]): OptionReader {
  return (element, option) => {
    const pairs = nested(element, option, name).map((each) => {
      const pair = fields.map((field) => each.text(field) ?? each.report(`${name} needs ${field}`));
      each.reportUnread();
      return pair;
    });
    return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
  };
}

function readAttributeNodes(element: AnnoxElement, option: string, names: AnnoxNames): unknown {
  const words = element.attribute(option)?.split(/\s+/).filter(Boolean) ?? [];
  const forms = { value: requireToken, subgraph: readToken };
  const nodes = nested(element, option, 'XmlNamedAttributeNode').map((each) =>
    readOptions(each, forms, names),
  );
  return [...words, ...nodes.map(({ value, subgraph }) => ({ name: value, subgraph }))];
}

/** `{uri}local`, or a local name in the element's own namespace. */
function readSubstitutionGroup(element: AnnoxElement, option: string): unknown {
  const [, namespace, name] = /^(?:\{(.*)\})?(.+)$/s.exec(readToken(element, option) ?? '') ?? [];
  return name === undefined ? undefined : { name, namespace };
}

function nonEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
