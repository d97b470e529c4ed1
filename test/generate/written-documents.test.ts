import fc from 'fast-check';
import type { JsonSchemaOptions } from 'oxbind';
import { context, Order, orders } from './rich-model.js';
import { complaintsOf, describeWithXmllint, validatorOf } from './schema-support.js';

const SEED = 7;

const jsonOptions = fc.record(
  {
    includeRoot: fc.boolean(),
    attributePrefix: fc.constantFrom('@', '$', '_.'),
    valueWrapper: fc.constantFrom('#text', '__proto__'),
    wrapperAsArrayName: fc.boolean(),
    marshalEmptyCollections: fc.boolean(),
    reduceAnyArrays: fc.boolean(),
    namespacePrefixes: fc.constant({ 'urn:shop': 's', 'urn:meta': 'm', 'urn:x': 'x' }),
    namespaceSeparator: fc.constant(':'),
    typeAttributeName: fc.constant('class'),
    objectGraph: fc.constantFrom<string | object>(undefined, undefined, undefined, 'summary', {
      part: { parts: { id: true } },
      tags: true,
      shape: { label: true },
    }),
    target: fc.constantFrom('draft-07', 'openapi-3.1'),
  },
  { requiredKeys: [] },
);

describe('the JSON of a valid object', () => {
  it.each(fc.sample(jsonOptions, { seed: SEED, numRuns: 16 }))('passes its schema with %j', (options) => {
    const { target, ...shape } = options;
    const validate = validatorOf(
      context.generateJsonSchema(Order, { ...shape, target } as JsonSchemaOptions),
    );
    const marshaller = context.createMarshaller({ ...shape, format: 'json' });
    const passes = (order) => {
      const json = marshaller.marshal(order);
      expect(validate(JSON.parse(json)) ? [] : [json, ...validate.errors]).toEqual([]);
    };
    fc.assert(fc.property(orders, passes), { seed: SEED, numRuns: 40, endOnFailure: true });
  });
});

describeWithXmllint('the XML of a valid object', () => {
  it('passes the generated schemas', () => {
    const marshaller = context.createMarshaller({ validate: true });
    const documents = fc
      .sample(orders, { seed: SEED, numRuns: 300 })
      .map((order) => marshaller.marshal(order));
    expect(complaintsOf(context, documents).filter(Boolean).slice(0, 5)).toEqual([]);
  });
});
