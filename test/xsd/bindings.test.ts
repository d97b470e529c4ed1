import { createDynamicContext, generateTypeScript, XmlAdapter, XmlDate } from 'oxbind';
import { errorOf } from '../support/binding.js';
import { wsdlOf } from '../wsdl/support.js';
import { element, inNamespace, schema, sequence, simple, type } from './support.js';

const values = (...texts) => texts.map((text) => `<xs:enumeration value="${text}"/>`).join('');
const SHOP = inNamespace(
  'urn:shop',
  `<xs:element name="big_order"><xs:complexType>${sequence([
    element('order_line-id', 'type="my_code"'),
    '<xs:element name="ship_to"><xs:complexType/></xs:element>',
    element('LAST_NAME', 'type="post_address"'),
  ])}</xs:complexType></xs:element>
  ${type('post_address', '')}
  ${element('stay', 'type="stay"')}
  ${type('stay', `${sequence([element('from', 'type="xs:date"'), element('to', 'type="recent"')])}<xs:attribute name="paid" type="xs:date"/>`)}
  ${simple('my_code', 'xs:string', values('a', 'b'))}
  ${simple('recent', 'xs:date', '<xs:minInclusive value="2020-01-01"/>')}`,
);
const xsd = { location: '/project/schemas/shop.xsd', content: SHOP };

/** A binding file whose body begins on line 2. */
const xjb = (body, namespace = 'https://jakarta.ee/xml/ns/jaxb') => ({
  location: '/project/bindings/shop.xjb',
  content: `<bindings xmlns="${namespace}" xmlns:xjc="http://java.sun.com/xml/ns/jaxb/xjc" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:s="urn:shop">\n${body}</bindings>`,
});
const inShop = (body) => `<bindings schemaLocation="../schemas/shop.xsd">${body}</bindings>`;
const at = (node, body, more = '') => inShop(`<bindings node="${node}" ${more}>${body}</bindings>`);
const STAY = "xs:complexType[@name='stay']";

function load(body, options = {}) {
  const warnings = [];
  const context = createDynamicContext({
    xsd,
    bindings: xjb(body),
    onWarning: (each) => warnings.push(each),
    ...options,
  });
  const names = Object.fromEntries(
    context.getDynamicTypes().map(({ name, propertyNames }) => [name, propertyNames]),
  );
  return { context, warnings, names };
}

describe('names', () => {
  test.each(['https://jakarta.ee/xml/ns/jaxb', 'http://java.sun.com/xml/ns/jaxb'])(
    'are given in %s',
    (namespace) => {
      const body = `${inShop('<schemaBindings><package name="com.acme.hotel"/></schemaBindings>')}
      ${at(STAY, `<class name="Visit"/><bindings node=".//xs:element[1]"><property name="arrival"/></bindings>`)}`;
      const { context, names, warnings } = load('', { bindings: xjb(body, namespace) });
      expect([names['com.acme.hotel.Visit'], warnings]).toEqual([['arrival', 'to', 'paid'], []]);
      const xml = '<s:stay xmlns:s="urn:shop"><from>2026-01-01</from><to>2026-01-02</to></s:stay>';
      expect(String(context.createUnmarshaller({ validate: true }).unmarshal(xml).arrival)).toBe(
        '2026-01-01',
      );
    },
  );

  test("a later file wins over an earlier one, and either over the schema's appinfo", () => {
    const appinfo =
      '<xs:annotation><xs:appinfo><class xmlns="https://jakarta.ee/xml/ns/jaxb" name="Own"/></xs:appinfo></xs:annotation>';
    const named = (...names) => ({
      xsd: schema(type('stay', appinfo)),
      bindings: names.map((name) => xjb(at(STAY, `<class name="${name}"/>`))),
    });
    expect(
      [named(), named('A'), named('A', 'B')].flatMap((options) => Object.keys(load('', options).names)),
    ).toEqual(['Own', 'A', 'B'].map((name) => `generated.${name}`));
  });

  // XJC 2.3 gives the same names, but for the enclosing class's name before that of a local element's type.
  test('follow nameXmlTransform and underscoreBinding', () => {
    const affixes = '<typeName suffix="T"/><elementName prefix="E"/><anonymousTypeName suffix="A"/>';
    const body = `<globalBindings underscoreBinding="asCharInWord"/>
      ${inShop(`<schemaBindings><nameXmlTransform>${affixes}</nameXmlTransform></schemaBindings>`)}`;
    expect(load(body).names).toMatchObject({
      'shop.EBig_Order': ['order_LineId', 'ship_To', 'last_NAME'],
      'shop.Big_OrderShip_ToA': [],
      'shop.Post_AddressT': [],
    });
    expect(generateTypeScript({ xsd, bindings: xjb(body) }).at(-1).text).toContain('type My_CodeT =');
  });
});

