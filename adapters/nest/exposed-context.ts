// `@Expose` can rename a property or add a getter, and the serialiser's JSON shows that. This makes the context in which
// revived objects (revive.ts) are written with the same names.
import {
  AnnotationHelper,
  createContext,
  DynamicEntity,
  type AnnotatedElement,
  type Annotation,
  type AnyClass,
  type Context,
} from 'oxbind';
import { wrapExecutor, type Executor } from '../class-transformer/executor.js';
import type { Storage } from '../class-transformer/storage.js';

let storage: Storage | undefined;

/** Has class-transformer note where its copies come from, if it is installed. */
export function watchClassTransformer(): void {
  try {
    /* eslint-disable @typescript-eslint/no-require-imports -- The package is optional, and Nest needs it at once. */
    const executor = require('class-transformer/cjs/TransformOperationExecutor.js') as {
      TransformOperationExecutor: { prototype: Executor };
    };
    storage = (require('class-transformer/cjs/storage.js') as { defaultMetadataStorage: Storage })
      .defaultMetadataStorage;
    /* eslint-enable @typescript-eslint/no-require-imports */
    wrapExecutor(executor.TransformOperationExecutor, storage);
  } catch {
    // Without the package, Nest has no serialiser that uses it.
  }
}

/** oxbind's decorators, with the names and the getters of `@Expose` where those say nothing. */
class ExposingHelper extends AnnotationHelper {
  constructor(private readonly exposed: Storage['_exposeMetadatas']) {
    super();
  }

  override getAnnotations(element: AnnotatedElement): readonly Annotation[] {
    const own = super.getAnnotations(element);
    const { type, property } = element;
    const entry = property === undefined ? undefined : this.exposed.get(type)?.get(property);
    if (property === undefined || !entry) return own;
    const name = entry.options?.name;
    if (own.some(({ kind }) => kind !== 'DesignType')) {
      const takesName = (each: Annotation): boolean =>
        (each.kind === 'XmlElement' || each.kind === 'XmlAttribute') && each.name === undefined;
      return name === undefined
        ? own
        : own.map((each) => (takesName(each) ? ({ ...each, name } as Annotation) : each));
    }
    if (!(property in type.prototype)) {
      return name === undefined ? own : [...own, { kind: 'XmlElement', name }];
    }
    return [
      { kind: 'XmlElement', name, type: String },
      { kind: 'Access', get: (object: object) => Reflect.get(object, property) },
    ];
  }

  override getPropertyNames(type: AnyClass): readonly string[] {
    const exposed = [...(this.exposed.get(type)?.values() ?? [])].filter((entry) =>
      changesOutput(type, entry),
    );
    return [
      ...new Set([...super.getPropertyNames(type), ...exposed.map(({ propertyName }) => propertyName)]),
    ];
  }
}

function changesOutput(
  type: AnyClass,
  { propertyName, options }: { propertyName?: string; options?: { name?: string } },
): boolean {
  return propertyName !== undefined && (options?.name !== undefined || propertyName in type.prototype);
}

const contexts = new WeakMap<
  AnyClass,
  { readonly classes: readonly AnyClass[]; readonly context: Context }
>();

/** The context for revived objects of these classes, or `undefined` where the default one does as well. */
export function contextOfRevived(classes: readonly AnyClass[]): Context | undefined {
  const exposed = storage?._exposeMetadatas;
  if (
    !exposed ||
    classes.length === 0 ||
    classes.some(({ prototype }) => prototype instanceof DynamicEntity)
  ) {
    return undefined;
  }
  const known = contexts.get(classes[0]);
  if (known && classes.every((type) => known.classes.includes(type))) return known.context;
  if (
    ![...exposed].some(([type, entries]) => [...entries.values()].some((entry) => changesOutput(type, entry)))
  ) {
    return undefined;
  }
  const all = [...new Set([...(known?.classes ?? []), ...classes])];
  const context = createContext(all, { annotationHelper: new ExposingHelper(exposed) });
  contexts.set(classes[0], { classes: all, context });
  return context;
}
