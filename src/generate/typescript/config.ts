import { getOwn } from '../../model/instances/containers.js';
import { expandedName } from '../../xml/qname.js';

/** An export of a module of yours. A relative `from` starts at the folder of the generated files. */
export interface ImportedName {
  readonly name: string;
  readonly from: string;
}

/** What generated classes may extend and implement. A base class is not mapped, and takes no arguments. */
export interface Inheritance {
  /** For classes that the schema gives no base. */
  readonly extends?: ImportedName;
  readonly implements?: readonly ImportedName[];
}

/** How one type of the schemas is generated. */
export interface TypeCustomization extends Inheritance {
  readonly name?: string;
  /** New names for the type's own properties and the keys of its choices, by the names that they would have had. */
  readonly properties?: Readonly<Record<string, string>>;
  /** For a simple type: the `XmlAdapter` class that turns its values into those of your own type. */
  readonly adapter?: ImportedName;
}

export const FEATURES = [
  'equals',
  'hashCode',
  'toString',
  'copy',
  'clone',
  'merge',
  'builder',
  'valueConstructor',
  'copyConstructor',
  'fluentSetters',
  'collectionSetters',
  'booleanGetters',
  'immutable',
  'modifier',
  'observable',
  'metamodel',
  'visitor',
  'defaultValues',
  'parentPointers',
  'flattenWrappers',
  'simplifyChoices',
  'enumValues',
  'camelCase',
  'groupInterfaces',
  'documentation',
] as const;

/** Something more that generated code can have. */
export type GeneratorFeature = (typeof FEATURES)[number];

/** The members that features add, each with the feature that adds it. */
export const MEMBERS = {
  equals: 'equals',
  hashCode: 'hashCode',
  copy: 'copy',
  copyTo: 'copy',
  copyOnly: 'copy',
  copyExcept: 'copy',
  clone: 'clone',
  merge: 'merge',
  mergeFrom: 'merge',
  toBuilder: 'builder',
  modify: 'modifier',
  observe: 'observable',
  visit: 'visitor',
  parent: 'parentPointers',
} as const;
export const STATIC_MEMBERS = ['builder', 'of', 'copyOf', 'metamodel', 'properties'] as const;
/** The first words of the members that are named after a property. */
export const PREFIXES = ['with', 'add', 'set', 'is'] as const;

export type MemberName = keyof typeof MEMBERS | (typeof STATIC_MEMBERS)[number] | (typeof PREFIXES)[number];

/** How TypeScript is generated. It is plain data, so it can be kept in JSON. */
export interface GeneratorConfig extends Inheritance {
  readonly features?: readonly GeneratorFeature[];
  /** Other names for the members that features add. */
  readonly memberNames?: { readonly [Name in MemberName]?: string };
  /** `false` leaves out `@NonNull` and `@Nullable`; an object puts decorators of your own in their place. */
  readonly nullability?:
    boolean | { readonly from: string; readonly nonNull?: string; readonly nullable?: string };
  /** `false` attaches the annotations by calls of `annotate`, which compile faster and need no support for decorators. */
  readonly decorators?: boolean;
  /** By a type's XML name, as `local` or `{uri}local`, or its class's usual name; `xs:date` is a built-in type. */
  readonly types?: Readonly<Record<string, TypeCustomization>>;
  /** What stands for each Java class that is named: a base class, an interface, or for a `javaType` its adapter. */
  readonly javaTypes?: Readonly<Record<string, ImportedName>>;
  /** For all wildcards: `skip` keeps every element as a node, `lax` binds known ones, `strict` also asks for those. */
  readonly wildcards?: 'lax' | 'strict' | 'skip';
  /** The prefix to write, by namespace URI. */
  readonly namespacePrefixes?: Readonly<Record<string, string>>;
  /** The name of a namespace's module, by namespace URI. Default: its prefix, or else a word from the URI. */
  readonly moduleNames?: Readonly<Record<string, string>>;
  /** How generated modules name each other. Default: `.js`. */
  readonly importExtension?: '.js' | '.ts' | '';
  /** Also gives `episode.json`, by which a later run imports what this one generates. */
  readonly episode?: boolean;
}

export function has(config: GeneratorConfig, feature: GeneratorFeature): boolean {
  return config.features?.includes(feature) ?? false;
}

export function memberName(config: GeneratorConfig, member: MemberName): string {
  return config.memberNames?.[member] ?? member;
}

/** The members that every instance gets, whatever its properties. */
export function instanceMembers(config: GeneratorConfig): string[] {
  const members = Object.keys(MEMBERS) as (keyof typeof MEMBERS)[];
  return members.filter((member) => has(config, MEMBERS[member])).map((member) => memberName(config, member));
}

/** What the option `types` says about a type, under any of its names. The most exact name has the last word. */
export function customizationOf(
  { types = {} }: GeneratorConfig,
  namespace: string,
  xmlName: string | undefined,
  usualName: string,
): TypeCustomization {
  return Object.assign(
    {},
    ...customizationKeys(namespace, xmlName, usualName).map((key) => getOwn(types, key)),
  );
}

export function customizationKeys(
  namespace: string,
  xmlName: string | undefined,
  usualName: string,
): string[] {
  return [usualName, ...(xmlName ? [xmlName] : []), expandedName(namespace, xmlName ?? usualName)];
}
