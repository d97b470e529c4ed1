import type { BuiltInName } from '../../datatypes/built-in.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import type { Place } from '../../errors/oxbind-error.js';
import type { Annotation } from '../annotation.js';
import type { XmlSchemaOptions } from '../class-annotations.js';
import type { Adapter } from '../java/adapters.js';
import type { JavaShape } from '../java/shapes.js';
import type { NamingStrategy } from '../naming-strategy.js';

// What mapping files say, once they are read and merged.

/** How null is handled in the elements that a file does not list. */
export interface NullDefaults {
  nillable?: boolean;
  nullPolicy?: Annotation<'XmlNullPolicy'>;
}

export interface PackageBinding extends NullDefaults {
  readonly name: string;
  schema: XmlSchemaOptions;
  /** `xml-mapping-metadata-complete`: the decorators of the package's classes give nothing but types. */
  complete: boolean;
  /** By the name of the Java type that each is for. */
  readonly schemaTypes: Map<string, BuiltInName | SimpleType>;
  readonly adapters: Map<string, Adapter>;
}

export interface ClassBinding extends NullDefaults {
  /** With its package. */
  readonly name: string;
  readonly origin: Place;
  readonly package: PackageBinding;
  /** The name of its `super-type`. */
  base?: string;
  /** The superclasses between its class and its `super-type`, which take no part in the mapping. */
  skipped?: readonly AnyClass[];
  namingStrategy?: NamingStrategy;
  /** The class extractor. It may return the name of a class, since a dynamic type has no class to import. */
  extractClass?: (row: object) => unknown;
  annotations: readonly Annotation[];
  readonly properties: Map<string, PropertyBinding>;
  /** The methods that reach, by name, the properties that are not fields. */
  virtual?: { readonly get: string; readonly set: string };
}

export interface PropertyBinding extends JavaShape {
  readonly origin: Place;
  /** With no `type`, which comes from the shape. A placement, if there is one, is the first. */
  readonly annotations: readonly Annotation[];
  /** Whether the property counts as set, by a method of its class. */
  readonly isSet?: (object: object) => boolean;
}

export interface OxmBindings {
  readonly packages: ReadonlyMap<string, PackageBinding>;
  readonly classes: ReadonlyMap<string, ClassBinding>;
  /** The global elements of each `<xml-registry>`. */
  readonly registries: readonly RegistryBinding[];
}

export interface RegistryBinding {
  readonly package: PackageBinding;
  readonly annotation: Annotation<'XmlRegistry'>;
}
