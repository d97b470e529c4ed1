// Maps DTOs by class-transformer's decorators. Its metadata store goes in, and oxbind's annotations come out, so the model
// and the engines treat a DTO like any other class.

// The types of properties are read through it, and the browser entry of oxbind does not load it.
import 'reflect-metadata/lite';
import { Exclude } from 'class-transformer';
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import { TransformOperationExecutor } from 'class-transformer/cjs/TransformOperationExecutor.js';
import {
  AnnotationHelper,
  LayeredAnnotationHelper,
  type AnnotatedElement,
  type Annotation,
  type AnyClass,
} from 'oxbind';
import { checkOptions, type OptionRule } from '../src/errors/option-rules.js';
import { fail } from '../src/errors/oxbind-error.js';
import type { Source } from './class-transformer/access.js';
import { classAnnotations } from './class-transformer/class-annotations.js';
import { wrapExecutor } from './class-transformer/executor.js';
import {
  discriminatorsOf,
  isField,
  NULLABLE,
  propertyAnnotations,
} from './class-transformer/property-annotations.js';
import { LateBinder, UnboundObject } from './class-transformer/stated-types.js';
import { basesOf, decoratedNames, sampleOf, type Storage } from './class-transformer/storage.js';

/** The options of `ClassTransformerAnnotationHelper`. */
export interface ClassTransformerOptions {
  /** Groups that are always on. Any other group is an object graph of its name. */
  readonly groups?: readonly string[];
  /** class-transformer's `defaultMetadataStorage`, where a bundler gives your classes another copy of it than Node's. */
  readonly storage?: object;
}

const OPTION_RULES: Record<keyof ClassTransformerOptions, OptionRule> = {
  groups: ['an array of names', Array.isArray],
  storage: ["class-transformer's defaultMetadataStorage", (value) => '_exposeMetadatas' in Object(value)],
};

/** Maps classes by their `@Expose`, `@Exclude`, `@Type` and `@Transform`, with oxbind's decorators on top. */
export class ClassTransformerAnnotationHelper extends LayeredAnnotationHelper {
  constructor(options: ClassTransformerOptions = {}) {
    checkOptions(options, OPTION_RULES);
    const { groups = [], storage = defaultStorage() } = options;
    const binder = new LateBinder(() => this);
    const reader = new StorageReader({ storage: storage as Storage, groups, binder });
    super([reader, new InheritedDecorators(reader)]);
  }
}

/**
 * Makes `instanceToPlain` pass a `Decimal`, a date, a `QName`, an `XmlNode` or bytes through as it is, and not as an
 * object of its private fields. `useOxbind` of `oxbind/nest` does this too.
 */
export function preserveValueClasses(): void {
  wrapExecutor(TransformOperationExecutor, defaultStorage());
}

/**
 * Refuses a store that the program's decorators do not write to, as when a bundle has two copies of class-transformer.
 * Such a store would show no `@Exclude`, and passwords would be written.
 */
function defaultStorage(): Storage {
  const storage = defaultMetadataStorage as Storage;
  class Probe {}
  Exclude()(Probe);
  if (storage._excludeMetadatas.delete(Probe)) return storage;
  const fix =
    "import defaultMetadataStorage from 'class-transformer/esm5/storage.js', and pass it as the option storage";
  return fail(
    'INVALID_OPTION',
    `This bundle's decorators use another copy of class-transformer than the CommonJS one; ${fix}`,
  );
}

const decorators = new AnnotationHelper();

/** oxbind's decorators on a property, in a class or else in the nearest base that has any. */
function decoratorsOn(type: AnyClass, property: string): readonly Annotation[] {
  const levels = [type, ...basesOf(type)].map((level) =>
    decorators.getAnnotations({ type: level, property }),
  );
  return levels.find((annotations) => annotations.length > 0) ?? [];
}

class StorageReader extends AnnotationHelper {
  constructor(private readonly source: Source) {
    super();
  }

  override getAnnotations({ type, property }: AnnotatedElement): readonly Annotation[] {
    if (type === UnboundObject) return [];
    const { storage } = this.source;
    const names = this.getPropertyNames(type);
    if (property === undefined) return classAnnotations(storage, type, names);
    const own = decoratorsOn(type, property);
    if (names.includes(property)) return propertyAnnotations(this.source, type, property, own);
    const isInherited = basesOf(type).some((base) => isField(base, property));
    const isPlainField =
      own.length === 0 &&
      !isInherited &&
      isField(type, property) &&
      storage.getStrategy(type) !== 'excludeAll';
    return isPlainField ? NULLABLE : [];
  }

  override getPropertyNames(type: AnyClass): readonly string[] {
    const { storage } = this.source;
    const discriminators = discriminatorsOf(storage, type).flatMap(
      ({ base, discriminator: { property }, isKept }) =>
        (isKept && base === type) || isField(type, property) ? [property] : [],
    );
    const names = [...decoratedNames(storage, type), ...discriminators, ...this.#restated(type)];
    // The stores do not keep the order of the source. An instance gives that of the fields; getters go last.
    const rank = (name: string): number => Number(name in type.prototype);
    return [...new Set(names)].sort((a, b) => rank(a) - rank(b));
  }

  /** An `@Exclude()` on a class covers what it inherits, and is not inherited itself. So any property of a subclass may differ. */
  #restated(type: AnyClass): string[] {
    const { storage } = this.source;
    const bases = basesOf(type);
    if (bases.length === 0 || ![type, bases[0]].some((each) => storage.getStrategy(each) === 'excludeAll')) {
      return [];
    }
    const fields = Object.keys(sampleOf(type) ?? {}).filter((name) => isField(type, name));
    return [
      ...fields,
      ...bases.flatMap((base) => [...decoratedNames(storage, base), ...decorators.getPropertyNames(base)]),
    ];
  }
}

/** Where a subclass states an inherited property again, oxbind's decorators on the base still hold, unless it hides it. */
class InheritedDecorators extends AnnotationHelper {
  constructor(private readonly reader: StorageReader) {
    super();
  }

  override getAnnotations(element: AnnotatedElement): readonly Annotation[] {
    const { type, property } = element;
    const own = super.getAnnotations(element);
    if (own.length > 0 || property === undefined) return own;
    const [placement] = this.reader.getAnnotations(element);
    return placement === undefined || placement.kind === 'XmlTransient' ? [] : decoratorsOn(type, property);
  }
}
