import { inheritedDesignTypeOf } from '../../annotations/store.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { descriptorOf } from '../../descriptor-of.js';
import { closest, quote } from '../../errors/wording.js';
import { getOwn } from '../instances/containers.js';
import type { TypeModel } from '../types.js';
import type { Annotated, ModelBuilder, NameDefaults, TypeDraft } from './builder.js';
import { emittedParameterType, ownAccessorsOf, parameterNames, propsFieldOf } from './constructors.js';

/** Names shorter than this all look like misspellings of each other. */
const SHORTEST_CHECKED = 4;

/** A field or accessor that is to become a property. */
export interface Member {
  readonly builder: ModelBuilder;
  /** The type that it belongs to. */
  readonly owner: TypeModel;
  readonly name: string;
  readonly annotated: Annotated;
  readonly scope: NameDefaults;
  /** Its value in a new instance. */
  readonly initial: unknown;
  /** Its getter and setter, if it is an accessor. */
  readonly accessor: PropertyDescriptor | undefined;
  /** Whether the constructor takes its value, so that it can be read even if it has no setter. */
  readonly isParameter: boolean;
  /** What the compiler emitted as its type, for any library's decorator on the field or the class. */
  readonly emitted: unknown;
}

/** The members that a class maps itself, in the order of their declaration. */
export function membersOf(builder: ModelBuilder, draft: TypeDraft): Member[] {
  const fields = ownFields(draft);
  // The classes of a schema have no source, so they have no accessors, transient superclasses or emitted types.
  const isFromSchema = builder.options.onDemand !== undefined;
  const declaringClasses = isFromSchema ? [draft.type.class] : draft.declaringClasses;
  const declared = declaringClasses.flatMap((declaring) => builder.propertyNames(declaring));
  const unannotated = fields.filter((field) => !declared.includes(field) && !field.startsWith('_'));
  const accessors = isFromSchema ? [] : declaringClasses.flatMap(ownAccessorsOf);
  let inherited: Set<string> | undefined;
  const parameters = parameterNames(draft);
  const propsField = propsFieldOf(draft);
  const prototype = draft.type.class.prototype as object;
  const all = [...new Set([...interleave(fields, declared), ...accessors])].map((name): Member => {
    const candidates = declaringClasses.map((declaring) => builder.ofProperty(declaring, name));
    const annotated = candidates.findLast(isAnnotated) ?? candidates[candidates.length - 1];
    const descriptor = name in prototype ? descriptorOf(prototype, name) : undefined;
    const isParameter = parameters.has(name);
    return {
      builder,
      owner: draft.type,
      name,
      annotated,
      scope: draft.scope,
      isParameter,
      accessor: (descriptor?.get ?? descriptor?.set) && descriptor,
      initial: initialValue(draft, name, annotated),
      emitted: isFromSchema ? undefined : emittedTypeOf(draft, name, isParameter),
    };
  });
  if (unannotated.length > 0) {
    for (const member of all) if (!fields.includes(member.name)) checkFieldName(draft, member, unannotated);
  }
  const mapped = (withGetters: boolean): Member[] =>
    all.filter((member) => {
      const { name, annotated, accessor } = member;
      if (isAnnotated(annotated)) return true;
      const isOwn =
        (accessor !== undefined || fields.includes(name)) &&
        !(inherited ??= inheritedNames(builder, draft)).has(name);
      return isOwn && name !== propsField && isMappedByDefault(draft, member, withGetters);
    });
  // In a class that is filled by assignment, a lone getter is more likely a view of something private than data.
  const isImmutable =
    draft.sample.failure !== undefined || propsField !== undefined || draft.annotated.has('XmlConstructor');
  const members = mapped(isImmutable);
  return members.length > 0 ? members : mapped(true);
}

function emittedTypeOf(draft: TypeDraft, name: string, isParameter: boolean): unknown {
  return (
    inheritedDesignTypeOf(draft.type.class, name) ??
    (isParameter ? emittedParameterType(draft, name) : undefined)
  );
}

/**
 * A name in a mapping file or in `annotate` may be misspelt. But a field with no initial value may not exist on an
 * instance either, so a missing name is refused only if it is close to that of an unannotated field.
 */
function checkFieldName({ sample }: TypeDraft, { name, annotated }: Member, unannotated: string[]): void {
  if (name in sample.instance || name.length < SHORTEST_CHECKED) return;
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

/** `withGetters` takes in a getter that has no setter, if the constructor takes its value. */
function isMappedByDefault({ accessorType }: TypeDraft, member: Member, withGetters: boolean): boolean {
  const { name, accessor, initial, isParameter } = member;
  if (accessorType === 'none' || typeof initial === 'function') return false;
  if (accessorType === 'publicMember' && name.startsWith('_')) return false;
  if (!accessor) return accessorType !== 'property';
  return (
    accessorType !== 'field' &&
    accessor.get !== undefined &&
    (accessor.set !== undefined || (withGetters && isParameter))
  );
}

function ownFields({ sample, parent }: TypeDraft): string[] {
  const inherited = parent?.sample.instance ?? {};
  return Object.keys(sample.instance).filter((name) => !Object.hasOwn(inherited, name));
}

function inheritedNames(builder: ModelBuilder, { parent }: TypeDraft): Set<string> {
  if (!parent) return new Set();
  const namesIn = (type: AnyClass): string[] => [...builder.propertyNames(type), ...ownAccessorsOf(type)];
  return new Set([...inheritedNames(builder, parent), ...parent.declaringClasses.flatMap(namesIn)]);
}

/** The fields in their order, and each other declared name after the last of the fields declared before it. */
function interleave(fields: readonly string[], declared: readonly string[]): string[] {
  if (fields.length === 0) return [...declared];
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

function initialValue({ sample: { instance } }: TypeDraft, name: string, annotated: Annotated): unknown {
  try {
    const get = annotated.get('Access')?.get;
    if (get) return get(instance);
    return name in Object.prototype ? getOwn(instance, name) : instance[name as keyof object];
  } catch {
    // A getter may well depend on fields that an empty instance lacks.
    return undefined;
  }
}
