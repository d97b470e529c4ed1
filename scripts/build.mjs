// Node loads the CommonJS build for both `import` and `require`, so a program has one copy of every class.
// The ES module build is for bundlers, which can then drop what a program does not use.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const { bin, exports, sideEffects } = JSON.parse(readFileSync('package.json', 'utf8'));
const CORE = 'dist/cjs/core.js';

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file.replaceAll('\\', '/')}`);
const sources = ['src', 'decorators', 'adapters']
  .flatMap(filesIn)
  .filter((file) => /(?<!\.d)\.ts$/.test(file));
const isOuter = (file) => /^(src\/node|src\/cli|adapters)\//.test(file);
const common = { outbase: '.', target: 'es2022', logLevel: 'warning' };

rmSync('dist', { recursive: true, force: true });
try {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--emitDeclarationOnly'], {
    stdio: 'inherit',
  });
} catch {
  process.exit(1);
}
dropUnreachedDeclarations();

const entryPoints = sources.filter((file) => !file.startsWith('src/cli/'));
await build({ ...common, entryPoints, outdir: 'dist/esm', format: 'esm' });
writeFileSync('dist/esm/package.json', JSON.stringify({ type: 'module', sideEffects }));
linkAdaptersToCore();

await build({
  ...common,
  entryPoints: sources.filter(isOuter),
  outdir: 'dist/cjs',
  format: 'cjs',
  platform: 'node',
});
await bundleCore(['src/index.js', ...coreModulesInUse()]);
chmodSync(bin.oxbind, 0o755);

/** Most declarations describe modules that no user can import. */
function dropUnreachedDeclarations() {
  const reached = new Set(Object.values(exports).flatMap(({ types }) => (types ? posix.join(types) : [])));
  const declarations = new Set(filesIn('dist/cjs').filter((file) => file.endsWith('.d.ts')));
  for (const file of reached) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/["'](\.[^"']+)\.js["']/g)) {
      const imported = posix.join(posix.dirname(file), `${path}.d.ts`);
      if (declarations.has(imported)) reached.add(imported);
    }
  }
  for (const file of declarations) if (!reached.has(file)) rmSync(file);
}

/** Below its own package.json, the ES module build could find `oxbind` only in a node_modules, and not once it is linked. */
function linkAdaptersToCore() {
  for (const file of filesIn('dist/esm/adapters').filter((name) => name.endsWith('.js'))) {
    const core = posix.relative(posix.dirname(file), 'dist/esm/src/index.js');
    writeFileSync(file, readFileSync(file, 'utf8').replaceAll('from "oxbind"', `from "${core}"`));
  }
}

/** The modules of the core that the built Node entry, command line and scripts require. */
function coreModulesInUse() {
  const users = [...filesIn('dist/cjs'), ...filesIn('scripts')].filter((file) => /\.c?js$/.test(file));
  const required = users.flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/require\(["'](\.[^"']+\.js)["']\)/g)].map(([, path]) =>
      posix.relative('dist/cjs', posix.join(posix.dirname(file), path)),
    ),
  );
  return required.filter((file) => file.startsWith('src/') && !isOuter(file));
}

/** Puts the core in one file, which loads several times faster than its modules, and leaves a stub for each of these. */
async function bundleCore(wanted) {
  const modules = [...new Set(wanted)];
  const contents = modules.map((file) => `export * as ${JSON.stringify(file)} from './${file}';`).join('\n');
  // The bundler renames what has a namesake in another module, and users see those names in logs and messages.
  const restoreNames = `for (const [value, exported] of Object.entries(module.exports['src/index.js']))
  if (typeof exported === 'function' && exported.name !== value) Object.defineProperty(exported, 'name', { value });`;
  await build({
    ...common,
    stdin: { contents, resolveDir: '.' },
    outfile: CORE,
    bundle: true,
    packages: 'external',
    format: 'cjs',
    banner: { js: "'use strict';" },
    footer: { js: restoreNames },
  });
  writeFileSync(CORE, optimisable(readFileSync(CORE, 'utf8')));
  const core = require(`../${CORE}`);
  for (const file of modules) {
    const folder = posix.dirname(`dist/cjs/${file}`);
    const lines = [
      `'use strict';`,
      `const core = require('${posix.relative(folder, CORE)}')['${file}'];`,
      `Object.defineProperty(exports, '__esModule', { value: true });`,
      ...Object.keys(core[file]).map((name) => `exports.${name} = core.${name};`),
    ];
    mkdirSync(folder, { recursive: true });
    writeFileSync(`dist/cjs/${file}`, `${lines.join('\n')}\n`);
  }
}

/**
 * Undoes two habits of the bundler that cost speed. It declares constants and classes with `var`, whose value V8 cannot
 * fold into optimised code. It calls a class that mentions itself `_Name`, and one that is renamed later has a slow `instanceof`.
 */
function optimisable(bundle) {
  const names = [...bundle.matchAll(/^var (\w+) = class _\1\b/gm)].map(([, name]) => name);
  return bundle.replace(/^var /gm, 'let ').replace(new RegExp(`\\b_(${names.join('|')})\\b`, 'g'), '$1');
}
