import {
  ancestorsOf,
  inheritedField,
  newField,
  type ClassPlan,
  type FieldPlan,
  type CodePlan,
} from './plan.js';
import { fitsKey, isAssignable, isKeyword, keyword, type TsType } from './ts-type.js';

/**
 * Makes each class a subtype of its base in TypeScript too. XSD lets a derived type do what a subclass may not, such
 * as add keys to a list of mixed content, or bound a `bigint` so that it is a `number`. Such a field becomes `any`.
 */
export function fitOverrides({ classes }: CodePlan): void {
  for (const owner of classes.values()) {
    if (!owner.base) continue;
    for (const field of owner.fields) {
      const inherited = inheritedField(owner, field.name);
      if (!inherited || fitsKey(field, inherited)) continue;
      if (isOpenText(owner, inherited)) inherited.type = { ...inherited.type, item: keyword('unknown') };
      giveWay(field, inherited);
    }
    if (owner.type.restricts) owner.fields.push(...leftOut(owner));
  }
}

/** Mixed content with no elements of its own loses little if it is widened for its subclasses, which stay exact. */
function isOpenText(
  subclass: ClassPlan,
  field: FieldPlan,
): field is FieldPlan & { type: Extract<TsType, { kind: 'list' }> } {
  const owner = ancestorsOf(subclass).find(({ fields }) => fields.includes(field))!;
  const isFirst = inheritedField(owner, field.name) === undefined;
  return (
    field.annotations[0]?.kind === 'XmlMixed' && isFirst && owner.module.config === subclass.module.config
  );
}

function giveWay(field: FieldPlan, inherited: FieldPlan): void {
  field.optional &&= inherited.optional;
  if (isAssignable(field.type, inherited.type)) return;
  const loose: TsType[] = [
    ...(field.type.kind === 'list' ? [{ ...field.type, item: keyword('any'), readonly: false }] : []),
    keyword('any'),
  ];
  field.unchecked = true;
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
