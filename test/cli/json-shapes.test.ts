import { folderOf } from '../node/support.js';
import { oxbind } from './support.js';

const text = (name, more = '') => `<xs:element name="${name}" type="xs:string" ${more}/>`;
const root = (name, content) =>
  `<xs:element name="${name}"><xs:complexType>${content}</xs:complexType></xs:element>`;

const path = folderOf({
  'all.xsd': `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
    ${root('body', `<xs:choice maxOccurs="unbounded">${text('p')}${text('table')}</xs:choice>`)}
    ${root('bodies', '<xs:sequence><xs:element ref="body" maxOccurs="9"/></xs:sequence>')}
    ${root('pairs', `<xs:sequence maxOccurs="unbounded">${text('key')}${text('item')}</xs:sequence>`)}
    ${root('parties', `<xs:sequence maxOccurs="unbounded">${text('party')}${text('account', 'minOccurs="0"')}</xs:sequence>`)}
    ${root('open', '<xs:sequence><xs:any processContents="skip"/></xs:sequence>')}
    ${root('sum', '<xs:attribute name="total" type="xs:decimal"/>')}
  </xs:schema>`,
});
const convert = (input, ...flags) =>
  oxbind(['convert', '--xsd', path('all.xsd'), '--indent', '0', '--fragment', ...flags], input);

const BODY = '<body><p>1</p><table>2</table><p>3</p></body>';

describe.each([
  ['a repeated choice', BODY, '/body'],
  ['a choice further in', `<bodies>${BODY}</bodies>`, '/bodies/body'],
  [
    'an optional member',
    '<parties><party>A</party><party>B</party><account>1</account></parties>',
    '/parties',
  ],
  ['unknown elements', '<open><x><a/><b/><a/></x></open>', '/open/x'],
])('the order of %s', (_, xml, place) => {
  it('is lost by default, with a warning that names the plain shape', async () => {
    const { code, out, error } = await convert(xml);
    expect(code).toBe(0);
    expect(JSON.parse(out)).toBeDefined();
    expect(error).toContain(`loses their order; --json-shape plain keeps their order (at ${place})`);
  });

  it('is kept by the plain shape', async () => {
    const { out, error } = await convert(xml, '--json-shape', 'plain');
    expect(error).toBe('');
    expect(await convert(out, '--json-shape', 'plain', '--validate')).toEqual({
      code: 0,
      out: `${xml}\n`,
      error: '',
    });
  });
});

test.each([
  '<body><p>1</p><p>3</p><table>2</table></body>',
  '<pairs><key>a</key><item>1</item><key>b</key><item>2</item></pairs>',
])('there is no warning where the order comes back: %s', async (xml) => {
  const { out, error } = await convert(xml);
  expect(error).toBe('');
  expect((await convert(out, '--validate')).out).toBe(`${xml}\n`);
});

test('--each warns once, and writes plain lines on request', async () => {
  const each = (...flags) => convert(`<bodies>${BODY}${BODY}</bodies>`, '--each', '/bodies/body', ...flags);
  expect((await each()).error.match(/loses their order/g)).toHaveLength(1);
  const { out, error } = await each('--json-shape', 'plain');
  expect(error).toBe('');
  expect(out.split('\n').map((line) => line && Object.values(JSON.parse(line)))).toEqual([
    ...Array(2).fill(['body', [{ p: '1' }, { table: '2' }, { p: '3' }]]),
    '',
  ]);
});

test.each([
  ['{"parties":{"party":["A","B"],"account":["1"]}}', 'does not say which go together'],
  ['{"pairs":{"key":["a","b"],"item":["1"]}}', 'item'],
])('with --validate, %s gives an error and no document', async (json, words) => {
  const { code, out, error } = await convert(json, '--validate');
  expect([code, out]).toEqual([1, '']);
  expect(error).toContain(words);
});

test('--numbers-as-strings quotes a decimal', async () => {
  expect((await convert('<sum total="1.50"/>', '--numbers-as-strings')).out).toBe(
    '{"sum":{"total":"1.50"}}\n',
  );
});

test('plain data that is read in the default shape is recognised', async () => {
  const { out } = await convert(BODY, '--json-shape', 'plain');
  expect((await convert(out)).error).toContain('read it with --json-shape plain');
});
