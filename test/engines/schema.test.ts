import fc from 'fast-check';
import { DynamicEntity, NamedValue } from 'oxbind';
import { XmlTokenizer } from '../../src/xml/tokenizer.js';
import { XmlWriter } from '../../src/xml/writer.js';
import { XSI } from '../support/binding.js';
import { catalog, catalogContext } from './catalogs.js';
import { damaged, policy, valueChanges, xmlChanges } from './damage.js';
import { compileAtOnce, expectSameOutcome, runs } from './support.js';

compileAtOnce();
afterEach(() => jest.restoreAllMocks());

/** The same keys in the same order, hidden ones too. `inspect` would also show an entity's prototype, and so the whole model. */
const ownData = (value) => {
  if (Array.isArray(value)) return value.map(ownData);
  if (value instanceof NamedValue) return [value.name, ownData(value.value)];
  if (!(value instanceof DynamicEntity) && value?.constructor !== Object) return value;
  return [value.constructor.name, ...Reflect.ownKeys(value).map((key) => [key, ownData(value[key])])];
};

describe('with the dynamic entities of a schema', () => {
  const context = catalogContext();
  const read = (xml, options = {}) => context.createUnmarshaller(options).unmarshal(xml);
  const write = (value, options = {}) => context.createMarshaller(options).marshal(value);
  /** What `inspect` does not show, such as the namespaces of a node, shows in the output. */
  const readAndWrite = (xml, options) => {
    const value = read(xml, options);
    return [ownData(value), write(value, { codeGeneration: false })];
  };

  test('the documents are valid before they are damaged', () => {
    for (const xml of fc.sample(catalog, runs(15, 6))) {
      expect(() => read(xml, { validate: true })).not.toThrow();
    }
  });

  test('both engines read the documents of a schema alike, damaged or not', () => {
    fc.assert(
      fc.property(catalog, xmlChanges, fc.record(policy), (xml, change, options) => {
        expectSameOutcome(readAndWrite, change(xml), options);
      }),
      runs(240, 14),
    );
  });

  test('both engines write the entities of a schema alike, faulty or not', () => {
    const options = fc.record({
      indent: fc.boolean(),
      namespacePrefixes: fc.constantFrom({}, { 'urn:a': 'p' }, { 'urn:a': 'o', 'urn:o': '' }),
      fragment: fc.boolean(),
    });
    fc.assert(
      fc.property(catalog, valueChanges, options, (xml, changes, options) => {
        expectSameOutcome(write, damaged(read(xml), changes), options);
      }),
      runs(160, 14),
    );
  });

  test('more names under a wildcard than are remembered, in entities of many shapes', () => {
    const children = [
      '<count>1</count>',
      '<size/>',
      '<kind>k</kind>',
      '<scan/>',
      '<circle/>',
      '<prose/>',
      '<left/>',
    ];
    const entries = Array.from({ length: 700 }, (_, index) => {
      const chosen = children.filter((_, bit) => index & (1 << bit));
      return `<entry><title/>${chosen.join('')}<n${index} xmlns="urn:n${index % 3}"/></entry>`;
    });
    expectSameOutcome(readAndWrite, `<catalog xmlns="urn:a">${entries.join('')}</catalog>`, {});
  });

  describe('the compiled engine takes the constructs of real documents by itself', () => {
    const xml = `<catalog xmlns="urn:a" ${XSI}><entry id="a" of="x" xmlns:o="urn:o" o:at="1"><title xmlns="urn:a">t</title>
    <count xsi:nil="true"/><p:price xmlns:p="urn:a" currency="EUR">1</p:price><shape x="1" xsi:type="Circle"/><disc/>
    <prose>a<em>b</em></prose><say/><see>a</see><body><note>n</note><o:node/></body></entry></catalog>`;

    test.each([false, true])('reading (validate: %s)', (validate) => {
      const next = jest.spyOn(XmlTokenizer.prototype, 'next');
      read(xml, { validate });
      // The root's start tag, the two tags of the node, and the end of the document.
      expect(next.mock.calls.length).toBeLessThanOrEqual(validate ? 5 : 4);
    });

    test('writing', () => {
      const value = read(xml);
      const start = jest.spyOn(XmlWriter.prototype, 'startElement');
      expect(write(value)).toContain('disc/>');
      expect(start).not.toHaveBeenCalled();
    });
  });
});
