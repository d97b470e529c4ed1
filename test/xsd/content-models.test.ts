import fc from 'fast-check';
import { createDynamicContext, OxbindError, parseXml } from 'oxbind';
import { element, extension, restriction, schema, type } from './support.js';

// Random content models, each with a regular expression over one-letter element names as its oracle.

const LEAVES = [
  ...[...'abcde'].map((name) => ({ xsd: `element name="${name}" type="xs:int"`, letters: name })),
  { xsd: 'element ref="h"', letters: 'hm' },
  { xsd: 'element ref="m"', letters: 'm' },
  { xsd: 'any namespace="urn:x" processContents="skip"', letters: 'x' },
  { xsd: 'any processContents="lax"', letters: 'abcdehmx' },
];
const GLOBALS = element('h', 'type="xs:int"') + element('m', 'type="xs:int" substitutionGroup="h"');
const OCCURS = [
  [1, 1],
  [1, 1],
  [1, 1],
  [1, 1],
  [0, 1],
  [0, 1],
  [0, Infinity],
  [1, Infinity],
  [2, 2],
  [2, 3],
  [0, 2],
];

const occurs = fc.constantFrom(...OCCURS);
const leaf = fc.record({ leaf: fc.constantFrom(...LEAVES.slice(0, 5), ...LEAVES), occurs });
const groupOf = (item) =>
  fc.record({
    kind: fc.constantFrom('sequence', 'choice'),
    items: fc.array(item, { minLength: 1, maxLength: 3 }),
    occurs,
  });
const model = groupOf(fc.oneof(leaf, leaf, groupOf(fc.oneof(leaf, leaf, groupOf(leaf)))));

function xsdOf({ leaf, kind, items, occurs: [min, max] }) {
  const counts = `minOccurs="${min}" maxOccurs="${max === Infinity ? 'unbounded' : max}"`;
  return leaf
    ? `<xs:${leaf.xsd} ${counts}/>`
    : `<xs:${kind} ${counts}>${items.map(xsdOf).join('')}</xs:${kind}>`;
}

function patternOf({ leaf, kind, items, occurs: [min, max] }) {
  const body = leaf ? `[${leaf.letters}]` : `(?:${items.map(patternOf).join(kind === 'choice' ? '|' : '')})`;
  return `${body}{${min},${max === Infinity ? '' : max}}`;
}

function sampleOf(particle, roll) {
  const {
    leaf,
    kind,
    items,
    occurs: [min, max],
  } = particle;
  const once = () => {
    if (leaf) return leaf.letters[roll(leaf.letters.length)];
    return kind === 'choice'
      ? sampleOf(items[roll(items.length)], roll)
      : items.map((item) => sampleOf(item, roll)).join('');
  };
  return Array.from({ length: min + roll(Math.min(max, min + 1) - min + 1) }, once).join('');
}

/** Each element holds its position, so that one which has moved is seen. */
function documentOf(letters, mixed) {
  const children = [...letters].map(
    (name, index) => `<${name}${name === 'x' ? ' xmlns="urn:x"' : ''}>${index}</${name}>`,
  );
  return `<r>${children.join(mixed ? 't' : '')}</r>`;
}

const outline = (xml) =>
  parseXml(xml).children.map((child) => (typeof child === 'string' ? child : `${child.name} ${child.text}`));

const DERIVATIONS = {
  alone: (first, _, mixed) => [type('T', xsdOf(first), mixed), [first]],
  extension: (first, second, mixed) => [
    type('B', xsdOf(first), mixed) + extension('T', 'B', xsdOf(second), mixed),
    [first, second],
  ],
  // Seldom a lawful restriction, which makes it the harder case.
  restriction: (first, second, mixed) => [
    type('B', xsdOf(first), mixed) + restriction('T', 'B', xsdOf(second), mixed),
    [second],
  ],
};

describe.each(Object.keys(DERIVATIONS))('a random content model, %s,', (derivation) => {
  const cases = fc
    .tuple(model, model, fc.constantFrom(false, false, false, true), fc.infiniteStream(fc.nat(1000)))
    .map(([first, second, mixed, numbers]) => {
      const [types, parts] = DERIVATIONS[derivation](first, second, `mixed="${mixed}"`);
      const roll = (sides) => numbers.next().value % sides;
      const samples = Array.from({ length: 4 }, () => parts.map((part) => sampleOf(part, roll)).join(''));
      const changed = samples.map((sample) => {
        const at = roll(sample.length + 1);
        return sample.slice(0, at) + ['', ...'abcdehmx'][roll(2) * roll(9)] + sample.slice(at + roll(2));
      });
      const xsd = schema(GLOBALS + element('r', 'type="T"') + types);
      return { xsd, pattern: `^${parts.map(patternOf).join('')}$`, samples, changed, mixed };
    });
  const check = (predicate) =>
    fc.assert(fc.property(cases, predicate), { seed: 4, numRuns: Number(process.env.RUNS ?? 150) });

  test('writes back what it reads, in order', () => {
    check(({ xsd, samples, mixed }) => {
      const context = createDynamicContext({ xsd });
      for (const document of samples.map((sample) => documentOf(sample, mixed))) {
        const written = context.createMarshaller().marshal(context.createUnmarshaller().unmarshal(document));
        expect(outline(written)).toEqual(outline(document));
      }
    });
  });

  test('accepts just what its regular expression does', () => {
    check(({ xsd, pattern, samples, changed, mixed }) => {
      const unmarshaller = createDynamicContext({ xsd }).createUnmarshaller({ validate: true });
      const accepts = (letters) => {
        try {
          unmarshaller.unmarshal(documentOf(letters, mixed));
          return true;
        } catch (error) {
          if (error instanceof OxbindError) return false;
          throw error;
        }
      };
      // JavaScript's matcher backtracks, so it is kept to short words.
      for (const letters of [...samples, ...changed].filter(({ length }) => length <= 10)) {
        expect([letters, accepts(letters)]).toEqual([letters, new RegExp(pattern).test(letters)]);
      }
    });
  });
});
