import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { generateFiles } from 'oxbind/node';
import { element, schema, SHOP, type, WHOLESALE } from '../generate/typescript/schemas.js';
import { folderOf } from '../node/support.js';
import { repository } from '../support/project.js';
import { oxbind } from './support.js';

const path = folderOf({
  'shop.xsd': SHOP,
  'wholesale.xsd': WHOLESALE.replace('<xs:import ', '<xs:import schemaLocation="shop.xsd" '),
  'alpha.xsd': schema(type('A', ''), 'urn:alpha'),
  'slip.xsd': schema('<xs:import namespace="urn:b" schemaLocation="b.xsd"/>' + element('a')),
  'broken.xsd': schema(element('a', 'Lost')),
  'config.json': '\uFEFF{ "xsd": "shop.xsd", "out": "json", "features": ["equals"] }',
  'config.ts': `import type { GenerateFilesOptions } from 'oxbind/node';
    export default { xsd: 'shop.xsd', out: 'ts', features: ['equals'] } satisfies GenerateFilesOptions;`,
  'wrong.json': '{ "featurs": [] }',
});
const generate = (xsd, out, ...flags) => oxbind(['generate', path(xsd), '--out', path(out), ...flags]);
const read = (name) => fs.readFileSync(path(name), 'utf8');
const contentsOf = (out) =>
  Object.fromEntries(fs.readdirSync(path(out)).map((name) => [name, read(`${out}/${name}`)]));

afterEach(() => jest.restoreAllMocks());

test('warnings go to standard error, and do not fail the run', async () => {
  const warning = expect.stringMatching(/slip\.xsd:\d+:\d+: warning: Cannot import .*--catalog/);
  expect(await generate('slip.xsd', 'slip')).toMatchObject({ code: 0, error: warning });
  expect(await oxbind(['schema', '--to', 'xsd', '--xsd', path('slip.xsd')])).toMatchObject({
    code: 0,
    error: warning,
  });
});

test('--roots takes a list of names', async () => {
  expect((await generate('shop.xsd', 'roots', '--roots', '{urn:shop}LINE_ITEM, Status')).code).toBe(0);
  expect(read('roots/shop.ts')).toMatch(/const Status\b[^]*class LINEITEM\b/);
  expect(read('roots/shop.ts')).not.toContain('class Order');
});

test('--check fails until the output is up to date, and writes nothing', async () => {
  expect(await generate('shop.xsd', 'check', '--check')).toMatchObject({
    code: 1,
    error: expect.stringContaining('shop.ts'),
  });
  expect(fs.existsSync(path('check'))).toBe(false);
  expect(await generate('shop.xsd', 'check')).toMatchObject({
    code: 0,
    out: expect.stringContaining('3 written'),
  });
  fs.writeFileSync(path('check/shop.ts'), read('check/shop.ts').replaceAll('\n', '\r\n'));
  expect((await generate('shop.xsd', 'check', '--check')).code).toBe(0);
  expect((await generate('shop.xsd', 'check', '--check', '--with', 'equals')).code).toBe(1);
});

test('only files that an earlier run wrote are removed', async () => {
  await generate('shop.xsd', 'mixed', '--episode');
  fs.copyFileSync(path('mixed/shop.ts'), path('mixed/kept.ts'));
  fs.writeFileSync(path('mixed/episode.json'), '"mine now"');
  fs.copyFileSync(path('mixed/shop.ts'), path('outside.ts'));
  fs.appendFileSync(path('mixed/.oxbind-files'), '../outside.ts\n');
  expect(await generateFiles({ xsd: path('alpha.xsd'), out: path('mixed') })).toEqual({
    written: ['index.ts', 'namespaces.ts', 'alpha.ts'],
    removed: ['shop.ts'],
  });
  expect(Object.keys(contentsOf('mixed'))).toEqual(expect.arrayContaining(['kept.ts', 'episode.json']));
  expect(fs.existsSync(path('outside.ts'))).toBe(true);
});

test("the next run clears up after one that was interrupted, but leaves a user's folder", async () => {
  await generate('shop.xsd', 'cut');
  const before = contentsOf('cut');
  const kill = `const fs = require('node:fs'), { renameSync } = fs;
    fs.renameSync = (...names) => (renameSync(...names), process.kill(process.pid, 'SIGKILL'));
    require(${JSON.stringify(`${repository}/dist/cjs/src/node/index.js`)})
      .generateFiles(${JSON.stringify({ xsd: path('alpha.xsd'), out: path('cut') })})`;
  expect(spawnSync(process.execPath, ['-e', kill]).status).not.toBe(0);
  expect(fs.readdirSync(path('cut'))).not.toEqual(Object.keys(before));
  fs.mkdirSync(path('cut/.oxbind-config'));
  fs.writeFileSync(path('cut/.oxbind-config/mine.txt'), 'mine');
  expect((await generate('shop.xsd', 'cut')).out).toContain('up to date');
  fs.rmSync(path('cut/.oxbind-config/mine.txt'));
  fs.rmdirSync(path('cut/.oxbind-config'));
  expect(contentsOf('cut')).toEqual(before);
});

test("a file of the user's is not overwritten", async () => {
  fs.mkdirSync(path('own'));
  fs.writeFileSync(path('own/index.ts'), 'mine');
  expect(await generate('shop.xsd', 'own')).toMatchObject({
    code: 1,
    error: expect.stringContaining('"index.ts"'),
  });
  expect(contentsOf('own')).toEqual({ 'index.ts': 'mine' });
});

test('a failed run leaves the old output whole', async () => {
  await generate('shop.xsd', 'whole');
  const before = contentsOf('whole');
  expect((await generate('broken.xsd', 'whole')).code).toBe(1);
  const { renameSync } = fs;
  for (const failing of [1, 4, 8]) {
    let calls = 0;
    jest.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
      if (++calls === failing) throw new Error('disk full');
      renameSync(from, to);
    });
    expect(await generate('alpha.xsd', 'whole')).toMatchObject({
      code: 1,
      error: expect.stringContaining('disk full'),
    });
    expect(contentsOf('whole')).toEqual(before);
  }
});

test.each(['json', 'ts'])('paths in a .%s config start at its folder, and flags add to it', async (kind) => {
  if (kind === 'ts') fs.symlinkSync(`${repository}/node_modules`, path('node_modules'));
  expect(await oxbind(['generate', '--config', path(`config.${kind}`), '--with', 'clone'])).toMatchObject({
    code: 0,
  });
  expect(read(`${kind}/shop.ts`)).toMatch(/equals\(other[^]*clone\(\)/);
});

test('an episode is imported by its path, or as the module that is named', async () => {
  await generate('shop.xsd', 'first', '--episode');
  await generate('wholesale.xsd', 'second', '--use-episode', path('first/episode.json'));
  expect(read('second/wholesale.ts')).toContain("import { shop } from '../first/index.js';");
  await generate('wholesale.xsd', 'second', '--use-episode', `${path('first/episode.json')}=@sample/shop`);
  expect(read('second/wholesale.ts')).toContain("import { shop } from '@sample/shop';");
});

test.each([
  [() => ['--out', path('x')], /No schema/],
  [() => [path('shop.xsd')], /--out/],
  [() => [path('shop.xsd'), '--out', path('x'), '--with', 'bulder'], /builder/],
  [() => ['--config', path('wrong.json')], /wrong\.json: error: Unknown option "featurs"/],
])('bad usage exits with 2 (%#)', async (args, message) => {
  expect(await oxbind(['generate', ...args()])).toMatchObject({
    code: 2,
    error: expect.stringMatching(message),
  });
});
