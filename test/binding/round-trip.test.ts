import fc from 'fast-check';
import * as ox from 'oxbind';
import { make } from '../support/binding.js';

const { Decimal, Nullable, QName, XmlAttribute, XmlChoice, XmlElement, XmlPath } = ox;

const schema = ox.XmlSchema({ namespace: 'urn:a', elementFormDefault: 'qualified', xmlns: { b: 'urn:b' } });

@schema
class Amount {
  @XmlAttribute() unit;
  @ox.XmlValue({ type: 'decimal' }) value;
}

@ox.XmlSeeAlso(() => [Branch])
class Leaf {
  @XmlAttribute({ type: 'boolean', namespace: 'urn:b' }) flag;
  @XmlElement({ type: 'QName' }) code;
}

@schema
class Branch extends Leaf {
  @XmlElement({ type: () => [Leaf] }) child = [];
}

class Merged {
  @XmlAttribute() zone = '';
  city;
}

@schema
class Prose {
  @ox.XmlMixed() @XmlChoice({ em: {}, amount: { type: Amount } }) content = [];
}

@schema
@ox.XmlRootElement()
class Everything {
  @XmlAttribute() label;
  @XmlAttribute({ type: ['int'] }) sizes;
  @ox.XmlAnyAttribute() extra;
  @Nullable() text;
  @ox.XmlCDATA() script;
  @XmlElement({ type: 'integer' }) big;
  @XmlElement({ type: 'double' }) ratio;
  @XmlElement({ type: Date }) when;
  @XmlElement({ type: 'hexBinary' }) bytes;
  @XmlPath('group/b:inner/text()') grouped;
  @XmlPath('group/@tag') tag;
  @XmlPath('line[1]/text()') first;
  @XmlPath('line[2]/text()') second;
  @XmlPath("entry[@key='k']/text()", { type: 'int' }) picked;
  @XmlPath('.', { type: Merged }) merged;
  @Nullable()
  @Nullable({ items: true })
  @ox.XmlElementWrapper()
  @XmlElement({ name: 'amount', type: [Amount] })
  amounts;
  @XmlElement({ type: { key: 'string', value: 'long' } }) table;
  @XmlChoice({ left: {}, right: { type: Leaf } }) either;
  @XmlChoice({ say: {}, count: { type: 'int' }, tree: { type: Leaf } }) steps = [];
  @XmlElement({ type: ['anyType'] }) untyped = [];
  @XmlElement({ type: Prose }) prose;
  @ox.XmlAnyElement({ namespaces: ['urn:other'] }) others = [];
}

const text = fc.string({ unit: fc.constantFrom(...'a7 <>&"\'\t\r\n]é€\u0085\u2028😀:{}\\'), maxLength: 8 });
const word = text.filter((each) => each.trim() !== '');
const few = (item) => fc.array(item, { maxLength: 3 });
const instance = (type, fields, requiredKeys = []) =>
  fc.record(fields, { requiredKeys }).map((values) => make(type, values));
const decimal = fc
  .tuple(fc.bigInt(), fc.stringMatching(/^(\.\d{1,30})?$/))
  .map((parts) => Decimal.parse(parts.join('')));
const amount = instance(Amount, { unit: text, value: decimal }, ['value']);
const code = fc.constantFrom('', 'urn:a', 'urn:c').map((namespace) => new QName(namespace, 'n'));
const leaf = instance(Leaf, { flag: fc.boolean(), code });
const tree = fc.oneof(
  leaf,
  instance(Branch, { code, child: few(fc.oneof(leaf, instance(Branch, { child: few(leaf) }))) }),
);
const keyed = (branches) =>
  fc.oneof(...Object.entries(branches).map(([key, value]) => value.map((each) => ({ [key]: each }))));
const node = fc.tuple(fc.constantFrom('value', 'type', 'x'), text, word).map(([name, value, content]) => {
  const attributes = [{ name: new QName('', name), value }];
  return new ox.XmlNode(new QName('urn:other', 'node'), {
    attributes,
    children: [content, new ox.XmlNode(new QName('', name))],
  });
});

const everything = instance(Everything, {
  label: text,
  sizes: few(fc.integer()),
  extra: text.map((value) => new Map([['free', value]])),
  text: fc.option(text),
  script: text,
  big: fc.bigInt(),
  ratio: fc.double(),
  when: fc.date({ noInvalidDate: true, min: new Date('0001-01-01'), max: new Date('9999-01-01') }),
  bytes: fc.uint8Array({ maxLength: 5 }),
  grouped: text,
  tag: text,
  first: text,
  second: text,
  picked: fc.integer(),
  merged: instance(Merged, { zone: text, city: text }),
  amounts: fc.option(few(fc.option(amount))),
  table: few(fc.tuple(text, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n))).map((entries) => new Map(entries)),
  either: keyed({ left: text, right: tree }),
  steps: few(keyed({ say: text, count: fc.integer(), tree })),
  untyped: few(
    fc.oneof(
      text,
      fc.integer(),
      fc.double(),
      decimal,
      fc.nat(127).map((value) => new ox.TypedValue('byte', value)),
    ),
  ),
  prose: few(fc.tuple(word, keyed({ em: text, amount }))).map((pairs) =>
    make(Prose, { content: pairs.flat() }),
  ),
  others: few(node),
});

const xmlOptions = fc.record({
  indent: fc.boolean(),
  namespacePrefixes: fc.constantFrom({}, { 'urn:a': 'p' }, { 'urn:b': '' }),
});
const jsonOptions = fc.record({
  format: fc.constant('json'),
  indent: fc.boolean(),
  includeRoot: fc.boolean(),
  attributePrefix: fc.constantFrom('', '@'),
  valueWrapper: fc.constantFrom('value', '#text'),
  wrapperAsArrayName: fc.boolean(),
  reduceAnyArrays: fc.boolean(),
  namespacePrefixes: fc.constantFrom({}, { 'urn:a': 'a', 'urn:other': 'o' }),
  typeAttributeName: fc.constantFrom(undefined, 'kind'),
});

// A prefix is only a spelling.
expect.addEqualityTesters([(a, b) => (a instanceof QName && b instanceof QName ? a.equals(b) : undefined)]);

const roundTrip = (value, options) =>
  ox.unmarshal(ox.marshal(value, options), Everything, { ...options, onUnknown: 'error' });

test('what is written as XML reads back equal', () => {
  fc.assert(
    fc.property(everything, xmlOptions, (value, options) => {
      expect(roundTrip(value, options)).toEqual(value);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('what is written as JSON reads back equal, up to the order across names', () => {
  const byName = (value) => ({
    ...value,
    steps: value.steps.toSorted((a, b) => Object.keys(a)[0].localeCompare(Object.keys(b)[0])),
  });
  fc.assert(
    fc.property(everything, jsonOptions, (value, options) => {
      expect(byName(roundTrip(value, options))).toEqual(byName(value));
    }),
    { seed: 2, numRuns: 300 },
  );
});
