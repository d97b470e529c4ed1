import { parseXml, QName, XmlNode } from 'oxbind';
import { DEFAULT_LIMITS } from '../../src/errors/limits.js';
import { END, END_OF_DOCUMENT, START, TEXT, type XmlCursor } from '../../src/xml/cursor.js';
import { NodeCursor } from '../../src/xml/node-cursor.js';
import { readNode } from '../../src/xml/parse-xml.js';
import { XmlTokenizer } from '../../src/xml/tokenizer.js';
import { positionsOf, refusal, tokensOf } from './support.js';

describe.each<[string, (xml: string, limits?: typeof DEFAULT_LIMITS) => XmlCursor]>([
  ['XmlTokenizer', (xml, limits) => new XmlTokenizer(xml, { limits })],
  ['NodeCursor', (xml, limits) => new NodeCursor(parseXml(xml), limits)],
])('%s', (_, open) => {
  test('gives all the text between two tags as one token', () => {
    const xml =
      '<?xml version="1.0"?><!--c--><a>x<!--c-->&lt;<![CDATA[&]]><?p i?>&#x1F600;<b/><![CDATA[]]></a>\n';
    expect(tokensOf(open(xml))).toEqual(['<a>', 'x<&😀', '<b>', '</>', '</>']);
  });

  test('resolves names, and leaves declarations out of the attributes', () => {
    const xml = '<a p:x="1" xmlns="urn:d" y="2" xmlns:p="urn:p"><p:b/><c xmlns=""/><d/></a>';
    expect(tokensOf(open(xml)).filter((token) => token !== '</>')).toEqual([
      '<{urn:d}a {urn:p}x=1 y=2>',
      '<{urn:p}b>',
      '<c>',
      '<{urn:d}d>',
    ]);
  });

  test('keeps declarations in scope through the END token', () => {
    const cursor = open('<a><b xmlns:p="urn:p"/>t</a>');
    const seen = [];
    while (cursor.next() !== END_OF_DOCUMENT) seen.push(cursor.resolvePrefix('p'));
    expect(seen).toEqual([undefined, 'urn:p', 'urn:p', undefined, undefined]);
    expect(cursor.resolvePrefix('')).toBe('');
    expect(cursor.next()).toBe(END_OF_DOCUMENT);
  });

  test('skips an element, or reads it as a node', () => {
    const cursor = open('<a><b><b>x</b></b><c/><d k="v">y</d> </a>');
    cursor.next();
    for (const name of ['b', 'c']) {
      expect([cursor.next(), cursor.localName]).toEqual([START, name]);
      cursor.skipElement();
    }
    cursor.next();
    expect(String(readNode(cursor))).toBe('<d k="v">y</d>');
    expect([cursor.next(), cursor.isBlank(), cursor.next()]).toEqual([TEXT, true, END]);
  });

  test('locates marks in any order', () => {
    const cursor = open('<o>\r\n<l/><m>é😀</m><l><q>1</q></l></o>');
    const marks = positionsOf(cursor);
    const paths = '/o /o /o/l /o/l /o/m /o/m /o/m /o/l[2] /o/l[2]/q /o/l[2]/q /o/l[2]/q /o/l[2] /o'.split(
      ' ',
    );
    expect(marks.map((mark) => cursor.locate(mark).path)).toEqual(paths);
    expect(marks.toReversed().map((mark) => cursor.locate(mark).path)).toEqual(paths.toReversed());
    expect(cursor.locate(marks[7])).toEqual({ line: 2, column: 14, path: '/o/l[2]' });
  });

  test('holds to its limits', () => {
    const limits = { ...DEFAULT_LIMITS, maxDepth: 2, maxAttributes: 1 };
    expect(tokensOf(open('<a><b x="1"/></a>', limits))).toHaveLength(4);
    const deep = refusal(() => tokensOf(open('<a><b><c/></b></a>', limits)));
    expect(deep).toMatchObject({ code: 'LIMIT_EXCEEDED', column: 7, path: '/a/b/c' });
    expect(refusal(() => tokensOf(open('<a x="1" y="2"/>', limits))).message).toContain('maxAttributes');
  });
});

test('NodeCursor joins adjacent strings and drops empty ones', () => {
  const empty = new XmlNode(new QName('', 'b'), { children: [''] });
  const node = new XmlNode(new QName('', 'a'), { children: ['x', '', 'y', empty] });
  expect(tokensOf(new NodeCursor(node))).toEqual(['<a>', 'xy', '<b>', '</>', '</>']);
});
