import { bindAttributes, bindContent } from '../../src/xsd/passes/bind-properties.js';
import { chooseRootElements, listClasses, nameClasses } from '../../src/xsd/passes/classes.js';
import { expandContent } from '../../src/xsd/passes/expand-content.js';
import { nameProperties } from '../../src/xsd/passes/name-properties.js';
import { chooseForms, choosePrefixes, namePackages } from '../../src/xsd/passes/packages.js';
import { stateContent } from '../../src/xsd/passes/state-content.js';
import {
  all,
  ANY_NUMBER,
  choice,
  classesAfter,
  element,
  extension,
  inNamespace,
  MANY,
  OPTIONAL,
  outlineAfter,
  refusalOf,
  restriction,
  sequence,
  type,
} from './support.js';

const [a, b, c, d] = [...'abcd'].map((name) => element(name));
const any = (attributes = '') => `<xs:any ${attributes}/>`;
const attribute = (name, more = '') => `<xs:attribute name="${name}" ${more}/>`;
const anonymous = (name, body = '') =>
  `<xs:element name="${name}"><xs:complexType>${body}</xs:complexType></xs:element>`;
const jaxb = (body) =>
  `<xs:annotation><xs:appinfo xmlns:jaxb="http://java.sun.com/xml/ns/jaxb">${body}</xs:appinfo></xs:annotation>`;
const lastClass = (pass, body) => classesAfter(pass, body).at(-1);

test('namePackages keeps namespaces apart, and honours jaxb:package', () => {
  const custom = jaxb('<jaxb:schemaBindings><jaxb:package name="my.shop"/></jaxb:schemaBindings>');
  const { packages } = outlineAfter(
    namePackages,
    inNamespace('urn:x:a-b', a),
    inNamespace('urn:x:a_b', a),
    inNamespace('urn:y', custom + a),
  );
  expect([...packages.values()].map(({ name }) => name)).toEqual(['x.a_b', 'x.a_b2', 'my.shop']);
});

test('choosePrefixes gives no prefix twice, and no placeholder', () => {
  const sources = [
    inNamespace('urn:a', a, 'xmlns:tns="urn:a" xmlns:p="urn:b"'),
    inNamespace('urn:b', a),
    inNamespace('urn:c', a, 'xmlns:p="urn:c" xmlns:q="urn:c"'),
  ];
  expect([...outlineAfter(choosePrefixes, ...sources).packages.values()].map(({ prefix }) => prefix)).toEqual(
    [undefined, 'p', 'q'],
  );
});

test('listClasses puts bases first', () => {
  const classes = classesAfter(
    listClasses,
    restriction('C', 'B', '') + extension('B', 'A', '') + type('A', ''),
  );
  expect(classes.map((each) => `${each.type.name} ${each.inherits}`)).toEqual([
    'A false',
    'B true',
    'C false',
  ]);
});

test.each([
  [
    anonymous('order', sequence([anonymous('line', sequence([anonymous('note')]))])),
    'Order OrderLine OrderLineNote',
  ],
  [anonymous('order') + type('order', '') + type('Order', ''), 'Order Order2 OrderElement'],
  [`<xs:group name="parts">${sequence([anonymous('bolt')])}</xs:group>`, 'PartsBolt'],
  [type('Item', '') + type('x', jaxb('<jaxb:class name="Item"/>')), 'Item2 Item'],
])('nameClasses: %s', (body, names) => {
  expect(
    classesAfter(nameClasses, body)
      .map(({ name }) => name.replace('generated.', ''))
      .join(' '),
  ).toBe(names);
});

test.each([
  [['x'], 'x'],
  [['x', 'party'], 'party'],
  [['x', 'y'], undefined],
])('chooseRootElements among %j', (names, root) => {
  const body = type('PartyType', '') + names.map((name) => element(name, 'type="PartyType"')).join('');
  expect(lastClass(chooseRootElements, body).root?.name.localName).toBe(root);
});

