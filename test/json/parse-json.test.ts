import fc from 'fast-check';
import { OxbindError } from 'oxbind';
import { DEFAULT_LIMITS } from '../../src/errors/limits.js';
import { JsonArray, JsonNumber, JsonObject, type JsonValue } from '../../src/json/json-value.js';
import { parseJson } from '../../src/json/parse-json.js';
import { refusal } from '../xml/support.js';

function plain(value: JsonValue): unknown {
  if (value instanceof JsonNumber) return Number(value.text);
  if (value instanceof JsonArray) return value.items.map(plain);
  if (!(value instanceof JsonObject)) return value;
  return Object.fromEntries(value.keys.map((key) => [key, plain(value.get(key)!)]));
}

const manyKeys = Array.from({ length: 40 }, (_, i) => `"k${i}":${i}`).join();

test('keeps the digits of numbers', () => {
  const texts = ['1.50', '-0', '12345678901234567890123', '1E+400'];
  expect((parseJson(`[${texts}]`).root as JsonArray).items).toEqual(
    texts.map((text) => new JsonNumber(text)),
  );
});

test('takes any key as data', () => {
  const root = parseJson(`{"__proto__":true,${manyKeys}}`).root as JsonObject;
  expect([root.get('__proto__'), root.get('k39'), root.get('toString')]).toEqual([
    true,
    { text: '39' },
    undefined,
  ]);
});

test('locates values', () => {
  const { root, locate } = parseJson('{"é": 1,\r\n "b": [ null ]}');
  const { offsets, values } = root as JsonObject;
  expect([...offsets, ...(values[1] as JsonArray).offsets].map(locate)).toEqual([
    { line: 1, column: 7 },
    { line: 2, column: 7 },
    { line: 2, column: 9 },
  ]);
});

test('reads bytes as they are saved', () => {
  for (const text of ['\ufeff"é"', '"é"']) {
    const forms = [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()];
    expect(forms.map((bytes) => parseJson(bytes).root)).toEqual(['é', 'é', 'é']);
  }
  const latin = Buffer.from('"é"', 'latin1');
  expect(parseJson(latin, { charset: 'iso-8859-1' }).root).toBe('é');
  expect(refusal(() => parseJson(latin)).code).toBe('BAD_ENCODING');
});

test.each([
  [' ', 'is empty', 2, '/'],
  ['{"a":[1,{"b":NaN}]}', 'Found "NaN"; expected a value', 14, '/a[2]/b'],
  ['{"a":1,}', 'a key in double quotes', 8, '/'],
  ['{"a":1,"\\u0061":2}', '"a" occurs twice', 8, '/a'],
  [`{${manyKeys},"k3":0}`, '"k3" occurs twice', manyKeys.length + 3, '/k3'],
  ['[007]', 'leading zeros', 2, '/[1]'],
  ['{"a":"x', 'cut short', 8, '/a'],
  ['"C:\\dir"', 'unknown escape \\d', 4, '/'],
  ['"a\tb"', 'write it as \\t', 3, '/'],
  ['{} {}', 'only one value', 4, '/'],
  ['<a/>', 'looks like XML', 1, '/'],
  ['<!DOCTYPE html>', 'looks like an HTML page', 1, '/'],
])('refuses %j', (json, words, column, path) => {
  const error = refusal(() => parseJson(json));
  expect(error.message).toContain(words);
  expect(error).toMatchObject({ code: 'MALFORMED_JSON', line: 1, column, path });
});

test('holds to its limits', () => {
  const limits = { ...DEFAULT_LIMITS, maxDepth: 2, maxDigits: 3 };
  expect(plain(parseJson('[[-1.23]]', { limits }).root)).toEqual([[-1.23]]);
  expect(refusal(() => parseJson('[[[]]]', { limits })).message).toContain('maxDepth');
  expect(refusal(() => parseJson('1.234', { limits })).message).toContain('maxDigits');
});

test('agrees with JSON.parse on any document', () => {
  fc.assert(
    fc.property(fc.json({ stringUnit: 'binary' }), (json) => {
      expect(JSON.stringify(plain(parseJson(json).root))).toBe(JSON.stringify(JSON.parse(json)));
    }),
    { seed: 2026, numRuns: 300 },
  );
});

test('agrees with JSON.parse on a damaged document', () => {
  const sample = '{"one": [-10.5e+3, true, null, {}], "other": "é\\n\\u00e9", "k": [[]]}';
  const added = fc.constantFrom('', ...'{}[]",:\\0.e-u \n');
  fc.assert(
    fc.property(fc.nat(sample.length), fc.nat(3), added, (at, cut, text) => {
      const json = sample.slice(0, at) + text + sample.slice(at + cut);
      let expected;
      try {
        expected = JSON.parse(json);
      } catch {
        return expect(() => parseJson(json)).toThrow(OxbindError);
      }
      expect(plain(parseJson(json).root)).toEqual(expected);
    }),
    { seed: 2026, numRuns: 1500 },
  );
});
