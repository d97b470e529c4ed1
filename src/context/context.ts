// Classes and options go in, and a Context comes out: one model, with methods that make marshallers, unmarshallers and
// schemas from it. The shortcuts in this folder, such as `unmarshal`, do the same with a model that is cached by class.

import { ANNOTATION_HELPER, type AnnotationHelper } from '../annotations/annotation-helper.js';
import { NAMING_STRATEGY } from '../annotations/naming-strategy.js';
import type { AnyClass, ValueConstructor } from '../datatypes/type-reference.js';
import { BOOLEAN, checkOptions, type OptionRule } from '../errors/option-rules.js';
import { EditableDocument, type EditOptions } from '../edit/editable-document.js';
import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { generateJsonSchema, type SchemaRoot } from '../generate/json-schema/generate.js';
import type { JsonSchemaOptions } from '../generate/json-schema/options.js';
import type { JsonSchema } from '../generate/json-schema/schema.js';
import type { GeneratedXsd } from '../generate/xsd/documents.js';
import { generateXsd } from '../generate/xsd/generate.js';
import { Marshaller } from '../marshal/marshaller.js';
import { buildModel } from '../model/build/build-model.js';
import type { MappingOptions } from '../model/build/builder.js';
import { modelFor, modelOf } from '../model/default-model.js';
import { createObjectGraph, type ObjectGraph } from '../model/graphs/object-graph.js';
import type { Model } from '../model/model.js';
import type { BindingOptions } from '../settings/options.js';
import { Unmarshaller } from '../unmarshal/unmarshaller.js';
import type { TextOrBytes } from '../xml/encoding.js';

/** The options of `createContext`. */
export interface ContextOptions extends MappingOptions {
  /** Where annotations come from. Default: the decorators. */
  readonly annotationHelper?: AnnotationHelper;
}

const OPTION_RULES: Record<keyof ContextOptions, OptionRule> = {
  annotationHelper: ANNOTATION_HELPER,
  namingStrategy: NAMING_STRATEGY,
  strictTypes: BOOLEAN,
};

/** A checked mapping of a set of classes. Make one at start-up and share it: it never changes. */
export class Context<Root = unknown> {
  /** @internal Use `createContext`. */
  constructor(
    /** @internal */
    readonly model: Model,
  ) {}

  /** A reader whose results are frozen at every depth. */
  createUnmarshaller(options: BindingOptions & { readonly frozen: true }): Unmarshaller<Root, true>;
  /** A reader with these options. It keeps no state, so one can serve a whole program. */
  createUnmarshaller(options?: BindingOptions): Unmarshaller<Root>;
  createUnmarshaller(options?: BindingOptions): Unmarshaller<unknown, boolean> {
    return new Unmarshaller(this.model, options);
  }

  /** A writer with these options. It keeps no state, so one can serve a whole program. */
  createMarshaller(options?: BindingOptions): Marshaller {
    return new Marshaller(this.model, options);
  }

  /** Opens an XML document whose root must be of this class, to be written back with only the changes made to it. */
  edit<T extends object>(input: TextOrBytes, type: AnyClass<T>, options?: EditOptions): EditableDocument<T>;
  /** Opens a document of the named type, or of whichever type its root says. */
  edit(input: TextOrBytes, type?: string, options?: EditOptions): EditableDocument<Root>;
  edit(input: TextOrBytes, type?: AnyClass | string, options?: EditOptions): EditableDocument {
    return new EditableDocument(this.model, input, type, options);
  }

  /** An empty object graph for a class or the name of a type, to fill and pass as `objectGraph`. */
  createObjectGraph<T = unknown>(type: AnyClass<T> | string): ObjectGraph<T> {
    return createObjectGraph(this.model.requireType(type as AnyClass | string));
  }

  /** One XML Schema for each namespace. The first imports the rest, by their file names. */
  generateXsd(): GeneratedXsd[] {
    return generateXsd(this.model);
  }

  /** The JSON Schema of what is written for a type, for `[type]` a list of them, or with no type any root element. */
  generateJsonSchema(type?: SchemaRoot, options?: JsonSchemaOptions): JsonSchema {
    return generateJsonSchema(this.model, type, options);
  }
}

/** Maps these classes and all that they lead to. A wrong mapping is reported here, every problem at once. */
export function createContext(
  classes: readonly (AnyClass | ValueConstructor)[],
  options: ContextOptions = {},
): Context {
  checkOptions(options, OPTION_RULES);
  if (!Array.isArray(classes)) {
    fail('INVALID_OPTION', `createContext takes an array of classes, but found ${describeValue(classes)}`);
  }
  return new Context(buildModel(classes, options));
}

/** The context in which `unmarshal` reads a class, or `marshal` writes a value. Its mapping is built once, and kept. */
export function contextOf(classOrValue: unknown): Context {
  const isClass = typeof classOrValue === 'function';
  return new Context(isClass ? modelOf(classOrValue as AnyClass) : modelFor(classOrValue));
}