test.each([
  'node="/xs:schema/xs:complexType[2]/xs:sequence/xs:element[last()]"',
  `node="//xs:element[@name='to']"`,
  `node='//*[local-name()="element" and @type="recent"]'`,
  `node="(//xs:sequence)[2]/child::xs:*[position() > 1]"`,
  `node="//xs:attribute[@name='paid']/../descendant::xs:element[not(contains(@name, 'fr'))]"`,
  `node="//xs:element[@name='none'] | //xs:element[parent::*/parent::*/@name='stay'][@name!='from']"`,
  'scd="~s:stay/s:to"',
  'scd="/type::s:stay/model::sequence/schemaElement::to"',
])('%s points at an element', (pointer) => {
  const { names } = load(inShop(`<bindings ${pointer}><property name="departure"/></bindings>`));
  expect(names['shop.Stay']).toEqual(['from', 'departure', 'paid']);
});

test('a path may select several nodes, or none, if it says so', () => {
  const body = `${at("//xs:*[@type='xs:date']", '<property name="day"/>', 'multiple="true"')}
    ${at('xs:group', '<class name="None"/>', 'required="false"')}
    <bindings scd="x-schema::xjc" if-exists="true"><class name="None"/></bindings>`;
  expect(load(body).names['shop.Stay']).toEqual(['day', 'to', 'dayAttribute']);
});

describe('javaType', () => {
  class Days extends XmlAdapter<XmlDate, string> {
    marshal = (day) => XmlDate.parse(day.slice(4));
    unmarshal = (date) => `day ${date}`;
  }
  const xml = (to) =>
    `<s:stay xmlns:s="urn:shop" paid="2026-01-03"><from>2026-01-01</from><to>${to}</to></s:stay>`;
  const adaptedIn = (body, registry) => {
    const { context, warnings } = load(body, { registry });
    const [unmarshaller, marshaller] = [
      context.createUnmarshaller({ validate: true }),
      context.createMarshaller({ fragment: true, namespacePrefixes: { 'urn:shop': 's' } }),
    ];
    const stay = unmarshaller.unmarshal(xml('2026-01-02'));
    expect([marshaller.marshal(stay), warnings]).toEqual([xml('2026-01-02'), []]);
    expect(() => unmarshaller.unmarshal(xml('2019-01-01'))).toThrow('2020-01-01');
    return Object.keys(stay)
      .filter((name) => typeof stay[name] === 'string')
      .sort();
  };

  test('in globalBindings is for a type and its restrictions', () => {
    const global = (attributes) =>
      `<globalBindings><xjc:javaType name="java.time.LocalDate" ${attributes}/></globalBindings>`;
    expect(adaptedIn(global('xmlType="xs:date" adapter="com.acme.Days"'), { Days })).toEqual([
      'from',
      'paid',
      'to',
    ]);
    expect(
      adaptedIn(global('xmlType="s:recent" parseMethod="parse"'), { 'java.time.LocalDate': Days }),
    ).toEqual(['to']);
  });

  test('may be for one simple type or one property', () => {
    const javaType = '<javaType name="Days"/>';
    expect(adaptedIn(at("xs:simpleType[@name='recent']", javaType), { Days })).toEqual(['to']);
    expect(
      adaptedIn(at('//xs:attribute', `<property><baseType>${javaType}</baseType></property>`), { Days }),
    ).toEqual(['paid']);
    expect(adaptedIn(at("//xs:element[@name='from']", javaType), { Days })).toEqual(['from']);
  });
});

