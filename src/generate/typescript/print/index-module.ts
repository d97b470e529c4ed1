import type { Wsdl } from '../../../wsdl/read-wsdl.js';
import { getOrAdd } from '../../../get-or-add.js';
import { kebabCase } from '../identifiers.js';
import { ownModules, registryOf, type Declaration, type ModulePlan, type Plan } from '../plan/plan.js';
import { group, indent, LINE, lines, type Doc } from './doc.js';
import { exportedName, sourceFile, type GeneratedFile } from './files.js';
import { FileScope, siblingPath } from './scope.js';
import { printSoapExports } from './soap.js';
import { block, braces, brackets, documented, namesFrom, stringLiteral } from './syntax.js';

/** Exports every module, as a whole and name by name, with the list of all classes and a context for them. */
export function printIndex(plan: Plan, wsdl: Wsdl | undefined): GeneratedFile {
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
    ...(wsdl ? printSoapExports(scope, wsdl) : []),
  ];
  return sourceFile('index', [lines(scope.printImports()), ...body]);
}

/** The URIs stand apart, so that any module can use them while it loads. */
export function printNamespaceConstants(plan: Plan): GeneratedFile[] {
  const constants = ownModules(plan)
    .filter(({ namespace }) => namespace !== '')
    .map(({ name, namespace }) => [
      `export const ${name} =`,
      group(indent([LINE, stringLiteral(namespace)])),
      ';',
    ]);
  return constants.length > 0 ? [sourceFile('namespaces', [lines(constants)])] : [];
}

function printExports(plan: Plan, modules: readonly ModulePlan[], aliases: readonly string[]): Doc {
  const pathOf = ({ name }: ModulePlan): string => siblingPath(plan, kebabCase(name));
  const wholes = modules.map(({ name }, index) =>
    aliases[index] === name ? name : `${aliases[index]} as ${name}`,
  );
  const firsts = contestedNames(modules);
  const contested = modules.flatMap((module) => {
    const names = module.declarations.flatMap((each) => (firsts.has(each) ? exportedName(each) : []));
    return names.length > 0 ? [namesFrom('export', names, pathOf(module))] : [];
  });
  const note =
    '// Where namespaces share a name, the first has it here, and the others through their modules.';
  return lines([
    ['export ', braces(wholes), ';'],
    ...modules.map((module) => `export * from ${stringLiteral(pathOf(module))};`),
    ...(contested.length > 0 ? ['', note, ...contested] : []),
  ]);
}

/** For each name that several modules export, the first declaration that has it. */
function contestedNames(modules: readonly ModulePlan[]): Set<Declaration> {
  const firsts = new Map<string, Declaration>();
  const contested = new Set<Declaration>();
  for (const declaration of modules.flatMap(({ declarations }) => declarations)) {
    const first = getOrAdd(firsts, declaration.name, () => declaration);
    if (first !== declaration) contested.add(first);
  }
  return contested;
}

function printLinks(scope: FileScope, modules: readonly ModulePlan[]): Doc {
  const link = `${scope.library('annotate')}(registry, { class: ${scope.library('XmlSeeAlso')}(registries) });`;
  return lines([
    '// Lets `unmarshal` and `marshal` find subtypes and substitutes in any namespace, from any class.',
    ['const registries = ', brackets(modules.map((module) => scope.nameOf(registryOf(module)))), ';'],
    ['for (const registry of registries) ', block(link)],
  ]);
}
