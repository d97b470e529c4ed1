import type { SchemaSet } from '../components.js';
import type { Naming, SchemaPlan } from '../plan.js';
import { bindAttributes } from './bind-attributes.js';
import { bindContent } from './bind-content.js';
import { checkConsistency } from './check-consistency.js';
import { chooseForms } from './choose-forms.js';
import { choosePrefixes } from './choose-prefixes.js';
import { chooseRootElements } from './choose-root-elements.js';
import { expandContent } from './expand-content.js';
import { listClasses } from './list-classes.js';
import { nameClasses } from './name-classes.js';
import { namePackages } from './name-packages.js';
import { nameProperties } from './name-properties.js';
import { stateContent } from './state-content.js';

export type Pass = (plan: SchemaPlan) => void;

/** In the order in which they run. Each reads only what those before it have filled in. */
export const PASSES: readonly Pass[] = [
  namePackages,
  choosePrefixes,
  listClasses,
  nameClasses,
  chooseRootElements,
  expandContent,
  bindContent,
  checkConsistency,
  bindAttributes,
  nameProperties,
  stateContent,
  chooseForms,
];

export function planSchemas(schemas: SchemaSet, naming: Naming = {}, passes = PASSES): SchemaPlan {
  const plan: SchemaPlan = { schemas, naming, packages: new Map(), classes: new Map() };
  for (const pass of passes) pass(plan);
  return plan;
}
