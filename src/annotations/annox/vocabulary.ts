import { closest, quote, suggest } from '../../errors/wording.js';
import { definitionOf, DEFINITIONS } from '../definitions.js';
import { ANNOX_NAMESPACE, type AnnoxElement } from './annox-element.js';

/** Any of these may qualify any annotation, so that a file need not know who first defined which. */
const MAPPING_PACKAGES = [
  'javax.xml.bind.annotation',
  'javax.xml.bind.annotation.adapters',
  'jakarta.xml.bind.annotation',
  'jakarta.xml.bind.annotation.adapters',
  'org.eclipse.persistence.oxm.annotations',
  'com.sun.xml.bind.annotation',
  'org.glassfish.jaxb.core.annotation',
  'oxbind',
];

const NULLABILITY_PACKAGES = [
  'android.support.annotation',
  'androidx.annotation',
  'edu.umd.cs.findbugs.annotations',
  'jakarta.annotation',
  'jakarta.validation.constraints',
  'javax.annotation',
  'javax.validation.constraints',
  'lombok',
  'org.checkerframework.checker.nullness.qual',
  'org.eclipse.jdt.annotation',
  'org.jetbrains.annotations',
  'org.jspecify.annotations',
  'org.springframework.lang',
];

const NULLABILITY: Readonly<Record<string, string>> = {
  Nullable: 'Nullable',
  CheckForNull: 'Nullable',
  NonNull: 'NonNull',
  Nonnull: 'NonNull',
  NotNull: 'NonNull',
};

/** The annotations that no decorator is named after, since compilers and schemas make them. */
const INTERNAL = ['DesignType', 'Access', 'QualifiedName'];

/** Java's names for annotations of ours. */
const ALIASES: Readonly<Record<string, string>> = { ...NULLABILITY, XmlJavaTypeAdapter: 'XmlTypeAdapter' };

/** The annotations of Java that stand for something only in certain places, each with that place. */
const PLACES: Readonly<Record<string, string>> = {
  XmlElementDecl: 'on a method of a class with XmlRegistry',
  XmlEnumValue: 'on a field of a class with XmlEnum',
  XmlJavaTypeAdapters: 'in a package',
  XmlNamedAttributeNode: 'in attributeNodes',
  XmlNamedObjectGraphs: 'on a class',
  XmlNamedSubgraph: 'in subgraphs or subclassSubgraphs',
  XmlNs: 'in the xmlns of XmlSchema',
  XmlElementsJoinNodes: 'on a field, beside XmlElements',
  XmlJoinNode: 'on a field',
  XmlNameTransformer: 'on a class or in a package',
  XmlReadTransformer: 'on a field',
  XmlWriteTransformer: 'on a field',
  XmlWriteTransformers: 'on a field',
  XmlPaths: 'on a field, beside XmlElements',
  XmlSchemaTypes: 'in a package',
};

/** JAXB's and MOXy's annotations that change no document here: binary data is always inline, and nothing reads the rest. */
const WITHOUT_EFFECT = [
  'XmlAttachmentRef',
  'XmlInlineBinaryData',
  'XmlMimeType',
  'XmlProperties',
  'XmlProperty',
];

const KNOWN_NAMES = Object.keys({ ...DEFINITIONS, ...ALIASES, ...PLACES })
  .filter((name) => !INTERNAL.includes(name))
  .sort();

/** The mapping annotations among these elements. Those of other frameworks are passed over, and the rest reported. */
export function annotationsAmong(elements: readonly AnnoxElement[]): AnnoxElement[] {
  return elements.filter((element) => {
    const { name, packageName } = element;
    if (element.is('constructor') || element.is('parameter')) {
      for (const each of annotationsAmong(element.children())) {
        each.report(`${each.name} cannot stand on a ${name}`);
      }
      return false;
    }
    if (packageName === undefined) {
      const example = `${ANNOX_NAMESPACE}/${MAPPING_PACKAGES[0]}`;
      return element.report(
        `<${name}> is not expected here. An annotation has a namespace such as ${example}`,
      );
    }
    if (MAPPING_PACKAGES.includes(packageName)) return !WITHOUT_EFFECT.includes(name);
    if (Object.hasOwn(NULLABILITY, name) && NULLABILITY_PACKAGES.includes(packageName)) return true;
    const slip = slipIn(packageName, name);
    return slip && element.report(slip);
  });
}

/** What is wrong with an annotation that looks like one of ours with a misspelt package or name, if it does. */
function slipIn(packageName: string, name: string): string | undefined {
  const isNullability = Object.hasOwn(NULLABILITY, name);
  if (NULLABILITY_PACKAGES.includes(packageName) && !name.startsWith('Xml')) {
    // These packages have many other annotations, of which Bean Validation's Null is close to ours.
    const meant = name === 'Null' ? undefined : closest(name, Object.keys(NULLABILITY));
    return meant && `Unknown annotation ${quote(name)}. Did you mean ${quote(meant)}?`;
  }
  if (!name.startsWith('Xml') && !KNOWN_NAMES.includes(name)) return undefined;
  const packages = [...MAPPING_PACKAGES, ...(isNullability ? NULLABILITY_PACKAGES : [])];
  const isNear = closest(packageName, packages) ?? /^(javax|jakarta)\.xml\.bind\b/.test(packageName);
  return isNear
    ? `Unknown package ${quote(packageName)} for ${name}. ${suggest(packageName, packages)}`
    : undefined;
}

/** Our name for an annotation, if it can stand on a class or on a property. If not, it is reported. */
export function kindOf(element: AnnoxElement, on: 'class' | 'property'): string | undefined {
  const { name } = element;
  const kind = Object.hasOwn(ALIASES, name) ? ALIASES[name] : name;
  const definition = INTERNAL.includes(kind) ? undefined : definitionOf(kind);
  if (definition?.on === on || definition?.on === 'both') return kind;
  if (definition) {
    return element.report(`${name} belongs on a ${on === 'class' ? 'field or method' : 'class'}`);
  }
  if (Object.hasOwn(PLACES, name)) return element.report(`${name} belongs ${PLACES[name]}`);
  return element.report(`Unknown annotation ${quote(name)}. ${suggest(name, KNOWN_NAMES)}`);
}
