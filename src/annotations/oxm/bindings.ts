import type { BuiltInName } from '../../datatypes/built-in.js';
import type { ItemType } from '../../datatypes/type-reference.js';
import type { Annotation } from '../annotation.js';
import type { XmlSchemaOptions } from '../class-annotations.js';
import type { Adapter } from './adapters.js';
import type { Origin } from './mapping-element.js';

// What mapping files say, once they are read and merged. It is not yet annotations alone, because a file may
// leave a property's type to the class that it maps.

export type Collection = 'array' | 'set' | 'map';

/** A type with its brackets taken off. Each part is `undefined` if nothing says it. */
export interface Shape {
  readonly collection?: Collection;
  readonly item?: ItemType;
  readonly key?: ItemType;
}

/** For the elements that a file does not list. Those that it lists state their own. */
export interface NullDefaults {
  nillable?: boolean;
  nullPolicy?: Annotation<'XmlNullPolicy'>;
}

export interface PackageBinding extends NullDefaults {
  readonly name: string;
  schema: XmlSchemaOptions;
  /** What the classes say of themselves does not count. */
  complete: boolean;
  /** By the name of the Java type that each is for. */
  readonly schemaTypes: Map<string, BuiltInName>;
  readonly adapters: Map<string, Adapter>;
}

export interface ClassBinding extends NullDefaults {
  /** With its package. */
  readonly name: string;
  readonly origin: Origin;
  readonly package: PackageBinding;
  /** The name of its `super-type`. */
  base?: string;
  annotations: readonly Annotation[];
  readonly properties: Map<string, PropertyBinding>;
  /** The methods that reach, by name, the properties that are not fields. */
  virtual?: { readonly get: string; readonly set: string };
}

export interface PropertyBinding extends Shape {
  readonly origin: Origin;
  /** With no `type`, which comes from the shape. A placement, if there is one, is the first. */
  readonly annotations: readonly Annotation[];
  /** Whether the property counts as set, by a method of its class. */
  readonly isSet?: (object: object) => boolean;
}

export interface Bindings {
  readonly packages: ReadonlyMap<string, PackageBinding>;
  readonly classes: ReadonlyMap<string, ClassBinding>;
  /** The global elements of each `<xml-registry>`. */
  readonly registries: readonly RegistryBinding[];
}

export interface RegistryBinding {
  readonly package: PackageBinding;
  readonly annotation: Annotation<'XmlRegistry'>;
}
