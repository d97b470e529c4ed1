// Checks the package as users get it: lints the tarball, installs it in an empty folder, and uses it there.
// Given the path of a tarball, it checks that one instead of packing.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'oxbind-package-'));
const JSON_TEXT = '{"invoice":{"id":9007199254740993,"total":19.50}}';
const ENTRIES_WITH_PEERS = ['./class-transformer', './nest'];
const entries = Object.keys(manifest.exports)
  .filter((path) => manifest.exports[path].types && !ENTRIES_WITH_PEERS.includes(path))
  .map((path) => `oxbind${path.slice(1)}`);

const run = (command, args, cwd = folder) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
const node = (...args) => run(process.execPath, args);
const tool = (name, ...args) => run(resolve('node_modules/.bin', name), args);
const oxbind = (...args) => run(join(folder, 'node_modules/.bin/oxbind'), args);

let tarball = process.argv[2] && resolve(process.argv[2]);

const steps = {
  pack() {
    if (tarball) return;
    run('npm', ['pack', '--pack-destination', folder], '.');
    tarball = join(folder, `${manifest.name}-${manifest.version}.tgz`);
  },
  publint: () => tool('publint', 'run', tarball, '--strict'),
  attw: () => tool('attw', tarball, '--no-definitely-typed'),
  install() {
    cpSync('test/package/project', folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', tarball]);
  },
  'only built files, docs and examples are packed'() {
    const expected =
      /^([A-Z]+\.md|LICENSE|examples\/.*|package\.json|docs\/.*\.(md|svg|png)|dist\/.*\.(js|d\.ts|json))$/;
    const files = readdirSync(join(folder, 'node_modules/oxbind'), { recursive: true });
    assert.deepEqual(
      files.filter((file) => file.includes('.') && !expected.test(file)),
      [],
    );
  },
  'import and require give the same exports': () => node('entries.mjs', ...entries),
  'TypeScript 5.2, as CommonJS, with node10 resolution and an old target': () =>
    compileAndRun('typescript-5.2', 'ts', '--module commonjs --target es2016 --lib es2016,dom'),
  'TypeScript 6, as CommonJS, with legacy decorators': () =>
    compileAndRun(
      'typescript',
      'cts',
      '--module node16 --experimentalDecorators --target es2022 --lib es2022',
    ),
  'TypeScript 7, as an ES module': () =>
    compileAndRun(
      'typescript-7',
      'mts',
      '--module nodenext --verbatimModuleSyntax --target es2022 --lib es2022',
    ),
  'the command line'() {
    assert.equal(oxbind('--version'), manifest.version);
    const json = oxbind('convert', '--xsd', 'invoice.xsd', 'invoice.xml');
    assert.equal(json.replace(/\s/g, ''), JSON_TEXT);
  },
  'generated code'() {
    oxbind('generate', 'invoice.xsd', '--out', 'generated');
    compileGenerated('generated/index.ts', 'es2022');
    assert.equal(node('generated.mjs'), JSON_TEXT);
  },
  'from samples to classes'() {
    oxbind('generate', 'invoice.xml', '--out', 'inferred');
    compileGenerated('from-samples.mts', 'es2022,dom');
    assert.equal(node('from-samples.mjs'), JSON_TEXT);
  },
  'from a WSDL to a typed call'() {
    cpSync('test/wsdl/fixtures', folder, { recursive: true });
    oxbind('generate', 'lab.wsdl', '--out', 'lab');
    compileGenerated('from-wsdl.mts', 'es2022,dom');
    assert.equal(node('serve-lab.mjs'), 'hello hello, and then 42');
  },
};

function compileGenerated(source, lib) {
  const options = `--strict --target es2022 --lib ${lib} --module nodenext`.split(' ');
  node(resolve('node_modules/typescript-7/bin/tsc'), source, ...options);
}

/** Compiles the sample with no @types and no `skipLibCheck`, so that our declarations are checked too. */
function compileAndRun(compiler, extension, flags) {
  // The types of an HTTP adapter are those of its platform or framework.
  const isTyped = (entry) =>
    !/express|fastify/.test(entry) && (!/fetch|soap/.test(entry) || flags.includes('dom'));
  const imports = entries.filter(isTyped).map((entry) => `export type {} from '${entry}';\n`);
  const source = `program.${extension}`;
  writeFileSync(join(folder, source), imports.join('') + readFileSync(join(folder, 'invoice.ts'), 'utf8'));
  const options = `--strict --exactOptionalPropertyTypes --skipDefaultLibCheck ${flags}`;
  node(resolve('node_modules', compiler, 'bin/tsc'), source, ...options.split(' '));
  assert.equal(node(source.replace(/ts$/, 'js')), JSON_TEXT);
}

try {
  for (const [name, step] of Object.entries(steps)) {
    console.log(name);
    step();
  }
  console.log('The package is sound.');
} catch (error) {
  console.error(`${error.message}\n${error.stdout ?? ''}`);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
