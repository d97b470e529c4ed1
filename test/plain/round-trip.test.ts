import fc from 'fast-check';
import { createContext, diff, fromPlain, toPlain } from 'oxbind';
import { compileAtOnce, runs } from '../engines/support.js';
import { context as richContext, Order, orders } from '../generate/rich-model.js';
import { validatorOf } from '../generate/schema-support.js';
import { World } from '../support/generated-models.js';
import { PLAIN, shuffled, throughText } from './support.js';

compileAtOnce();

function expectRoundTrip(context, value, seed) {
  const type = value.constructor;
  // Attributes have no order, so that of a wildcard's is not kept.
  const xmlOf = (object) =>
    context
      .createMarshaller()
      .marshal(object)
      .replace(/(?: [\w:]+="[^"]*")+/g, (all) =>
        all
          .split(/(?<=") |^ /)
          .sort()
          .join(' '),
      );
  for (const codeGeneration of [false, true]) {
    const options = { context, codeGeneration };
    const data = toPlain(value, options);
    expect(throughText(data)).toStrictEqual(data);
    const text = context.createMarshaller({ ...PLAIN, codeGeneration, declaredType: type }).marshal(value);
    for (const again of [
      fromPlain(shuffled(throughText(data), seed), type, options),
      context.createUnmarshaller({ ...PLAIN, codeGeneration }).unmarshal(text, type),
    ]) {
      expect(diff(value, again, { context })).toEqual([]);
      expect(xmlOf(again)).toBe(xmlOf(value));
    }
  }
}

test('objects of generated models come back equal from text whose keys are shuffled', () => {
  const property = fc.property(fc.noBias(fc.gen()), fc.nat(), (draw, seed) => {
    const world = new World(draw);
    const context = createContext(world.classes);
    expectRoundTrip(context, world.instance(), seed);
  });
  fc.assert(property, { ...runs(100, 14), endOnFailure: true });
});

describe('a model with every kind of mapping', () => {
  it('comes back equal', () => {
    const property = fc.property(orders, fc.nat(), (order, seed) =>
      // The password is read-only, so it is never written.
      expectRoundTrip(richContext, Object.assign(order, { password: undefined }), seed),
    );
    fc.assert(property, { ...runs(60, 14), endOnFailure: true });
  });

  it.each([undefined, 'summary'])('is valid, also by its JSON Schema (graph: %s)', (objectGraph) => {
    const passes = validatorOf(richContext.generateJsonSchema(Order, { jsonShape: 'plain', objectGraph }));
    const options = { context: richContext, validate: true, objectGraph };
    const property = fc.property(orders, (order) => {
      const data = toPlain(order, options);
      expect(passes(data) ? [] : [data, ...passes.errors]).toEqual([]);
      expect(toPlain(fromPlain(data, Order, options), options)).toEqual(data);
    });
    fc.assert(property, { ...runs(60, 15), endOnFailure: true });
  });
});
