import { build } from 'esbuild';
import fs from 'node:fs';
import { join, posix, sep } from 'node:path';
import { repository } from '../support/project.js';

// Imports of types alone are erased first: the model's records refer to each other, and that costs nothing.
test('no module imports itself, by any route', async () => {
  const adapters = fs.readdirSync(join(repository, 'adapters')).filter((name) => name.endsWith('.ts'));
  const { metafile } = await build({
    absWorkingDir: repository,
    entryPoints: [
      'src/index.ts',
      'src/node/index.ts',
      'src/cli/main.ts',
      ...adapters.map((name) => `adapters/${name}`),
    ],
    bundle: true,
    platform: 'node',
    packages: 'external',
    outdir: 'unused',
    write: false,
    metafile: true,
  });
  const importsOf = (file) =>
    metafile.inputs[file].imports.flatMap(({ path, external }) => (external ? [] : path));
  expect(Object.keys(metafile.inputs).length).toBeGreaterThan(100);
  expect(cyclesAmong(Object.keys(metafile.inputs), importsOf)).toEqual([]);
});

describe('counting imports of types too', () => {
  const filesIn = (folder) =>
    fs
      .readdirSync(join(repository, folder), { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => posix.join(folder, ...name.split(sep)));
  const importsOf = (file) =>
    [...fs.readFileSync(join(repository, file), 'utf8').matchAll(/ from '(\.[^']*)\.js';/g)].map(([, path]) =>
      posix.join(posix.dirname(file), `${path}.ts`),
    );

  test.each(['src/particles', 'src/xsd', 'src/infer', 'src/generate/typescript', 'src/generate/xsd'])(
    '%s has no cycle',
    (folder) => {
      const files = filesIn(folder);
      expect(files.flatMap(importsOf)).not.toEqual([]);
      expect(cyclesAmong(files, (file) => importsOf(file).filter((each) => files.includes(each)))).toEqual(
        [],
      );
    },
  );

  test.each([
    ['plan', /typescript\/(features|print)\//],
    ['features', /typescript\/print\//],
  ])("the generator's %s imports no later stage", (stage, later) => {
    const imported = filesIn(`src/generate/typescript/${stage}`).flatMap(importsOf);
    expect(imported.filter((file) => later.test(file))).toEqual([]);
  });
});

function cyclesAmong(files, importsOf) {
  const finished = new Set();
  const cycles = [];
  const visit = (file, route) => {
    if (route.includes(file)) cycles.push([...route.slice(route.indexOf(file)), file].join(' -> '));
    if (route.includes(file) || finished.has(file)) return;
    for (const path of importsOf(file)) visit(path, [...route, file]);
    finished.add(file);
  };
  for (const file of files) visit(file, []);
  return cycles;
}
