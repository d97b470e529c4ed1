// What `@Type` says. Mostly that is one class, which the mapping can state. Where it depends on the data, the content is
// read with no type first, and bound once the rest of its owner is known.
import {
  annotate,
  createContext,
  XmlAnyAttribute,
  XmlAnyElement,
  XmlType,
  type AnnotationHelper,
  type AnyClass,
  type Context,
  type XmlNode,
} from 'oxbind';
import { fail } from '../../src/errors/oxbind-error.js';
import { XSI_NAMESPACE } from '../../src/xml/namespaces.js';
import { sampleOf, type Discriminator, type Storage, type TypeEntry } from './storage.js';

/** An object whose class is not known yet. */
export class UnboundObject {
  children?: XmlNode[];
  attributes?: Map<string, string>;
}
annotate(UnboundObject, {
  class: XmlType({ name: '' }),
  properties: { children: XmlAnyElement({ list: true }), attributes: XmlAnyAttribute() },
});

/** The class that `@Type` gives for any data, or `UnboundObject`. */
export function statedTypeOf(entry: TypeEntry, owner: AnyClass): unknown {
  const { typeFunction, propertyName: property, options } = entry;
  if (!typeFunction) return entry.reflectedType;
  let readsData = false;
  const data = new Proxy({}, { get: () => void (readsData = true), has: () => !(readsData = true) });
  const sample = sampleOf(owner) ?? {};
  // A class that the constructor has put in a field, as in a generic class, is the same for any data.
  const newObject = new Proxy(sample, {
    get: (target, key): unknown => (
      (readsData ||= typeof Reflect.get(target, key) !== 'function'),
      Reflect.get(target, key)
    ),
  });
  try {
    const type = typeFunction({ newObject, object: data, property });
    const isHierarchy =
      options?.discriminator?.subTypes.every(({ value }) => isSubclass(value, type)) ?? true;
    return readsData || !isHierarchy ? UnboundObject : type;
  } catch (error) {
    if (readsData) return UnboundObject;
    throw error;
  }
}

function isSubclass(type: AnyClass, base: AnyClass | undefined): boolean {
  return base !== undefined && base !== Object && (type === base || type.prototype instanceof base);
}

/** A discriminator that chooses among the subclasses of one base. */
export interface Hierarchy {
  readonly base: unknown;
  readonly discriminator: Discriminator;
  readonly isKept: boolean;
}

const hierarchies = new WeakMap<Storage, { readonly classCount: number; readonly all: Hierarchy[] }>();

/** Finding them means a look at every `@Type` of the program, so they are kept until another class has one. */
export function hierarchiesIn(storage: Storage): readonly Hierarchy[] {
  const classCount = storage._typeMetadatas.size;
  const known = hierarchies.get(storage);
  const all = known?.classCount === classCount ? known.all : findHierarchies(storage);
  hierarchies.set(storage, { classCount, all });
  return all;
}

function findHierarchies(storage: Storage): Hierarchy[] {
  return [...storage._typeMetadatas].flatMap(([owner, entries]) =>
    [...entries.values()].flatMap((entry) => {
      const { discriminator, keepDiscriminatorProperty = false } = entry.options ?? {};
      const base = discriminator && statedTypeOf(entry, owner);
      return discriminator && base !== UnboundObject
        ? [{ base, discriminator, isKept: keepDiscriminatorProperty }]
        : [];
    }),
  );
}

const JSON_OPTIONS = { format: 'json', includeRoot: false } as const;

/** Binds content that was read with no type. It goes by way of JSON, where attributes and elements are both keys. */
export class LateBinder {
  readonly #contexts = new Map<AnyClass, Context>();

  constructor(private readonly helper: () => AnnotationHelper) {}

  bind(
    content: unknown,
    { typeFunction, propertyName: property, options }: TypeEntry,
    owner: object,
  ): unknown {
    if (!(content instanceof UnboundObject)) return content;
    const plain = plainOf([...(content.attributes ?? [])], content.children ?? []);
    const { discriminator, keepDiscriminatorProperty } = options ?? {};
    const subtype = discriminator?.subTypes.find(({ name }) => name === plain[discriminator.property]);
    const type = subtype?.value ?? typeFunction?.({ newObject: owner, object: owner, property });
    if (!type || type === Object) {
      const names = discriminator?.subTypes.map(({ name }) => name).join(', ');
      return discriminator
        ? fail('INVALID_VALUE', `Expected ${discriminator.property} to be one of ${names}`)
        : plain;
    }
    const context = this.#contexts.get(type) ?? createContext([type], { annotationHelper: this.helper() });
    this.#contexts.set(type, context);
    const fields = discriminator ? { ...plain, [discriminator.property]: undefined } : plain;
    const object = context.createUnmarshaller(JSON_OPTIONS).unmarshal(JSON.stringify(fields), type);
    if (discriminator && keepDiscriminatorProperty) {
      Reflect.set(object, discriminator.property, plain[discriminator.property]);
    }
    return object;
  }
}

/** Every simple value is text, which the mapping of the class then reads as its type. */
function plainOf(
  attributes: readonly (readonly [string, string])[],
  children: readonly XmlNode[],
): Record<string, unknown> {
  const values = new Map<string, unknown[]>(attributes.map(([name, text]) => [name, [text]]));
  for (const child of children) {
    const { localName } = child.name;
    const items = values.get(localName) ?? [];
    values.set(localName, items);
    items.push(valueOf(child));
  }
  return Object.fromEntries(
    [...values].map(([name, items]) => [name, items.length === 1 ? items[0] : items]),
  );
}

function valueOf(node: XmlNode): unknown {
  if (
    node.attributes.some(
      ({ name, value }) => name.namespace === XSI_NAMESPACE && name.localName === 'nil' && value === 'true',
    )
  ) {
    return null;
  }
  const [attributes, elements] = [
    node.attributes.filter(({ name }) => name.namespace === ''),
    node.elements(),
  ];
  // A node that was read from JSON has no line, and is empty for `null`.
  if (attributes.length === 0 && elements.length === 0) {
    return node.text || (node.line === undefined ? null : '');
  }
  return plainOf(
    attributes.map(({ name, value }) => [name.localName, value]),
    elements,
  );
}
