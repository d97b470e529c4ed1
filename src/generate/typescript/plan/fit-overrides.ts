import { isSimpleType } from '../../../datatypes/relations.js';
import { has } from '../config.js';
import {
  ancestorsOf,
  inheritedField,
  newField,
  type ClassPlan,
  type FieldPlan,
  type Plan,
  type TsType,
} from './plan.js';
import { annotationOf } from './references.js';
import { isAssignable, isKeyword, keyword, membersOf, union } from './ts-type.js';

/**
 * Makes each class a subtype of its base in TypeScript too. XSD lets a derived type do what a subclass may not, such
 * as add keys to a list of mixed content, or bound a `bigint` so that it is a `number`. Whoever holds the base may
 * then find such values there, so the base's field is widened to say so, and the subclass's stays exact.
 */
export function fitOverrides({ classes }: Plan): void {
  for (const owner of classes.values()) {
    if (!owner.base) continue;
    for (const field of owner.fields) fit(owner, field);
    if (owner.type.restricts) owner.fields.push(...leftOut(owner));
  }
  for (const owner of classes.values()) if (owner.type.restricts) keepUnchanged(owner);
}

/** A restriction states all its properties, most of them as its base does. Naming those in `propOrder` is enough. */
function keepUnchanged(owner: ClassPlan): void {
  const { module, fields } = owner;
  const ancestors = ancestorsOf(owner);
  const mapped = fields.filter(({ annotations }) => annotations.length > 0);
  for (const field of mapped) {
    const declarer = ancestors.find((each) => each.fields.some(({ name }) => name === field.name));
    const inherited = inheritedField(owner, field.name);
    // In another namespace the same decorator means another name.
    if (!inherited || declarer?.module !== module) continue;
    // Whether a field starts with its default depends on the content model of its class.
    const { defaultValue, fixed } = annotationOf(field, 'XmlElement') ?? {};
    if (has(module.config, 'defaultValues') && (defaultValue ?? fixed) !== undefined) continue;
    field.unchanged = isSameField(field, inherited) && isMappedIn(owner.base, field.name);
  }
  if (!mapped.some(({ unchanged }) => unchanged)) return;
  const { kind, content, ...options } = owner.type;
  owner.type = { kind, ...options, propOrder: mapped.map(({ name }) => name), content };
}

/** Whether a class maps a property, itself or by extending one that does. */
function isMappedIn(owner: ClassPlan | undefined, name: string): boolean {
  const field = owner?.fields.find((each) => each.name === name);
  if (field) return field.annotations.length > 0 && field.annotations[0].kind !== 'XmlTransient';
  return owner !== undefined && !owner.type.restricts && isMappedIn(owner.base, name);
}

function isSameField(field: FieldPlan, other: FieldPlan): boolean {
  const traits = ['fit', 'optional', 'startsEmpty', 'documentation'] as const;
  return (
    traits.every((trait) => field[trait] === other[trait]) &&
    field.fit === undefined &&
    isSameOption(field.annotations, other.annotations) &&
    isAssignable(other.type, field.type)
  );
}

/** Compares annotations and their options, wherever in the schemas they came from. */
function isSameOption(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || isSimpleType(a) || isSimpleType(b)) {
    return false;
  }
  const [first, second] = [a, b].map((each) =>
    Object.entries(each).filter(
      ([key]) => key !== 'origin' || !('kind' in each && typeof each.kind === 'string'),
    ),
  );
  return (
    first.length === second.length &&
    first.every(([key, value], at) => key === second[at][0] && isSameOption(value, second[at][1]))
  );
}

function fit(owner: ClassPlan, field: FieldPlan): void {
  const above = ancestorsOf(owner).flatMap(({ fields, module }) =>
    fields.filter(({ name }) => name === field.name).map((inherited) => ({ inherited, module })),
  );
  if (above.length === 0) return;
  field.optional &&= above[0].inherited.optional;
  const fitting = above.findIndex(({ inherited }) => isAssignable(field.type, inherited.type));
  const narrow = fitting < 0 ? above : above.slice(0, fitting);
  // The class of an earlier run cannot change.
  if (narrow.some(({ module }) => module.config !== owner.module.config)) giveWay(field, above[0].inherited);
  else for (const each of narrow) widen(each.inherited, field.type, each === above.at(-1));
}

/** `isTopmost` says that no base class has the field, so that its type may become as wide as need be. */
function widen(field: FieldPlan, added: TsType, isTopmost: boolean): void {
  // Mixed content with no elements of its own is the base of too many types to list them.
  if (isTopmost && field.annotations[0]?.kind === 'XmlMixed' && field.type.kind === 'list') {
    field.type = { ...field.type, item: keyword('unknown') };
  } else {
    field.type = either(field.type, added);
    field.fit = 'widened';
  }
}

function either(first: TsType, second: TsType): TsType {
  if (first.kind === 'list' && second.kind === 'list') {
    return { ...first, item: either(first.item, second.item) };
  }
  const added = membersOf(second).filter((member) => !isAssignable(member, first));
  const kept = membersOf(first).filter((member) => !added.some((other) => isAssignable(member, other)));
  return union([...kept, ...added]);
}

function giveWay(field: FieldPlan, inherited: FieldPlan): void {
  const loose: TsType[] = [
    ...(field.type.kind === 'list' ? [{ ...field.type, item: keyword('any'), readonly: false }] : []),
    keyword('any'),
  ];
  field.fit = 'unchecked';
  field.type = loose.find((type) => isAssignable(type, inherited.type)) ?? keyword('never');
}

/** A restriction does not map the fields that it omits, so nothing may be put into them. */
function leftOut(owner: ClassPlan): FieldPlan[] {
  const seen = new Set(owner.fields.map(({ name }) => name));
  const inherited = ancestorsOf(owner).flatMap(({ fields }) => fields);
  return inherited.flatMap(({ name, annotations, type, optional }) => {
    const isNew = !seen.has(name);
    seen.add(name);
    if (!isNew || annotations.length === 0 || isKeyword(type, 'never')) return [];
    const nothing =
      type.kind === 'list' && !optional ? { ...type, item: keyword('never') } : keyword('never');
    return newField(name, [], { type: nothing, optional });
  });
}
