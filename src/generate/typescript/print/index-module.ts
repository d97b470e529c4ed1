import { documented } from '../code/comments.js';
import { kebabCase } from '../code/identifiers.js';
import { group, indent, LINE, lines, type Code } from '../code/layout.js';
import { block, braces, brackets, namesFrom, stringLiteral } from '../code/syntax.js';
import { ownModules, registryOf, type ModulePlan, type CodePlan } from '../plan/plan.js';
import { exportedName, sourceFile, type GeneratedFile } from './files.js';
import { FileScope, siblingPath } from './scope.js';

/** Exports every module, as a whole and name by name, with the list of all classes and a context for them. */
export function printIndex(plan: CodePlan): GeneratedFile {
  const modules = ownModules(plan);
  const scope = new FileScope(plan, { name: 'index', modules: [], declarations: [] });
  const aliases = modules.map((module) => scope.moduleName(module));
  const earlier = plan.modules
    .filter(({ from }) => from !== undefined)
    .map((module) => `...${scope.moduleName(module)}.classes`);
  const lists = [...aliases.map((alias) => `...${alias}.classes`), ...earlier];
  const body = [
    ...(modules.length > 0 ? [printExports(plan, modules, aliases)] : []),
    ...(modules.length > 1 ? [printLinks(scope, modules)] : []),
    documented('Every class, for a context that is to know classes of your own too.', [
      `export const classes: readonly ${scope.library('AnyClass', 'type')}[] = `,
      brackets(lists),
      ';',
    ]),
    documented(
      'Reads and writes all that the schemas describe.',
      `export const context = /* @__PURE__ */ ${scope.library('createContext')}(classes);`,
    ),
  ];
  return sourceFile('index', [lines(scope.printImports()), ...body]);
}

/** The URIs stand apart, so that any module can use them while it loads. */
export function printNamespaceConstants(plan: CodePlan): GeneratedFile[] {
  const constants = ownModules(plan)
    .filter(({ namespace }) => namespace !== '')
    .map(({ name, namespace }) => [
      `export const ${name} =`,
      group(indent([LINE, stringLiteral(namespace)])),
      ';',
    ]);
  return constants.length > 0 ? [sourceFile('namespaces', [lines(constants)])] : [];
}

function printExports(plan: CodePlan, modules: readonly ModulePlan[], aliases: readonly string[]): Code {
  const pathOf = ({ name }: ModulePlan): string => siblingPath(plan, kebabCase(name));
  const wholes = modules.map(({ name }, index) =>
    aliases[index] === name ? name : `${aliases[index]} as ${name}`,
  );
  const contested = [...contestedNames(modules)].map(([module, names]) =>
    namesFrom('export', names, pathOf(module)),
  );
  const note =
    '// Where namespaces share a name, the first has it here, and the others through their modules.';
  return lines([
    ['export ', braces(wholes), ';'],
    ...modules.map((module) => `export * from ${stringLiteral(pathOf(module))};`),
    ...(contested.length > 0 ? ['', note, ...contested] : []),
  ]);
}

/** The names that several modules export, by the first of those. */
function contestedNames(modules: readonly ModulePlan[]): Map<ModulePlan, string[]> {
  const counts = new Map<string, number>();
  for (const { name } of modules.flatMap(({ declarations }) => declarations)) {
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const firsts = modules.map((module): [ModulePlan, string[]] => {
    const contested = module.declarations.filter(({ name }) => counts.get(name)! > 1 && counts.delete(name));
    return [module, contested.map((each) => exportedName(each))];
  });
  return new Map(firsts.filter(([, names]) => names.length > 0));
}

function printLinks(scope: FileScope, modules: readonly ModulePlan[]): Code {
  const link = `${scope.library('annotate')}(registry, { class: ${scope.library('XmlSeeAlso')}(registries) });`;
  return lines([
    '// Lets `unmarshal` and `marshal` find subtypes and substitutes in any namespace, from any class.',
    ['const registries = ', brackets(modules.map((module) => scope.nameOf(registryOf(module)))), ';'],
    ['for (const registry of registries) ', block(link)],
  ]);
}
