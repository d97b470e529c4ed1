import { build } from 'esbuild';
import fs from 'node:fs';
import { join } from 'node:path';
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
  const finished = new Set();
  const cycles = [];
  const visit = (file, route) => {
    if (route.includes(file)) cycles.push([...route.slice(route.indexOf(file)), file].join(' -> '));
    if (route.includes(file) || finished.has(file)) return;
    for (const { path, external } of metafile.inputs[file].imports) {
      if (!external) visit(path, [...route, file]);
    }
    finished.add(file);
  };
  for (const file of Object.keys(metafile.inputs)) visit(file, []);
  expect(finished.size).toBeGreaterThan(100);
  expect(cycles).toEqual([]);
});
