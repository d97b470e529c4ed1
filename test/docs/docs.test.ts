import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { Project, repository } from '../support/project.js';
import { samplesOf } from './samples.js';

const only = new RegExp(process.env.PAGE ?? '');
const docs = fs.readdirSync(join(repository, 'docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', 'CONTRIBUTING.md', ...docs.map((name) => `docs/${name}`)]
  .filter((page) => only.test(page))
  .map((page) => {
    const text = fs.readFileSync(join(repository, page), 'utf8');
    return { page, text, folder: page.replace(/\W/g, '-'), ...samplesOf(text) };
  });
const withCode = pages.filter(({ module }) => module);

let project;
let errors;

beforeAll(() => {
  project = new Project();
  const sources = [];
  for (const { folder, files, failing, module } of withCode) {
    const all = { ...files, 'page.ts': module };
    failing.forEach(({ source }, index) => (all[`fails-${index}.ts`] = source));
    const placed = Object.entries(all).map(([name, content]) => [`${folder}/${name}`, content]);
    project.write(Object.fromEntries(placed));
    sources.push(...placed.map(([name]) => name).filter((name) => name.endsWith('.ts')));
  }
  errors = project.compile(sources);
});
afterAll(() => project.remove());

test.each(withCode)('the samples of $page compile and run', ({ folder, failing }) => {
  const own = errors.filter(({ file }) => !file || file.startsWith(`${folder}/`));
  expect(own.filter(({ file }) => !file?.includes('/fails-'))).toEqual([]);
  failing.forEach(({ from }, index) => {
    const lines = own.filter(({ file }) => file === `${folder}/fails-${index}.ts`).map(({ line }) => line);
    expect(Math.max(...lines)).toBeGreaterThanOrEqual(from);
  });
  project.node(['page.js'], folder);
});

test.each(pages)('the links of $page lead somewhere', ({ page, text }) => {
  const prose = text.replace(/^```[\s\S]*?^```$/gm, '').replace(/`[^`\n]*`/g, '');
  const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)[^)]*\)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !fs.existsSync(join(repository, dirname(page), target)))).toEqual([]);
});
