import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

test('an error that is kept does not keep its document', () => {
  const args = ['--expose-gc', join(__dirname, 'kept-errors.mjs')];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect({ stdout, stderr }).toEqual({ stdout: '{"errors":25,"held":[]}\n', stderr: '' });
});
