import type { Annotation, AnyClass, TypeReference } from 'oxbind';
import { accessOf, type DtoProperty, type Source } from './access.js';
import { hierarchiesIn, statedTypeOf, type Hierarchy } from './stated-types.js';
import {
  CLASS_TO_PLAIN,
  isCopied,
  isExposed,
  PLAIN_TO_CLASS,
  sampleOf,
  type Direction,
  type Storage,
} from './storage.js';

const DIRECTIONS: readonly Direction[] = [PLAIN_TO_CLASS, CLASS_TO_PLAIN];
const SIMPLE: readonly unknown[] = [String, Number, Boolean, Date];
const COLLECTIONS: readonly unknown[] = [Array, Set, Map];

/** class-transformer writes `null`. XML leaves it out. */
export const NULLABLE: readonly Annotation[] = [
  { kind: 'Nullable' },
  { kind: 'XmlNullPolicy', nullRepresentationForXml: 'absentNode' },
];

/** `own` are oxbind's decorators on the property, which will be laid over these annotations. */
export function propertyAnnotations(
  source: Source,
  type: AnyClass,
  key: string,
  own: readonly Annotation[],
): Annotation[] {
  const { storage, groups } = source;
  const [isRead, isWritten] = DIRECTIONS.map((direction) => isCopied(storage, type, key, direction));
  if (!isRead && !isWritten) return [{ kind: 'XmlTransient' }];
  const discriminator = discriminatorAnnotations(storage, type, key);
  if (discriminator) return discriminator;
  const { name, groups: ownGroups = [] } = storage.findExposeMetadata(type, key)?.options ?? {};
  const property = describe(source, type, key, own);
  const reference = typeReferenceOf(property);
  return [
    { kind: 'XmlElement', ...(name !== undefined && { name }), ...(reference && { type: reference }) },
    ...(property.design === Map ? [{ kind: 'AsJsonObject' } as const] : []),
    ...(isRead && isWritten ? [] : [{ kind: isRead ? 'XmlReadOnly' : 'XmlWriteOnly' } as const]),
    ...(isOn(ownGroups, groups) ? [] : [{ kind: 'Groups', value: ownGroups } as const]),
    ...(own.every(({ kind }) => kind === 'DesignType') ? NULLABLE : []),
    ...accessOf(source, property),
  ];
}

function describe(
  { storage, groups }: Source,
  owner: AnyClass,
  key: string,
  own: readonly Annotation[],
): DtoProperty {
  const emitted = (name: string): unknown => Reflect.getMetadata(name, owner.prototype as object, key);
  const design = emitted('design:type') === Function ? emitted('design:returntype') : emitted('design:type');
  const typeEntry = storage.findTypeMetadata(owner, key);
  const stated = typeEntry && statedTypeOf(typeEntry, owner);
  const transforms = DIRECTIONS.map((direction) =>
    storage
      .findTransformMetadatas(owner, key, direction)
      .filter(({ options }) => isOn(options?.groups, groups)),
  );
  return {
    ...{ owner, key, typeEntry, stated, design, transforms },
    item: stated ?? unstatedItemOf(design, transforms),
    isExposed: DIRECTIONS.map((direction) => isExposed(storage, owner, key, direction)),
    hasOwnType: own.some(
      (each) =>
        each.kind !== 'DesignType' &&
        ('type' in each || each.kind === 'XmlTypeAdapter' || each.kind === 'XmlSchemaType'),
    ),
  };
}

/** What a transform is given need not be of the property's type, so it is read as any type. */
function unstatedItemOf(design: unknown, [reading, writing]: DtoProperty['transforms']): unknown {
  if (design === String || COLLECTIONS.includes(design)) return String;
  if (reading.length > 0) return 'anyType';
  if (writing.length > 0) return SIMPLE.includes(design) ? design : String;
  return design === Object ? undefined : design;
}

function typeReferenceOf({ item, design }: DtoProperty): TypeReference | undefined {
  const type = item as AnyClass | undefined;
  if (type === undefined) return undefined;
  if (design === Map) return { key: String, value: type };
  return design === Set ? { set: type } : design === Array ? [type] : type;
}

function isOn(own: readonly string[] | undefined, groups: readonly string[]): boolean {
  return !own?.length || own.some((group) => groups.includes(group));
}

/** The discriminators of the hierarchies that a class is in. */
export function discriminatorsOf(storage: Storage, type: AnyClass): Hierarchy[] {
  return hierarchiesIn(storage).filter(
    ({ base }) => type === base || type.prototype instanceof (base as AnyClass),
  );
}

/** A field that has the discriminator's name is that attribute. A subclass always writes its own value there. */
function discriminatorAnnotations(storage: Storage, type: AnyClass, key: string): Annotation[] | undefined {
  const uses = discriminatorsOf(storage, type).filter(({ discriminator }) => discriminator.property === key);
  if (uses.length === 0) return undefined;
  const isSubtype = (object: object): boolean =>
    uses.some(({ discriminator }) => discriminator.subTypes.some(({ value }) => object instanceof value));
  const get = (object: object): unknown => (isSubtype(object) ? undefined : Reflect.get(object, key));
  const set = (object: object, value: unknown): void => void Reflect.set(object, key, value);
  return [
    { kind: 'XmlAttribute', type: String },
    { kind: 'Access', get, ...(uses.some(({ isKept }) => isKept) && { set }) },
  ];
}

/** Whether an instance has this field, though no decorator names it. */
export function isField(type: AnyClass, key: string): boolean {
  const sample = sampleOf(type) ?? {};
  return Object.hasOwn(sample, key) && typeof Reflect.get(sample, key) !== 'function';
}
