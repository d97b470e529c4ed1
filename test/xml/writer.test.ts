import { parseXml, QName } from 'oxbind';
import { XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from '../../src/xml/namespaces.js';
import { writeNodeContent } from '../../src/xml/write-node.js';
import { XmlWriter, type WriterOptions } from '../../src/xml/writer.js';
import { refusal } from './support.js';

const name = QName.parse;
const XSI_TYPE = new QName(XSI_NAMESPACE, 'type');

function write(root: string, content: (writer: XmlWriter) => void, options?: WriterOptions) {
  const writer = new XmlWriter(options);
  element(writer, root, () => content(writer));
  return writer.finish();
}

function element(writer: XmlWriter, text: string, content = () => {}) {
  writer.startElement(name(text));
  content();
  writer.endElement();
}

test('escapes what would not read back equal', () => {
  const xml = write('a', (writer) => {
    writer.attribute(name('k'), '"<&\t\n\r');
    writer.text('<&]]>\r\n');
    writer.cdata('<]]>\r');
  });
  expect(xml).toBe(
    '<a k="&quot;&lt;&amp;&#9;&#10;&#13;">&lt;&amp;]]&gt;&#13;\n<![CDATA[<]]]]><![CDATA[>]]>&#13;<![CDATA[]]></a>',
  );
});

test('indents elements and roots, but not where white space is content', () => {
  const writer = new XmlWriter({ indent: '  ' });
  writer.declaration();
  element(writer, 'a', () => {
    element(
      writer,
      'mixed',
      () => (writer.preserveSpace(), element(writer, 'b', () => element(writer, 'c'))),
    );
    element(
      writer,
      'd',
      () => (writer.attribute(new QName(XML_NAMESPACE, 'space'), 'preserve'), element(writer, 'e')),
    );
    element(writer, 'f', () => writer.text('x'));
  });
  element(writer, 'a');
  expect(writer.finish().split('\n')).toEqual([
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<a>',
    '  <mixed><b><c/></b></mixed>',
    '  <d xml:space="preserve"><e/></d>',
    '  <f>x</f>',
    '</a>',
    '<a/>',
  ]);
});

describe('prefixes', () => {
  test('the root takes the default namespace, and the rest are declared where needed', () => {
    const xml = write('{urn:a}a', (writer) => {
      element(writer, 'b');
      element(writer, '{urn:c}c', () => element(writer, '{urn:c}d'));
      element(writer, '{urn:c}c', () => writer.attribute(name('{urn:a}k'), ''));
    });
    expect(xml).toBe(
      '<a xmlns="urn:a"><b xmlns=""/><ns0:c xmlns:ns0="urn:c"><ns0:d/></ns0:c>' +
        '<ns0:c xmlns:ns0="urn:c" xmlns:ns1="urn:a" ns1:k=""/></a>',
    );
  });

  test('xsi and xsd have their customary ones', () => {
    const xml = write('a', (writer) =>
      writer.attribute(XSI_TYPE, writer.qualify(new QName(XSD_NAMESPACE, 'int'))),
    );
    expect(xml).toBe(`<a xmlns:xsd="${XSD_NAMESPACE}" xmlns:xsi="${XSI_NAMESPACE}" xsi:type="xsd:int"/>`);
  });

  test('a value keeps its own, unless another is preferred', () => {
    const content = (writer: XmlWriter) => writer.text(writer.qualify(new QName('urn:a', 'v', 'own')));
    expect(write('{urn:a}a', content)).toBe('<a xmlns="urn:a" xmlns:own="urn:a">own:v</a>');
    const prefixes = new Map([['urn:a', 'p']]);
    expect(write('{urn:a}a', content, { prefixes })).toBe('<p:a xmlns:p="urn:a">p:v</p:a>');
  });

  test('a value in no namespace takes the default from the element and from earlier values', () => {
    const xml = write('{urn:a}a', (writer) => {
      writer.attribute(name('t'), writer.qualify(name('{urn:a}T')));
      writer.text(writer.qualify(name('v')));
    });
    expect(xml).toBe('<ns0:a xmlns:ns0="urn:a" t="ns0:T">v</ns0:a>');
  });

  test("a node's content takes the ones it needs from an earlier value", () => {
    const xml = write('{urn:a}a', (writer) => {
      writer.attribute(name('t'), writer.qualify(name('{urn:t}T')));
      writeNodeContent(writer, parseXml('<x xmlns:ns0="urn:n">ns0:v w</x>'));
    });
    const root = parseXml(xml);
    const prefixes = [root.attribute('t')!.split(':')[0], 'ns0', ''];
    expect(prefixes.map((prefix) => root.resolvePrefix(prefix))).toEqual(['urn:t', 'urn:n', '']);
    expect(root.name.namespace).toBe('urn:a');
  });

  test('an illegal preferred one is refused', () => {
    expect(refusal(() => new XmlWriter({ prefixes: new Map([['urn:a', 'a b']]) })).code).toBe(
      'INVALID_OPTION',
    );
  });
});

test.each<[string, (writer: XmlWriter) => void]>([
  ['U+0000', (writer) => writer.text('\0')],
  ['U+D800', (writer) => writer.cdata('\ud800')],
  ['U+FFFF', (writer) => writer.attribute(name('k'), '\uffff')],
  ['"a b" is not a legal', (writer) => writer.startElement(name('a b'))],
  ['reserved', (writer) => writer.attribute(name('xmlns'), 'urn:x')],
  ['k is given twice', (writer) => ['k', 'k'].forEach((key) => writer.attribute(name(key), ''))],
  [
    'b is given twice',
    (writer) => [...'abcdefghijklmnopb'].forEach((key) => writer.attribute(name(key), '')),
  ],
  ['needs it for another', (writer) => (writer.declare('p', 'urn:1'), writer.declare('p', 'urn:2'))],
  ['must come before', (writer) => (writer.text('x'), writer.attribute(name('k'), ''))],
])('refuses with %s and the path', (words, content) => {
  const error = refusal(() =>
    write('a', (writer) => {
      for (let i = 0; i < 1500; i++) element(writer, 'b');
      element(writer, 'b', () => content(writer));
    }),
  );
  expect(error.message).toContain(words);
  expect(error).toMatchObject({ code: 'INVALID_VALUE', path: '/a/b[1501]' });
});
