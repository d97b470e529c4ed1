import { item, LIST } from '../oxm/support.js';
import { folderOf } from '../node/support.js';
import { oxbind } from './support.js';

const XML = '<item id="7"><title>Café</title><tags><tag>a</tag></tags></item>';

const path = folderOf({
  'oxm.xml': item(`<xml-attribute java-attribute="id" type="int"/><xml-element java-attribute="title"/>
    <xml-element java-attribute="count" type="java.lang.Integer"/>
    <xml-element java-attribute="tags" name="tag" ${LIST}><xml-element-wrapper/></xml-element>`),
  'adapted.xml': item(
    '<xml-element java-attribute="title"><xml-java-type-adapter value="a.Upper"/></xml-element>',
  ),
  'broken.xml': item('\n  <xml-element java-attribute="a" nilable="true"/>\n'),
  'adapters.cjs': 'exports.Upper = { marshal: (text) => text.toUpperCase(), unmarshal: (text) => text };',
  'throws.cjs': 'throw new Error("no licence");',
  'item.xml': XML,
});
const convert = (args, input = undefined) => oxbind(['convert', '--oxm', path('oxm.xml'), ...args], input);

test('XML becomes JSON, and JSON becomes XML', async () => {
  const { out, ...rest } = await convert([path('item.xml')]);
  expect(rest).toEqual({ code: 0, error: '' });
  expect(out).toBe(`${JSON.stringify({ item: { id: 7, title: 'Café', tags: { tag: ['a'] } } }, null, 2)}\n`);
  expect((await convert(['--indent', '0', '--fragment', '-'], out)).out).toBe(`${XML}\n`);
});

test('the JSON flags apply to reading and to writing', async () => {
  const flags = [
    '--no-include-root',
    '--attribute-prefix',
    '@',
    '--wrapper-as-array-name',
    '--indent',
    '0',
    '--type',
    'Item',
  ];
  const { out } = await convert(flags, XML);
  expect(out).toBe('{"@id":7,"title":"Café","tags":["a"]}\n');
  expect((await convert([...flags, '--fragment'], out)).out).toBe(`${XML}\n`);
});

test.each([
  ['UTF-16', Buffer.from(`\ufeff${XML}`, 'utf16le'), []],
  ['JSON with a byte order mark', '\ufeff\r\n{"item":{"title":"Café"}}', []],
  ['declared Latin-1', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${XML}`, 'latin1'), []],
  ['undeclared Latin-1', Buffer.from(XML, 'latin1'), ['--charset', 'latin1']],
])('it reads %s', async (_, input, flags) => {
  expect(JSON.parse((await convert(['--to', 'json', ...flags], input)).out).item.title).toBe('Café');
});

test('a module supplies adapters', async () => {
  const args = ['convert', '--oxm', path('adapted.xml'), '--module', path('adapters.cjs')];
  expect(JSON.parse((await oxbind(args, '<item><title>a</title></item>')).out)).toEqual({
    item: { title: 'A' },
  });
});

test('unknown content is a warning, or by option nothing or an error', async () => {
  const input = '<item><colour/></item>';
  expect(await convert([], input)).toMatchObject({
    code: 0,
    error: expect.stringMatching(/^<stdin>:1:7: warning: .*colour/),
  });
  expect(await convert(['--on-unknown', 'skip'], input)).toMatchObject({ code: 0, error: '' });
  expect(await convert(['--on-unknown', 'error'], input)).toMatchObject({ code: 1, out: '' });
});

test('a warning that repeats is shown once, and counted', async () => {
  const { error } = await convert([], `<item>${'<colour/>'.repeat(500)}</item>`);
  expect(error.split('\n').slice(3)).toEqual(['oxbind: 499 more warnings', '']);
});

describe('an error', () => {
  const bad = '<item>\r\n\t<title>é</title><count>many</count>\r\n</item>';

  test.each([
    ['UTF-8', bad],
    ['UTF-16', Buffer.from(`\ufeff${bad}`, 'utf16le')],
    ['Latin-1', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${bad}`, 'latin1')],
  ])('in %s shows its place and its line, and nothing is written', async (_, input) => {
    const { code, out, error } = await convert([], input);
    const [message, ...shown] = error.split('\n');
    expect([code, out]).toEqual([1, '']);
    expect(message).toMatch(/^<stdin>:2:18: error: .*"many".* \(at \/item\/count\)$/);
    expect(shown).toEqual(['  2 |  <title>é</title><count>many</count>', '    |                  ^', '']);
  });

  test('in a mapping shows that file', async () => {
    const { code, error } = await oxbind(['convert', '--oxm', path('broken.xml')], XML);
    expect(code).toBe(1);
    expect(error).toContain(`${path('broken.xml')}:3:3: error: Unknown attribute nilable`);
    expect(error).toContain('  3 |   <xml-element java-attribute="a" nilable="true"/>\n    |   ^\n');
  });

  test.each([
    [[path('lost.xml')], 'there is no such file'],
    [['--module', path('throws.cjs'), '-'], 'throws.cjs": no licence'],
    [['-'], '<stdin>:1:1: error: '],
  ])('has no stack trace: %#', async (args, message) => {
    const { code, error } = await convert(args, '');
    expect(code).toBe(1);
    expect(error).toContain(message);
    expect(error).not.toMatch(/\n\s+at /);
  });
});

