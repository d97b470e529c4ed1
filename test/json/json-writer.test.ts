import fc from 'fast-check';
import { JsonWriter } from '../../src/json/json-writer.js';
import { refusal } from '../xml/support.js';

function write(writer: JsonWriter, value: unknown) {
  if (typeof value === 'string') writer.string(value);
  else if (typeof value !== 'object' || value === null) writer.literal(JSON.stringify(value));
  else if (Array.isArray(value)) {
    writer.startArray();
    for (const item of value) write(writer, item);
    writer.endArray();
  } else {
    writer.startObject();
    for (const [key, member] of Object.entries(value)) {
      writer.key(key);
      write(writer, member);
    }
    writer.endObject();
  }
  return writer;
}

test('writes what JSON.stringify writes', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.constantFrom(undefined, '  ', '\t'), (value, indent) => {
      const all = [value, '\ud800', '\n\0😀', 'x'.repeat(9000), value];
      expect(write(new JsonWriter(indent), all).finish()).toBe(JSON.stringify(all, null, indent));
    }),
    { seed: 2026, numRuns: 200 },
  );
});

test('tells the path of the value that is due', () => {
  const writer = new JsonWriter();
  writer.startObject();
  writer.key('line');
  writer.startArray();
  expect(writer.path()).toBe('/line');
  writer.literal('1');
  expect(writer.path()).toBe('/line[2]');
  writer.startObject();
  writer.key('qty');
  expect(writer.path()).toBe('/line[2]/qty');
});

test('refuses an indent that is not white space', () => {
  expect(refusal(() => new JsonWriter('--')).code).toBe('INVALID_OPTION');
});
