import { parseXml, QName, XmlNode } from 'oxbind';
import { refusal } from './support.js';

test('a node tells its name, attributes, text and place', () => {
  const root = parseXml('<a xmlns:p="urn:p" k="1" p:k="2">x\n <p:b>y</p:b></a>');
  const [child] = root.elements();
  expect([root.attribute('k'), root.attribute('k', 'urn:p'), root.attribute('z')]).toEqual([
    '1',
    '2',
    undefined,
  ]);
  expect(root.text).toBe('x\n y');
  expect(child.name).toEqual(new QName('urn:p', 'b', 'p'));
  expect([child.line, child.column, child.resolvePrefix('p')]).toEqual([2, 2, 'urn:p']);
  expect(child.namespaces).toBe(root.namespaces);
});

test('a parsed node equals one built by hand', () => {
  const attributes = [{ name: new QName('', 'k'), value: 'v' }];
  const built = new XmlNode(new QName('urn:d', 'a'), { attributes, children: ['x'] });
  expect(parseXml('\n<a xmlns="urn:d" k="v">x</a>')).toEqual(built);
  expect(String(built)).toBe('<a xmlns="urn:d" k="v">x</a>');
});

test('a node taken out of its document keeps the namespaces that its values need', () => {
  const [child] = parseXml(
    '<a xmlns="urn:d" xmlns:p="urn:p"><b t="p:x"> <c xmlns="">y</c></b></a>',
  ).elements();
  expect(String(child)).toBe('<b xmlns="urn:d" xmlns:p="urn:p" t="p:x"> <c xmlns="">y</c></b>');
});

test('a large scope behaves as a map, and is written once', () => {
  const many = Array.from({ length: 40 }, (_, i) => ` xmlns:p${i}="urn:${i}"`).join('');
  const xml = `<a${many}><b xmlns:p1="urn:b"><c xmlns:q="urn:q"/></b></a>`;
  const root = parseXml(xml);
  const { namespaces } = root.elements()[0].elements()[0];
  expect([namespaces.size, namespaces.get('p1'), namespaces.get('p2')]).toEqual([41, 'urn:b', 'urn:2']);
  expect([namespaces.has('z'), new Map(namespaces).get('p1')]).toEqual([false, 'urn:b']);
  expect(String(root)).toBe(xml);
});

test('depth is bounded by the limit alone', () => {
  const xml = `${'<a>'.repeat(20_000)}x${'</a>'.repeat(20_000)}`;
  expect(refusal(() => parseXml(xml)).code).toBe('LIMIT_EXCEEDED');
  const root = parseXml(xml, { limits: { maxDepth: 20_000 } });
  expect(String(root)).toBe(xml);
  expect(root.text).toBe('x');
});

test('a node that contains itself, or a child that is no node, cannot be written', () => {
  const node = new XmlNode(new QName('', 'a'));
  node.children = [node];
  expect(refusal(() => String(node)).code).toBe('CYCLE');
  node.children = [7 as never];
  expect(refusal(() => String(node)).message).toContain('the number 7');
});

test('parseXml refuses wrong arguments', () => {
  expect(refusal(() => parseXml(undefined as never)).code).toBe('INVALID_OPTION');
  expect(refusal(() => parseXml('<a/>', { limit: {} } as never)).message).toContain('"limits"');
  expect(refusal(() => parseXml('<a/>', { charset: 8 } as never)).message).toContain(
    'charset must be a string',
  );
});
