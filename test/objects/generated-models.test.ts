import fc from 'fast-check';
import { createContext, equals } from 'oxbind';
import { World } from '../support/generated-models.js';
import { expectLaws } from './laws.js';

test('the laws hold over generated models', () => {
  const property = fc.property(fc.noBias(fc.gen()), (draw) => {
    const world = new World(draw);
    const context = createContext(world.classes);
    const write = (value) => context.createMarshaller().marshal(value);
    const [one, other] = [world.instance(), world.instance()];
    expectLaws(one, write, (xml) => context.createUnmarshaller().unmarshal(xml));
    // Equality must not be too easy to please either.
    const lines = (value) =>
      write(value)
        .split('<')
        .sort()
        .join('<')
        .replace(/<\/?\w+s\/?>/g, '');
    if (lines(one) !== lines(other)) expect(equals(one, other)).toBe(false);
  });
  fc.assert(property, { seed: 6, numRuns: 60, endOnFailure: true });
});
