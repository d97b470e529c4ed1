import type { AnyClass } from '../../datatypes/type-reference.js';
import { closest, quote } from '../../errors/wording.js';
import type { Annotated } from './annotated.js';
import type { Builder, Draft, Scope } from './builder.js';

/** Shorter names are all near each other. */
const SHORTEST_CHECKED = 4;

/** A field or accessor that is to become a property. */
export interface Member {
  readonly name: string;
  readonly annotated: Annotated;
  readonly scope: Scope;
  /** Its value in a new instance. */
  readonly initial: unknown;
  /** Its getter and setter, if it is an accessor. */
  readonly accessor: PropertyDescriptor | undefined;
}

/** The members that a class maps itself, in the order of their declaration. */
export function membersOf(builder: Builder, draft: Draft): Member[] {
  const fields = ownFields(draft);
  const declared = draft.holders.flatMap((holder) => builder.propertyNames(holder));
  const accessors = draft.holders.flatMap(accessorNames);
  const inherited = inheritedNames(builder, draft);
  return [...new Set([...interleave(fields, declared), ...accessors])].flatMap((name) => {
    const candidates = draft.holders.map((holder) => builder.ofProperty(holder, name));
    const annotated = candidates.findLast(isAnnotated) ?? candidates.at(-1)!;
    const accessor = findAccessor(draft.type.class, name);
    const member = {
      name,
      annotated,
      scope: draft.scope,
      accessor,
      initial: initialValue(draft, name, annotated),
    };
    if (!fields.includes(name)) checkSpelling(draft, member, fields, declared);
    if (isAnnotated(annotated)) return member;
    const exists = accessor !== undefined || fields.includes(name);
    return exists && !inherited.has(name) && isMappedByDefault(draft, member) ? member : [];
  });
}

/**
 * A name from a file or from `annotate` may be a slip. A field with no initial value may leave no trace, so a name
 * that an instance lacks is refused only if it is nearly that of a field which nothing speaks of.
 */
function checkSpelling(
  { sample }: Draft,
  { name, annotated }: Member,
  fields: string[],
  declared: string[],
): void {
  if (name in Object(sample.instance) || name.length < SHORTEST_CHECKED) return;
  const isDecorated = annotated.has('Access') || annotated.get('DesignType')?.legacy;
  if (isDecorated || !annotated.annotations.some(({ origin }) => origin)) return;
  const likely = closest(
    name,
    fields.filter((field) => !declared.includes(field) && !field.startsWith('_')),
  );
  if (likely !== undefined) {
    annotated.report(`the class has no such field. Did you mean ${quote(likely)}? If it has both, map both`);
  }
}

function isAnnotated({ annotations, damaged }: Annotated): boolean {
  return damaged || annotations.some(({ kind }) => kind !== 'DesignType');
}

function isMappedByDefault({ accessorType }: Draft, { name, accessor, initial }: Member): boolean {
  if (accessorType === 'none' || typeof initial === 'function') return false;
  if (accessorType === 'publicMember' && name.startsWith('_')) return false;
  if (!accessor) return accessorType !== 'property';
  return accessorType !== 'field' && accessor.get !== undefined && accessor.set !== undefined;
}

function ownFields({ sample, parent }: Draft): string[] {
  const inherited = parent?.sample.instance ?? {};
  return Object.keys(sample.instance ?? {}).filter((name) => !Object.hasOwn(inherited, name));
}

function inheritedNames(builder: Builder, { parent }: Draft): Set<string> {
  if (!parent) return new Set();
  const names = parent.holders.flatMap((holder) => [
    ...builder.propertyNames(holder),
    ...accessorNames(holder),
  ]);
  return new Set([...inheritedNames(builder, parent), ...names]);
}

/** The fields in their order, and each other declared name after the last of the fields declared before it. */
function interleave(fields: readonly string[], declared: readonly string[]): string[] {
  const positions = new Map(fields.map((name, index) => [name, index + 1]));
  const rows = [[], ...fields.map((name) => [name])];
  let furthest = 0;
  for (const name of declared) {
    if (positions.has(name)) furthest = Math.max(furthest, positions.get(name)!);
    else rows[furthest].push(name);
  }
  return rows.flat();
}

function accessorNames(holder: AnyClass): string[] {
  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(holder.prototype as object));
  return descriptors.filter(([, { get, set }]) => get ?? set).map(([name]) => name);
}

function findAccessor(type: AnyClass, name: string): PropertyDescriptor | undefined {
  if (name === '__proto__') return undefined;
  for (
    let prototype = type.prototype as object | null;
    prototype;
    prototype = Object.getPrototypeOf(prototype)
  ) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
    if (descriptor) return (descriptor.get ?? descriptor.set) ? descriptor : undefined;
  }
  return undefined;
}

function initialValue({ sample: { instance } }: Draft, name: string, annotated: Annotated): unknown {
  if (!instance) return undefined;
  try {
    const get = annotated.get('Access')?.get;
    if (get) return get(instance);
    return name in Object.prototype && !Object.hasOwn(instance, name)
      ? undefined
      : instance[name as keyof object];
  } catch {
    // A getter may well depend on fields that an empty instance lacks.
    return undefined;
  }
}
