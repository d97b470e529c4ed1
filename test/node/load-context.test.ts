import { pathToFileURL } from 'node:url';
import { loadContext } from 'oxbind/node';
import { bindings, javaType, javaTypes } from '../oxm/support.js';
import { folderOf, schema } from './support.js';

const importing = (location) =>
  schema(
    `<xs:import namespace="urn:units" schemaLocation="${location}"/>
     <xs:element name="box"><xs:complexType><xs:attribute name="weight" type="u:grams"/></xs:complexType></xs:element>`,
    'xmlns:u="urn:units"',
  );
const session = (name, project, more = '') =>
  `\n<session xsi:type="database-session"><name>${name}</name><primary-project xsi:type="class">${project}</primary-project>${more}</session>`;
const sessions = (...all) =>
  `<sessions xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${all.join('')}</sessions>`;
const project = (name) => ({ descriptors: [{ name, rootElement: 'a', mappings: { b: '@b' } }] });

const path = folderOf({
  'local.xsd': importing('my%20types/units.xsd'),
  'remote.xsd': importing('http://schemas.example/units.xsd'),
  'my types/units.xsd': schema(
    '<xs:simpleType name="grams"><xs:restriction base="xs:int"/></xs:simpleType>',
    'targetNamespace="urn:units"',
  ),
  'catalog.xml': `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <rewriteSystem systemIdStartString="http://schemas.example/" rewritePrefix="my%20types/"/></catalog>`,
  'oxm.xml': bindings(javaTypes(javaType('Box', '<xml-attribute java-attribute="weight" name="g"/>')), ''),
  'sessions.xml': sessions(
    session('byPath', './one.cjs', '<login/><logging/>'),
    session('byName', 'com.example.Two'),
    session('registered', 'com.example.Three'),
    session('missing', 'com.example.Four'),
    session('custom', './one.cjs', '<session-customizer-class>a.B</session-customizer-class>'),
    session('empty', './empty.cjs'),
  ),
  'one.cjs': `module.exports = ${JSON.stringify(project('p.One'))}`,
  'com/example/Two.js': `exports.Two = ${JSON.stringify(project('p.Two'))}`,
  'empty.cjs': '',
});

const read = (context, xml) => ({ ...context.createUnmarshaller().unmarshal(xml) });

test('imports come from the file system, relative to the schema', async () => {
  for (const xsd of [path('local.xsd'), [pathToFileURL(path('local.xsd'))]]) {
    expect(read(await loadContext({ xsd }), '<box weight="5"/>')).toEqual({ weight: 5 });
  }
});

test('an import from a URL needs a catalog', async () => {
  const xsd = [path('remote.xsd')];
  await expect(loadContext({ xsd })).rejects.toMatchObject({
    code: 'INVALID_SCHEMA',
    line: 2,
    message: expect.stringMatching(/schemas\.example\/units\.xsd.*catalog/),
  });
  expect(read(await loadContext({ xsd, catalog: path('catalog.xml') }), '<box weight="5"/>')).toEqual({
    weight: 5,
  });
});

test('a mapping file customises a schema', async () => {
  const context = await loadContext({ xsd: [path('local.xsd')], oxm: [path('oxm.xml')] });
  expect(read(context, '<box g="5"/>')).toEqual({ weight: 5 });
});

test.each([
  [{ oxm: [path('lost.xml')] }, 'FILE_ERROR', 'lost.xml": there is no such file'],
  [{ xsd: [path()] }, 'FILE_ERROR', 'it is a folder'],
  [{ xsd: ['https://schemas.example/a.xsd'] }, 'FILE_ERROR', 'the network is never opened'],
  [{ xsd: [path('local.xsd')], catalog: path('lost.xml') }, 'FILE_ERROR', 'lost.xml'],
  [{ xsd: [7] }, 'INVALID_OPTION', 'must be a path or an array of paths'],
  [{ xsds: [] }, 'INVALID_OPTION', 'Did you mean "xsd"?'],
])('a wrong path is refused: %#', async (options, code, message) => {
  await expect(loadContext(options)).rejects.toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
});

describe('sessions.xml', () => {
  const load = (...sessionNames) =>
    loadContext({ sessions: path('sessions.xml'), sessionNames, registry: { Three: project('p.Three') } });

  test('loads projects by path, by Java name and from the registry', async () => {
    const context = await load('byPath', 'byName', 'registered');
    expect(context.getDynamicTypes().map(({ name }) => name)).toEqual(['p.One', 'p.Two', 'p.Three']);
  });

  test.each([
    ['bypath', 1, 'Did you mean "byPath"?'],
    ['missing', 5, 'The project "com.example.Four" is not in the registry'],
    ['custom', 6, '<session-customizer-class>'],
    ['empty', 7, 'exports no project'],
  ])('the session %s is refused', async (name, line, message) => {
    await expect(load(name)).rejects.toMatchObject({
      file: path('sessions.xml'),
      line,
      message: expect.stringContaining(message),
    });
  });
});
