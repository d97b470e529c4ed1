import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

// A quarter of a text of 10 MB and of a heap of 256 MB, and 4 MB more for the program itself.
test.each(['general', 'compiled'])(
  'the %s engine writes and edits a long text of any kind in a small heap',
  (engine) => {
    const args = ['--max-old-space-size=68', join(__dirname, 'long-text.mjs'), '2500000', engine];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    expect({ last: stdout.trim().split('\n').at(-1), stderr }).toEqual({ last: 'Done', stderr: '' });
  },
  600_000,
);
