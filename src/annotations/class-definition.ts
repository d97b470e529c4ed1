import type { Annotation } from './annotation.js';

/**
 * A class as a mapping file, a schema or a descriptor states it: plain data, with other classes named by
 * `ClassName`. A dynamic context makes a class of it, and the TypeScript generator prints it.
 */
export interface ClassDefinition {
  /** With its package, such as `shop.Customer`. */
  readonly name: string;
  /** The name of the class that it extends. */
  readonly base?: string;
  readonly annotations: readonly Annotation[];
  readonly properties: readonly PropertyDefinition[];
  readonly documentation?: string | undefined;
}

export interface PropertyDefinition {
  readonly name: string;
  readonly annotations: readonly Annotation[];
  /** A new instance holds an empty list here, rather than nothing. */
  readonly startsEmpty?: boolean;
  readonly documentation?: string | undefined;
}
