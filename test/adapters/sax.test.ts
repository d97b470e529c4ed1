import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { parseXml, unmarshal, XmlAttribute, XmlElement, XmlRootElement, XmlSchema } from 'oxbind';
import { fromSax, parseLenient } from 'oxbind/sax';
import sax from 'sax';
import { errorOf } from '../support/binding.js';
import { Project, repository } from '../support/project.js';
import { bin } from '../../package.json';

function lenient(input, options = {}) {
  const repairs = [];
  const root = parseLenient(input, {
    ...options,
    onRepair: ({ line, column, message }) => repairs.push(`${line}:${column} ${message}`),
  });
  return [root.toString(), repairs];
}

test.each([
  ['<a>AT&T</a>', '<a>AT&amp;T</a>', '1:6 Read a bare "&" as text'],
  ['<a href="?x=1&y"/>', '<a href="?x=1&amp;y"/>', '1:14 Read a bare "&" as text'],
  [
    '<a>\r\ncaf&eacute; &amp; <![CDATA[&x]]></a>',
    '<a>\ncafé &amp; &amp;x</a>',
    '2:4 Read the HTML entity &eacute; as its character',
  ],
  ['<a>&constructor;</a>', '<a>&amp;constructor;</a>', '1:4 Read the unknown entity &constructor; as text'],
  ['<a n=1 m="2">x</a>', '<a n="1" m="2">x</a>', '1:6 Read an attribute value that has no quotes'],
  ['<a>1 < 2</a>', '<a>1 &lt; 2</a>', '1:6 Read a bare "<" as text'],
  ['<a><b>x</a>', '<a><b>x</b></a>', '1:8 Closed <b>, whose end tag is missing'],
  ['<a>x</b>y</a>', '<a>xy</a>', '1:5 Dropped the stray end tag </b>'],
  ['<a>x</a></a>', '<a>x</a>', '1:9 Dropped the stray end tag </a>'],
  ['<a><t>T</T><l>l</l></a>', '<a><t>T</t><l>l</l></a>', '1:8 Read </T> as </t>'],
  ['<a><A>x</a>', '<a><A>x</A></a>', '1:8 Closed <A>, whose end tag is missing'],
  ['<a><b>x</b</a>', '<a><b>x</b></a>', '1:8 Read a malformed end tag as </b>'],
  ['<a><b>x</b c="1"></a>', '<a><b>x</b></a>', '1:8 Read a malformed end tag as </b>'],
  [
    '<a><e n=12/><t>t</t></a>',
    '<a><e n="12"/><t>t</t></a>',
    '1:9 Read an attribute value that has no quotes',
  ],
  ['<a n=1/>', '<a n="1"/>', '1:6 Read an attribute value that has no quotes'],
  ['<a><a n=1/></a>', '<a><a n="1"/></a>', '1:9 Read an attribute value that has no quotes'],
  [
    '<a h=http://e.org/>t</a>',
    '<a h="http://e.org/">t</a>',
    '1:6 Read an attribute value that has no quotes',
  ],
  ['<a><a h=/>t</a></a>', '<a><a h="/">t</a></a>', '1:9 Read an attribute value that has no quotes'],
  ['<a><b c/>t</a>', '<a><b c="c"/>t</a>', '1:8 Gave a value to an attribute that has none'],
  ['<a><b c=/>t</a>', '<a><b c=""/>t</a>', '1:9 Gave a value to an attribute that has none'],
  ['<a c=>t</a>', '<a c="">t</a>', '1:6 Gave a value to an attribute that has none'],
  ['<a c="1"<b/></a>', '<a c="1"><b/></a>', '1:9 Ended a tag whose ">" is missing'],
  ['<a c="1>t<b d="2"/></a>', '<a c="1">t<b d="2"/></a>', '1:8 Ended a value whose closing quote is missing'],
  ['<a c="1"">t</a>', '<a c="1">t</a>', '1:9 Dropped stray characters in a tag'],
  ['<a c="1" c="2"/>', '<a c="1"/>', '1:10 The attribute "c" is given twice'],
  ['<a>x<!-- c --->y</a>', '<a>xy</a>', '1:5 Dropped a comment that has "--" inside'],
  ['<a>x<![endif]>y</a>', '<a>xy</a>', '1:5 Dropped a declaration that is out of place'],
  ['<a><b>x</b><br> y</a>', '<a><b>x</b><br/> y</a>', '1:12 Read <br>, which has no end tag, as empty'],
  ['<a><link h="u"><t/></a>', '<a><link h="u"/><t/></a>', '1:4 Read <link>, which has no end tag, as empty'],
  ['<a><link>u</a>', '<a><link>u</link></a>', '1:11 Closed <link>, whose end tag is missing'],
  ['<a><img>u</img>&</a>', '<a><img>u</img>&amp;</a>', '1:16 Read a bare "&" as text'],
  ['<!DOCTYPE a [<!ENTITY e "</b><c>">]><a>&</a>', '<a>&amp;</a>', '1:40 Read a bare "&" as text'],
  ['<a>x\u0007y</a>', '<a>xy</a>', '1:5 Dropped the character U+0007'],
  ['<a>x&#0;y</a>', '<a>xy</a>', '1:5 Dropped &#0;, a character that XML does not allow'],
  ['<a><p:b/></a>', '<a><p_b/></a>', '1:4 The prefix of "p:b" is not declared'],
  ['Warning: oops\n<a/>', '<a/>', '1:1 Dropped text outside the root element'],
])('%j is repaired, and the repair reported', (input, repaired, repair) => {
  expect(lenient(input)).toEqual([repaired, [repair]]);
});

