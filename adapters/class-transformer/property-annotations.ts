import { OxbindError, type Annotation } from 'oxbind';
import { inherited, type Storage, type Target, type TransformEntry } from './storage.js';

const PLAIN_TO_CLASS = 0;
const CLASS_TO_PLAIN = 1;
const SIMPLE: readonly unknown[] = [String, Number, Boolean, Date];

export function propertyAnnotations(
  storage: Storage,
  type: Target,
  property: string,
  groups: readonly string[],
): Annotation[] {
  const [expose] = inherited(storage._exposeMetadatas, type, property);
  const [exclude] = inherited(storage._excludeMetadatas, type, property);
  const hidden = !expose && storage._excludeMetadatas.get(type)?.has(undefined);
  const { toClassOnly, toPlainOnly } = exclude?.options ?? {};
  if (hidden || (exclude && !toClassOnly === !toPlainOnly)) return [{ kind: 'XmlTransient' }];

  const transforms = inherited(storage._transformMetadatas, type, property)
    .reverse()
    .flat()
    .filter(
      ({ options }) => !options?.groups?.length || options.groups.some((group) => groups.includes(group)),
    );
  const annotations: Annotation[] = [
    elementOf(storage, type, property, expose?.options?.name, transforms.length > 0),
  ];
  const strict = storage._excludeMetadatas.get(type)?.has(undefined) === true;
  if (toPlainOnly || (strict && expose?.options?.toClassOnly)) annotations.push({ kind: 'XmlReadOnly' });
  else if (toClassOnly || (strict && expose?.options?.toPlainOnly)) {
    annotations.push({ kind: 'XmlWriteOnly' });
  }
  const own = expose?.options?.groups;
  if (own?.length && !own.some((group) => groups.includes(group))) {
    annotations.push({ kind: 'Groups', value: own });
  }
  const access = accessOf(type, property, transforms);
  return access ? [...annotations, access] : annotations;
}

function elementOf(
  storage: Storage,
  type: Target,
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
  const item = (stated ?? known ?? (collection || transformed ? String : undefined)) as Target | undefined;
  const element = { kind: 'XmlElement', ...(name !== undefined && { name }) } as const;
  if (item === undefined) return element;
  if (design === Map) return { ...element, type: { key: String, value: item } };
  return { ...element, type: design === Set ? { set: item } : design === Array ? [item] : item };
}

/** Transforms run as the property is read and set, since they may look at the whole object. */
function accessOf(type: Target, key: string, transforms: readonly TransformEntry[]): Annotation | undefined {
  const descriptor = Object.getOwnPropertyDescriptor(type.prototype, key);
  const isMethod = typeof descriptor?.value === 'function';
  if (transforms.length === 0 && !isMethod) return undefined;
  const apply = (direction: number, obj: object, given: unknown): unknown => {
    const skipped = direction === PLAIN_TO_CLASS ? 'toPlainOnly' : 'toClassOnly';
    const kept = direction === PLAIN_TO_CLASS ? 'toClassOnly' : 'toPlainOnly';
    try {
      return transforms
        .filter(({ options }) => !options?.[skipped] || options[kept])
        .reduce(
          (value, { transformFn }) => transformFn({ value, key, obj, type: direction, options: {} }),
          given,
        );
    } catch (cause) {
      const message = `Cannot transform ${key}: ${(cause as Partial<Error> | undefined)?.message}`;
      throw new OxbindError({ code: 'INVALID_VALUE', message }, { cause });
    }
  };
  const get = (object: object): unknown => {
    const held: unknown = object[key as keyof object];
    const value: unknown = isMethod ? (held as () => unknown).call(object) : held;
    return value === undefined ? value : apply(CLASS_TO_PLAIN, object, value);
  };
  const set = (object: object, value: unknown): void =>
    void Reflect.set(object, key, apply(PLAIN_TO_CLASS, object, value));
  return isMethod || (descriptor?.get && !descriptor.set)
    ? { kind: 'Access', get }
    : { kind: 'Access', get, set };
}
