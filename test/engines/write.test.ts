import fc from 'fast-check';
import { createContext, marshal } from 'oxbind';
import { JsonWriter } from '../../src/json/json-writer.js';
import { XmlWriter } from '../../src/xml/writer.js';
import { make } from '../support/binding.js';
import { damaged, valueChanges } from './damage.js';
import { Bundle, bundle, Item, item } from './specimens.js';
import { compileAtOnce, expectSameOutcome, runs } from './support.js';

compileAtOnce();
afterEach(() => jest.restoreAllMocks());

const options = fc.record({
  format: fc.constantFrom('xml', 'json'),
  jsonShape: fc.constantFrom('moxy', 'plain'),
  numbersAsStrings: fc.boolean(),
  indent: fc.constantFrom(false, false, true, '\t'),
  namespacePrefixes: fc.constantFrom({}, { 'urn:a': 'p' }, { 'urn:a': 'é', 'urn:b': '' }),
  attributePrefix: fc.constantFrom('', '@'),
  wrapperAsArrayName: fc.boolean(),
  marshalEmptyCollections: fc.constantFrom(undefined, true, false),
  limits: fc.constantFrom({}, {}, {}, { maxDepth: 3 }),
});

test('both engines write objects alike, faulty or not', () => {
  fc.assert(
    fc.property(fc.oneof(item, bundle), valueChanges, options, (original, changes, options) => {
      const value = damaged(original, changes);
      expectSameOutcome(marshal, value, options);
    }),
    runs(800, 3),
  );
});

test.each(['xml', 'json'])('both engines write %s that fills the buffer many times alike', (format) => {
  const value = make(Bundle, { item: fc.sample(item, { seed: 4, numRuns: 200 }) });
  expectSameOutcome(marshal, value, { format });
});

test.each([{}, { indent: true }, { format: 'json' }])(
  'marshalToBytes gives the UTF-8 of marshal under %j',
  (options) => {
    const marshaller = createContext([Bundle]).createMarshaller(options);
    const plain = (index) => make(Item, { name: `é😀<${index}` });
    for (const count of [0, 1, 20_000]) {
      const items = [
        ...fc.sample(item, { seed: 5, numRuns: 20 }),
        ...Array.from({ length: count }, (_, index) => plain(index)),
      ];
      const value = make(Bundle, { item: items });
      expect(Buffer.from(marshaller.marshal(value)).equals(marshaller.marshalToBytes(value))).toBe(true);
    }
  },
);

test('generated code writes the usual XML elements by itself', () => {
  const inner = make(Item, {
    name: 'a & é',
    count: 1,
    deep: 'x',
    points: [{ x: 0.25 }],
    either: { left: '' },
  });
  const start = jest.spyOn(XmlWriter.prototype, 'startElement');
  expect(marshal(make(Bundle, { item: [inner] }))).toContain(
    '<points><point x="0.25"/></points><left/>'.replaceAll(/<\/?/g, '$&ns0:'),
  );
  expect(start).toHaveBeenCalledTimes(1);
});

test('generated code writes the usual JSON members by itself', () => {
  const inner = make(Item, { name: 'a " é', count: 1, deep: 'x', points: [{ x: 0.25 }] });
  const key = jest.spyOn(JsonWriter.prototype, 'key');
  expect(marshal(inner, { format: 'json', includeRoot: false })).toContain('"points":{"point":[{"x":0.25}]}');
  expect(key).not.toHaveBeenCalled();
});
