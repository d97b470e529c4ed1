import { quote, suggest } from '../../errors/wording.js';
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
  XmlPaths: 'on a field, beside XmlElements',
  XmlSchemaTypes: 'in a package',
};

/** The annotations among these elements. The rest are reported. */
export function annotationsAmong(elements: readonly AnnoxElement[]): AnnoxElement[] {
  return elements.filter((element) => {
    const { name, packageName } = element;
    if (packageName === undefined) {
      const example = `${ANNOX_NAMESPACE}/${MAPPING_PACKAGES[0]}`;
      return element.report(
        `<${name}> is not expected here. An annotation has a namespace such as ${example}`,
      );
    }
    const packages = [...MAPPING_PACKAGES, ...(Object.hasOwn(NULLABILITY, name) ? NULLABILITY_PACKAGES : [])];
    if (packages.includes(packageName)) return true;
    return element.report(
      `Unknown package ${quote(packageName)} for ${name}. ${suggest(packageName, packages)}`,
    );
  });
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
  const known = Object.keys({ ...DEFINITIONS, ...ALIASES, ...PLACES }).filter(
    (each) => !INTERNAL.includes(each),
  );
  return element.report(`Unknown annotation ${quote(name)}. ${suggest(name, known.sort())}`);
}