test.each([
  'x<y',
  'a < b',
  '<3',
  '</3',
  'x<y and z>w',
  'x<a and z>w',
  'i<=n',
  '<>',
  '<?',
  '<!',
  '<me@e.org>',
  '<http://e.org/>',
])('the "<" of %j is text', (text) => {
  const repairs = [];
  const root = parseLenient(`<r><a>${text}</a><b/></r>`, { onRepair: (repair) => repairs.push(repair) });
  expect(root.children).toMatchObject([{ children: [text] }, { name: { localName: 'b' } }]);
  expect(repairs).toMatchObject([{ column: 7 + text.indexOf('<'), message: 'Read a bare "<" as text' }]);
});

test('places stay true after repairs that change the length of the text', () => {
  const [, repairs] = lenient('<a>< <br></x><p:b n=1/></a>');
  expect(repairs.map((repair) => repair.split(' ')[0])).toEqual(['1:4', '1:6', '1:10', '1:14', '1:21']);
});

test('void elements do not count as depth', () => {
  expect(parseLenient(`<a>${'x<br>'.repeat(1000)}</a>`).children).toHaveLength(2000);
});

test('a well-formed document needs no repair, its DTD included', () => {
  expect(lenient('<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>')).toEqual(['<a>x</a>', []]);
});

test('the declared encoding is honoured', () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="windows-1252"?><a>\x80 & \xe9</a>', 'latin1');
  expect(lenient(bytes)[0]).toBe('<a>€ &amp; é</a>');
});

test.each([
  ['<a>&<b>', {}, 'cut off'],
  ['<a>x<y', {}, 'cut off'],
  ['<a><b c="1', {}, 'cut off'],
  ['<a><br>', {}, 'cut off'],
  ['<link><b/>', {}, 'cut off'],
  ['<a h=http://e.org/>te', {}, 'cut off'],
  ['<a>&</a><b/>', {}, 'second root'],
  ['just & text', {}, 'no root'],
  ['<a><b><c/></b></a>', { limits: { maxDepth: 2 } }, 'maxDepth'],
  ['<!DOCTYPE a [<!ENTITY e "<b><c/></b>">]><a>&e;</a>', { limits: { maxDepth: 2 } }, 'maxDepth'],
  ['<a>&<b><c/></b></a>', { limits: { maxDepth: 2 } }, 'maxDepth'],
  ['<a x=1 y=2 z=3></a>', { limits: { maxAttributes: 2 } }, 'maxAttributes'],
])('%j is still refused', (input, options, mention) => {
  expect(errorOf(() => lenient(input, options)).message).toContain(mention);
});

