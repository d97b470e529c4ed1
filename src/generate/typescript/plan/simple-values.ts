import type { SimpleType } from '../../../datatypes/simple-type.js';
import type { Datatype } from '../../../datatypes/datatype.js';
import { NO_PREFIXES } from '../../../datatypes/codecs/codec.js';
import type { CodePlan, SimplePlan } from './plan.js';
import { isAssignable, keyword, union, type TsType } from './ts-type.js';
import { isBuiltInType, isRestriction } from '../../simple-types.js';

const PLAIN_HOLDERS = /^(string|number|boolean|bigint|Uint8Array)$/;

const meanings = /* @__PURE__ */ new WeakMap<SimpleType, TsType>();

/** The type of a simple type's values: by name if it has an alias, and as `SimpleValue` would give it. */
export function valuesOf(plan: CodePlan, type: SimpleType): TsType {
  const declaration = plan.simpleTypes.get(type);
  const meaning = meaningOf(plan, type);
  return declaration && hasAlias(plan, declaration) ? { kind: 'alias', declaration, meaning } : meaning;
}

/** Enumerations and unions are worth a type of their own; `Max35Text` says less than `string` does. */
export function hasAlias(plan: CodePlan, { type }: SimplePlan): boolean {
  const { kind } = meaningOf(plan, type);
  return kind === 'union' || kind === 'literal';
}

/** What the alias of a simple type stands for. */
export function meaningOf(plan: CodePlan, type: SimpleType): TsType {
  if (!meanings.has(type)) meanings.set(type, define(plan, type));
  return meanings.get(type)!;
}

/** The strings that a type's own enumeration allows, as they are read; `undefined` if it is not of strings. */
export function literalsOf(plan: CodePlan, type: SimpleType): string[] | undefined {
  const { enumeration } = type.facets;
  if (!enumeration || isBuiltInType(type) || !isAssignable(valuesOf(plan, type.base!), keyword('string'))) {
    return undefined;
  }
  const { codec } = type.base as Datatype;
  return enumeration.map((text) => String(codec.read(String(text), NO_PREFIXES) ?? text));
}

function define(plan: CodePlan, type: SimpleType): TsType {
  const literals = literalsOf(plan, type);
  if (literals) {
    const notes = plan.simpleTypes.get(type)?.values;
    const texts = type.facets.enumeration!.map(String);
    const documentationAt = (index: number): string | undefined => notes?.get(texts[index])?.documentation;
    return union(
      literals.map((value, index) => ({ kind: 'literal', value, documentation: documentationAt(index) })),
    );
  }
  if (type.as) return keyword('number');
  if (!isBuiltInType(type) && isRestriction(type)) return valuesOf(plan, type.base!);
  if (type.itemType) return { kind: 'list', item: valuesOf(plan, type.itemType), readonly: false };
  if (type.memberTypes) return union(type.memberTypes.map((member) => valuesOf(plan, member)));
  const { holder } = (type as Datatype).codec;
  return PLAIN_HOLDERS.test(holder) ? keyword(holder) : { kind: 'library', name: holder };
}
