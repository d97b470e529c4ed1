import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, get } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import * as ox from 'oxbind';
import { readBody } from 'oxbind/fetch';
import { loadContext } from 'oxbind/node';
import { parseLenient } from 'oxbind/sax';
import { oxbind } from '../cli/support.js';
import { errorOf, fromJson, fromXml, XSI } from '../support/binding.js';
import { element, schema } from '../xsd/support.js';

const CANARY = 'the text of the canary';
const folder = fs.mkdtempSync(join(tmpdir(), 'oxbind-'));
const [canary, xsd] = ['canary.txt', 'a.xsd'].map((name) => join(folder, name));
fs.writeFileSync(canary, CANARY);
fs.writeFileSync(xsd, schema(element('a', 'type="xs:anyType"')));

let connections = 0;
const server = createServer((_, response) => response.end(CANARY)).on('connection', () => connections++);
const serverUrl = () => `http://127.0.0.1:${(server.address() as AddressInfo).port}/canary.txt`;

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterEach(() => jest.restoreAllMocks());
afterAll(() => {
  server.close();
  fs.rmSync(folder, { recursive: true });
});

/** What an action gave or threw, and how often it reached for the canary file or the server. */
async function watch(action) {
  const spies = [
    ...['readFileSync', 'openSync', 'statSync', 'readFile', 'open', 'createReadStream'].map((name) =>
      jest.spyOn(fs, name as 'open'),
    ),
    ...(['readFile', 'open'] as const).map((name) => jest.spyOn(fs.promises, name)),
  ];
  connections = 0;
  const [outcome] = await Promise.allSettled([(async () => action())()]);
  // Once a request of our own is answered, any earlier one has been counted.
  const [response] = await once(get(serverUrl(), { agent: false }), 'response');
  response.resume();
  const files = spies
    .flatMap((spy) => spy.mock.calls as unknown[][])
    .filter(([path]) => /canary/.test(String(path)));
  return {
    files: files.length,
    sockets: connections - 1,
    shown: inspect(outcome, { depth: 9 }).includes(CANARY),
  };
}

const NOTHING = { files: 0, sockets: 0, shown: false };

test('the watch notices a file and a socket', async () => {
  expect(await watch(() => fs.readFileSync(canary, 'utf8'))).toMatchObject({ sockets: 0, shown: true });
  expect((await watch(() => loadContext({ xsd: canary }))).files).toBeGreaterThan(0);
  expect(await watch(async () => (await fetch(serverUrl())).text())).toMatchObject({
    sockets: 1,
    shown: true,
  });
});

const DOCUMENTS = {
  'an external entity': (at) => `<!DOCTYPE a [<!ENTITY e SYSTEM "${at}">]><a>&e;</a>`,
  'an external parameter entity': (at) => `<!DOCTYPE a [<!ENTITY % e SYSTEM "${at}">%e;]><a/>`,
  'an external DTD': (at) => `<!DOCTYPE a PUBLIC "a" "${at}"><a/>`,
  'a schema location': (at) =>
    `<a ${XSI} xsi:noNamespaceSchemaLocation="${at}" xsi:schemaLocation="urn:b ${at}"/>`,
  'an XInclude': (at) =>
    `<a><include xmlns="http://www.w3.org/2001/XInclude" parse="text" href="${at}"/></a>`,
  'a stylesheet and a namespace': (at) => `<?xml-stylesheet href="${at}"?><a><b xmlns="${at}"/></a>`,
};

test.each(Object.keys(DOCUMENTS))('a document with %s opens nothing', async (name) => {
  const context = await loadContext({ xsd });
  const unmarshaller = context.createUnmarshaller({ validate: true });
  const headers = { 'content-type': 'application/xml' };
  const readers = [
    ox.parseXml,
    (xml) => parseLenient(xml.replace('<a', '<a b=1 ')),
    (xml) => unmarshaller.unmarshal(xml),
    (xml) => unmarshaller.stream(xml, { path: '/a' })[Symbol.asyncIterator]().next(),
    (body) => readBody(new Request(serverUrl(), { method: 'POST', headers, body }), Shelf),
    (xml) => oxbind(['convert', '--validate', '--xsd', xsd], xml),
    (xml) => ox.createDynamicContext({ xsd: xml }),
    (xml) => ox.createDynamicContext({ oxm: xml }),
  ];
  const documents = [canary, pathToFileURL(canary), serverUrl()].map(DOCUMENTS[name]);
  const readAll = () =>
    Promise.allSettled(documents.flatMap((xml) => readers.map(async (read) => read(xml))));
  expect(await watch(readAll)).toEqual(NOTHING);
});

describe('a schema', () => {
  const including = (location) => schema(`<xs:include schemaLocation="${location}"/>`);

  test('that is given as text opens nothing', async () => {
    for (const location of [canary, serverUrl()]) {
      expect(await watch(() => ox.createDynamicContext({ xsd: including(location) }))).toEqual(NOTHING);
    }
  });

  test('that is loaded from a file opens no socket, even through a catalog', async () => {
    const [main, catalog] = ['main.xsd', 'catalog.xml'].map((name) => join(folder, name));
    const entries = `<uri name="urn:b" uri="${serverUrl()}"/><nextCatalog catalog="${serverUrl()}"/>`;
    fs.writeFileSync(
      catalog,
      `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`,
    );
    for (const location of [serverUrl(), 'urn:b']) {
      fs.writeFileSync(main, including(location));
      const load = () =>
        expect(loadContext({ xsd: main, catalog })).rejects.toMatchObject({ code: 'INVALID_SCHEMA' });
      await load();
      expect(await watch(load)).toEqual(NOTHING);
    }
  });

  test('includes regular files only, since a pipe or a device may never end', async () => {
    const main = join(folder, 'main.xsd');
    fs.writeFileSync(main, including('a.xsd'));
    await loadContext({ xsd: main });
    jest.spyOn(fs.Stats.prototype, 'isFile').mockReturnValue(false);
    await expect(loadContext({ xsd: main })).rejects.toMatchObject({ code: 'INVALID_SCHEMA' });
  });
});

@ox.XmlSeeAlso(() => [Novel])
class Book {}
class Novel extends Book {}
/** A subclass that no context was told of. */
@ox.XmlType({ name: 'diary' })
class Diary extends Book {}

@ox.XmlRootElement({ name: 'a' })
class Shelf {
  @ox.XmlElement({ type: Book }) book;
  @ox.XmlElement({ type: 'anyType' }) free;
}

describe('xsi:type and the JSON type key', () => {
  const readers = [
    (type, name) => fromXml(`<a><${name} xsi:type="${type}"/></a>`, Shelf)[name],
    (type, name) => fromJson({ [name]: { type } }, Shelf)[name],
  ];
  const OUTSIDERS = [
    'diary',
    'Diary',
    'Object',
    'Function',
    'process',
    'constructor',
    '__proto__',
    'toString',
  ];

  test('name a subtype in the context', () => {
    for (const read of readers) expect(read('novel', 'book')).toBeInstanceOf(Novel);
  });

  test.each([...OUTSIDERS, 'shelf'])('cannot name %s for a book', (type) => {
    ox.createContext([Diary]);
    for (const read of readers) expect(errorOf(() => read(type, 'book')).code).toBe('UNKNOWN_TYPE');
  });

  test.each(OUTSIDERS)('cannot make a %s of an untyped element', (type) => {
    for (const read of readers) expect(read(type, 'free')).toBeInstanceOf(ox.XmlNode);
  });
});
