import fs from 'node:fs';
import { join } from 'node:path';
import { Project, repository } from '../support/project.js';

const sources = ['invoice.ts', 'main.ts'].map((name) => [
  name,
  fs.readFileSync(join(repository, 'examples/postgres', name)),
]);
const project = new Project(Object.fromEntries(sources));
afterAll(() => project.remove());

test('an invoice goes into a jsonb column, is queried there, and gives the same XML again', () => {
  expect(project.compile(['main.ts'])).toEqual([]);
  expect(project.node(['main.js'])).toBe(
    'Müller & Söhne pays 12345678901234567.30 by card\nThe XML is the same\n',
  );
});
