import fc from 'fast-check';
import { OxbindError, parseXml, QName, XmlNode } from 'oxbind';
import { SaxesParser } from 'saxes';
import { indexOfForbiddenChar } from '../../src/xml/chars.js';
import { LineIndex } from '../../src/xml/line-index.js';
import { NodeCursor } from '../../src/xml/node-cursor.js';
import { XmlTokenizer } from '../../src/xml/tokenizer.js';
import { XmlWriter } from '../../src/xml/writer.js';
import { tokensOf } from './support.js';

const SEEDED = { seed: 2026, numRuns: 400 };

const awkward = fc.constantFrom(...'<>&"\' \t\r\n]', ']]>', '\r\n', 'plain text of some length');
const anyChar = fc.string({ unit: 'binary', maxLength: 1 }).filter((char) => indexOfForbiddenChar(char) < 0);
const text = fc.string({ unit: fc.oneof(awkward, anyChar) });
const prefix = fc.constantFrom('', 'p', 'q', 'ns0');
const namespace = fc.constantFrom('urn:a', 'urn:b', 'urn:c&');
const qname = fc
  .tuple(fc.oneof(fc.constant(''), namespace), fc.constantFrom('a', 'b', 'é', '__proto__'), prefix)
  .map((parts) => new QName(...parts));
const attributes = <T>(value: fc.Arbitrary<T>) =>
  fc.uniqueArray(fc.record({ name: qname, value }), { selector: ({ name }) => String(name), maxLength: 4 });

const { node } = fc.letrec<{ node: XmlNode }>((tie) => ({
  node: fc
    .record({
      name: qname,
      attributes: attributes(text),
      children: fc.array(fc.oneof({ maxDepth: 3 }, text, tie('node')), { maxLength: 4 }),
      namespaces: fc.array(fc.tuple(prefix, namespace), { maxLength: 2 }).map((pairs) => new Map(pairs)),
    })
    .map(({ name, ...init }) => new XmlNode(name, init)),
}));

test('a tree reads back as it was written', () => {
  fc.assert(
    fc.property(node, (root) => {
      expect(tokensOf(new XmlTokenizer(String(root)))).toEqual(tokensOf(new NodeCursor(root)));
    }),
    SEEDED,
  );
});

test('CDATA reads back as it was written', () => {
  fc.assert(
    fc.property(text, (value) => {
      const writer = new XmlWriter();
      writer.startElement(new QName('', 'a'));
      writer.cdata(value);
      writer.endElement();
      expect(parseXml(writer.finish()).text).toBe(value);
    }),
    SEEDED,
  );
});

test('names and qualified values keep their meaning, whatever prefixes compete', () => {
  const level = fc.record({
    name: qname,
    attributes: attributes(qname),
    declared: fc.uniqueArray(fc.tuple(fc.constantFrom('p', 'ns0'), namespace), { selector: ([key]) => key }),
    value: qname,
  });
  const preferred = fc.array(fc.tuple(namespace, prefix), { maxLength: 3 });
  fc.assert(
    fc.property(fc.array(level, { minLength: 1, maxLength: 3 }), preferred, (levels, pairs) => {
      const writer = new XmlWriter({ prefixes: new Map(pairs) });
      for (const { name, attributes, declared, value } of levels) {
        writer.startElement(name);
        for (const attribute of attributes) writer.attribute(attribute.name, writer.qualify(attribute.value));
        for (const pair of declared) writer.declare(...pair);
        writer.text(writer.qualify(value));
      }
      levels.forEach(() => writer.endElement());
      let read = parseXml(writer.finish());
      for (const { name, attributes, declared, value } of levels) {
        const values = [...read.attributes.map((attribute) => attribute.value), read.children[0] as string];
        expect(String([read.name, ...read.attributes.map((a) => a.name)])).toBe(
          String([name, ...attributes.map((a) => a.name)]),
        );
        expect(String(values.map((spelled) => resolve(read, spelled)))).toBe(
          String([...attributes.map((a) => a.value), value]),
        );
        expect(declared.map(([key]) => [key, read.resolvePrefix(key)])).toEqual(declared);
        [read] = read.elements();
      }
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test('a damaged document gets the verdict that saxes gives', () => {
  const sample = `<a xmlns="urn:a" xmlns:p="urn:p" p:k='1&amp;'>\r\n<!-- c --><p:b k="é"/>x&#65;<![CDATA[<]]><c></c ></a>`;
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(3), fc.constantFrom('', ...'<>&;"\'/=![]#x \0', '--'));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
      const xml = edits.reduce((s, [at, cut, added]) => s.slice(0, at) + added + s.slice(at + cut), sample);
      expect([xml, isAccepted(xml)]).toEqual([xml, isAcceptedBySaxes(xml)]);
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test('lines and columns do not depend on the order of asking', () => {
  const pieces = Array.from(
    { length: 3000 },
    (_, i) => ['a', 'é', '\r\n', '😀', '\n', 'b', '\r'][(i * i + (i >> 3)) % 7] + '.',
  );
  const bytes = Buffer.from(pieces.join(''));
  fc.assert(
    fc.property(fc.array(fc.nat(pieces.length)), (counts) => {
      const index = new LineIndex(bytes);
      for (const before of counts.map((count) => pieces.slice(0, count).join(''))) {
        const lines = before.split(/\r\n?|\n/);
        expect(index.locate(Buffer.byteLength(before))).toEqual({
          line: lines.length,
          column: [...lines.at(-1)!].length + 1,
        });
      }
    }),
    { ...SEEDED, numRuns: 50 },
  );
});

function resolve(context: XmlNode, spelled: string) {
  const [localName, key = ''] = spelled.split(':').reverse();
  return new QName(context.resolvePrefix(key) ?? 'undeclared', localName);
}

function isAccepted(xml: string) {
  try {
    parseXml(xml);
    return true;
  } catch (error) {
    if (error instanceof OxbindError && error.line && error.column && error.path) return false;
    throw error;
  }
}

function isAcceptedBySaxes(xml: string) {
  try {
    new SaxesParser({ xmlns: true }).write(xml).close();
    return true;
  } catch {
    return false;
  }
}
