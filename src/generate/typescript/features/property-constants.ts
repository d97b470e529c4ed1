import type { Code } from '../code/layout.js';
import { braces, property, stringLiteral } from '../code/syntax.js';
import { has, memberName } from '../config.js';
import { ancestorsOf, type ClassPlan } from '../plan/plan.js';

/** The name of each property as a constant, those of the base classes included. */
export function printPropertyConstants(owner: ClassPlan): Code[] {
  const { config } = owner.module;
  if (!has(config, 'metamodel')) return [];
  const name = memberName(config, 'properties');
  const ancestors = ancestorsOf(owner);
  const overrides = ancestors.some(
    ({ module }) => has(module.config, 'metamodel') && memberName(module.config, 'properties') === name,
  );
  if (overrides && owner.fields.length === 0 && owner.base!.module.config === config) return [];
  const names = new Set(
    [...ancestors.reverse(), owner].flatMap(({ fields }) => fields.map((field) => field.name)),
  );
  const constants = braces([...names].map((each) => property(each, stringLiteral(each))));
  return [[`static ${overrides ? 'override ' : ''}readonly ${name} = `, constants, ' as const;']];
}
