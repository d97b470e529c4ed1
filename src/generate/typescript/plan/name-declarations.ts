import { NameSpace } from '../../../xsd/names.js';
import { GLOBALS } from '../code/identifiers.js';
import { ownModules, type Declaration, type CodePlan } from './plan.js';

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
export function nameDeclarations(plan: CodePlan): void {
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
