// Maps DTOs by class-transformer's decorators. Its metadata store goes in, and oxbind's annotations come out, so the model
// and the engines treat a DTO like any other class.

// The types of properties are read through it, and the browser entry of oxbind does not load it.
import 'reflect-metadata/lite';
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import {
  AnnotationHelper,
  LayeredAnnotationHelper,
  type AnnotatedElement,
  type Annotation,
  type AnyClass,
} from 'oxbind';
import { classAnnotations } from './class-transformer/class-annotations.js';
import { propertyAnnotations } from './class-transformer/property-annotations.js';
import type { Storage } from './class-transformer/storage.js';

/** The options of `ClassTransformerAnnotationHelper`. */
export interface ClassTransformerOptions {
  /** Groups that are always on. Any other group is an object graph of its name. */
  readonly groups?: readonly string[];
  /** class-transformer's `defaultMetadataStorage`, where a bundler gives your classes another copy of it than Node's. */
  readonly storage?: object;
}

/** Maps classes by their `@Expose`, `@Exclude`, `@Type` and `@Transform`, with oxbind's decorators on top. */
export class ClassTransformerAnnotationHelper extends LayeredAnnotationHelper {
  constructor({ groups = [], storage = defaultMetadataStorage }: ClassTransformerOptions = {}) {
    super([new StorageReader(storage as Storage, groups), new AnnotationHelper()]);
  }
}

class StorageReader extends AnnotationHelper {
  constructor(
    private readonly storage: Storage,
    private readonly groups: readonly string[],
  ) {
    super();
  }

  override getAnnotations({ type, property }: AnnotatedElement): readonly Annotation[] {
    if (property === undefined) return classAnnotations(this.storage, type);
    const decorated = this.getPropertyNames(type).includes(property);
    return decorated ? propertyAnnotations(this.storage, type, property, this.groups) : [];
  }

  override getPropertyNames(type: AnyClass): readonly string[] {
    const { _exposeMetadatas, _typeMetadatas, _transformMetadatas, _excludeMetadatas } = this.storage;
    const stores = [_exposeMetadatas, _typeMetadatas, _transformMetadatas, _excludeMetadatas];
    const names = stores.flatMap((store) => [...(store.get(type)?.keys() ?? [])]);
    // The stores do not keep the order of the source. An instance gives that of the fields; getters go last.
    const rank = (name: string): number => Number(name in type.prototype);
    return [...new Set(names)].filter((name) => name !== undefined).sort((a, b) => rank(a) - rank(b));
  }
}
