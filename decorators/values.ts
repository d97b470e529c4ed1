import type {
  AdapterReference,
  EnumValues,
  ObjectOperation,
  XmlNullPolicyOptions,
} from '../src/annotations/property-annotations.js';
import type { BuiltInName } from '../src/datatypes/built-in.js';
import type { Facets, SimpleType } from '../src/datatypes/simple-type.js';
import { decorator, type MemberDecorator, type TypeDecorator } from './decorator.js';

/** Sets the XML side of a value alone: a `Date` as `date`, bytes as `hexBinary`, a `number` as `long`. */
export function XmlSchemaType(
  type: BuiltInName | SimpleType | { readonly name: BuiltInName },
): MemberDecorator {
  return decorator('XmlSchemaType', typeof type === 'string' || 'variety' in type ? { name: type } : type);
}

/** Converts a property's values with an adapter; on a class, every value of that class. */
export function XmlTypeAdapter(adapter: AdapterReference): TypeDecorator & MemberDecorator {
  return decorator('XmlTypeAdapter', { value: adapter });
}

/** Writes a property's text as a CDATA section. */
export function XmlCDATA(): MemberDecorator {
  return decorator('XmlCDATA');
}

/** Marks the property by which `@XmlIDREF` refers to objects of this class. */
export function XmlID(): MemberDecorator {
  return decorator('XmlID');
}

/** Writes an object as its ID, and on reading finds the object, before or after this place. */
export function XmlIDREF(): MemberDecorator {
  return decorator('XmlIDREF');
}

/** The property is read from documents, and never written. */
export function XmlReadOnly(): MemberDecorator {
  return decorator('XmlReadOnly');
}

/** The property is written to documents, and never read. */
export function XmlWriteOnly(): MemberDecorator {
  return decorator('XmlWriteOnly');
}

/** Says what reads as null, and how null is written. On a list it is about the items. */
export function XmlNullPolicy(options: XmlNullPolicyOptions): MemberDecorator {
  return decorator('XmlNullPolicy', options);
}

/** The value may be null, as `xsi:nil` and JSON `null`. With `items`, the items of the list may. */
export function Nullable(options?: { readonly items?: boolean }): MemberDecorator {
  return decorator('Nullable', options);
}

/** Null is an error, on reading and on writing. With `items`, among the items of the list. */
export function NonNull(options?: { readonly items?: boolean }): MemberDecorator {
  return decorator('NonNull', options);
}

/** Leaves a property out of the named object functions, or out of all of them. */
export function Ignored(...operations: ObjectOperation[]): MemberDecorator {
  return decorator('Ignored', operations.length > 0 ? { operations } : {});
}

/**
 * Allows only these values: a list of strings, or a TypeScript enum (a numeric one is written by member name).
 * `xmlValues` gives the text of those that XML spells differently.
 */
export function XmlEnum(values: EnumValues, xmlValues?: Readonly<Record<string, string>>): MemberDecorator {
  return decorator('XmlEnum', xmlValues ? { value: values, xmlValues } : { value: values });
}

/** Constrains a simple value, or each item of a list, for validation and for generated schemas. */
export function XmlFacets(facets: Facets): MemberDecorator {
  return decorator('XmlFacets', facets);
}

/** Writes a Map or a record as one JSON object with its keys, and not as a list of entries. XML is as without it. */
export function AsJsonObject(): MemberDecorator {
  return decorator('AsJsonObject');
}
