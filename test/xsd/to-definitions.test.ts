import { ClassName } from '../../src/datatypes/type-reference.js';
import { describeSchemas } from '../../src/xsd/describe-schemas.js';
import { readSchemas } from '../../src/xsd/read-schemas.js';
import {
  choice,
  definitions,
  element,
  inNamespace,
  MANY,
  OPTIONAL,
  schema,
  sequence,
  simple,
  type,
} from './support.js';

const stated = ({ annotations }) => annotations.map((each) => ({ ...each, origin: undefined }));
const propertiesOf = (body) =>
  Object.fromEntries(definitions(schema(body)).T.properties.map((each) => [each.name, stated(each)]));

test('annotations leave out defaults', () => {
  const model = sequence([
    element('id', 'type="xs:int"'),
    element('first-name', `${OPTIONAL} maxOccurs="3" nillable="true" default="x"`),
  ]);
  expect(propertiesOf(type('T', `${model}<xs:attribute name="v" type="xs:int" fixed="1"/>`))).toEqual({
    id: [{ kind: 'XmlElement', type: 'int', required: true }],
    firstName: [
      {
        kind: 'XmlElement',
        name: 'first-name',
        type: ['string'],
        maxOccurs: 3,
        nillable: true,
        defaultValue: 'x',
      },
    ],
    v: [{ kind: 'XmlAttribute', type: 'int', fixed: '1' }],
  });
});

test('only an element that has substitutes is referred to', () => {
  const globals = element('plain') + element('head') + element('member', 'substitutionGroup="head"');
  const { plain, head } = propertiesOf(
    globals + type('T', sequence(['<xs:element ref="plain"/>', '<xs:element ref="head"/>'])),
  );
  expect([plain[0].kind, head[0].kind]).toEqual(['XmlElement', 'XmlElementRef']);
});

test('the keys of a choice carry their branches and counts', () => {
  const { aAndBOrC } = propertiesOf(
    type('T', choice([sequence([element('a'), element('b', OPTIONAL)]), element('c', MANY)])),
  );
  const value = {
    a: { type: 'string', branch: 'a' },
    b: { type: 'string', required: false, branch: 'a' },
    c: { type: ['string'] },
  };
  expect(aAndBOrC).toEqual([{ kind: 'XmlChoice', value, required: true }]);
});

test('an integer is a number where facets bound it', () => {
  const body =
    simple('Small', 'xs:positiveInteger', '<xs:maxInclusive value="99"/>') +
    simple('Large', 'xs:integer', '<xs:maxInclusive value="99"/>');
  expect(
    readSchemas([schema(body)]).simpleTypes.map((each) => each.type.accepts(1n) && !each.type['as']),
  ).toEqual([false, true]);
});

test('the classes of a namespace share one XmlSchema, which leads to the registry', () => {
  const { A, B, Registry } = definitions(
    inNamespace('urn:shop', type('A', '') + type('B', '') + element('a', 'type="A"') + element('note')),
  );
  expect(A.annotations[0]).toBe(B.annotations[0]);
  expect(A.annotations[0]).toMatchObject({
    namespace: 'urn:shop',
    seeAlso: [new ClassName('shop.Registry')],
  });
  expect(stated(A)[1]).toEqual({ kind: 'XmlRootElement', name: 'a' });
  expect(stated(Registry)[1]).toEqual({ kind: 'XmlRegistry', elements: [{ name: 'note', type: 'string' }] });
});

test.each([
  ['http://jaxb2-commons.dev.java.net/basic', {}],
  ['http://jaxb2-commons.dev.java.net/basic/copyable', { operations: ['copy'] }],
  ['urn:jaxb.jvnet.org:plugin', {}],
  ['urn:jaxb.jvnet.org:plugin:equals', { operations: ['equals'] }],
])('ignored of %s', (namespace, options) => {
  const appinfo = `<xs:annotation><xs:appinfo><ignored xmlns="${namespace}"/></xs:appinfo></xs:annotation>`;
  expect(propertiesOf(type('T', `<xs:attribute name="a">${appinfo}</xs:attribute>`)).a[1]).toEqual({
    kind: 'Ignored',
    ...options,
  });
});

describe('describeSchemas', () => {
  const note = (text, appinfo = '') =>
    `<xs:annotation><xs:documentation>${text}</xs:documentation><xs:appinfo>${appinfo}</xs:appinfo></xs:annotation>`;
  const described = (body, naming?) =>
    describeSchemas(readSchemas([schema(body)], { documentation: true }), naming)[0];

  test('keeps documentation, appinfo and groups', () => {
    const { classes, simpleTypes } = described(
      `<xs:group name="G">${note('A group.')}${sequence([`<xs:element name="a">${note('<R><Definition>Text.</Definition></R>')}</xs:element>`])}</xs:group>` +
        type('T', `${note('\n  First <b>line</b>.\n  Second.', '<hint/>')}<xs:group ref="G"/>`) +
        simple('S', 'xs:string', `<xs:enumeration value="x">${note('The x.')}</xs:enumeration>`),
    );
    expect(classes[0]).toMatchObject({
      documentation: 'First line.\nSecond.',
      appinfo: [{ name: { localName: 'hint' } }],
      properties: [
        { documentation: 'Definition: Text.', groups: [{ kind: 'group', documentation: 'A group.' }] },
      ],
    });
    expect(simpleTypes[0].values.get('x').documentation).toBe('The x.');
  });

  test('renames before clashes are resolved', () => {
    const [only] = described(type('T', sequence([element('a'), element('b')], OPTIONAL)), {
      property: () => 'p',
    }).classes;
    expect([only.name, only.annotations[1]['content']]).toEqual(['generated.T', '(p, p2)?']);
  });
});
