import fc from 'fast-check';
import { createContext, marshal, NamedValue, setNil } from 'oxbind';
import { JsonWriter } from '../../src/json/json-writer.js';
import { XmlWriter } from '../../src/xml/writer.js';
import { make } from '../support/binding.js';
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

const STRAYS = [
  null,
  undefined,
  '',
  'text',
  '\0',
  '\ud800',
  '\uffff',
  'é'.repeat(30_000),
  1.5,
  -0,
  2 ** 31,
  NaN,
  1n,
  true,
];

/** Each is given the holder of the value that it replaces, that value, and the root. */
const damage = fc.constantFrom(
  ...STRAYS.map((stray) => () => stray),
  () => [],
  () => ({}),
  () => ({ left: 'a', right: {} }),
  (_, held) => [held],
  (_, held) => (typeof held === 'object' ? { ...held } : held),
  (_, held) => new NamedValue('{urn:a}name', held),
  (_, held) => (held?.constructor === Item ? setNil(new Item()) : held),
  (holder) => holder,
  (_holder, _held, root) => root,
);

/** A deep copy in which some values are replaced. */
function damaged(original, changes) {
  const places = [];
  const copy = (value) => {
    const isLeaf =
      typeof value !== 'object' || value === null || /Date|Xml|QName|Decimal/.test(value.constructor.name);
    if (isLeaf) return value;
    const holder = new value.constructor();
    for (const [key, held] of Object.entries(value)) {
      places.push([Object.assign(holder, { [key]: copy(held) }), key]);
    }
    if ('size' in value) holder.size = value.size;
    return holder;
  };
  const root = copy(original);
  for (const [where, change] of changes) {
    const [holder, key] = places[where % places.length];
    holder[key] = change(holder, holder[key], root);
  }
  return root;
}

test('both engines write objects alike, faulty or not', () => {
  const changes = fc.array(fc.tuple(fc.nat(), damage), { maxLength: 3 });
  fc.assert(
    fc.property(fc.oneof(item, bundle), changes, options, (original, changes, options) => {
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