describe('expandContent', () => {
  const show = (content) => {
    if (!content) return '';
    const body =
      content.kind === 'leaf'
        ? content.term.name
        : `${content.kind}(${content.particles.map(show).join(' ')})`;
    const { minOccurs: min, maxOccurs: max } = content;
    return min === 1 && max === 1 ? `${body}` : `${body}{${min},${max}}`;
  };

  test.each([
    [sequence([a, sequence([b, sequence([])]), element('c', `${OPTIONAL} maxOccurs="0"`)]), 'sequence(a b)'],
    [sequence([choice([a, b])], MANY), 'choice(a b){1,Infinity}'],
    [choice([a, sequence([])]), 'a{0,1}'],
    [choice([element('a', ANY_NUMBER), b], MANY), 'choice(a b){0,Infinity}'],
    [sequence([element('a', OPTIONAL), element('b', OPTIONAL)], MANY), 'choice(a b){0,Infinity}'],
    [sequence([element('a', 'maxOccurs="3"')], 'maxOccurs="2"'), 'a{1,6}'],
    [sequence([element('a', 'minOccurs="2" maxOccurs="2"')], 'maxOccurs="2"'), 'sequence(a{2,2}){1,2}'],
    [sequence([element('a', `minOccurs="2" ${MANY}`)], OPTIONAL), 'sequence(a{2,Infinity}){0,1}'],
    [choice([]), 'choice()'],
  ])('%s', (model, expected) => {
    expect(show(lastClass(expandContent, type('T', model)).content)).toBe(expected);
  });

  const doubling = (between) =>
    Array.from({ length: 40 }, (_, index) => {
      const inner = index === 0 ? a : `<xs:group ref="g${index - 1}"/>`;
      return `<xs:group name="g${index}">${sequence([inner, index === 0 ? '' : between + inner])}</xs:group>`;
    }).join('') + type('T', '<xs:group ref="g39"/>');

  test('groups that double each other stay small', () => {
    expect(show(lastClass(expandContent, doubling('')).content)).toBe(`a{${2 ** 39},${2 ** 39}}`);
  });

  test('or else are refused before they are expanded', () => {
    expect(refusalOf(() => lastClass(expandContent, doubling(b))).message).toMatch(/maxEntityExpansion/);
  });
});

describe('bindContent', () => {
  /** `a` is a plain property, `{a b}` a keyed one; `[]` marks a list, `~` mixed content and `^` a replacement. */
  const show = (property) => {
    if (property.kind === 'text') return 'text';
    const keys = [...property.keys.values()].map(({ leaves }) => leaves[0].term.name ?? '*').join(' ');
    return [
      property.replaces && '^',
      property.mixed && '~',
      property.keyed ? `{${keys}}` : keys,
      property.list && '[]',
    ]
      .filter(Boolean)
      .join('');
  };
  const shapes = (body) => lastClass(bindContent, body).properties.map(show).join(' ');
  const heads = element('h') + element('m', 'substitutionGroup="h"');

  test.each([
    [sequence([a, choice([b, c]), element('d', MANY)]), 'a {b c} d[]'],
    [sequence([a, sequence([b, c], OPTIONAL)]), 'a b c'],
    [sequence([a, sequence([b, c], MANY), d]), 'a {b c}[] d'],
    [choice([sequence([a, b]), element('c', MANY)]), '{a b c}'],
    [sequence([d, a, b, a, c]), 'd {a b}[] c'],
    [sequence([a, element('a', OPTIONAL)]), 'a[]'],
    [sequence(['<xs:element ref="m"/>', a, '<xs:element ref="h"/>']), '{m a h}[]'],
    [sequence([a, any(ANY_NUMBER)]), 'a *[]'],
    [sequence([element('a', OPTIONAL), b, any()]), '{a b *}[]'],
    [sequence([a, b, a, any()]), '{a b *}[]'],
    [sequence([any(), a]), '{* a}[]'],
    [sequence([any('namespace="##other"'), a]), '* a'],
  ])('%s', (model, expected) => {
    expect(shapes(heads + type('T', model))).toBe(expected);
  });

  test.each([
    [type('T', sequence([a, b]), 'mixed="true"'), '~{a b}[]'],
    [type('T', sequence([any(ANY_NUMBER)]), 'mixed="true"'), '~*[]'],
    [type('T', '', 'mixed="true"'), 'text'],
    [type('B', '', 'mixed="true"') + extension('T', 'B', sequence([a]), 'mixed="true"'), '^~{a}[]'],
    [type('B', sequence([a, b, c])) + extension('T', 'B', sequence([b, d])), 'a {b c}[] d'],
    [type('B', choice([a, b], MANY)) + extension('T', 'B', sequence([c, a])), '^{a b c}[]'],
    [
      type('B', sequence([element('a', MANY), choice([b, c])])) + restriction('T', 'B', sequence([a, c])),
      '^a[] ^{c}',
    ],
    [type('B', choice([a, b, c], MANY)) + restriction('T', 'B', sequence([c, a])), '^{c a}[]'],
    [type('B', sequence([any(ANY_NUMBER)])) + restriction('T', 'B', sequence([a, b])), 'a b'],
    [
      type('B', sequence(['<xs:element ref="h"/>'])) +
        restriction('T', 'B', sequence(['<xs:element ref="m"/>'])),
      '^m',
    ],
  ])('%s', (types, expected) => {
    expect(shapes(heads + types)).toBe(expected);
  });
});

