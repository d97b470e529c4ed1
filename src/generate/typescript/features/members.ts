import type { Code } from '../code/layout.js';
import type { ClassPlan } from '../plan/plan.js';
import type { FileScope } from '../print/scope.js';
import { printAccessors } from './accessors.js';
import { printObjectMethods } from './object-methods.js';
import { printPropertyConstants } from './property-constants.js';

/** What the features add to a class after its fields. */
export function printMembers(scope: FileScope, owner: ClassPlan): Code[] {
  return [
    ...printPropertyConstants(owner),
    ...printObjectMethods(scope, owner),
    ...printAccessors(scope, owner),
  ];
}
