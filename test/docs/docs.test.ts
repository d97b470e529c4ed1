import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Project, repository } from '../support/project.js';
import { pages } from './pages.js';
import { samplesOf } from './samples.js';

const { bin } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));
const withCode = pages
  .map(({ page, text }) => ({ page, folder: page.replace(/\W/g, '-'), ...samplesOf(text) }))
  .filter(({ module }) => module);

let project;
let errors;

beforeAll(() => {
  project = new Project();
  const sources = [];
  for (const { folder, files, commands, failing, module } of withCode) {
    const all = { ...files, 'page.ts': module };
    failing.forEach(({ source }, index) => (all[`fails-${index}.ts`] = source));
    const placed = Object.entries(all).map(([name, content]) => [`${folder}/${name}`, content]);
    project.write(Object.fromEntries(placed));
    for (const words of commands) project.node([join(repository, bin.oxbind), ...words], folder);
    sources.push(...placed.map(([name]) => name).filter((name) => name.endsWith('.ts')));
  }
  errors = project.compile(sources);
});
afterAll(() => project.remove());

// One page may be picked that has no samples.
(withCode.length > 0 ? test.each(withCode) : test.skip)(
  'the samples of $page compile and run',
  ({ folder, failing }) => {
    const own = errors.filter(({ file }) => !file || file.startsWith(`${folder}/`));
    expect(own.filter(({ file }) => !file?.includes('/fails-'))).toEqual([]);
    failing.forEach(({ from }, index) => {
      const lines = own.filter(({ file }) => file === `${folder}/fails-${index}.ts`).map(({ line }) => line);
      expect(Math.max(...lines)).toBeGreaterThanOrEqual(from);
    });
    project.node(['page.js'], folder);
  },
);
