// What binding files say: first about the nodes of schema documents, and then about the simple types that those declare.

import type { SimpleType } from '../../datatypes/simple-type.js';
import type { Place } from '../../errors/oxbind-error.js';
import type { QName } from '../../xml/qname.js';
import type { SchemaNode } from '../documents/schema-node.js';

/** A Java class that a file names. The user says what stands for it, under any of `names`. */
export interface JavaClass {
  readonly names: readonly string[];
  readonly place: Place;
}

/** What binding files say beyond the customizations that they attach to nodes. */
export interface Bindings {
  /** The `javaType`s of `globalBindings`, each with the name of the simple type that it is for. */
  readonly globalJavaTypes: (JavaClass & { readonly xmlType: QName })[];
  /** The `javaType`s of simple types, elements and attributes. */
  readonly javaTypes: Map<SchemaNode, JavaClass>;
  /** The package of each namespace. */
  readonly packages: Map<string, string>;
  /** The superclasses and interfaces that are named, which only generated code can have. */
  readonly supertypes: (JavaClass & { readonly forAll?: 'extends' | 'implements' })[];
  warn(place: Place, message: string): void;
}

/** What binding files call an enumeration and its values. */
export interface EnumNames {
  readonly name: string | undefined;
  /** By the text of the value. */
  readonly members: ReadonlyMap<string, string>;
}

/** What binding files say about the schemas, once those are resolved. */
export interface ResolvedBindings extends Pick<Bindings, 'packages' | 'supertypes' | 'warn'> {
  readonly javaTypes: ReadonlyMap<SimpleType, JavaClass>;
  readonly enums: ReadonlyMap<SimpleType, EnumNames>;
}
