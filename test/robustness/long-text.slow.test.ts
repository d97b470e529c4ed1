import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

test('a long text or attribute of any type is read in a heap of ten times its size', () => {
  const args = ['--max-old-space-size=64', join(__dirname, 'long-text.mjs'), '6250000'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect({ last: stdout.trim().split('\n').at(-1), stderr }).toEqual({ last: 'Done', stderr: '' });
}, 600_000);
