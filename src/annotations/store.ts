// The same API and store as the full build, less its polyfills for ES5 and their `eval`.
import 'reflect-metadata/lite';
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

/**
 * Records an annotation. `holder` is the class, or the metadata object that standard decorators share.
 * `position` orders properties as the source does, which is not the order in which decorators are applied.
 */
export function record(
  holder: object,
  property: string | undefined,
  annotation: Annotation,
  position: number,
): void {
  let entry = Reflect.getOwnMetadata(KEY, holder) as Entry | undefined;
  if (!entry) Reflect.defineMetadata(KEY, (entry = { annotations: [], properties: new Map() }), holder);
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
  return Reflect.getOwnMetadata('design:type', prototype, property);
}

function entriesOf(type: AnyClass): Entry[] {
  const metadata: unknown = Object.getOwnPropertyDescriptor(type, METADATA)?.value;
  const holders = metadata ? [metadata, type] : [type];
  return holders.flatMap((holder) => (Reflect.getOwnMetadata(KEY, holder) as Entry | undefined) ?? []);
}
