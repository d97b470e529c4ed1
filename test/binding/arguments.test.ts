import {
  contextOf,
  createContext,
  createDynamicContext,
  marshal,
  parseXml,
  unmarshal,
  XmlElement,
  XmlRootElement,
} from 'oxbind';
import { errorOf } from '../support/binding.js';

@XmlRootElement()
class Note {
  text = 'a';
}

const thunk = (() => Note) as never;

test.each([
  ['createContext', () => createContext([thunk])],
  ['contextOf', () => contextOf(thunk)],
  ['unmarshal', () => unmarshal('<note/>', thunk)],
  ['declaredType', () => marshal({}, { declaredType: thunk })],
])('%s refuses a function that is no class', (_, call) => {
  expect(errorOf(call)).toMatchObject({
    code: 'INVALID_OPTION',
    message: 'Expected a class, but found a function',
  });
});

test.each([
  [Promise.resolve(new Note()), 'Cannot marshal an instance of Promise: await it first'],
  [undefined, 'Cannot marshal undefined: expected an instance'],
  [Note, 'Cannot marshal a function: expected an instance'],
  [[new Note(), {}], 'Cannot marshal a plain object: say its class with declaredType'],
])('marshal says what to do about %p', (value, message) => {
  expect(errorOf(() => marshal(value)).problems[0].message).toBe(message);
});

test.each(['xml', 'json'] as const)('namespacePrefixes the wrong way round are refused for %s', (format) => {
  const error = errorOf(() => marshal(new Note(), { format, namespacePrefixes: { s: 'urn:shop' } }));
  expect(error.message).toContain("prefixes by namespace URI, as in { 'urn:shop': 's' }");
});

test('the 2018 draft of decorators, which Next.js emits by default, is named', () => {
  const descriptor = { kind: 'class', elements: [], [Symbol.toStringTag]: 'Descriptor' };
  expect(errorOf(() => XmlRootElement()(descriptor as never)).message).toContain(
    'set experimentalDecorators',
  );
});

test('an ArrayBuffer is read like any bytes', async () => {
  const bytesOf = (text) => new Response(text).arrayBuffer();
  expect(unmarshal(await bytesOf('<note><text>é</text></note>'), Note).text).toBe('é');
  expect(unmarshal(await bytesOf('{"note":{"text":"é"}}'), Note, { format: 'json' }).text).toBe('é');
  expect(parseXml(await bytesOf('<a>é</a>')).text).toBe('é');

  const xsd = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="int"/></schema>`;
  const unmarshaller = createDynamicContext({ xsd: await bytesOf(xsd) }).createUnmarshaller();
  const { value } = await unmarshaller.stream(await bytesOf('<a>1</a>'), { path: '/a' }).next();
  expect(value).toBe(1);
});

test.each(['./in/My Note.xml', 'C:\\notes\\a.XML', 'https://example.com/feed?page=2'])(
  '%s is not taken for a document',
  (input) => {
    expect(errorOf(() => unmarshal(input, Note)).message).toContain('looks like the name of a file or a URL');
  },
);

test('a context with no root element says so', () => {
  class Part {}
  const { message } = errorOf(() => createContext([Part]).createUnmarshaller().unmarshal('<part/>'));
  expect(message).toContain('Found the root "part", but no root element is mapped');
});

test('a message shows the invisible characters of a value', () => {
  @XmlRootElement()
  class Sum {
    @XmlElement({ type: 'int' }) total;
  }
  const { message } = errorOf(() => unmarshal('<sum><total>1\u00a0000\u200e</total></sum>', Sum));
  expect(message).toContain(String.raw`found "1\u00a0000\u200e"`);
});
