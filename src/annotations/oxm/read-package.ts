import type { XmlSchemaOptions } from '../class-annotations.js';
import { objectWith } from '../java/transformers.js';
import { TRANSFORMER_METHODS, type NamingStrategy } from '../naming-strategy.js';
import type { PackageBinding } from './bindings.js';
import type { MappingElement } from './mapping-element.js';
import { readNullDefaults } from './read-nulls.js';
import { readSchemaType, type TypeNames } from './type-names.js';

const ACCESSOR_TYPES = {
  PUBLIC_MEMBER: 'publicMember',
  FIELD: 'field',
  PROPERTY: 'property',
  NONE: 'none',
} as const;
const ACCESSOR_ORDERS = { UNDEFINED: 'undefined', ALPHABETICAL: 'alphabetical' } as const;
const FORMS = { QUALIFIED: 'qualified', UNQUALIFIED: 'unqualified', UNSET: undefined } as const;

export function emptyPackage(name: string): PackageBinding {
  return { name, schema: {}, complete: false, schemaTypes: new Map(), adapters: new Map() };
}

/** Lays the settings of an `<xml-bindings>` over those of earlier files. */
export function readSettings(bindings: MappingElement, types: TypeNames): void {
  const binding = types.inPackage;
  bindings.allow('version');
  binding.complete = bindings.flag('xml-mapping-metadata-complete', binding.complete);
  const xmlSchema = bindings.child('xml-schema');
  const namingStrategy = readNameTransformer(bindings, types);
  const stated = {
    namingStrategy,
    ...readAccessorRules(bindings),
    ...(xmlSchema && readSchema(xmlSchema, binding.schema)),
  };
  const defined = Object.entries(stated).filter(([, value]) => value !== undefined);
  binding.schema = { ...binding.schema, ...Object.fromEntries(defined) };
  readNullDefaults(bindings, binding);
}

/** The schema types and adapters that a package has for Java types. */
export function readConversions(bindings: MappingElement, types: TypeNames): void {
  const { schemaTypes, adapters } = types.inPackage;
  for (const element of [
    ...bindings.children('xml-schema-type'),
    ...bindings.items('xml-schema-types', 'xml-schema-type'),
  ]) {
    const [javaType, schemaType] = [element.required('type'), readSchemaType(element, types)];
    if (schemaType) schemaTypes.set(types.javaName(javaType), schemaType);
  }
  for (const element of bindings.items('xml-java-type-adapters', 'xml-java-type-adapter')) {
    const [javaType, adapter] = [element.required('type'), types.adapterOf(element)];
    if (adapter) adapters.set(types.javaName(javaType), adapter);
  }
}

export function readNameTransformer(
  element: MappingElement,
  { registry }: TypeNames,
): NamingStrategy | undefined {
  const name = element.token('xml-name-transformer');
  if (name === undefined) return undefined;
  if (name === 'org.eclipse.persistence.oxm.DefaultXMLNameTransformer') return 'default';
  return objectWith(registry, name, Object.values(TRANSFORMER_METHODS), element) as
    NamingStrategy | undefined;
}

export function readAccessorRules(
  element: MappingElement,
): Pick<XmlSchemaOptions, 'accessorType' | 'accessorOrder'> {
  return {
    accessorType: element.oneOf('xml-accessor-type', ACCESSOR_TYPES),
    accessorOrder: element.oneOf('xml-accessor-order', ACCESSOR_ORDERS),
  };
}

function readSchema(xmlSchema: MappingElement, earlier: XmlSchemaOptions): XmlSchemaOptions {
  xmlSchema.allow('location');
  const prefixes = xmlSchema
    .children('xml-ns')
    .map((ns) => [ns.token('prefix') ?? '', ns.string('namespace-uri') ?? '']);
  return {
    namespace: xmlSchema.string('namespace'),
    elementFormDefault: xmlSchema.oneOf('element-form-default', FORMS),
    attributeFormDefault: xmlSchema.oneOf('attribute-form-default', FORMS),
    xmlns: prefixes.length > 0 ? { ...earlier.xmlns, ...Object.fromEntries(prefixes) } : undefined,
  };
}
