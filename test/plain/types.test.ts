import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Project } from '../support/project.js';

const project = new Project({ 'usage.ts': readFileSync(join(__dirname, 'fixtures/usage.ts'), 'utf8') });
afterAll(() => project.remove());

test('Plain<T> is the type of what toPlain gives', () => {
  expect(project.compile(['usage.ts'], { noEmit: true })).toEqual([]);
});
