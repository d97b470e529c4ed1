import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { repository } from '../support/project.js';

test('bumping a dependency changes one line of the pom.xml', () => {
  const args = ['run', '--silent', 'example:pom', '--', 'org.example:labels', '2.0.0'];
  const after = execFileSync('npm', args, { cwd: repository, encoding: 'utf8' }).split('\n');
  const before = fs.readFileSync(join(repository, 'examples/pom/pom.xml'), 'utf8').split('\n');
  expect(after).toHaveLength(before.length);
  expect(after.filter((line, at) => line !== before[at])).toEqual([
    '            <version>2.0.0</version> <!-- Keep in step with the depots. -->',
  ]);
});
