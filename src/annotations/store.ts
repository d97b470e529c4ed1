import type { AnyClass } from '../datatypes/type-reference.js';
import type { AnnotatedElement, Annotation } from './annotation.js';

/** What the decorators have recorded for one class. */
interface Entry {
  readonly annotations: Annotation[];
  readonly properties: Map<string, { position: number; readonly annotations: Annotation[] }>;
}

// A registered symbol, so that two copies of oxbind in one program see the same annotations.
const KEY = Symbol.for('oxbind.annotations');

// Standard decorators get `context.metadata` only if this symbol exists, and esbuild falls back to this key.
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

/** The entry point loads reflect-metadata, except in a browser bundle; there the program may, sooner or later. */
const reflection = Reflect as Partial<
  Pick<typeof Reflect, 'defineMetadata' | 'getMetadata' | 'getOwnMetadata'>
>;
const unreflected = /* @__PURE__ */ new WeakMap<object, Entry>();

/**
 * Records an annotation. `owner` is the class, or the metadata object that standard decorators share.
 * `position` orders properties as the source does, which is not the order in which decorators are applied.
 */
export function record(
  owner: object,
  property: string | undefined,
  annotation: Annotation,
  position: number,
): void {
  const entry = entryOf(owner) ?? addEntry(owner);
  if (property === undefined) return void entry.annotations.push(annotation);
  let member = entry.properties.get(property);
  if (!member) entry.properties.set(property, (member = { position, annotations: [] }));
  member.position = Math.max(member.position, position);
  member.annotations.push(annotation);
}

export function recordedAnnotations({ type, property }: AnnotatedElement): Annotation[] {
  return entriesOf(type).flatMap((entry) =>
    property === undefined ? entry.annotations : (entry.properties.get(property)?.annotations ?? []),
  );
}

export function recordedProperties(type: AnyClass): string[] {
  const members = entriesOf(type).flatMap((entry) => [...entry.properties]);
  return [...new Set(members.sort(([, a], [, b]) => a.position - b.position).map(([name]) => name))];
}

/** What the compiler emitted as `design:type`, if it did. */
export function designTypeOf(prototype: object, property: string): unknown {
  return reflection.getOwnMetadata?.('design:type', prototype, property);
}

/** The same for a field that a class may inherit, whichever library's decorator caused it to be emitted. */
export function inheritedDesignTypeOf(type: AnyClass, property: string): unknown {
  return reflection.getMetadata?.('design:type', type.prototype as object, property);
}

/** What the compiler emitted as `design:paramtypes` for a class's own constructor. */
export function parameterTypesOf(type: AnyClass): readonly unknown[] {
  return (reflection.getOwnMetadata?.('design:paramtypes', type) as unknown[] | undefined) ?? [];
}

function entriesOf(type: AnyClass): Entry[] {
  const metadata: unknown = Object.getOwnPropertyDescriptor(type, METADATA)?.value;
  const owners = metadata ? [metadata, type] : [type];
  return owners.flatMap((owner) => entryOf(owner) ?? []);
}

function entryOf(owner: object): Entry | undefined {
  return unreflected.get(owner) ?? (reflection.getOwnMetadata?.(KEY, owner) as Entry | undefined);
}

function addEntry(owner: object): Entry {
  const entry: Entry = { annotations: [], properties: new Map() };
  if (reflection.defineMetadata) reflection.defineMetadata(KEY, entry, owner);
  else unreflected.set(owner, entry);
  return entry;
}