test.each([
  ['maxDepth', '<a>'.repeat(600)],
  ['maxAttributes', `<a${Array.from({ length: 11_000 }, (_, index) => ` a${index}=""`).join('')}/>`],
  ['maxNameLength', `<${'a'.repeat(3000)}/>`],
])('the default of %s is that of the strict parser', (_, content) => {
  const limitOf = (action) => /the limit .*? is \d+/.exec(errorOf(action).message)[0];
  expect(limitOf(() => parseLenient(`<r>&${content}`))).toBe(limitOf(() => parseXml(`<r>${content}`)));
});

test('repairs have their places across lines, whichever pass finds them', () => {
  const [, repairs] = lenient('<a>\n<p:b\nn=1\n>&#x0;</p:b>\n\u0001&#010;</a>');
  expect(repairs.map((repair) => repair.split(' ')[0])).toEqual(['2:1', '3:3', '4:2', '5:1']);
});

test.each(['<a>&</a>', '<a>&nbsp;</a>', '<a n=1/>'])('the strict parser suggests it for %s', (input) => {
  expect(errorOf(() => parseXml(input)).message).toContain('--lenient');
});

@XmlRootElement()
@XmlSchema({ namespace: 'urn:f', elementFormDefault: 'qualified' })
class Feed {
  @XmlAttribute({ type: 'int' }) size;
  @XmlElement({ type: ['string'] }) title;
}

test('errors in binding a repaired document have their line', () => {
  const root = parseLenient('\n\n<feed xmlns="urn:f" size=big ><title>&</title></feed>');
  expect(errorOf(() => unmarshal(root, Feed))).toMatchObject({ line: 3, path: '/feed/@size' });
});

test.each([true, false])("a caller's stream is bound, with xmlns %s", async (xmlns) => {
  const stream = sax.createStream(true, { xmlns });
  const feed = fromSax(stream, Feed);
  stream.write('<f:feed xmlns:f="urn:f" size="2"><f:title>a<![CDATA[<');
  stream.end(']]></f:title><title>other</title></f:feed>');
  expect(await feed).toEqual({ size: 2, title: ['a<'] });
});

test("an error in a caller's stream rejects the promise", async () => {
  const stream = sax.createStream(true);
  const feed = fromSax(stream, Feed);
  stream.write('<feed xmlns="urn:f">\n</oops>');
  await expect(feed).rejects.toMatchObject({ code: 'MALFORMED_XML', line: 2 });
});

test('`oxbind convert --lenient` warns of each repair', () => {
  const schema =
    '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="string"/></schema>';
  const project = new Project({ 'a.xsd': schema, 'a.xml': '<a>AT&T</a>' });
  const args = [join(repository, bin.oxbind), 'convert', '--xsd', 'a.xsd', '--lenient', 'a.xml'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: project.folder, encoding: 'utf8' });
  project.remove();
  expect(JSON.parse(stdout)).toEqual({ a: 'AT&T' });
  expect(stderr).toMatch(/a\.xml:1:6.*bare "&"/);
});

test.each([1, 1000])('fromSax normalises line ends as XML does, in chunks of %i', async (size) => {
  @XmlRootElement()
  class Note {
    @XmlAttribute() title;
    text;
  }
  const xml = '<note\r\ntitle="a\r\nb\tc&#10;d"><text>e\r\nf\rg&#13;\n<![CDATA[h\r\ni]]></text></note>';
  const stream = sax.createStream(true);
  const seen = [];
  stream.on('text', (text) => seen.push(text));
  const note = fromSax(stream, Note);
  for (let start = 0; start < xml.length; start += size) stream.write(xml.slice(start, start + size));
  stream.end();
  expect(await note).toEqual({ title: 'a b c\nd', text: 'e\nf\ng\r\nh\ni' });
  expect(seen).toEqual(['e\r\nf\rg\r\n']);
});
