import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { folderOf } from '../node/support.js';
import { item, LIST } from '../oxm/support.js';

// What only the built program shows: its exit codes, its pipes, and the loading of ES modules.

const root = join(__dirname, '../..');
const program = join(root, 'dist/cjs/src/cli/main.js');
const library = JSON.stringify(join(root, 'dist/cjs/src/index.js'));

const path = folderOf({
  'oxm.xml': item(`<xml-element java-attribute="tag" ${LIST}/>`),
  'large.xml': `<item>${'<tag>abcdefgh</tag>'.repeat(50_000)}</item>`,
  'classes.mjs': `import { createRequire } from 'node:module';
    const { annotate, XmlRootElement } = createRequire(import.meta.url)(${library});
    export class Note { text = ''; }
    annotate(Note, { class: [XmlRootElement()] });
    await Promise.resolve();`,
  'context.cjs': `exports.context = require(${library}).createDynamicContext({
    projects: { descriptors: [{ name: 'Note', rootElement: 'note', mappings: { text: 'text/text()' } }] } });`,
});

function shell(script, input = '') {
  const env = { ...process.env, OXBIND: program };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script], {
    cwd: path(),
    env,
    input,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

(existsSync(program) && process.platform !== 'win32' ? describe : describe.skip)('the built program', () => {
  test('exits with 1 on a bad document, and with 2 on bad usage', () => {
    expect(shell('"$OXBIND" convert --oxm oxm.xml', '<item>')).toMatchObject({ status: 1, stdout: '' });
    expect(shell('"$OXBIND" convert --lost')).toMatchObject({ status: 2, stdout: '' });
  });

  test('writes all its output to a slow pipe, and stops quietly at a closed one', () => {
    const convert = '"$OXBIND" convert --oxm oxm.xml large.xml';
    expect(shell(`${convert} | (sleep 1; grep -c abcdefgh)`).stdout).toBe('50000\n');
    expect(shell(`(${convert}; echo "exit $?" >&2) | head -n 1`)).toEqual({
      status: 0,
      stdout: '{\n',
      stderr: 'exit 0\n',
    });
  });

  test.each(['', '--each /item/tag'])('fails when a file takes only a part of the output: %s', (flags) => {
    const convert = `"$OXBIND" convert --oxm oxm.xml ${flags} large.xml > cut.json`;
    expect(shell(convert).status).toBe(0);
    expect(shell(`ulimit -f 100; ${convert}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Cannot write the output'),
    });
  });

  test.each(['classes.mjs', 'context.cjs'])('takes its mapping from the module %s', (file) => {
    const { stdout } = shell(`"$OXBIND" convert --module ${file} --indent 0`, '<note><text>a</text></note>');
    expect(stdout).toBe('{"note":{"text":"a"}}\n');
  });
});
