// Reports the public surface: every export, the types that they lead to, and the command line.
// `--write` updates the committed report; otherwise any difference from it fails. Losing what a release had always fails.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { breaksBetween } from './surface-breaks.cjs';

const REPORT = 'public-surface.txt';
const RELEASED = ['test/package/first-release/public-surface.txt'];
const { exports: entries, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
const typed = Object.entries(entries).filter(([, entry]) => entry.types);
const program = ts.createProgram(
  typed.map(([, entry]) => entry.types),
  { module: ts.ModuleKind.Node16, skipLibCheck: true, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const faults = [];
const reached = new Set();

const original = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const isOurs = (node) => resolve(node.getSourceFile().fileName).startsWith(resolve('dist'));
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
const declarationsOf = (symbol) =>
  (symbol.declarations ?? [])
    .map(statementOf)
    .filter((node) => isOurs(node) && node.parent && ts.isSourceFile(node.parent));
const byName = (a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0);

function follow(node, owner) {
  if (node.kind === ts.SyntaxKind.AnyKeyword) faults.push(`${owner} has the type any`);
  const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
  if (symbol && declarationsOf(original(symbol)).length > 0) reached.add(original(symbol));
  node.forEachChild((child) => follow(child, owner));
}

function describe(symbol) {
  return declarationsOf(symbol).map((node) => {
    follow(node, symbol.name);
    return printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^(export )?(declare )?/, '')
      .replace(/^ *(#private|private .*);\n/gm, '')
      .replace(/import\("[^"]*"\)\./g, '');
  });
}

const exported = new Set();
const sections = typed.flatMap(([path, entry]) => {
  const [first] = typed.find(([, other]) => other.types === entry.types);
  if (first !== path) return [`## oxbind${path.slice(1)}`, `export * from 'oxbind${first.slice(1)}'`];
  const module = checker.getSymbolAtLocation(program.getSourceFile(entry.types));
  const aliases = checker.getExportsOfModule(module).sort(byName);
  const symbols = aliases.map(original);
  for (const symbol of symbols) {
    if (symbol.getDocumentationComment(checker).length === 0) faults.push(`${symbol.name} has no JSDoc`);
  }
  // Programs know an export by the name that the entry point gives it, which may not be the declared one.
  const lines = aliases.flatMap(({ name }, index) => {
    const symbol = symbols[index];
    if (exported.has(symbol)) return `export { ${name} }`;
    return describe(symbol).map((text) => text.replace(new RegExp(`\\b${symbol.name}\\b`), name));
  });
  for (const symbol of symbols) exported.add(symbol);
  return [`## oxbind${path.slice(1)}`, ...lines];
});

// Describing a type may reach further ones, which a Set's iteration takes in.
const others = [];
for (const symbol of reached) if (!exported.has(symbol)) others.push(...describe(symbol));

const help = (...args) =>
  execFileSync(process.execPath, [bin.oxbind, ...args, '--help'], { encoding: 'utf8' });
const commands = [
  ...help()
    .split('Commands:')[1]
    .matchAll(/^ {2}(\w+) \[options\]/gm),
].map(([, name]) => name);
const flags = commands.map(
  (name) =>
    `${name} ${help(name)
      .match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm)
      .sort()
      .join(' ')}`,
);

const report = `${[...sections, '## Types that those mention', ...others.sort(), '## Command line', ...flags].join('\n\n')}\n`;
const breaks = RELEASED.flatMap((file) => breaksBetween(readFileSync(file, 'utf8'), report));
if (breaks.length > 0) faults.push(...breaks);
else if (process.argv.includes('--write')) writeFileSync(REPORT, report);
else if (report !== readFileSync(REPORT, 'utf8')) {
  faults.push(`The surface differs from ${REPORT}. If that is meant, run: npm run surface -- --write`);
}
for (const fault of new Set(faults)) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
