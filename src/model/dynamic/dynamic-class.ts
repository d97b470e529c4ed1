import type { Annotation } from '../../annotations/annotation.js';
import { simpleNameOf } from '../../annotations/registry.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { listsOfClass } from './initial-lists.js';
import { typeSymbolOf } from '../instances/type-symbols.js';
import { DynamicEntity, ENTITY_INFO, type EntityInfo } from './dynamic-entity.js';

type StorageKey = string | symbol;
type Entity = Record<StorageKey, unknown> & { readonly [ENTITY_INFO]: ClassInfo };

interface ClassInfo extends EntityInfo {
  readonly listKeys: readonly StorageKey[];
  exemplar?: object;
  /** It is worked out for the first entity, and is `null` if the type needs none. */
  typeSymbol: symbol | null | undefined;
}

const METHODS = ['get', 'set', 'isSet'] as const;
/** About as many properties as V8 lets computed keys add before it makes an object a slow dictionary. */
const MANY_KEYS = 16;

/**
 * A class with no source text. `lists` are all the properties that start out empty, inherited ones too. The
 * constructor sets no others: with no `eval` each store is a look-up, and real schemas have many more
 * properties than a document uses.
 */
export function makeDynamicClass(
  name: string,
  base: AnyClass | undefined,
  lists: readonly string[],
): AnyClass {
  const Base = (base ?? DynamicEntity) as new () => Entity;
  const type = entityInfoOf(Base) ? class extends Base {} : firstDynamicClass(Base);
  Object.defineProperty(type, 'name', { value: simpleNameOf(name) });
  const info: ClassInfo = {
    type: undefined,
    typeSymbol: undefined,
    startsEmpty: lists,
    listKeys: lists.map(storageKey),
  };
  Object.defineProperty(type.prototype, ENTITY_INFO, { value: info });
  if (!base || listsOfClass.has(base)) listsOfClass.set(type, info.listKeys);
  if (lists.length > MANY_KEYS) info.exemplar = exemplarOf(type, info.listKeys);
  return type;
}

/** `undefined` unless the class is dynamic, or extends one that is. */
export function entityInfoOf(type: AnyClass): EntityInfo | undefined {
  return (type.prototype as Partial<Entity>)[ENTITY_INFO];
}

/** How to reach a property whose name would hide a method; nothing for any other. */
export function accessTo(name: string): Annotation<'Access'> | undefined {
  const key = storageKey(name);
  if (key === name) return undefined;
  return {
    kind: 'Access',
    get: (entity) => (entity as Entity)[key],
    set: (entity, value) => void ((entity as Entity)[key] = value),
  };
}

function storageKey(name: string): StorageKey {
  return name in DynamicEntity.prototype ? Symbol.for(`oxbind:${name}`) : name;
}

function firstDynamicClass(Base: new () => Entity): new () => Entity {
  const type = class extends Base {
    constructor() {
      super();
      const info = this[ENTITY_INFO];
      const keys = info.listKeys;
      for (let index = 0; index < keys.length; index++) this[keys[index]] = [];
      if (info.typeSymbol === undefined && info.type) info.typeSymbol = typeSymbolOf(info.type) ?? null;
      if (info.typeSymbol) this[info.typeSymbol] = undefined;
    }
  };
  // A type that extends a class of the caller's is no DynamicEntity, but answers like one.
  for (const method of METHODS.filter((each) => !(each in Base.prototype))) {
    Object.defineProperty(
      type.prototype,
      method,
      Object.getOwnPropertyDescriptor(DynamicEntity.prototype, method)!,
    );
  }
  return type;
}

/**
 * V8 keeps an object fast if its hidden class was first built by defining properties, for as long as one object of that
 * hidden class is alive.
 */
function exemplarOf(type: AnyClass, keys: readonly StorageKey[]): object {
  const exemplar = Reflect.construct(DynamicEntity, [], type) as object;
  for (const key of keys) {
    Object.defineProperty(exemplar, key, { value: [], writable: true, enumerable: true, configurable: true });
  }
  return exemplar;
}