test('bindAttributes restates a restriction, without what it prohibits', () => {
  const body =
    type('B', attribute('x') + attribute('y') + attribute('z')) +
    restriction('T', 'B', attribute('y', 'use="prohibited"'));
  const [base, derived] = classesAfter(bindAttributes, body);
  expect(derived.properties.map(({ replaces }) => base.properties.indexOf(replaces))).toEqual([0, 2]);
});

test.each([
  [type('T', sequence([element('title')]) + attribute('title')), 'title titleAttribute'],
  [type('T', sequence([element('a-b'), element('aB'), element('aB2')])), 'ab ab3 ab2'],
  [type('T', choice([element('IBAN'), element('Othr')])), 'ibanOrOthr'],
  [type('T', sequence([element('key'), element('value')], MANY)), 'keyAndValue'],
  [
    type('T', sequence([choice([a, b, c, d]), choice([...'wxyz'].map((name) => element(name)))])),
    'choice choice2',
  ],
  [
    `<xs:group name="inline">${choice([a, b, c, d])}</xs:group>` + type('T', '<xs:group ref="inline"/>'),
    'inline',
  ],
  [type('B', attribute('a')) + extension('T', 'B', sequence([a])), 'a a2'],
  [type('B', sequence([a])) + extension('T', 'B', sequence([a])), 'aList'],
  [
    type('T', sequence([`<xs:element name="x">${jaxb('<jaxb:property name="Items"/>')}</xs:element>`])),
    'items',
  ],
])('nameProperties: %s', (body, names) => {
  expect(
    lastClass(nameProperties, body)
      .properties.map(({ name }) => name)
      .join(' '),
  ).toBe(names);
});

test.each([
  [type('T', sequence([a, choice([b, sequence([c, d])], OPTIONAL)])), undefined],
  [type('T', choice([a, b], 'maxOccurs="4"')), undefined],
  [type('T', all([a, element('b', OPTIONAL)])), 'a & b?'],
  [type('T', sequence([a, sequence([b, c], OPTIONAL)])), 'a, (b, c)?'],
  [type('T', sequence([a, b], 'minOccurs="2" maxOccurs="5"')), '(aAndB.a, aAndB.b){2,5}'],
  [type('T', sequence([a, b]), 'mixed="true"'), 'content.a, content.b'],
  [type('T', choice([])), '(|)'],
  [type('T', '', 'mixed="true"'), '()'],
  [type('T', sequence([])), undefined],
  [type('T', sequence([sequence([])])), '()'],
  [type('B', sequence([a])) + extension('T', 'B', sequence([b, c], OPTIONAL)), '..., (b, c)?'],
  [type('B', sequence([a, b])) + extension('T', 'B', sequence([b])), 'a, bList, bList'],
])('stateContent: %s', (body, expression) => {
  expect(lastClass(stateContent, body).expression).toBe(expression);
});

test('chooseForms follows the names, not the schema', () => {
  const body = a + type('T', sequence(['<xs:element ref="a"/>']) + attribute('x'));
  const [only] = outlineAfter(chooseForms, inNamespace('urn:a', body)).packages.values();
  expect(only).toMatchObject({ elementForm: 'qualified', attributeForm: 'unqualified' });
});
