import { OxbindError, type Annotation, type AnyClass } from 'oxbind';
import { inherited, isExcluded, type Direction, type Storage, type TransformEntry } from './storage.js';

/** What a `@Transform` function is given, under class-transformer's names. */
interface TransformParameters {
  readonly value: unknown;
  readonly key: string;
  readonly obj: object;
  readonly type: typeof PLAIN_TO_CLASS | typeof CLASS_TO_PLAIN;
}

const PLAIN_TO_CLASS = 0;
const CLASS_TO_PLAIN = 1;
const SIMPLE: readonly unknown[] = [String, Number, Boolean, Date];

export function propertyAnnotations(
  storage: Storage,
  type: AnyClass,
  property: string,
  groups: readonly string[],
): Annotation[] {
  const [expose] = inherited(storage._exposeMetadatas, type, property);
  const [exclude] = inherited(storage._excludeMetadatas, type, property);
  const { toClassOnly, toPlainOnly } = exclude?.options ?? {};
  const isHidden = !expose && isExcluded(storage, type);
  if (isHidden || (exclude && !toClassOnly === !toPlainOnly)) return [{ kind: 'XmlTransient' }];
  const transforms = inherited(storage._transformMetadatas, type, property)
    .reverse()
    .flat()
    .filter(({ options }) => isOn(options?.groups, groups));
  const own = expose?.options?.groups ?? [];
  return [
    elementOf(storage, type, property, expose?.options?.name, transforms.length > 0),
    ...directionOf(exclude?.options, isExcluded(storage, type) ? expose?.options : undefined),
    ...(isOn(own, groups) ? [] : [{ kind: 'Groups', value: own } as const]),
    ...accessOf(type, property, transforms),
  ];
}

function isOn(own: readonly string[] | undefined, groups: readonly string[]): boolean {
  return !own?.length || own.some((group) => groups.includes(group));
}

/** The direction of an `@Expose` counts only in a class that is excluded as a whole. */
function directionOf(excluded: Direction | undefined, exposed: Direction | undefined): Annotation[] {
  if (excluded?.toPlainOnly || exposed?.toClassOnly) return [{ kind: 'XmlReadOnly' }];
  return excluded?.toClassOnly || exposed?.toPlainOnly ? [{ kind: 'XmlWriteOnly' }] : [];
}

function elementOf(
  storage: Storage,
  type: AnyClass,
  property: string,
  name: string | undefined,
  transformed: boolean,
): Annotation {
  const emitted = (key: string): unknown => Reflect.getMetadata(key, type.prototype as object, property);
  const design = emitted('design:type') === Function ? emitted('design:returntype') : emitted('design:type');
  const stated = inherited(storage._typeMetadatas, type, property)[0]?.typeFunction?.({});
  const collection = design === Array || design === Set || design === Map;
  // What a transform makes of an object cannot be known, and is most often text.
  const known =
    !collection && design !== Object && (SIMPLE.includes(design) || !transformed) ? design : undefined;
  const item = (stated ?? known ?? (collection || transformed ? String : undefined)) as AnyClass | undefined;
  const element = { kind: 'XmlElement', ...(name !== undefined && { name }) } as const;
  if (item === undefined) return element;
  if (design === Map) return { ...element, type: { key: String, value: item } };
  return { ...element, type: design === Set ? { set: item } : design === Array ? [item] : item };
}

/** Transforms run as the property is read and set, since they may look at the whole object. */
function accessOf(type: AnyClass, key: string, transforms: readonly TransformEntry[]): Annotation[] {
  const descriptor = Object.getOwnPropertyDescriptor(type.prototype, key);
  const isMethod = typeof descriptor?.value === 'function';
  if (transforms.length === 0 && !isMethod) return [];
  const get = (obj: object): unknown => {
    const held: unknown = obj[key as keyof object];
    const value: unknown = isMethod ? (held as () => unknown).call(obj) : held;
    return value === undefined ? value : transform(transforms, { value, key, obj, type: CLASS_TO_PLAIN });
  };
  const set = (obj: object, value: unknown): void =>
    void Reflect.set(obj, key, transform(transforms, { value, key, obj, type: PLAIN_TO_CLASS }));
  const isSettable = !isMethod && !(descriptor?.get && !descriptor.set);
  return [{ kind: 'Access', get, ...(isSettable && { set }) }];
}

function transform(transforms: readonly TransformEntry[], parameters: TransformParameters): unknown {
  const isReading = parameters.type === PLAIN_TO_CLASS;
  const applies = ({ options: { toClassOnly, toPlainOnly } = {} }: TransformEntry): boolean =>
    isReading ? !toPlainOnly || !!toClassOnly : !toClassOnly || !!toPlainOnly;
  try {
    return transforms
      .filter(applies)
      .reduce(
        (value, { transformFn }) => transformFn({ ...parameters, value, options: {} }),
        parameters.value,
      );
  } catch (cause) {
    if (cause instanceof OxbindError) throw cause;
    const found = isReading ? 'this content' : parameters.key;
    const fault = `Cannot convert ${found}`;
    const message = `${fault}: ${(cause as Partial<Error> | undefined)?.message ?? String(cause)}`;
    throw new OxbindError({ code: 'INVALID_VALUE', message, fault, found }, { cause });
  }
}
