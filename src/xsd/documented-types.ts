// Keeping `xs:documentation` would slow the loading of every schema, UBL's by two fifths, and only OpenAPI shows it. So the
// schemas are read a second time, when it is first asked for.
import { OxbindError } from '../errors/oxbind-error.js';
import { describeSchemas } from './describe-schemas.js';
import { readSchemas } from './read-schemas.js';
import type { SchemaOptions, SchemaSource } from './source.js';

interface Documented {
  readonly documentation: string | undefined;
}

export interface DocumentedType extends Documented {
  readonly properties: readonly DocumentedProperty[];
}

export interface DocumentedProperty extends Documented {
  readonly name: string;
  /** For a choice, by key. */
  readonly keys: ReadonlyMap<string, Documented>;
}

/** Gives a function that finds a type's documentation by the name of its class. */
export function documentedTypesOf(
  sources: readonly SchemaSource[],
  { resolver, skipAssertions, limits }: SchemaOptions,
): (name: string) => DocumentedType | undefined {
  let byName: Map<string, DocumentedType> | undefined;
  return (name) => (byName ??= readDocumentation(sources, { resolver, skipAssertions, limits })).get(name);
}

function readDocumentation(
  sources: readonly SchemaSource[],
  options: SchemaOptions,
): Map<string, DocumentedType> {
  try {
    const packages = describeSchemas(readSchemas(sources, { ...options, documentation: true }));
    return new Map(
      packages
        .flatMap(({ classes }) => classes)
        .map(({ name, documentation, properties }) => [
          name,
          {
            documentation,
            properties: properties.map(({ name, documentation, keys }) => ({ name, documentation, keys })),
          },
        ]),
    );
  } catch (error) {
    // An imported file has gone since the context was made. The mapping is whole without its descriptions.
    if (error instanceof OxbindError) return new Map();
    throw error;
  }
}
