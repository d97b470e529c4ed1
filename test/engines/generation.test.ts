import * as oxbind from 'oxbind';
import { compileAtOnce } from './support.js';

compileAtOnce();
afterEach(() => jest.restoreAllMocks());

/** Writes and reads a list whose items have this property, in both formats. */
function roundTrip({ annotate, marshal, unmarshal, XmlElement, XmlRootElement }, property, options = {}) {
  const Item = annotate(class {}, {
    properties: { [property]: XmlElement({ name: 'a', namespace: `urn:${property}` }) },
  });
  const List = annotate(class {}, {
    class: XmlRootElement({ name: 'list' }),
    properties: { items: XmlElement({ type: [Item] }) },
  });
  const list = Object.assign(new List(), {
    items: [Object.defineProperty(new Item(), property, { value: 'x' })],
  });
  return ['xml', 'json'].map((format) => {
    const all = { format, namespacePrefixes: { [`urn:${property}`]: 'p' }, ...options };
    return Object.entries(unmarshal(marshal(list, all), List, all).items[0]);
  });
}

/** Runs with a copy of the library that has generated nothing yet, and gives the sources that it tried. */
async function sourcesOf(action, construct) {
  const { prototype } = Function;
  let sources;
  await jest.isolateModulesAsync(async () => {
    const fresh = jest.requireActual('oxbind');
    jest.requireActual('../../src/compiler/warm-up.js').tuning.warmUp = 0;
    const spy = jest.spyOn(globalThis, 'Function').mockImplementation(construct);
    spy.prototype = prototype;
    action(fresh);
    sources = spy.mock.calls;
  });
  return sources;
}

function forbid(): never {
  throw new EvalError('forbidden');
}

test('where generated code is forbidden, it is tried once', async () => {
  const read = (fresh) => expect(roundTrip(fresh, 'a')).toEqual([[['a', 'x']], [['a', 'x']]]);
  expect(await sourcesOf(read, forbid)).toHaveLength(1);
});

test('with codeGeneration off, it is never tried', async () => {
  const read = (fresh) =>
    expect(roundTrip(fresh, 'a', { codeGeneration: false })).toEqual([[['a', 'x']], [['a', 'x']]]);
  expect(await sourcesOf(read, forbid)).toHaveLength(0);
});

test.each(['"]; throw 1; //', "'`${x}`\\", 'a\u2028b', '*/', '__proto__', 'constructor'])(
  'the name %p stays a name',
  (name) => {
    expect(roundTrip(oxbind, name, { namespaceSeparator: name })).toEqual([[[name, 'x']], [[name, 'x']]]);
  },
);
