import type { SimpleType } from '../../../datatypes/simple-type.js';
import type { TypeReference } from '../../../datatypes/type-reference.js';
import { isJaxb } from '../../../xsd/customizations.js';
import type { DescribedPackage, DescribedSimpleType } from '../../../xsd/describe-schemas.js';
import { capitalize, className } from '../../../xsd/names.js';
import { postOrder } from './graph.js';
import { moduleFor } from './modules.js';
import { declare, holdersOf, type ModulePlan, type CodePlan, type SimplePlan } from './plan.js';
import { itemOf, partsOf, simpleTypeOf, termsOf } from './references.js';

/** A place where a type is used, with a name for what it holds there. */
export interface Use {
  readonly type: SimpleType;
  readonly module: ModulePlan;
  readonly label: string;
}

/** Declares the named simple types, and each anonymous one beside the first declaration that uses it. */
export function listSimpleTypes(plan: CodePlan): void {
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
      name: label,
      module,
      type,
      appinfo: [],
      values: new Map(),
    });
  }
  for (const type of postOrder(found.keys(), partsOf)) {
    if (found.has(type)) plan.simpleTypes.set(type, declare(found.get(type)!));
  }
}

/** Global declarations come first, since they name a type better than their users do. */
export function simpleUses(plan: CodePlan): Use[] {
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
    ...holdersOf(plan).flatMap(({ name, module, fields }) =>
      fields.flatMap(termsOf).flatMap(([key, { type }]) => use(type, module, name + capitalize(key))),
    ),
  ];
}

function named(plan: CodePlan, source: DescribedPackage, described: DescribedSimpleType): SimplePlan {
  const { type, appinfo } = described;
  const key = `type ${type.name}`;
  const chosen = appinfo.find((xml) => isJaxb(xml, 'typesafeEnumClass'))?.attribute('name');
  const name = className(chosen || type.name!.localName);
  return { ...described, kind: 'simple', key, name, module: moduleFor(plan, source, key) };
}
