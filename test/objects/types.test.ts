import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Project } from '../support/project.js';

const project = new Project({ 'usage.ts': readFileSync(join(__dirname, 'fixtures/usage.ts'), 'utf8') });
afterAll(() => project.remove());

// An @ts-expect-error with no error under it is itself an error.
test.each([{}, { exactOptionalPropertyTypes: true }])(
  'right uses compile and wrong ones do not, with %j',
  (options) => {
    expect(project.compile(['usage.ts'], { noEmit: true, ...options })).toEqual([]);
  },
);
