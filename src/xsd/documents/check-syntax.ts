import { failLimit, type Limits } from '../../errors/limits.js';
import type { Place } from '../../errors/oxbind-error.js';
import { listOf, quote, suggest } from '../../errors/wording.js';
import { isNCName } from '../../xml/names.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import type { XmlNode } from '../../xml/node.js';
import type { Problems } from '../problems.js';
import { ruleOf, VALUE_FORMS, type SyntaxRule } from './grammar.js';
import { placeOf, SchemaNode, type SchemaDocument } from './schema-node.js';

export interface SyntaxOptions {
  readonly problems: Problems;
  readonly limits: Limits;
  readonly skipAssertions: boolean;
}

const WILDCARD_WORDS = ['##any', '##other', '##targetNamespace', '##local'];
const VERSIONING_NAMESPACE = 'http://www.w3.org/2007/XMLSchema-versioning';
const ELEMENTS_OF_1_1 =
  /^(alternative|openContent|defaultOpenContent|override|explicitTimezone|all\/(any|group))$/;
const ATTRIBUTES_OF_1_1 =
  /^(defaultAttributes(Apply)?|xpathDefaultNamespace|notNamespace|notQName|inheritable|(element|attribute)\/targetNamespace|(unique|key|keyref)\/ref)$/;

/** The tree of a document. Whatever is out of place in it is reported and left out. */
export function checkSyntax(document: SchemaDocument, options: SyntaxOptions): SchemaNode {
  const root = new SchemaNode(document.xml, undefined, document);
  checkNode(root, 1, options);
  return root;
}

/** Checks a node and adds its children. Gives false if it lacks a required attribute, and so cannot be used. */
function checkNode(node: SchemaNode, depth: number, options: SyntaxOptions): boolean {
  const { limits } = options;
  if (depth > limits.maxDepth) failLimit(limits, 'maxDepth', 'Elements nest too deeply', node.place);
  const rule = ruleOf(node.parent?.kind ?? '', node.kind);
  const complete = checkAttributes(node, rule, options);
  if (node.xml.children.length === 0 && !rule.steps[0]?.required) return complete;
  for (const xml of orderedChildren(node, rule, options)) {
    const child = new SchemaNode(xml, node, node.document);
    if (checkNode(child, depth + 1, options)) node.children.push(child);
  }
  return complete;
}

function checkAttributes(
  node: SchemaNode,
  rule: SyntaxRule,
  { problems, skipAssertions }: SyntaxOptions,
): boolean {
  for (const { name, value } of node.xml.attributes) {
    const local = name.localName;
    if (name.namespace === XSD_NAMESPACE) {
      problems.warn(
        node,
        `The attribute ${local} of <${node.kind}> has XSD's prefix, so it has no effect; write it without one`,
      );
    }
    if (name.namespace !== '') continue;
    if (rule.attributes.has(local)) checkValue(node, local, value.trim(), problems);
    else if (skipAssertions && local === 'xpathDefaultNamespace' && node.kind === 'schema') continue;
    else if (ATTRIBUTES_OF_1_1.test(local) || ATTRIBUTES_OF_1_1.test(`${node.kind}/${local}`)) {
      problems.addVersion11(node, `The attribute ${local} of <${node.kind}>`);
    } else {
      problems.add(
        node,
        `<${node.kind}> cannot have the attribute ${quote(local)} here. ${suggest(local, rule.attributes)}`,
      );
    }
  }
  const missing = rule.required.find((name) => node.get(name) === undefined);
  if (missing) problems.add(node, `<${node.kind}> needs the attribute ${missing}`);
  return !missing;
}

function checkValue(node: SchemaNode, name: string, value: string, problems: Problems): void {
  if (name === 'namespace' && node.kind !== 'import') checkNamespaceList(node, problems);
  if (name === 'id' && !isNCName(value)) {
    problems.warn(node, `id is ${quote(value)}; expected an XML name with no colon`);
  }
  const form = VALUE_FORMS[name];
  if (name === 'name' ? isNCName(value) : (form?.pattern.test(value) ?? true)) return;
  problems.add(node, `${name} is ${quote(value)}; expected ${form?.expected ?? 'an XML name with no colon'}`);
}

function checkNamespaceList(node: SchemaNode, problems: Problems): void {
  const words = node.words('namespace') ?? [];
  for (const word of words.filter((each) => each.startsWith('#'))) {
    if (!WILDCARD_WORDS.includes(word)) {
      problems.warn(
        node,
        `${quote(word)} is no word of XSD, so it is read as the URI of a namespace. ${suggest(word, WILDCARD_WORDS)}`,
      );
    } else if (words.length > 1 && (word === '##any' || word === '##other')) {
      problems.warn(
        node,
        `${word} must stand alone; in a list, the wildcard does not admit what it seems to`,
      );
    }
  }
}

