import type { QName } from '../../xml/qname.js';
import { customPackage } from '../customizations.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { isIdentifier, NameSpace, packageName } from '../names.js';
import { ownProperties, type Outline } from '../outline.js';

/** Gives each namespace a package. Only `jaxb:package` can make two of them share one. */
export function namePackages({ schemas, packages }: Outline): void {
  const custom = new Map<string, string | undefined>();
  for (const root of schemas.documents) {
    const { targetNamespace } = root.document;
    const stated = schemas.bindings?.packages.get(targetNamespace) ?? custom.get(targetNamespace);
    custom.set(targetNamespace, stated ?? customPackage(root));
  }
  const wanted = (namespace: string): string | undefined => {
    const name = custom.get(namespace);
    return name?.split('.').every(isIdentifier) ? name : undefined;
  };
  const { elements, attributes, simpleTypes, complexTypes } = schemas;
  const used = new Set(
    [...elements, ...attributes, ...simpleTypes, ...complexTypes].map(
      ({ node }) => node.document.targetNamespace,
    ),
  );
  const namespaces = [...new Set([...custom.keys(), ...used])].filter((namespace) => used.has(namespace));
  const names = new NameSpace(namespaces.flatMap((namespace) => wanted(namespace) ?? []));
  for (const namespace of namespaces) {
    const isHere = ({ name }: { name: QName }): boolean => name.namespace === namespace;
    packages.set(namespace, {
      namespace,
      name: wanted(namespace) ?? names.claim(packageName(namespace)),
      registry: '',
      prefix: undefined,
      elementForm: 'unqualified',
      attributeForm: 'unqualified',
      classes: [],
      elements: elements.filter(isHere),
      attributes: attributes.filter(isHere),
      simpleTypes: simpleTypes.filter(isHere),
    });
  }
}

/** Prefixes that say "this schema's namespace", and so mean nothing in a document. */
const PLACEHOLDER = /^(tns|this|target|self)$/;

/** Gives each namespace the prefix that the schemas call it by, so that output looks like its authors' own. */
export function choosePrefixes({ schemas, packages }: Outline): void {
  const taken = new Set<string>();
  for (const { xml, document } of schemas.documents) {
    for (const [prefix, namespace] of xml.namespaces) {
      const target = packages.get(namespace);
      if (!target || target.prefix !== undefined || taken.has(prefix)) continue;
      if (prefix === '' || /^(xml|xsi$)/i.test(prefix) || PLACEHOLDER.test(prefix)) continue;
      if (namespace === document.targetNamespace && isStray(prefix, namespace, schemas.documents)) continue;
      target.prefix = prefix;
      taken.add(prefix);
    }
  }
}

/**
 * Editors leave prefixes such as `editix` in the files of a schema that calls its own namespace the default one. That
 * default wins, unless every file of the schema declares the prefix and some refer to components by it.
 */
function isStray(prefix: string, namespace: string, roots: readonly SchemaNode[]): boolean {
  const own = roots.filter(({ document }) => document.targetNamespace === namespace && !document.chameleon);
  const isDefault = (root: SchemaNode): boolean =>
    root.xml.namespaces.get('') === namespace && root.get('elementFormDefault') === 'qualified';
  const refers = (node: SchemaNode): boolean =>
    ['type', 'ref', 'base'].some((name) => node.get(name)?.startsWith(`${prefix}:`)) ||
    node.children.some(refers);
  if (!own.some(isDefault)) return false;
  return own.some(({ xml }) => xml.namespaces.get(prefix) !== namespace) || !own.some(refers);
}

/** Makes each package's form defaults those that most of its names have, so that few need a namespace. */
export function chooseForms({ packages }: Outline): void {
  for (const target of packages.values()) {
    const lead = { element: 0, attribute: 0 };
    const vote = ({ namespace }: QName): number =>
      Number(namespace === target.namespace) - Number(namespace === '');
    for (const property of target.classes.flatMap(ownProperties)) {
      if (property.kind === 'attribute') lead.attribute += vote(property.use.attribute.name);
      if (property.kind !== 'elements') continue;
      for (const { leaves } of property.keys.values()) {
        if (leaves[0].term.kind === 'element') lead.element += vote(leaves[0].term.name);
      }
    }
    if (lead.element > 0) target.elementForm = 'qualified';
    if (lead.attribute > 0) target.attributeForm = 'qualified';
  }
}
