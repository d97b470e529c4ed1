import { NO_PREFIXES } from '../../../datatypes/codecs/codec.js';
import type { Datatype } from '../../../datatypes/datatype.js';
import type { SimpleType } from '../../../datatypes/simple-type.js';
import type { TypeReference } from '../../../datatypes/type-reference.js';
import { isJaxb } from '../../../xsd/customizations.js';
import type { DescribedPackage, DescribedSimpleType } from '../../../xsd/describe-schemas.js';
import { getOrAdd } from '../../../get-or-add.js';
import { capitalize, className } from '../../../xsd/names.js';
import { isBuiltInType, restrictedBy } from '../../simple-types.js';
import { postOrder } from '../../graph.js';
import {
  classesAndGroups,
  declare,
  moduleFor,
  type ModulePlan,
  type Plan,
  type SimplePlan,
  type TsType,
} from './plan.js';
import { itemOf, partsOf, simpleTypeOf, termsOf } from './references.js';
import { isAssignable, keyword, union } from './ts-type.js';

/** A place where a type is used, with a name for what it holds there. */
export interface Use {
  readonly type: SimpleType;
  readonly module: ModulePlan;
  readonly label: string;
}

/** Declares the named simple types, and each anonymous one beside the first declaration that uses it. */
export function listSimpleTypes(plan: Plan): void {
  const found = new Map<SimpleType, SimplePlan>();
  for (const source of plan.packages) {
    for (const described of source.simpleTypes) found.set(described.type, named(plan, source, described));
  }
  const uses = simpleUses(plan);
  // An episode does not name the anonymous types, so a run that uses one declares it again.
  for (const { type, module, label } of uses.filter(({ module }) => module.from === undefined)) {
    if (type.name || found.has(type)) continue;
    found.set(type, {
      kind: 'simple',
      key: undefined,
      name: plan.bindingFiles?.enums.get(type)?.name ?? label,
      module,
      type,
      appinfo: [],
      values: new Map(),
    });
  }
  for (const type of postOrder(found.keys(), partsOf)) {
    const declaration = found.get(type);
    if (declaration) plan.simpleTypes.set(type, declare(declaration));
  }
}

/** Global declarations come first, since they name a type better than their users do. */
export function simpleUses(plan: Plan): Use[] {
  const use = (reference: TypeReference | undefined, module: ModulePlan, label: string): Use[] => {
    const type = simpleTypeOf(itemOf(reference));
    return type ? [{ type, module, label }] : [];
  };
  return [
    ...plan.modules.flatMap((module) =>
      [...module.elements, ...module.attributes].flatMap(({ type, name }) =>
        use(type, module, className(name)),
      ),
    ),
    ...classesAndGroups(plan).flatMap(({ name, module, fields }) =>
      fields.flatMap(termsOf).flatMap(([key, { type }]) => use(type, module, name + capitalize(key))),
    ),
  ];
}

function named(plan: Plan, source: DescribedPackage, described: DescribedSimpleType): SimplePlan {
  const { type, appinfo } = described;
  const key = `type ${type.name}`;
  const chosen = appinfo.find((xml) => isJaxb(xml, 'typesafeEnumClass'))?.attribute('name');
  const name = plan.bindingFiles?.enums.get(type)?.name ?? className(chosen || described.name);
  return { ...described, kind: 'simple', key, name, module: moduleFor(plan, source, key) };
}

const PLAIN_HOLDERS = /^(string|number|boolean|bigint|Uint8Array)$/;

const meanings = /* @__PURE__ */ new WeakMap<SimpleType, TsType>();

/** The type of a simple type's values: by name if it has an alias, and as `SimpleValue` would give it. */
export function valuesOf(plan: Plan, type: SimpleType): TsType {
  const declaration = plan.simpleTypes.get(type);
  const meaning = meaningOf(plan, type);
  return declaration && hasAlias(plan, declaration) ? { kind: 'alias', declaration, meaning } : meaning;
}

/** Enumerations and unions are worth a type of their own; `Max35Text` says less than `string` does. */
export function hasAlias(plan: Plan, { type }: SimplePlan): boolean {
  const { kind } = meaningOf(plan, type);
  return kind === 'union' || kind === 'literal';
}

/** What the alias of a simple type stands for. */
export function meaningOf(plan: Plan, type: SimpleType): TsType {
  return getOrAdd(meanings, type, () => define(plan, type));
}

/** The strings that a type's own enumeration allows, as they are read; `undefined` if it is not of strings. */
export function literalsOf(plan: Plan, type: SimpleType): string[] | undefined {
  const { enumeration } = type.facets;
  if (
    !enumeration ||
    !type.base ||
    isBuiltInType(type) ||
    !isAssignable(valuesOf(plan, type.base), keyword('string'))
  ) {
    return undefined;
  }
  const { codec } = type.base as Datatype;
  return enumeration.map((text) => String(codec.read(String(text), NO_PREFIXES) ?? text));
}

function define(plan: Plan, type: SimpleType): TsType {
  const literals = literalsOf(plan, type);
  if (literals) {
    const notes = plan.simpleTypes.get(type)?.values;
    const texts = type.facets.enumeration?.map(String) ?? [];
    const documentationAt = (index: number): string | undefined => notes?.get(texts[index])?.documentation;
    return union(
      literals.map((value, index) => ({ kind: 'literal', value, documentation: documentationAt(index) })),
    );
  }
  if (type.as) return keyword('number');
  const base = restrictedBy(type);
  if (base && !isBuiltInType(type)) return valuesOf(plan, base);
  if (type.itemType) return { kind: 'list', item: valuesOf(plan, type.itemType), readonly: false };
  if (type.memberTypes) return union(type.memberTypes.map((member) => valuesOf(plan, member)));
  const { jsType } = (type as Datatype).codec;
  return PLAIN_HOLDERS.test(jsType) ? keyword(jsType) : { kind: 'library', name: jsType };
}
