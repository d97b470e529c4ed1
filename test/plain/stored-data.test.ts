// shipment.json is plain data as the second release wrote it. Users keep such data in databases, so it must never be
// changed to make a test pass.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDynamicContext, diff, fromPlain, toPlain } from 'oxbind';
import { validatorOf } from '../generate/schema-support.js';
import { PLAIN, shuffled } from './support.js';

const stored = (extension) => readFileSync(join(__dirname, `second-release/shipment.${extension}`), 'utf8');
const context = createDynamicContext({ xsd: stored('xsd') });
const original = context.createUnmarshaller().unmarshal(stored('xml'));
const data = JSON.parse(stored('json'));

test.each([false, true])('stored plain data opens as the objects of its XML (validate: %s)', (validate) => {
  expect(diff(fromPlain(shuffled(data), 'Shipment', { context, validate }), original)).toEqual([]);
  const fromText = context.createUnmarshaller({ ...PLAIN, validate }).unmarshal(stored('json'));
  expect(diff(fromText, original)).toEqual([]);
});

test('the same objects still give the same data', () => {
  expect(JSON.parse(context.createMarshaller(PLAIN).marshal(original))).toEqual(data);
  expect(toPlain(original)).toEqual({ ...data, $element: undefined });
});

test('the JSON Schema accepts it', () => {
  const passes = validatorOf(context.generateJsonSchema('Shipment', { jsonShape: 'plain' }));
  expect(passes(data) ? [] : passes.errors).toEqual([]);
});
