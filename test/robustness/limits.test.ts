import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import {
  createDynamicContext,
  marshal,
  parseFields,
  parseXml,
  unmarshal,
  XmlAnyElement,
  XmlRootElement,
} from 'oxbind';
import { catalogResolver } from '../../src/xsd/catalog.js';
import { errorOf } from '../support/binding.js';
import { element, schema, sequence, simple } from '../xsd/support.js';

test.each(['maxDepth', 'maxAttributes', 'maxNameLength', 'maxEntityExpansion', 'maxDigits', 'maxRecordSize'])(
  'what is far past %s is refused by that name, under a heap of 256 MB',
  (limit) => {
    const args = ['--max-old-space-size=256', join(__dirname, 'oversized.mjs'), limit];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    for (const line of stdout.trim().split('\n')) {
      const { input, name, code, message } = JSON.parse(line);
      expect({ input, name, code, message }).toEqual({
        input,
        name: 'OxbindError',
        code: input === 'a facet' ? 'INVALID_SCHEMA' : 'LIMIT_EXCEEDED',
        message: expect.stringContaining(`the limit ${limit} is`),
      });
    }
  },
);

const context = createDynamicContext({
  xsd: schema(element('a', 'type="xs:anyType"') + element('n', 'type="xs:integer"')),
});

test.each([
  ['maxDepth', 3, '<a><a><a/></a></a>'],
  ['maxAttributes', 2, '<a b="" c=""/>'],
  ['maxNameLength', 8, '<a xmlns:p="urn:long"/>'],
  ['maxNameLength', 4, '<a><long/></a>'],
  ['maxEntityExpansion', 4, '<!DOCTYPE a [<!ENTITY e "ab">]><a>&e;&e;</a>'],
  ['maxDigits', 3, '<n>123</n>'],
])('%s is an option, and %d is just enough for %s', (name, value, xml) => {
  const read = (limit) => context.createUnmarshaller({ limits: { [name]: limit } }).unmarshal(xml);
  expect(read(value)).toBeDefined();
  expect(errorOf(() => read(value - 1)).message).toContain(`the limit ${name} is ${value - 1}`);
});

test('a pattern that nests too deeply is refused', () => {
  const pattern = `<xs:pattern value="${'('.repeat(100_000)}a${')'.repeat(100_000)}"/>`;
  const xsd = schema(simple('t', 'xs:string', pattern));
  expect(errorOf(() => createDynamicContext({ xsd })).message).toContain('groups nest more than 200 deep');
});

test('an endless chain of catalogs is refused', () => {
  const catalog =
    '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><nextCatalog catalog="a/c.xml"/></catalog>';
  const resolver = catalogResolver('/c.xml', () => catalog);
  expect(errorOf(() => resolver({ location: 'a.xsd', schemaLocation: 'a.xsd' })).code).toBe('LIMIT_EXCEEDED');
});

test('wildcard items do not each repeat a great many prefixes, but keep those that their values use', () => {
  @XmlRootElement()
  class Box {
    @XmlAnyElement() items = [];
  }
  const prefixes = Array.from({ length: 500 }, (_, i) => ` xmlns:p${i}="urn:${i}"`).join('');
  const xml = `<box${prefixes}>${'<p1:a b="p2:x"><c>p3:y</c></p1:a>'.repeat(500)}</box>`;
  const written = marshal(unmarshal(xml, Box));
  expect(written.length).toBeLessThan(2 * xml.length);
  const [item] = parseXml(written).elements();
  const resolved = [item.name.namespace, item.resolvePrefix('p2'), item.elements()[0].resolvePrefix('p3')];
  expect(resolved).toEqual(['urn:1', 'urn:2', 'urn:3']);
});

test('a path cuts a long name short', () => {
  const name = 'n'.repeat(1000);
  const readJson = () => context.createUnmarshaller({ format: 'json' }).unmarshal(`{"${name}":?}`);
  for (const read of [() => parseXml(`<${name}>`), readJson]) {
    expect(errorOf(read).path).toBe(`/${name.slice(0, 200)}…`);
  }
});

test('with maxDepth lifted, the call stack is a limit like the others', () => {
  const [limits, depth] = [{ maxDepth: Infinity }, 30_000];
  const choices = `<xs:group name="g">${'<xs:choice>'.repeat(depth)}${'</xs:choice>'.repeat(depth)}</xs:group>`;
  const attempts = [
    () => parseFields(`${'a('.repeat(depth)}a${')'.repeat(depth)}`, { limits }),
    () => createDynamicContext({ xsd: schema(choices), limits }),
  ];
  for (const attempt of attempts) expect(errorOf(attempt).code).toBe('LIMIT_EXCEEDED');
});

test('a document as deep as the limit fits the call stack, once code has been generated', () => {
  const script = `
    const { createDynamicContext } = require('oxbind');
    const context = createDynamicContext({ xsd: process.argv[1] });
    const read = (xml) => context.createUnmarshaller().unmarshal(xml);
    read('<r>' + '<b/>'.repeat(200000) + '</r>');
    console.log(context.createMarshaller().marshal(read('<r>'.repeat(512) + '</r>'.repeat(512))).split('<r').length - 1);`;
  const any = '<xs:any processContents="lax" minOccurs="0" maxOccurs="unbounded"/>';
  const xsd = schema(`<xs:element name="r"><xs:complexType>${sequence([any])}</xs:complexType></xs:element>`);
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', script, xsd], {
    cwd: __dirname,
    encoding: 'utf8',
  });
  expect([stdout, stderr]).toEqual(['512\n', '']);
});
