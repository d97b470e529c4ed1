import type { FieldPlan } from '../plan/plan.js';
import { annotationOf, bindsElements, termsOf } from '../plan/references.js';
import { isKeyword, membersOf, type TsType } from '../plan/ts-type.js';
import type { FileScope } from '../print/scope.js';

type Nullability = 'nonNull' | 'nullable' | undefined;

/**
 * `@NonNull` for what is required and `@Nullable` for what is nillable, on a list and on its items. What is merely
 * optional has neither, so null there is written as absent.
 */
export function nullabilityOf(scope: FileScope, field: FieldPlan): string[] {
  const { nullability = true } = scope.plan.config;
  if (!nullability) return [];
  const {
    from = 'oxbind',
    nonNull = 'NonNull',
    nullable = 'Nullable',
  } = nullability === true ? {} : nullability;
  const print = (kind: Nullability, options: string): string[] =>
    kind ? [`${scope.imported({ name: { nonNull, nullable }[kind], from })}(${options})`] : [];
  const [whole, items] = classify(field);
  return [...print(whole, ''), ...print(items, '{ items: true }')];
}

function classify(field: FieldPlan): [whole: Nullability, items?: Nullability] {
  const terms = termsOf(field);
  // Text cannot be null, and @NonNull on it would refuse a nil element that has attributes.
  if (terms.length === 0 || annotationOf(field, 'XmlValue')) return [undefined];
  const wrapper = annotationOf(field, 'XmlElementWrapper');
  const isNillable = !annotationOf(field, 'XmlChoice') && terms[0][1].nillable;
  const [value] = membersOf(field.type);
  // The null of a choice's key, of a referenced element or of one that a wildcard binds is not the property's own to allow or forbid.
  const hasOtherNulls = terms.some(
    ([, { nillable, ref, any }]) =>
      nillable || (any && bindsElements(any)) || (ref && mayHoldNull(wrapper ? value : field.type)),
  );
  const each = isNillable ? 'nullable' : hasOtherNulls ? undefined : 'nonNull';
  if (!field.startsEmpty && !wrapper) return [each === 'nonNull' && field.optional ? undefined : each];
  return [wrapper?.nillable ? 'nullable' : field.optional ? undefined : 'nonNull', each];
}

function mayHoldNull(type: TsType): boolean {
  if (type.kind === 'union') return type.members.some(mayHoldNull);
  if (type.kind === 'list') return mayHoldNull(type.item);
  if (type.kind === 'choice') return type.branches.flat().some((key) => mayHoldNull(key.type));
  if (type.kind === 'library') return type.argument !== undefined && mayHoldNull(type.argument);
  return ['null', 'unknown', 'any'].some((text) => isKeyword(type, text));
}
