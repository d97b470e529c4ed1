import { readdirSync, readFileSync } from 'node:fs';
import { folderOf, schema } from '../node/support.js';
import { oxbind } from './support.js';

const path = folderOf({
  'oxm.xml': `<xml-bindings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/oxm" package-name="shop">
    <java-types><java-type name="Item">
      <xml-named-object-graphs><xml-named-object-graph name="brief"><xml-named-attribute-node name="id"/></xml-named-object-graph></xml-named-object-graphs>
      <xml-root-element name="item"/>
      <java-attributes>
        <xml-attribute java-attribute="id" type="java.lang.String"/>
        <xml-element java-attribute="name" type="java.lang.String"/>
      </java-attributes>
    </java-type></java-types></xml-bindings>`,
  'a.xsd': schema(
    '<xs:import namespace="urn:b" schemaLocation="b.xsd"/><xs:element name="a" type="xs:int"/>',
  ),
  'b.xsd': schema('<xs:element name="b" type="xs:int"/>', 'targetNamespace="urn:b"'),
});
const blocked = folderOf({ 'taken/file': '' });
const oxm = ['schema', '--oxm', path('oxm.xml')];

it('prints a lone XML Schema', async () => {
  expect(await oxbind([...oxm, '--to', 'xsd'])).toEqual({
    code: 0,
    error: '',
    out: expect.stringContaining('<xs:element name="item" type="item"/>'),
  });
});

it('writes several into a folder', async () => {
  const args = ['schema', '--to', 'xsd', '--xsd', path('a.xsd')];
  expect(await oxbind(args)).toEqual({ code: 2, out: '', error: expect.stringContaining('--out') });
  expect(await oxbind([...args, '--out', path('out/xsd')])).toEqual({ code: 0, out: '', error: '' });
  expect(readdirSync(path('out/xsd'))).toEqual(['schema1.xsd', 'schema2.xsd']);
});

it('writes a JSON Schema by its flags', async () => {
  const flags =
    '--to json-schema --type Item --list --graph brief --target draft-07 --no-include-root --attribute-prefix @';
  expect((await oxbind([...oxm, ...flags.split(' '), '--out', path('item.json')])).code).toBe(0);
  expect(JSON.parse(readFileSync(path('item.json'), 'utf8'))).toEqual({
    $schema: 'http://json-schema.org/draft-07/schema#',
    type: 'array',
    items: { $ref: '#/definitions/Item-brief' },
    definitions: {
      'Item-brief': {
        type: 'object',
        properties: { '@id': { type: 'string' } },
        additionalProperties: false,
      },
    },
  });
});

it('describes any root element without --type', async () => {
  const { out } = await oxbind(['schema', '--to', 'json-schema', '--xsd', path('a.xsd')]);
  expect(Object.keys(JSON.parse(out).properties).sort()).toEqual(['a', 'b']);
});

it.each([
  ['', '--to'],
  ['--to xsd --graph brief', '--graph is only for --to json-schema'],
  ['--to json-schema --graph brief', '--graph needs --type'],
  ['--to json-schema --type Itme', '--type: '],
  ['--to json-schema --type Item --graph long', '--graph: '],
])('refuses the usage "%s"', async (flags, message) => {
  expect(await oxbind([...oxm, ...flags.split(' ').filter(Boolean)])).toEqual({
    code: 2,
    out: '',
    error: expect.stringContaining(message),
  });
});

it('leaves nothing behind if it cannot write', async () => {
  const { code, error } = await oxbind([...oxm, '--to', 'json-schema', '--out', blocked('taken')]);
  expect([code, error, readdirSync(blocked())]).toEqual([
    1,
    expect.stringContaining('it is a folder'),
    ['taken'],
  ]);
});
