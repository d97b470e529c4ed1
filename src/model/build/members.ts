import type { AnyClass } from '../../datatypes/type-reference.js';
import { closest, quote } from '../../errors/wording.js';
import { getOwn } from '../instances/containers.js';
import type { Annotated, ModelBuilder, Scope, TypeDraft } from './builder.js';

/** Names shorter than this all look like misspellings of each other. */
const SHORTEST_CHECKED = 4;

/** A field or accessor that is to become a property. */
export interface Member {
  readonly builder: ModelBuilder;
  readonly name: string;
  readonly annotated: Annotated;
  readonly scope: Scope;
  /** Its value in a new instance. */
  readonly initial: unknown;
  /** Its getter and setter, if it is an accessor. */
  readonly accessor: PropertyDescriptor | undefined;
}

/** The members that a class maps itself, in the order of their declaration. */
export function membersOf(builder: ModelBuilder, draft: TypeDraft): Member[] {
  const fields = ownFields(draft);
  const declared = draft.declaringClasses.flatMap((declaring) => builder.propertyNames(declaring));
  const unannotated = fields.filter((field) => !declared.includes(field) && !field.startsWith('_'));
  const accessors = draft.declaringClasses.flatMap(accessorNames);
  const inherited = inheritedNames(builder, draft);
  return [...new Set([...interleave(fields, declared), ...accessors])].flatMap((name) => {
    const candidates = draft.declaringClasses.map((declaring) => builder.ofProperty(declaring, name));
    const annotated = candidates.findLast(isAnnotated) ?? candidates[candidates.length - 1];
    const accessor = findAccessor(draft.type.class.prototype, name);
    const initial = initialValue(draft, name, annotated);
    const member = { builder, name, annotated, scope: draft.scope, accessor, initial };
    if (!fields.includes(name)) checkFieldName(draft, member, unannotated);
    if (isAnnotated(annotated)) return member;
    const exists = accessor !== undefined || fields.includes(name);
    return exists && !inherited.has(name) && isMappedByDefault(draft, member) ? member : [];
  });
}

/**
 * A name in a mapping file or in `annotate` may be misspelt. But a field with no initial value may not exist on an
 * instance either, so a missing name is refused only if it is close to that of an unannotated field.
 */
function checkFieldName({ sample }: TypeDraft, { name, annotated }: Member, unannotated: string[]): void {
  if (name in Object(sample.instance) || name.length < SHORTEST_CHECKED) return;
  const isDecorated = annotated.has('Access') || annotated.get('DesignType')?.legacy;
  if (isDecorated || !annotated.annotations.some(({ origin }) => origin)) return;
  const likely = closest(name, unannotated);
  if (likely !== undefined) {
    annotated.report(`the class has no such field. Did you mean ${quote(likely)}? If it has both, map both`);
  }
}

function isAnnotated({ annotations, damaged }: Annotated): boolean {
  return damaged || annotations.some(({ kind }) => kind !== 'DesignType');
}

function isMappedByDefault({ accessorType }: TypeDraft, { name, accessor, initial }: Member): boolean {
  if (accessorType === 'none' || typeof initial === 'function') return false;
  if (accessorType === 'publicMember' && name.startsWith('_')) return false;
  if (!accessor) return accessorType !== 'property';
  return accessorType !== 'field' && accessor.get !== undefined && accessor.set !== undefined;
}

function ownFields({ sample, parent }: TypeDraft): string[] {
  const inherited = parent?.sample.instance ?? {};
  return Object.keys(sample.instance ?? {}).filter((name) => !Object.hasOwn(inherited, name));
}

function inheritedNames(builder: ModelBuilder, { parent }: TypeDraft): Set<string> {
  if (!parent) return new Set();
  const namesIn = (type: AnyClass): string[] => [...builder.propertyNames(type), ...accessorNames(type)];
  return new Set([...inheritedNames(builder, parent), ...parent.declaringClasses.flatMap(namesIn)]);
}

/** The fields in their order, and each other declared name after the last of the fields declared before it. */
function interleave(fields: readonly string[], declared: readonly string[]): string[] {
  const positions = new Map(fields.map((name, index) => [name, index + 1]));
  const rows = [[], ...fields.map((name) => [name])];
  let furthest = 0;
  for (const name of declared) {
    const position = positions.get(name);
    if (position) furthest = Math.max(furthest, position);
    else rows[furthest].push(name);
  }
  return rows.flat();
}

function accessorNames(declaring: AnyClass): string[] {
  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(declaring.prototype as object));
  return descriptors.filter(([, { get, set }]) => get ?? set).map(([name]) => name);
}

function findAccessor(prototype: object | null, name: string): PropertyDescriptor | undefined {
  if (!prototype || name === '__proto__') return undefined;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
  if (!descriptor) return findAccessor(Object.getPrototypeOf(prototype), name);
  return (descriptor.get ?? descriptor.set) ? descriptor : undefined;
}

function initialValue({ sample: { instance } }: TypeDraft, name: string, annotated: Annotated): unknown {
  if (!instance) return undefined;
  try {
    const get = annotated.get('Access')?.get;
    if (get) return get(instance);
    return name in Object.prototype ? getOwn(instance, name) : instance[name as keyof object];
  } catch {
    // A getter may well depend on fields that an empty instance lacks.
    return undefined;
  }
}
