import { parseXml } from 'oxbind';
import { XmlTokenizer } from '../../src/xml/tokenizer.js';
import { positionsOf, refusal, tokensOf } from './support.js';

const tokens = (xml: string, options = {}) => tokensOf(new XmlTokenizer(xml, options));

test('normalises line ends and attribute values, but not character references', () => {
  const xml = '<a x="1\r\n2\t3&#9;&#13;">a\r\nb\rc<b/>\r\n&#13;<![CDATA[\r\n\r]]></a>';
  expect(tokens(xml)).toEqual(['<a x=1 2 3\t\r>', 'a\nb\nc', '<b>', '</>', '\n\r\n\n', '</>']);
});

test('reads several roots, or none, only when asked to', () => {
  expect(tokens('<a/> <!--c--><b/>', { multipleRoots: true })).toEqual(['<a>', '</>', '<b>', '</>']);
  expect(tokens('<?xml version="1.0"?>', { multipleRoots: true })).toEqual([]);
  expect(refusal(() => tokens('<a/><a><b></a>', { multipleRoots: true })).path).toBe('/a[2]/b');
});

test('forgives space before the declaration only when asked to', () => {
  const xml = '\n <?xml version="1.0"?><a/>';
  expect(tokens(xml, { forgiving: true })).toEqual(['<a>', '</>']);
  expect(refusal(() => tokens(xml)).message).toContain('nothing may come before it');
});

test('tells many names apart', () => {
  const names = Array.from({ length: 20_000 }, (_, i) => `n${i.toString(36)}`);
  const root = parseXml(`<r>${names.map((name) => `<${name}></${name}>`).join('')}</r>`);
  expect(root.elements().map(({ name }) => name.localName)).toEqual(names);
});

describe('an internal DTD subset', () => {
  test('supplies entities, with markup too', () => {
    const dtd = `<!DOCTYPE a [<!ENTITY % p "<!ENTITY q '&#34;'>">%p;<!ENTITY e "1<b x='&q;'>&q;</b>2">]>`;
    expect(tokens(`${dtd}<a>0&e;3</a>`)).toEqual(['<a>', '01', '<b x=">', '"', '</>', '23', '</>']);
  });

  test('supplies defaults and namespaces, and collapses tokens', () => {
    const dtd =
      '<!DOCTYPE a [<!ATTLIST a xmlns CDATA "urn:d" t NMTOKENS #IMPLIED d CDATA " x " g CDATA "no">]>';
    expect(tokens(`${dtd}<a t=" 1  2 " g="yes"/>`)[0]).toBe('<{urn:d}a t=1 2 g=yes d= x >');
  });

  test('has what comes from an entity located at the reference', () => {
    const cursor = new XmlTokenizer('<!DOCTYPE a [<!ENTITY e "<b/><b/>">]>\n<a>&e;<b/></a>');
    const places = positionsOf(cursor).map((position) => cursor.locate(position));
    expect([places[1], places[3], places[5]]).toEqual([
      { line: 2, column: 4, path: '/a/b' },
      { line: 2, column: 4, path: '/a/b[2]' },
      { line: 2, column: 7, path: '/a/b[3]' },
    ]);
  });

  test('keeps an undeclared reference as text where XML says that it is well-formed', () => {
    expect(parseXml('<!DOCTYPE a [<!ENTITY % p "">%p;]><a>&e;</a>').text).toBe('&e;');
  });

  test('is charged for the elements that it adds, beyond their bytes', () => {
    const xml = `<!DOCTYPE a [<!ENTITY e "<b/>">]><a>${'&e;'.repeat(100)}</a>`;
    expect(refusal(() => parseXml(xml, { limits: { maxEntityExpansion: 1000 } })).code).toBe(
      'LIMIT_EXCEEDED',
    );
  });

  test('cannot expand past the limit', () => {
    const levels = Array.from({ length: 9 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`);
    const limits = { maxEntityExpansion: 10_000 };
    for (const body of ['<a>&e9;</a>', '<a x="&e9;"/>', `<a>${'<d/>'.repeat(2000)}</a>`]) {
      const xml = `<!DOCTYPE a [<!ENTITY e0 "">${levels.join('')}<!ATTLIST d x CDATA "12345">]>${body}`;
      expect(refusal(() => parseXml(xml, { limits })).message).toContain('maxEntityExpansion');
    }
  });
});

test.each([
  ['', 'The document is empty', 1, 1, '/'],
  ['<a>\n<b>R & D</b></a>', 'write it as &amp;', 2, 6, '/a/b'],
  ['<a><b/><b u="?x=1&y=2"/></a>', 'write it as &amp;', 1, 18, '/a/b[2]'],
  ['<a>1 < 2</a>', '&lt;', 1, 7, '/a'],
  ['<a><b>text', 'cut short; expected </b> and the rest, up to </a>', 1, 11, '/a/b'],
  ['<a><bc></b', 'cut short', 1, 11, '/a/bc'],
  ['<a>é😀</b>', 'Found </b>; expected </a>', 1, 6, '/a'],
  ['<a/><b/>', 'only one root element', 1, 5, '/'],
  ['<a x="1" x="2"/>', 'x occurs twice', 1, 10, '/a'],
  ['<a x=1/>', 'an attribute value in quotes', 1, 6, '/a'],
  ['<a><p:b/></a>', 'add xmlns:p=', 1, 4, '/a/b'],
  ['<a>\x0b</a>', 'U+000B', 1, 4, '/a'],
  ['<a>&#0;</a>', '"&#0;"', 1, 4, '/a'],
  ['<a>]]></a>', ']]&gt;', 1, 4, '/a'],
  ['<a>&nbsp;</a>', '&nbsp; is not declared', 1, 4, '/a'],
  ['<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>', 'external DTD is never loaded', 1, 31, '/a'],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "e.txt">]>\n<a>&e;</a>', '&e; is external', 2, 4, '/a'],
  ['<!DOCTYPE a [<!ENTITY e "&e;">]>\n<a>&e;</a>', 'refers to itself', 2, 4, '/a'],
  ['<!DOCTYPE a [<!ENTITY e "<b>">]>\n<a>&e;</b></a>', 'in the text of the entity &e;', 2, 4, '/a/b'],
  ['<!doctype html><title>Down</title>', 'looks like an HTML page', 1, 2, '/'],
  ['<html><body><hr></body></html>', 'looks like an HTML page', 1, 17, '/html/body/hr'],
  [' {"a": 1}', 'looks like JSON', 1, 2, '/'],
])('refuses %j', (xml, words, line, column, path) => {
  const error = refusal(() => parseXml(xml));
  expect(error.message).toContain(words);
  expect(error).toMatchObject({ code: 'MALFORMED_XML', line, column, path });
});

test('finds a duplicate among many attributes, by namespace', () => {
  const many = Array.from({ length: 50 }, (_, i) => ` a${i}=""`).join('');
  const xml = `<a xmlns:p="urn:x" xmlns:q="urn:x" p:k=""${many} q:k=""/>`;
  expect(refusal(() => parseXml(xml)).message).toContain('q:k occurs twice');
});
