import { getOwn } from '../../../model/instances/containers.js';
import { XML_NAMESPACE } from '../../../xml/namespaces.js';
import { capitalize, NameSpace } from '../../../xsd/names.js';
import { GLOBALS, kebabCase, pascalCase, RESERVED_WORDS } from '../identifiers.js';
import { declare, ownModules, type Declaration, type ModulePlan, type Plan } from './plan.js';

/** The files that every run has, and the names that Windows keeps for devices. */
const RESERVED_FILES = /^(index|namespaces|con|prn|aux|nul|com\d|lpt\d)$/;
/** Steps of a URI that tell nothing about its subject. */
const FILLER = /^(v?[\d.-]*|https?|urn|ns|xsd|xml|schemas?|names?|namespaces?)$/i;

/** Puts the modules in the order of the schemas, names them, and gives each its registry. */
export function nameModules(plan: Plan): void {
  plan.modules.sort((a, b) => plan.packages.indexOf(a.source) - plan.packages.indexOf(b.source));
  const chosen = ({ namespace }: ModulePlan): string | undefined =>
    getOwn(plan.config.moduleNames ?? {}, namespace) as string | undefined;
  const modules = ownModules(plan).sort((a, b) => Number(!chosen(a)) - Number(!chosen(b)));
  // Names that differ in case alone would be one file on some systems.
  const names = new NameSpace(RESERVED_WORDS.map(kebabCase));
  for (const module of modules) {
    const wanted = chosen(module) ?? usualName(module);
    const stem =
      RESERVED_FILES.test(kebabCase(wanted)) || (plan.hasBindings && wanted === 'bindings')
        ? `${wanted}Types`
        : wanted;
    const number = names.claim(kebabCase(stem)).slice(kebabCase(stem).length);
    module.name = stem + number;
  }
  for (const module of plan.modules) {
    declare({ kind: 'registry', key: undefined, name: `${capitalize(module.name)}Registry`, module });
  }
}

function usualName({ namespace, source }: ModulePlan): string {
  if (namespace === XML_NAMESPACE) return 'xml';
  const [prefix] = Object.keys(source.schema.xmlns ?? {});
  const candidates = [prefix?.length > 1 ? prefix : '', ...subjectsOf(namespace)];
  return candidates.map(camelCase).find((name) => /^[a-z][A-Za-z\d]*$/.test(name)) ?? 'types';
}

/** `…/kml/2.2` is about `kml`, `…:xsd:Invoice-2` about `Invoice`, and `…:camt.053.001.02` about `camt.053`. */
function subjectsOf(namespace: string): string[] {
  const steps = namespace.split(/[/:#]/).filter((step) => !FILLER.test(step));
  const subject = (step: string): string =>
    step
      .replace(/^www\.|\.(xsd|com|org|net)$/g, '')
      .replace(/([-_.]v?\d)+$|(?<=\.\d+)(\.\d+)+$/, '')
      .slice(0, 40);
  return steps.reverse().map(subject);
}

function camelCase(text: string): string {
  return pascalCase(text).replace(/^./, (first) => first.toLowerCase());
}

/** What is added to a name that is taken. In a clash, the kind that comes first here keeps its name. */
const SUFFIXES: Readonly<Record<Declaration['kind'], string>> = {
  class: 'Type',
  simple: 'Type',
  group: 'Group',
  adapter: '',
  values: '',
  registry: '',
};

/** Makes the names within each module distinct, and takes those of earlier runs from their episodes. */
export function nameDeclarations(plan: Plan): void {
  const kinds = Object.keys(SUFFIXES);
  const rank = ({ kind, key }: Declaration): number => 2 * kinds.indexOf(kind) + Number(key === undefined);
  for (const { declarations } of ownModules(plan)) {
    const ranked = declarations.toSorted((a, b) => rank(a) - rank(b));
    const names = new NameSpace(GLOBALS).claimAll(ranked, ({ name, kind }) => [name, SUFFIXES[kind]]);
    ranked.forEach((declaration, index) => (declaration.name = names[index]));
  }
  for (const declaration of plan.modules.flatMap(({ declarations }) => declarations)) {
    const earlier = declaration.key === undefined ? undefined : plan.upstream.get(declaration.key);
    if (earlier) declaration.name = earlier.name;
  }
}
