import type { DescribedPackage } from '../../../xsd/describe-schemas.js';
import type { GeneratorConfig } from '../config.js';
import { checkAgainstEpisodes, type Upstream } from '../episode.js';
import { addAdapters } from '../features/adapters.js';
import { applyNames, checkCustomizations } from '../features/customization.js';
import { addEnumValues } from '../features/enum-values.js';
import { flattenWrappers } from '../features/flatten-wrappers.js';
import { implementGroups } from '../features/group-interfaces.js';
import { addParentPointers } from '../features/parent-pointers.js';
import { simplifyChoices } from '../features/simplify-choices.js';
import { setWildcardModes } from '../features/wildcard-modes.js';
import { arrangeFiles } from './arrange-files.js';
import { fitOverrides } from './fit-overrides.js';
import { listClasses } from './list-classes.js';
import { listGlobals } from './list-globals.js';
import { listSimpleTypes } from './list-simple-types.js';
import { nameDeclarations } from './name-declarations.js';
import { nameModules } from './name-modules.js';
import type { CodePlan } from './plan.js';
import { typeFields } from './type-fields.js';

/** In the order in which they run. Each reads only what those before it have filled in. */
const PASSES: readonly ((plan: CodePlan) => void)[] = [
  listClasses,
  listGlobals,
  simplifyChoices,
  flattenWrappers,
  setWildcardModes,
  addParentPointers,
  checkAgainstEpisodes,
  listSimpleTypes,
  checkCustomizations,
  applyNames,
  addAdapters,
  addEnumValues,
  typeFields,
  fitOverrides,
  implementGroups,
  nameModules,
  nameDeclarations,
  arrangeFiles,
];

export function planCode(
  packages: readonly DescribedPackage[],
  config: GeneratorConfig,
  upstream: Upstream,
): CodePlan {
  const plan: CodePlan = {
    config,
    upstream,
    packages,
    modules: [],
    classes: new Map(),
    simpleTypes: new Map(),
    adapters: new Map(),
    groups: new Map(),
    elements: new Map(),
    files: [],
  };
  for (const pass of PASSES) pass(plan);
  return plan;
}
