import { contextOf, createContext, marshal, unmarshal, XmlRootElement } from 'oxbind';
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
