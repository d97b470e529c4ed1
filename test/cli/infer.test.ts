import fs from 'node:fs';
import { folderOf, schema } from '../node/support.js';
import { oxbind } from './support.js';

const path = folderOf({
  'a.xml': '<order id="1"><line>1.50</line></order>',
  'b.xml': Buffer.from(
    '\ufeff<order id="2">\r\n<line>2</line><line>3</line><note>é</note></order>',
    'utf16le',
  ),
  'two.xml': '<r xmlns="urn:a"><e xmlns="urn:b"/></r>',
  'broken.xml': '<order>\n<line></order>',
  'a.json': '{}',
  'order.xsd': schema(''),
});
const samples = [path('a.xml'), path('b.xml')];

test('infer prints a schema by which its samples are valid', async () => {
  fs.writeFileSync(path('inferred.xsd'), (await oxbind(['infer', ...samples])).out);
  expect(await oxbind(['validate', '-q', '--xsd', path('inferred.xsd'), ...samples])).toEqual({
    code: 0,
    out: '',
    error: '',
  });
});

test('infer reads standard input', async () => {
  expect((await oxbind(['infer'], '<n>1</n>')).out).toContain('name="n" type="xs:int"');
});

test('several namespaces need a folder', async () => {
  expect(await oxbind(['infer', path('two.xml')])).toMatchObject({
    code: 2,
    error: expect.stringContaining('--out'),
  });
  await oxbind(['infer', path('two.xml'), '--out', path('schemas')]);
  expect((await oxbind(['validate', '--xsd', path('schemas/schema1.xsd'), path('two.xml')])).code).toBe(0);
});

test('generate takes samples', async () => {
  expect((await oxbind(['generate', ...samples, '--out', path('src')])).code).toBe(0);
  expect(fs.readFileSync(path('src/types.ts'), 'utf8')).toMatch(
    /class Order[^]*line: Decimal\[\][^]*note\?: string[^]*id!: number/,
  );
});

test.each([
  [['infer', 'a.xml', 'broken.xml'], 1, /broken\.xml:2:\d+: error/],
  [['generate', 'a.xml', 'broken.xml'], 1, /broken\.xml:2:\d+: error/],
  [['infer', 'a.json'], 1, /must be XML/],
  [['generate', 'a.xml', 'order.xsd'], 2, /give only one kind/],
])('%j fails, and writes nothing', async ([command, ...files], code, error) => {
  expect(await oxbind([command, ...files.map(path), '--out', path('none')])).toMatchObject({
    code,
    error: expect.stringMatching(error),
  });
  expect(fs.existsSync(path('none'))).toBe(false);
});
