import { gzipSync } from 'node:zlib';
import { createContext, XmlAttribute, XmlElement, XmlRootElement, XmlType } from 'oxbind';
import { problem, readBody } from 'oxbind/fetch';
import { withinStack } from '../../src/errors/stack-guard.js';
import { refusal } from '../../adapters/http/blame.js';
import { errorOf } from '../support/binding.js';

// Each message comes from the core and is compared whole, so advice that is reworded there cannot slip through.

@XmlRootElement()
class Note {
  @XmlElement() text?: string;
}

@XmlType()
class Part {
  @XmlAttribute({ name: 'id' }) own?: string;
  @XmlElement() id?: string;
}

const request = new Request('http://localhost/');
const detailOf = async (error) => (await problem(request, error).json()).detail;

test.each([
  ['xml', '<note>&</note>', 'Found an "&" that does not start a reference; write it as &amp;'],
  [
    'xml',
    '<note>&nbsp;</note>',
    'The entity &nbsp; is not declared; write the character itself or a numeric reference, or &amp; for a plain "&"',
  ],
  ['xml', '<note a=1/>', 'Found "1"; expected an attribute value in quotes'],
  [
    'xml',
    '{}',
    'Found "{"; expected "<" to start the root element. The input looks like JSON, but its Content-Type says XML',
  ],
  [
    'json',
    '<note/>',
    'Found "<"; expected a value. The input looks like XML, but its Content-Type says JSON',
  ],
  [
    'xml',
    'note.xml',
    'Found "n"; expected "<" to start the root element. The input looks like the name of a file or a URL; send its content as the body',
  ],
  [
    'xml',
    gzipSync('<note/>'),
    'XML does not allow the character U+001F. The input looks like gzip data; send it with Content-Encoding: gzip',
  ],
  [
    'json',
    '{"text":"a","b":1}',
    'Expected an object with the one key "note", but found the keys "text" and "b"',
  ],
])('a client is given only advice that it can follow (%#)', async (format, body, detail) => {
  const init = { method: 'POST', body, headers: { 'content-type': `application/${format}` } };
  const error = await readBody(new Request(request, init), Note).catch((thrown) => thrown);
  expect(await detailOf(error)).toBe(detail);
  expect(error.cause.problems[0].message).not.toBe(detail);
});

test('a key that an attribute and an element share is read as the element', async () => {
  const init = { method: 'POST', body: '{"id":"1"}', headers: { 'content-type': 'application/json' } };
  const part = await readBody(new Request(request, init), Part, { validate: true });
  expect(part).toEqual({ id: '1' });
});

test("an error of the program's own call loses its advice too", async () => {
  const error = errorOf(() => createContext([Part]).createUnmarshaller().unmarshal('<note/>'));
  expect(await detailOf(error)).toBe('Found the root "note", which is not expected here');
});

test.each([
  ['Maximum call stack size exceeded', 'The content nests deeper than the call stack allows'],
  ['Invalid string length', 'The text is longer than a string can be on this platform'],
])("so does the platform's limit: %s", async (message, detail) => {
  const error = errorOf(() =>
    withinStack(() => {
      throw new RangeError(message);
    }),
  );
  expect(await detailOf(refusal(error))).toBe(detail);
});
