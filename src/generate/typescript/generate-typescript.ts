// Schemas go in, and TypeScript modules of decorated classes come out. The schema reader gives the same annotations
// that a dynamic context uses. From there the folders run one way: plan/ lays out modules, classes and the types of
// their fields; features/ changes that plan as the options ask; print/ turns the finished plan into text.

import { BOOLEAN, STRING, type OptionRule } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import { declarationOf, partsOf } from '../../wsdl/description.js';
import { isWsdlSource } from '../../wsdl/load-documents.js';
import { OPERATION_NAMES, readWsdl, type Wsdl } from '../../wsdl/read-wsdl.js';
import { describeSchemas, type DescribedPackage } from '../../xsd/describe-schemas.js';
import { readSchemas } from '../../xsd/read-schemas.js';
import {
  SCHEMA_OPTION_RULES,
  SOURCES,
  type BindingFileOptions,
  type SchemaOptions,
  type SchemaSource,
} from '../../xsd/source.js';
import { checkConfig } from './check-config.js';
import { has, type GeneratorConfig } from './config.js';
import { checkAgainstEpisodes, printEpisode, readEpisodes, type EpisodeSource } from './episode.js';
import { addAdapters, addEnumValues, addParentPointers } from './features/additions.js';
import { withBindings } from './features/bindings.js';
import { applyNames, checkCustomizations } from './features/customization.js';
import { flattenWrappers } from './features/flatten-wrappers.js';
import { propertyNaming } from './features/property-names.js';
import { keepReachable } from './features/roots.js';
import { simplifyChoices } from './features/simplify-choices.js';
import { setWildcardModes } from './features/wildcard-modes.js';
import { arrangeFiles } from './plan/arrange-files.js';
import { fitOverrides } from './plan/fit-overrides.js';
import { implementGroups, probesFor } from './plan/groups.js';
import { listClasses, listGlobals } from './plan/list-classes.js';
import { nameDeclarations, nameModules } from './plan/names.js';
import type { Plan, Upstream } from './plan/plan.js';
import { listSimpleTypes } from './plan/simple-types.js';
import { typeFields } from './plan/type-fields.js';
import { printFile, type GeneratedFile } from './print/files.js';
import { printIndex, printNamespaceConstants } from './print/index-module.js';
import { printSoapFiles } from './print/soap.js';

/** The schemas to generate from, and how. */
export interface GenerateTypeScriptOptions extends GeneratorConfig, SchemaOptions, BindingFileOptions {
  /** XML Schemas, or WSDLs, for which the index exports `bindings` too. */
  readonly xsd: SchemaSource | readonly SchemaSource[];
  /** Generates only what these reach: global elements or else named types, as `local`, `prefix:local` or `{uri}local`. */
  readonly roots?: readonly string[];
  /** For a WSDL: generates only these operations, and what they reach. */
  readonly operations?: readonly string[];
  /** For a WSDL: `false` leaves out its text, which only a service needs, to answer `?wsdl`. */
  readonly wsdlDocuments?: boolean;
  /** Earlier runs, whose declarations are imported rather than generated again. */
  readonly episodes?: readonly EpisodeSource[];
}

export const INPUT_RULES: Readonly<Record<string, OptionRule>> = {
  ...SCHEMA_OPTION_RULES,
  xsd: SOURCES,
  bindings: SOURCES,
  roots: ['an array of names', (value) => Array.isArray(value) && value.every(STRING[1])],
  operations: OPERATION_NAMES,
  wsdlDocuments: BOOLEAN,
  episodes: [
    'an array of { content, from }',
    (value) => Array.isArray(value) && value.every(isEpisodeSource),
  ],
};

/**
 * TypeScript for XML Schemas: a module of decorated classes for each namespace, and an `index.ts` that exports them
 * and a `context`. The same input always gives the same files. To write them, use `generateFiles` of `oxbind/node`.
 */
export function generateTypeScript(options: GenerateTypeScriptOptions): GeneratedFile[] {
  checkConfig(options, INPUT_RULES);
  const { xsd = [], bindings, resolver, skipAssertions, limits, onWarning, ...rest } = options;
  const { roots, operations, wsdlDocuments = true, episodes = [], ...stated } = rest;
  const given = [xsd].flat();
  if (given.length === 0) fail('INVALID_OPTION', 'There is no schema to generate from: give xsd');
  const upstream = readEpisodes(episodes);
  const wsdl = given.some(isWsdlSource)
    ? readWsdl(given, { resolver, limits, onWarning, operations, documentation: true })
    : undefined;
  if (operations && !wsdl) fail('INVALID_OPTION', 'Only a WSDL has operations, and none is given');
  const sources = wsdl?.schemas ?? given;
  const reading = {
    bindings,
    resolver: wsdl?.resolver ?? resolver,
    skipAssertions,
    limits,
    documentation: true,
  };
  let schemas = readSchemas(sources, { ...reading, onWarning });
  wsdl?.checkElements(schemas.elements.map(({ key }) => key));
  // The schemas may be read a second time, and only the first reading warns.
  const config = withBindings(stated, schemas.bindings);
  if (has(config, 'groupInterfaces')) schemas = readSchemas([...sources, ...probesFor(schemas)], reading);
  const packages = describeSchemas(schemas, propertyNaming(schemas, config, upstream));
  const plan = {
    ...emptyPlan(packages, config, upstream),
    bindingFiles: schemas.bindings,
    hasBindings: wsdl !== undefined,
  };
  for (const pass of PASSES) pass(plan);
  if (roots ?? operations) keepReachable(plan, [...(roots ?? []), ...(wsdl ? messageElementsOf(wsdl) : [])]);
  arrangeFiles(plan);
  return [
    printIndex(plan, wsdl),
    ...(wsdl ? printSoapFiles(plan, wsdl, wsdlDocuments) : []),
    ...printNamespaceConstants(plan),
    ...plan.files.flatMap((file) => printFile(plan, file)),
    ...(config.episode ? [printEpisode(plan)] : []),
  ];
}

/** As `{uri}local`, with the braces even for no namespace, since a bare name would stand for that of every namespace. */
function messageElementsOf({ bindings }: Wsdl): string[] {
  const operations = bindings.flatMap(({ description }) => Object.values(description.operations));
  const names = new Set(operations.flatMap(partsOf).map(declarationOf));
  return [...names].map((name) => (name.startsWith('{') ? name : `{}${name}`));
}

function isEpisodeSource(value: Partial<EpisodeSource> | undefined): boolean {
  return typeof value?.content === 'string' && typeof value.from === 'string' && value.from !== '';
}

/** In the order in which they run. Each reads only what those before it have filled in. */
const PASSES: readonly ((plan: Plan) => void)[] = [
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
];

function emptyPlan(packages: readonly DescribedPackage[], config: GeneratorConfig, upstream: Upstream): Plan {
  const tables = { classes: new Map(), simpleTypes: new Map(), adapters: new Map(), groups: new Map() };
  return { config, upstream, packages, modules: [], ...tables, elements: new Map(), files: [] };
}