test.each([
  [
    '<globalBindings collectionType="indexed" localScoping="toplevel"/>',
    'The setting collectionType="indexed" has no meaning',
  ],
  ['<globalBindings><xjc:serializable uid="1"/></globalBindings>', '<serializable> has no meaning'],
  [
    '<globalBindings><javaType name="java.util.Calendar" xmlType="xs:date"/></globalBindings>',
    '"java.util.Calendar" is not in the registry',
  ],
  [
    '<globalBindings><javaType name="A" xmlType="s:none"/></globalBindings>',
    'no simple type "{urn:shop}none"',
  ],
  [
    '<globalBindings><xjc:superClass name="a.Base"/></globalBindings>',
    'Only generated classes can have the supertype',
  ],
  ['<class name="A"/>', 'no schemaLocation says which schema'],
  [at(STAY, '<class implClass="a.B"/>'), 'The attribute implClass of <class>'],
  [at(STAY, '<class><javadoc>text</javadoc></class>'), '<javadoc> has no meaning'],
  [
    at('//xs:sequence', '<annotate xmlns="urn:jaxb.jvnet.org:annox">@A</annotate>', 'multiple="true"'),
    '<annotate> has no meaning',
  ],
  [at("xs:element[@name='stay']", '<class name="A"/>'), '<class> is passed over on this <element>'],
  [at("xs:element[@name='stay']", '<javaType name="A"/>'), 'declares no simple value'],
  [
    at('xs:simpleType[1]', '<typesafeEnumClass><typesafeEnumMember value="z" name="Z"/></typesafeEnumClass>'),
    'has no value "z"',
  ],
])('%s is a warning with its file and line', (body, words) => {
  expect(load(body).warnings).toMatchObject([
    { file: '/project/bindings/shop.xjb', line: 2, message: expect.stringContaining(words) },
  ]);
});

test.each([
  [
    '<bindings schemaLocation="shopp.xsd"/>',
    '"shopp.xsd" is not among the schemas. Did you mean "shop.xsd"?',
  ],
  [at("xs:complexType[@name='Stay']", ''), 'selects nothing'],
  [at('xs:complexType', ''), 'selects 2 nodes; if that is meant, add multiple="true"'],
  [at('xs:complexType[', ''), 'expected a name, but found its end'],
  [at('xsd:element', ''), 'the prefix "xsd" is not declared'],
  [at('xs:element[id(1)]', ''), 'the function "id" is not supported'],
  [at('xs:element/@name', ''), 'cannot be customised'],
  [at(STAY, '<class name="A B"/>'), 'The name "A B" is no identifier'],
  [inShop('<schemaBindings><package name="a..b"/></schemaBindings>'), 'no name for a package'],
  ['<globalBindings><javaType name="A" xmlType="xs:datetime"/></globalBindings>', 'must name a simple type'],
])('%s is an error with its file and line', (body, words) => {
  expect(errorOf(() => load(body))).toMatchObject({
    code: 'INVALID_MAPPING',
    file: '/project/bindings/shop.xjb',
    line: 2,
    message: expect.stringContaining(words),
  });
});

test('a file that is no binding file, a path, and a file with no schema are refused', () => {
  expect(errorOf(() => load('', { bindings: SHOP })).message).toContain('Expected <bindings');
  expect(errorOf(() => load('', { bindings: 'shop.xjb' })).message).toContain('is a path');
  expect(errorOf(() => load('', { xsd: [], projects: { descriptors: [] } })).message).toContain(
    'no schema is given',
  );
});

test.each([
  "w:definitions/w:types/xs:schema[@targetNamespace='urn:shop']",
  '/w:definitions/w:types/xs:schema[2]',
  "//w:types//xs:schema[@targetNamespace='urn:shop']",
])('a binding file of JAX-WS reaches the schemas of a WSDL by %s', (node) => {
  const other = inNamespace(
    'urn:t',
    element('in', 'type="stay"') + element('out', 'type="stay"') + type('stay', ''),
  );
  const wsdl = wsdlOf({ types: other + SHOP });
  const bindings = `<bindings xmlns="http://java.sun.com/xml/ns/jaxws" xmlns:jaxb="http://java.sun.com/xml/ns/jaxb"
      xmlns:w="http://schemas.xmlsoap.org/wsdl/" xmlns:xs="http://www.w3.org/2001/XMLSchema" wsdlLocation="shop.wsdl">
    <bindings node="w:definitions/w:portType[@name='Shop']"><class name="Counter"/></bindings>
    <bindings node="${node}"><jaxb:bindings node="${STAY}"><jaxb:class name="Visit"/></jaxb:bindings></bindings>
  </bindings>`;
  const warnings = [];
  const files = generateTypeScript({
    xsd: { location: 'shop.wsdl', content: wsdl },
    bindings,
    onWarning: ({ line, message }) => warnings.push(`${line}: ${message}`),
  });
  const having = (text) => files.filter((file) => file.text.includes(text)).map(({ fileName }) => fileName);
  expect([having('class Visit '), having('class Stay ')]).toEqual([['shop.ts'], ['t.ts']]);
  expect(warnings).toEqual(['3: <class> has no meaning here, and is passed over']);
});
