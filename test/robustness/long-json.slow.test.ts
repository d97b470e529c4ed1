import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

test('JSON with a long text of any type is read and written in a heap of 25 times its size', () => {
  const args = ['--max-old-space-size=100', join(__dirname, 'long-json.mjs'), '4000000'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect({ last: stdout.trim().split('\n').at(-1), stderr }).toEqual({ last: 'Done', stderr: '' });
}, 600_000);