test.each([
  [[], 'Usage: oxbind'],
  [['convrt'], 'Did you mean convert?'],
  [['convert', 'a.xml'], 'No mapping is given'],
  [['convert', '--oxm', path('oxm.xml'), '--skip-assertions'], '--skip-assertions needs --xsd'],
  [['convert', '--oxm', path('oxm.xml')], 'No document is given'],
  [['convert', '--oxm', path('oxm.xml'), '--to', 'yaml'], 'Allowed choices are xml, json'],
  [['convert', '--oxm', path('oxm.xml'), '--type', 'Itme', path('item.xml')], 'shop.Item'],
  [['convert', '--oxm', path('oxm.xml'), '--indent', 'wide'], 'Expected a number'],
  [['convert', '--oxm', path('oxm.xml'), '--namespace-prefix', 'urn:a'], 'Expected prefix=uri'],
  [['convert', '--oxm', path('oxm.xml'), 'a.xml', 'b.xml'], 'too many arguments'],
])('bad usage exits with 2: %#', async (args, message) => {
  expect(await oxbind(args)).toEqual({ code: 2, out: '', error: expect.stringContaining(message) });
});

test('help and version go to standard output', async () => {
  expect(await oxbind(['convert', '--help'])).toEqual({
    code: 0,
    error: '',
    out: expect.stringMatching(/--graph[^]*Examples:/),
  });
  expect((await oxbind(['--version'])).out).toBe('1.2.3\n');
});

describe('the output flags', () => {
  const bytesOf = async (flags, input) => {
    const chunks: Uint8Array[] = [];
    const send = async (bytes) => chunks.push(bytes) > 0;
    await oxbind(['convert', '--oxm', path('oxm.xml'), '--indent', '0', ...flags], input, { send });
    return Buffer.concat(chunks);
  };

  test('shape the XML', async () => {
    const flags = [
      ['--encoding', 'ISO-8859-1', '--standalone', 'no', '--no-self-closing-tags'],
      ['--doctype-system', 'item.dtd', '--doctype-public', '-//Item'],
      ['--processing-instruction', 'xml-stylesheet href="a.xsl"', '--processing-instruction', '<?b?>'],
      ['--namespace-prefix', 'i=urn:idle', '--namespace-declarations', 'local'],
    ].flat();
    const bytes = await bytesOf(flags, '{"item":{"title":"é€","tags":{"tag":[""]}}}');
    expect(bytes.toString('latin1')).toBe(
      '<?xml version="1.0" encoding="ISO-8859-1" standalone="no"?><?xml-stylesheet href="a.xsl"?><?b?>' +
        '<!DOCTYPE item PUBLIC "-//Item" "item.dtd"><item><title>é&#8364;</title><tags><tag></tag></tags></item>\n',
    );
  });

  test('UTF-16 has a byte order mark, and its last line end has two bytes', async () => {
    const bytes = await bytesOf(['--encoding', 'UTF-16', '--to', 'xml', '--fragment'], XML);
    expect(bytes.swap16().toString('utf16le')).toBe(`\ufeff${XML}\n`);
  });

  test('the encoding applies to JSON Lines', async () => {
    const bytes = await bytesOf(['--encoding', 'US-ASCII', '--each', '/item'], XML);
    expect(bytes.toString()).toContain('"Caf\\u00e9"');
  });

  test.each([
    [['--encoding', 'EBCDIC'], 'Cannot write the encoding "EBCDIC"'],
    [['--processing-instruction', 'a ?><b/>'], 'cannot hold "?>"'],
    [['--standalone', 'true'], 'yes, no'],
  ])('%j is bad usage', async (flags, mention) => {
    expect(await convert(flags, XML)).toEqual({ code: 2, out: '', error: expect.stringContaining(mention) });
  });
});
