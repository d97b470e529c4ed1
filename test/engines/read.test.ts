import fc from 'fast-check';
import { marshal, unmarshal } from 'oxbind';
import { JsonParser } from '../../src/json/parse-json.js';
import { XmlTokenizer } from '../../src/xml/tokenizer.js';
import { errorOf } from '../support/binding.js';
import { NUMBERS, policy, xmlChanges } from './damage.js';
import { bundle, hooks, Item, item } from './specimens.js';
import { compileAtOnce, edits, expectSameOutcome, runs } from './support.js';

compileAtOnce();
afterEach(() => jest.restoreAllMocks());

const value = fc.oneof(item, item, bundle, hooks);
const readerOf =
  ({ constructor }) =>
  (input, options) =>
    unmarshal(input, constructor, options);

describe('XML', () => {
  const spelling = fc.record({
    indent: fc.boolean(),
    namespacePrefixes: fc.constantFrom({}, { 'urn:a': 'p' }, { 'urn:a': 'é', 'urn:b': 'longer' }),
  });

  test('both engines read documents alike, damaged or not', () => {
    fc.assert(
      fc.property(value, spelling, xmlChanges, fc.record(policy), (value, spelling, change, options) => {
        const xml = change(marshal(value, spelling));
        expectSameOutcome(readerOf(value), xml, options);
      }),
      runs(700, 1),
    );
  });

  test('both engines refuse bytes that are cut short or corrupt alike', () => {
    fc.assert(
      fc.property(
        value,
        fc.nat(),
        fc.option(fc.nat(255), { freq: 2 }),
        fc.boolean(),
        (value, where, byte, validate) => {
          const whole = Buffer.from(marshal(value));
          const at = where % whole.length;
          const bytes = byte === null ? whole.subarray(0, at) : whole.fill(byte, at, at + 1);
          expectSameOutcome(readerOf(value), bytes, { validate });
        },
      ),
      runs(200, 2),
    );
  });

  test.each([false, true])('generated code takes all the usual forms (validate: %s)', (validate) => {
    const xml = `<p:item xmlns:p="urn:a" xmlns:q="urn:b" flag='1'\r\n label="é &amp; ü">
      <!-- note --><p:name>a<![CDATA[<]]>é</p:name><p:names/><p:größe>3</p:größe><q:ratio>1.5</q:ratio><big>1</big>
      <p:amount unit="kg">1.50</p:amount><p:group><p:at x="2"/></p:group>
      <p:points><p:point q:xy="1" /><p:point></p:point></p:points><p:many>1</p:many><p:many>2</p:many>
      <p:say>x</p:say><p:item><p:name/></p:item></p:item>`;
    const general = unmarshal(xml, Item, { validate, codeGeneration: false });
    const next = jest.spyOn(XmlTokenizer.prototype, 'next');
    expect(unmarshal(xml, Item, { validate })).toEqual(general);
    // The root's start tag, and the end of the document.
    expect(next).toHaveBeenCalledTimes(2);
  });

  test.each([false, true])(
    'a fault deep inside is not met again at each level (validate: %s)',
    (validate) => {
      const depth = 200;
      const xml = `<item xmlns="urn:a">${'<name/><item>'.repeat(depth)}<größe>x</größe>${'</item>'.repeat(depth + 1)}`;
      const next = jest.spyOn(XmlTokenizer.prototype, 'next');
      expect(errorOf(() => unmarshal(xml, Item, { validate })).path).toBe(
        `${'/item'.repeat(depth + 1)}/größe`,
      );
      expect(next.mock.calls.length).toBeLessThan(15 * depth);
    },
  );
});

describe('JSON', () => {
  const shape = fc.record({
    format: fc.constant('json'),
    jsonShape: fc.constantFrom('moxy', 'plain'),
    numbersAsStrings: fc.boolean(),
    indent: fc.boolean(),
    includeRoot: fc.boolean(),
    attributePrefix: fc.constantFrom('', '@'),
    wrapperAsArrayName: fc.boolean(),
    namespacePrefixes: fc.constantFrom({}, { 'urn:a': 'é' }),
  });
  const changes = edits([
    [/[:,[{]/g, ' $0\r\n', '$0$0', '', '$0,'],
    [/[\]}]/g, ' $0 ', ',$0', '', '$0 x'],
    [
      /\{/g,
      '{"new":[{"a":1}],',
      '{"new":1,"new":2,',
      '{"new":{"a":1,"a":2},',
      '{"type":"flower",',
      '{"value":null,',
      '{"$type":"flower",',
      '{"$nil":true,',
      '{"__proto__":{},',
      '{"left":null,',
      '{"n\\u0061me":"x",',
    ],
    [/: ?-?[\d.]+/g, ...NUMBERS.flatMap((number) => [`:${number}`, `:"${number}"`]), ':4.0', ':true'],
    [
      /: ?("[^"\\]*"|[\w.-]+)/g,
      ':null',
      ':nul',
      ':[$1]',
      ':{}',
      ':""',
      ':"\\u00e9\\n"',
      ':"\\x"',
      ':"\t"',
      ':1',
    ],
    [/("[^"]*": ?(?:"[^"\\]*"|[\w.-]+)),/g, '', '$0$0'],
    [/("[^"]*": ?[\w.-]+),\s*("[^"]*": ?(?:"[^"\\]*"|[\w.-]+))/g, '$2,$1'],
    [/\[([^[\]]*)\]/g, 'null', '[null]', '$1', '[[$1]]', '[$1,$1]'],
    [/\{[^{}]*\}/g, 'null', '{}', '"text"', '[$0]'],
    [/./gs, '', 'x', '"'],
  ]);

  test('both engines read documents alike, damaged or not', () => {
    const { listener, limits, onUnknown } = policy;
    const options = fc.record({ listener, limits, onUnknown });
    fc.assert(
      fc.property(value, fc.boolean(), shape, changes, options, (value, isList, shape, change, options) => {
        const json = change(marshal(isList ? [value, value] : value, shape));
        const type = isList ? [value.constructor] : value.constructor;
        const read = (input, given) => unmarshal(input, type, given);
        // Finding that a document is malformed, the general engine calls nothing, and nor may generated code.
        expectSameOutcome(read, json, { ...shape, ...options });
      }),
      runs(700, 5),
    );
  });

  test.each([undefined, {}])('generated code takes all the usual forms (listener: %p)', (listener) => {
    const json = `{ "item" : { "name": "é\\n", "flag": true, "names": [], "größe": 3, "ratio": 1e3, "nillable": null,
      "unknown": [{}], "amount": { "unit": "kg", "value": 1.50 }, "remark": "text", "group": { "at": { "x": "2" } },
      "points": { "point": [{}, { "xy": -1 }] }, "left": null, "many": [1, 2], "item": [{ "say": ["x"] }] } }`;
    const general = unmarshal(json, Item, { format: 'json', codeGeneration: false });
    const parse = jest.spyOn(JsonParser.prototype, 'parse');
    expect(unmarshal(json, Item, { format: 'json', listener })).toEqual(general);
    expect(parse).not.toHaveBeenCalled();
  });
});
