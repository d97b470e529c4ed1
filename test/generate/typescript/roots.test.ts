import { generateTypeScript } from 'oxbind';
import { derived, element, enumeration, many, schema, type } from './schemas.js';

const ref = (name) => `<xs:element ref="${name}"/>`;
const any = (processContents) => `<xs:any namespace="urn:other" processContents="${processContents}"/>`;
const OTHER = schema(element('extra', 'Extra') + type('Extra', ''), 'urn:other');
const generate = (body, roots, options = {}) =>
  generateTypeScript({ xsd: [schema(body), OTHER], roots, ...options });
const declared = (...args) =>
  generate(...args)
    .flatMap(({ text }) => [...text.matchAll(/^export (?:abstract )?(?:class|const|interface) ([A-Z]\w*)/gm)])
    .map(([, name]) => name)
    .filter((name) => !name.endsWith('Registry'))
    .sort()
    .join(' ');

const root = (content) => element('root', 'Root') + type('Root', content) + type('Unused', '');
const FAMILY =
  type('Base', '') + derived('Left', 'extension', 'Base', '') + derived('Right', 'extension', 'Base', '');
const HEADS =
  element('head', 'Base', 'abstract="true"') +
  element('left', 'Left', 'substitutionGroup="head"') +
  element('right', 'Right', 'substitutionGroup="head"');

test.each([
  [
    'the types of elements',
    root(many('a', 'A')) + type('A', element('s', 'S')) + enumeration('S', 'x') + enumeration('T', 'y'),
    'A Root S',
  ],
  ['the subtypes that xsi:type may name', root(element('a', 'Base')) + FAMILY, 'Base Left Right Root'],
  ['a base, without its other subtypes', root(element('a', 'Left')) + FAMILY, 'Base Left Root'],
  ['substitutes', root(ref('head')) + FAMILY + HEADS, 'Base Left Right Root'],
  ['a head, without its other substitutes', root(ref('left')) + FAMILY + HEADS, 'Base Left Root'],
  ['what a strict wildcard admits', root(any('strict')), 'Extra Root'],
  ['nothing through a lax wildcard', root(any('lax')), 'Root'],
])('a root reaches %s', (_, body, names) => {
  expect(declared(body, ['root'])).toBe(names);
});

test.each(['extra', '{urn:other}extra', 'other:extra', 'Extra'])('%s names a root', (name) => {
  expect(generate(root(''), [name]).map(({ fileName }) => fileName)).toEqual([
    'index.ts',
    'namespaces.ts',
    'other.ts',
  ]);
});

test('an unknown root is refused', () => {
  expect(() => generate(root(''), ['rot'])).toThrow(/root "rot" is no global element or type.*"root"/);
});

test('names are those of a run without roots', () => {
  const body = type('item', '') + '<xs:element name="Item"><xs:complexType/></xs:element>';
  expect(declared(body, ['Item'])).toBe('ItemElement');
});

test('what features add stays with what it is for', () => {
  const group = (name, content) =>
    `<xs:group name="${name}"><xs:sequence>${content}</xs:sequence></xs:group>`;
  const body =
    root('<xs:group ref="used"/>') +
    group('used', element('s', 'S')) +
    group('idle', element('t', 'T')) +
    enumeration('S', 'x') +
    enumeration('T', 'y');
  expect(declared(body, ['root'], { features: ['groupInterfaces', 'enumValues'] })).toBe(
    'Root S SValues Used',
  );
});

test('a later run declares what the roots of an episode left out', () => {
  const body = root(element('a', 'Left')) + FAMILY;
  const { text } = generate(body, ['root'], { episode: true }).at(-1);
  expect(declared(body, ['Right'], { episodes: [{ content: text, from: '../first/index.js' }] })).toBe(
    'Right',
  );
});
