import assert from 'node:assert';
import * as ox from 'oxbind';
import { Item, Note } from '../fixtures/depot.js';
import { MAPPINGS } from '../fixtures/index.js';
import { SCHEMAS } from './mappings.js';
import { mutateJson, mutateXml, placesIn, put } from './mutate.js';
import type { Random } from './random.js';
import { checkDocument, checkPlace, isRefusal, outcomeOf, type Target } from './trial.js';

const RICH = Object.values(MAPPINGS).map(({ context, xml }) => ({ context, documents: [xml] }));
const SMALL = SCHEMAS.map(({ xsd, documents }) => ({ context: ox.createDynamicContext({ xsd }), documents }));

const JSON_SHAPES: ox.BindingOptions[] = [
  { format: 'json' },
  { format: 'json', jsonShape: 'plain' },
  { format: 'json', jsonShape: 'plain', indent: true },
  { format: 'json', numbersAsStrings: true },
  { format: 'json', attributePrefix: '@', wrapperAsArrayName: true, reduceAnyArrays: true },
  { format: 'json', valueWrapper: '#', typeAttributeName: '$', namespacePrefixes: { 'urn:x': 'x' } },
];

const WRONG_VALUES = [
  ...[undefined, null, true, 0, -1, 1.5, NaN, 1e21, 2n ** 70n, '', ' ', 'a b', '\0', '\ud800', ']]>', '{'],
  ...[Symbol('s'), () => 1, {}, Object.create(null), [], [null], [undefined], [[]], [{}], new Array(2)],
  ...[new Date(NaN), new Date(0), new Map([[1, {}]]), new Map([['a b', 'c']]), new Set([null]), /x/],
  ...[Uint8Array.of(1), new ox.QName('urn:x', 'y'), ox.Decimal.parse('1'), ox.XmlDate.parse('2024-01-01')],
  ...[new ox.NamedValue('n', null), new ox.NamedValue('n', {}), new ox.TypedValue('byte', 1), Item],
];

const RESERVED_KEYS = ['$type', '$element', '$nil', '$value', '$namespaces', '$attributes', '$children'];

export const pickMapping = (random: Random) => random.pick(random.oneIn(3) ? SMALL : RICH);

function jsonOf(context: ox.Context, xml: string, options: ox.BindingOptions) {
  const json = outcomeOf(() =>
    context.createMarshaller(options).marshal(context.createUnmarshaller().unmarshal(xml)),
  );
  return isRefusal(json) ? '{}' : json;
}

function readingOptions(random: Random): ox.BindingOptions {
  const validate = random.pick([false, false, true, { onProblem: () => true }]);
  return { validate, onUnknown: random.pick(['skip', 'error', () => {}] as const), frozen: random.oneIn(8) };
}

/** The records of a stream as text, and then its error if it has one. */
async function recordsOf(context: ox.Context, chunks: Uint8Array[], options, streamOptions) {
  const seen: unknown[] = [];
  try {
    for await (const record of context.createUnmarshaller(options).stream(chunks, streamOptions)) {
      seen.push(String(outcomeOf(() => context.createMarshaller().marshal(record))));
    }
    return { seen };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (error.code !== 'INVALID_OPTION') checkPlace(error);
    return { seen, refusal: error.message };
  }
}

/** Where the chunks end must make no difference. */
function streaming(random: Random, context: ox.Context, input: string, options, streamOptions) {
  const [bytes, size] = [Buffer.from(input), 1 + random.below(40)];
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
  const check = async () => {
    const whole = await recordsOf(context, [bytes], options, streamOptions);
    assert.deepEqual(await recordsOf(context, chunks, options, streamOptions), whole);
    return whole.refusal === undefined;
  };
  return { input: { input, size, options, streamOptions }, check };
}

/** Documents and objects, through whole mappings. */
export const DOCUMENTS: Record<string, Target> = {
  'unmarshal-xml'(random) {
    const { context, documents } = pickMapping(random);
    const [input, options] = [mutateXml(documents, random), readingOptions(random)];
    return { input: { input, options }, check: () => checkDocument(context, input, options) };
  },
  'unmarshal-json'(random) {
    const { context, documents } = pickMapping(random);
    const shape = random.pick(JSON_SHAPES);
    const input = mutateJson([jsonOf(context, random.pick(documents), shape)], random);
    const options = { ...shape, ...readingOptions(random) };
    return { input: { input, options }, check: () => checkDocument(context, input, options) };
  },
  marshal(random) {
    const { context, documents } = pickMapping(random);
    const holder = [context.createUnmarshaller().unmarshal(random.pick(documents))];
    const places = placesIn(holder);
    const [[owner, key], [other, otherKey]] = [random.pick(places), random.pick(places)];
    const value = random.oneIn(3) ? random.pick([other[otherKey], new Note()]) : random.pick(WRONG_VALUES);
    put(owner, key, value);
    const options = { ...random.pick([{}, {}, ...JSON_SHAPES]), validate: random.oneIn(3) };
    const check = () => {
      const written = outcomeOf(() => context.createMarshaller(options).marshal(holder[0]));
      if (!isRefusal(written)) ('format' in options ? JSON.parse : ox.parseXml)(written);
      return !isRefusal(written);
    };
    return { input: { owner: owner.constructor?.name, key, value, options }, check };
  },
  'from-plain'(random) {
    const { context, documents } = pickMapping(random);
    const original = context.createUnmarshaller().unmarshal(random.pick(documents)) as object;
    const type = original.constructor as new () => object;
    const holder = [outcomeOf(() => ox.toPlain(original, { context }))];
    const places = placesIn(holder);
    const [[owner, key], [other, otherKey]] = [random.pick(places), random.pick(places)];
    const value = random.oneIn(3) ? other[otherKey] : random.pick(WRONG_VALUES);
    const isRecord = !Array.isArray(owner) && random.oneIn(4);
    put(owner, isRecord ? random.pick(RESERVED_KEYS) : key, value);
    const options = { context, ...readingOptions(random) };
    const check = () => {
      const [read, general] = [true, false].map((codeGeneration) =>
        outcomeOf(() => ox.fromPlain(holder[0], type, { ...options, codeGeneration })),
      );
      if (isRefusal(read) || isRefusal(general)) {
        assert.equal((read as Error).message, (general as Error).message, 'The engines refuse differently');
        assert.ok(isRefusal(read) && (read.path || read.code === 'UNKNOWN_TYPE'), 'No path');
        return false;
      }
      const again = ox.toPlain(read, { context });
      assert.deepEqual(again, ox.toPlain(general, { context, codeGeneration: false }), 'The engines differ');
      assert.deepEqual(JSON.parse(JSON.stringify(again)), again, 'JSON changes it');
      return true;
    };
    return { input: { data: holder[0], key, value, options: { ...options, context: undefined } }, check };
  },
  'stream-xml'(random) {
    const { context, xml } = random.pick([MAPPINGS.decorators, MAPPINGS.xsd]);
    const path =
      context === MAPPINGS.xsd.context ? '/ledger/*' : random.pick(['/depot/note', '/depot/carrier']);
    return streaming(random, context, mutateXml([xml], random), readingOptions(random), { path });
  },
  'stream-json'(random) {
    const { context, xml } = MAPPINGS.oxm;
    const shape = random.pick(JSON_SHAPES.slice(0, 2));
    const [lines, record] = [random.oneIn(2), jsonOf(context, xml, shape)];
    const records = [record, mutateJson([record], random), record];
    const input = lines ? records.join('\n') : `[${records}]`;
    return streaming(random, context, input, { ...shape, ...readingOptions(random) }, { lines });
  },
};
