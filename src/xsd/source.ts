import type { MappingSource } from '../annotations/mapping-source.js';
import type { Limits } from '../errors/limits.js';
import { BOOLEAN, FUNCTION, OBJECT, type OptionRule } from '../errors/option-rules.js';
import type { Problem } from '../errors/oxbind-error.js';
import type { XmlContent } from '../xml/source.js';

/** A schema document and where it is: a path or URL, which relative imports start from and errors name. */
export interface LocatedSchema {
  readonly location: string;
  readonly content: XmlContent;
}

/** A schema document, with or without its location. */
export type SchemaSource = XmlContent | LocatedSchema;

/** What an `xs:import`, `xs:include` or `xs:redefine` asks for. */
export interface SchemaRequest {
  /** The `schemaLocation` as it is written. An import may have none. */
  readonly schemaLocation: string | undefined;
  /** The same, resolved against the location of the document that asks. */
  readonly location: string | undefined;
  /** For an import: the namespace, with `''` for none. */
  readonly namespace: string | undefined;
}

/** Supplies the document that a schema asks for, or `undefined` if it has none. */
export type SchemaResolver = (request: SchemaRequest) => SchemaSource | undefined;

/** How schemas are read. */
export interface SchemaOptions {
  /** Supplies what the schemas import and include, unless that is among them. */
  readonly resolver?: SchemaResolver;
  /** Passes over the assertions of XSD 1.1, which are otherwise errors. */
  readonly skipAssertions?: boolean;
  /** For reading the schemas. */
  readonly limits?: Partial<Limits>;
  /** Is told of each slip that does not keep the schemas from loading, with its file and line. */
  readonly onWarning?: (warning: Problem) => void;
}

/** The option of what makes classes from schemas. */
export interface BindingFileOptions {
  /** JAXB binding files (`.xjb`), which rename what the schemas give and choose adapters for simple types. */
  readonly bindings?: MappingSource | readonly MappingSource[];
}

export const SOURCES: OptionRule = [
  'text, bytes, an XmlNode, { location, content }, or an array of those',
  (value) => typeof value === 'string' || OBJECT[1](value),
];

export const SCHEMA_OPTION_RULES: Record<keyof SchemaOptions, OptionRule> = {
  resolver: FUNCTION,
  skipAssertions: BOOLEAN,
  limits: OBJECT,
  onWarning: FUNCTION,
};
