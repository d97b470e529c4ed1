import type { MappingSource } from '../annotations/mapping-source.js';
import type { Project } from '../annotations/project/project.js';
import { readProjects } from '../annotations/project/read-projects.js';
import { REGISTRY, type Registry } from '../annotations/registry.js';
import { checkOptions, OBJECT, type OptionRule } from '../errors/option-rules.js';
import { fail } from '../errors/oxbind-error.js';
import { withinStack } from '../errors/stack-guard.js';
import {
  dynamicTypeOf,
  type DynamicEntity,
  type DynamicType,
  type ValuesOf,
} from '../model/dynamic/dynamic-entity.js';
import { buildDynamicModel } from '../model/dynamic/dynamic-model.js';
import { documentedTypesOf } from '../xsd/documented-types.js';
import { readSchemas } from '../xsd/read-schemas.js';
import {
  SCHEMA_OPTION_RULES,
  SOURCES,
  type BindingFileOptions,
  type SchemaOptions,
  type SchemaSource,
} from '../xsd/source.js';
import { toDefinitions } from '../xsd/to-definitions.js';
import { Context } from './context.js';

/** What a dynamic context is made from. It needs at least one of `xsd`, `oxm` and `projects`. */
export interface DynamicContextOptions extends SchemaOptions, BindingFileOptions {
  /** XML Schemas. */
  readonly xsd?: SchemaSource | readonly SchemaSource[];
  /** oxm.xml files, laid in order over the schemas and projects. */
  readonly oxm?: MappingSource | readonly MappingSource[];
  /** Mappings that are written in code. */
  readonly projects?: Project | readonly Project[];
  /** The adapters and enums that the files name, and classes to use in place of dynamic types. */
  readonly registry?: Registry;
}

export const DYNAMIC_OPTION_RULES: Record<keyof DynamicContextOptions, OptionRule> = {
  xsd: SOURCES,
  bindings: SOURCES,
  oxm: SOURCES,
  projects: OBJECT,
  registry: REGISTRY,
  ...SCHEMA_OPTION_RULES,
};

/** A context that has made its own classes. A type's name may leave out the package if that is not ambiguous. */
export class DynamicContext extends Context<DynamicEntity> {
  readonly #typesByName = new Map<string, DynamicType>();

  /** A new entity, with each of `values` checked and set. `Shape` is the caller's word for its properties. */
  newDynamicEntity<Shape extends object = object>(
    typeName: string,
    values?: ValuesOf<Shape>,
  ): DynamicEntity & Shape {
    return this.getDynamicType(typeName).newDynamicEntity<Shape>(values);
  }

  /** The type of this name. An unknown name is an error. */
  getDynamicType(typeName: string): DynamicType {
    let type = this.#typesByName.get(typeName);
    if (!type) this.#typesByName.set(typeName, (type = dynamicTypeOf(this.model.requireType(typeName))));
    return type;
  }

  /** Every type of this context. */
  getDynamicTypes(): DynamicType[] {
    return [...this.model.types.values()].map(dynamicTypeOf);
  }
}

/**
 * Makes a context with no classes: from XML Schemas, oxm.xml files, or mappings in code. To read them from
 * files, use `loadContext` of `oxbind/node`.
 */
export function createDynamicContext(options: DynamicContextOptions): DynamicContext {
  checkOptions(options, DYNAMIC_OPTION_RULES);
  const { xsd = [], oxm = [], projects = [], registry } = options;
  const [schemas, files, inCode] = [[xsd].flat(), [oxm].flat(), [projects].flat()];
  if (schemas.length + files.length + inCode.length === 0) {
    fail('INVALID_OPTION', 'A dynamic context needs a mapping: give xsd, oxm or projects');
  }
  if (schemas.length === 0 && [options.bindings ?? []].flat().length > 0) {
    fail('INVALID_OPTION', 'Binding files customise schemas, but no schema is given');
  }
  const ofSchemas =
    schemas.length > 0 ? withinStack(() => toDefinitions(readSchemas(schemas, options), registry)) : [];
  const { definitions, classes } = readProjects(inCode);
  // What a schema alone gives has been checked already, as a schema.
  const onDemand = files.length + inCode.length === 0 && registry === undefined;
  const model = buildDynamicModel(
    [...ofSchemas, ...definitions],
    files,
    { ...registry, ...classes },
    { onDemand },
  );
  if (schemas.length > 0) model.documentedType = documentedTypesOf(schemas, options);
  return new DynamicContext(model);
}
