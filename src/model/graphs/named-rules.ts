import type { TypeModel } from '../types.js';
import type { Rule } from './rule.js';

const rulesByType = new WeakMap<TypeModel, ReadonlyMap<string, readonly Rule[]>>();

export function setNamedRules(type: TypeModel, rules: ReadonlyMap<string, readonly Rule[]>): void {
  rulesByType.set(type, rules);
}

/** The rules of the graphs with this name on a type and its bases. */
export function namedRules(type: TypeModel | undefined, name: string): Rule[] {
  return type ? [...namedRules(type.base, name), ...(rulesByType.get(type)?.get(name) ?? [])] : [];
}

/** The names of the graphs on a type and its bases. */
export function graphNames(type: TypeModel | undefined): string[] {
  return type ? [...graphNames(type.base), ...(rulesByType.get(type)?.keys() ?? [])] : [];
}
