import type { TypeModel } from '../types.js';
import type { Rule } from './rule.js';

const rulesByType = new WeakMap<TypeModel, Map<string, readonly Rule[]>>();

export function addNamedRules(type: TypeModel, name: string, rules: readonly Rule[]): void {
  const byName = rulesByType.get(type) ?? new Map<string, readonly Rule[]>();
  rulesByType.set(type, byName.set(name, [...(byName.get(name) ?? []), ...rules]));
}

/** The rules of the graphs with this name on a type and its bases. */
export function namedRules(type: TypeModel | undefined, name: string): Rule[] {
  return type ? [...namedRules(type.base, name), ...(rulesByType.get(type)?.get(name) ?? [])] : [];
}

/** The names of the graphs on a type and its bases. */
export function graphNames(type: TypeModel | undefined): string[] {
  return type ? [...graphNames(type.base), ...(rulesByType.get(type)?.keys() ?? [])] : [];
}