function orderedChildren(node: SchemaNode, { steps }: SyntaxRule, options: SyntaxOptions): XmlNode[] {
  const kept: XmlNode[] = [];
  let next = 0;
  let complete = true;
  for (const xml of structuralChildren(node, options)) {
    const index = steps.findIndex((step, at) => at >= next && step.kinds.includes(xml.name.localName));
    if (index < 0 || xml.name.namespace !== XSD_NAMESPACE) {
      reportMisplaced(
        xml,
        node,
        steps.slice(next).flatMap((step) => step.kinds),
        options.problems,
      );
      complete = false;
    } else {
      kept.push(xml);
      next = steps[index].repeats ? index : index + 1;
    }
  }
  const missing = steps.find(
    (step) => step.required && !kept.some((xml) => step.kinds.includes(xml.name.localName)),
  );
  if (missing && complete) {
    options.problems.add(node, `<${node.kind}> needs a child: ${listOf(missing.kinds)}`);
  }
  return kept;
}

/** Sets aside annotations, skipped assertions and what is meant for other versions of XSD. */
function structuralChildren(node: SchemaNode, { problems, skipAssertions }: SyntaxOptions): XmlNode[] {
  const children: XmlNode[] = [];
  for (const xml of node.xml.children) {
    if (typeof xml === 'string') {
      if (/\S/.test(xml)) problems.add(node, `<${node.kind}> cannot hold text, but has ${quote(xml.trim())}`);
    } else if (isSchemaElement(xml, 'annotation')) {
      if (problems.wantsWarnings) checkAnnotation(xml, node, problems);
      if (xml.children.length > 0) node.annotations.push(xml);
    } else if (skipAssertions && (isSchemaElement(xml, 'assert') || isSchemaElement(xml, 'assertion'))) {
      continue;
    } else if (isForVersion10(xml)) children.push(xml);
  }
  return children;
}

function checkAnnotation(annotation: XmlNode, parent: SchemaNode, problems: Problems): void {
  const at = (xml: XmlNode): { place: Place } => ({ place: placeOf(xml, parent.document.location) });
  const isFirst = parent.xml.children.find((child) => typeof child !== 'string') === annotation;
  if (!isFirst && parent.kind !== 'schema' && parent.kind !== 'redefine') {
    problems.warn(
      at(annotation),
      `<annotation> must be the first child of <${parent.kind}>, and its only annotation`,
    );
  }
  for (const xml of annotation.elements()) {
    if (isSchemaElement(xml, 'appinfo') || isSchemaElement(xml, 'documentation')) continue;
    problems.warn(
      at(xml),
      `<${xml.name.localName}> cannot stand in <annotation>, and is passed over; expected appinfo or documentation`,
    );
  }
}

export function isSchemaElement({ name }: XmlNode, kind: string): boolean {
  return name.localName === kind && name.namespace === XSD_NAMESPACE;
}

function isForVersion10({ attributes }: XmlNode): boolean {
  return attributes.every(({ name, value }) => {
    if (name.namespace !== VERSIONING_NAMESPACE) return true;
    return !(name.localName === 'minVersion'
      ? Number(value) > 1
      : name.localName === 'maxVersion' && Number(value) <= 1);
  });
}

function reportMisplaced(xml: XmlNode, parent: SchemaNode, allowed: string[], problems: Problems): undefined {
  const at = { place: placeOf(xml, parent.document.location) };
  const kind = xml.name.localName;
  if (xml.name.namespace !== XSD_NAMESPACE) {
    return problems.add(
      at,
      `The element ${xml.name} is not in XSD's namespace; such elements belong in <appinfo>`,
    );
  }
  if (kind === 'assert' || kind === 'assertion') {
    return problems.addVersion11(at, `<${kind}>`, 'SKIP_ASSERTIONS');
  }
  if (ELEMENTS_OF_1_1.test(kind) || ELEMENTS_OF_1_1.test(`${parent.kind}/${kind}`)) {
    return problems.addVersion11(at, `<${kind}> in <${parent.kind}>`);
  }
  const expected = allowed.length > 0 ? listOf(allowed) : 'nothing more';
  return problems.add(at, `<${kind}> cannot stand here in <${parent.kind}>; expected ${expected}`);
}
