/** A schema whose own namespace is the default one, with `a:` and `b:` for two others. */
export function schema(body, namespace = 'urn:shop') {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="${namespace}" targetNamespace="${namespace}"
    xmlns:a="urn:alpha" xmlns:b="urn:beta" xmlns:jaxb="http://java.sun.com/xml/ns/jaxb"
    elementFormDefault="qualified">${body}</xs:schema>`;
}

export const type = (name, content, attributes = '') =>
  `<xs:complexType name="${name}"><xs:sequence>${content}</xs:sequence>${attributes}</xs:complexType>`;
export const derived = (name, way, base, content, attributes = '') =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:${way} base="${base}">
    <xs:sequence>${content}</xs:sequence>${attributes}</xs:${way}></xs:complexContent></xs:complexType>`;
export const element = (name, type = 'xs:string', more = '') =>
  `<xs:element name="${name}" type="${type}" ${more}/>`;
export const optional = (name, type = 'xs:string') => element(name, type, 'minOccurs="0"');
export const many = (name, type = 'xs:string', more = '') =>
  element(name, type, `minOccurs="0" maxOccurs="unbounded" ${more}`);
export const enumeration = (name, ...values) =>
  `<xs:simpleType name="${name}"><xs:restriction base="xs:token">
    ${values.map((value) => `<xs:enumeration value="${value}"/>`).join('')}</xs:restriction></xs:simpleType>`;
export const appinfo = (content) => `<xs:annotation><xs:appinfo>${content}</xs:appinfo></xs:annotation>`;
export const plugin = (name) => `xmlns="http://jaxb2-commons.dev.java.net/basic/${name}"`;

/** The schema with a hundred more types, and one that is named like a decorator. */
export function withManyTypes(xsd) {
  const names = ['XmlType', ...Array.from({ length: 100 }, (_, index) => `Filler${index}`)];
  return xsd.replace('</xs:schema>', `${names.map((name) => type(name, '')).join('')}$&`);
}

export const SHOP = schema(`
  ${element('order', 'Order')}
  ${enumeration('Status', 'open', 'in-stock')}
  <xs:simpleType name="Money"><xs:restriction base="xs:decimal"><xs:fractionDigits value="2"/></xs:restriction></xs:simpleType>
  <xs:attributeGroup name="audit"><xs:attribute name="author" type="xs:string"/></xs:attributeGroup>
  <xs:group name="unused"><xs:sequence>${element('spare', 'xs:int')}</xs:sequence></xs:group>
  <xs:complexType name="Order">
    <xs:annotation><xs:documentation>What a customer asks for.</xs:documentation></xs:annotation>
    <xs:sequence>
      ${element('note', 'xs:string', 'minOccurs="0" nillable="true"')}
      <xs:element name="lines" minOccurs="0"><xs:complexType>
        <xs:sequence>${many('line', 'LINE_ITEM')}</xs:sequence></xs:complexType></xs:element>
      <xs:choice minOccurs="0">${element('iban')}${element('cash', 'Money')}</xs:choice>
      <xs:choice minOccurs="0" maxOccurs="unbounded">${element('call')}${element('visit', 'xs:date')}</xs:choice>
      <xs:any namespace="##other" processContents="lax" minOccurs="0"/>
    </xs:sequence>
    <xs:attribute name="id" type="xs:int" use="required"/>
    <xs:attribute name="status" type="Status" default="open"/>
    <xs:attribute name="urgent" type="xs:boolean" default="true"/>
    <xs:attributeGroup ref="audit"/>
  </xs:complexType>
  ${type('LINE_ITEM', element('sku') + element('price', 'Money', 'minOccurs="0" default="1.50"') + many('tag', 'xs:string', 'nillable="true"'))}
  ${derived('Gift', 'extension', 'LINE_ITEM', optional('greeting') + optional('copy'))}`);

/** Branches of one type; two choices beside a mandatory element; a repeated choice; a branch of several elements. */
export const CHOICES = schema(`
  <xs:complexType name="Data"><xs:choice>
    ${element('array', 'Data')}${element('structure', 'Data')}${element('flag', 'xs:boolean')}${element('bcd', 'xs:byte')}
  </xs:choice></xs:complexType>
  ${type('Keys', `<xs:choice>${element('a', 'xs:int')}${element('b')}</xs:choice><xs:choice>${element('c', 'xs:int')}${element('d')}</xs:choice>${element('mandatory')}`)}
  <xs:complexType name="Repeated"><xs:choice maxOccurs="4">${element('a')}${element('b')}</xs:choice></xs:complexType>
  <xs:complexType name="Branches"><xs:choice>
    <xs:sequence>${element('a')}${optional('b')}</xs:sequence>${element('c')}</xs:choice></xs:complexType>`);

const AWKWARD_TYPES =
  'Date Object String Array Map Symbol Reflect TypeError Uint8Array XmlElement Decimal OneOf AnyClass Later T ShopRegistry';
const AWKWARD_PROPERTIES =
  'constructor toString valueOf __proto__ class static get equals copy parent withClass name';

export const NAMES = schema(`
  ${AWKWARD_TYPES.split(' ')
    .map((name) =>
      type(
        name,
        optional('next', 'Date') +
          optional('text') +
          many('bytes', 'xs:hexBinary') +
          optional('sum', 'xs:decimal'),
        '<xs:anyAttribute/>',
      ),
    )
    .join('')}
  ${type(
    'Members',
    AWKWARD_PROPERTIES.split(' ')
      .map((name) => optional(name))
      .join(''),
  )}
  <xs:complexType name="Keys"><xs:choice>${element('constructor')}${element('toString', 'Object')}</xs:choice></xs:complexType>
  ${element('members', 'Members')}
  <xs:simpleType name="Quotes"><xs:annotation><xs:documentation>*/ throw 1; /* @internal &#x2028; \${x}
    // @ts-expect-error</xs:documentation></xs:annotation><xs:restriction base="xs:string">
    <xs:enumeration value="'&quot;\\&#10;&#x2028;"/><xs:enumeration value="__proto__"/><xs:enumeration value=""/>
  </xs:restriction></xs:simpleType>`);

/** What XSD allows a derived type, and TypeScript does not allow a subclass. */
export const DERIVATIONS = schema(`
  <xs:simpleType name="Small"><xs:restriction base="xs:integer"><xs:totalDigits value="2"/></xs:restriction></xs:simpleType>
  ${type('Wide', element('count', 'xs:integer') + optional('text') + optional('gone') + many('items'))}
  ${derived('Narrow', 'restriction', 'Wide', element('count', 'Small') + element('text', 'xs:token'))}
  <xs:complexType name="Text" mixed="true"><xs:sequence>${many('b')}</xs:sequence></xs:complexType>
  <xs:complexType name="Rich" mixed="true"><xs:complexContent><xs:extension base="Text">
    <xs:sequence>${many('i')}</xs:sequence></xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="Plain" mixed="true"><xs:complexContent><xs:restriction base="Text"/></xs:complexContent></xs:complexType>
  <xs:complexType name="Underlined" mixed="true"><xs:complexContent><xs:extension base="Plain">
    <xs:sequence>${many('u')}</xs:sequence></xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="Bare" mixed="true"/>
  <xs:complexType name="Marked" mixed="true"><xs:complexContent><xs:extension base="Bare">
    <xs:sequence>${many('b')}${many('i')}</xs:sequence></xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="Labelled"><xs:simpleContent><xs:extension base="xs:string">
    <xs:attribute name="label"/></xs:extension></xs:simpleContent></xs:complexType>
  <xs:complexType name="Either"><xs:choice>${many('a')}${many('b')}</xs:choice></xs:complexType>
  <xs:complexType name="OnlyA"><xs:complexContent><xs:restriction base="Either">
    <xs:choice>${many('a')}</xs:choice></xs:restriction></xs:complexContent></xs:complexType>
  ${element('word')}${element('labelled', 'Labelled', 'substitutionGroup="word"')}
  ${type('Words', '<xs:element ref="word" maxOccurs="unbounded"/>')}`);

/** Nil elements that have attributes, or that a wildcard takes. */
export const NILS = schema(`
  <xs:complexType name="Amount"><xs:simpleContent><xs:extension base="xs:decimal">
    <xs:attribute name="unit"/></xs:extension></xs:simpleContent></xs:complexType>
  ${type('Lines', many('line'))}${type('Bill', element('lines', 'Lines'), '<xs:attribute name="id"/>')}
  ${element('flag', 'xs:boolean', 'nillable="true"')}${element('report', 'Report')}
  ${type(
    'Report',
    element('amount', 'Amount', 'nillable="true"') +
      element('bill', 'Bill', 'nillable="true"') +
      '<xs:any maxOccurs="2"/>',
  )}`);

/** What a feature must leave alone: a default in an optional group, and a choice of a head and its substitute. */
export const EXCEPTIONS = schema(`
  ${element('head')}${element('member', 'xs:string', 'substitutionGroup="head"')}${element('form', 'Form')}
  ${type(
    'Form',
    `${element('size', 'xs:int', 'default="3"')}
    <xs:sequence minOccurs="0">${element('from', 'xs:int', 'default="1"')}${element('to', 'xs:int')}</xs:sequence>
    <xs:choice minOccurs="0" maxOccurs="unbounded"><xs:element ref="head"/><xs:element ref="member"/></xs:choice>`,
  )}`);

/** In a script with no capitals, a class and a key can have one name. */
export const UNCASED = schema(
  `${element('root', '品目')}${type(
    '品目',
    `<xs:sequence maxOccurs="2">${optional('品目', '品目')}${element('数', 'xs:int')}</xs:sequence>`,
  )}`,
);

/** Each namespace extends a class and restricts a simple type of the other. */
export const CROSSING = [
  ['alpha', 'b'],
  ['beta', 'a'],
].map(([own, other]) =>
  schema(
    `<xs:import namespace="urn:${other === 'a' ? 'alpha' : 'beta'}"/>
    ${type('Base', optional('child', `${other}:Sub`) + optional('code', `${other}:Short`))}
    ${derived('Sub', 'extension', `${other}:Base`, optional('own'))}
    ${enumeration('Code', 'x', 'yy')}
    <xs:simpleType name="Short"><xs:restriction base="${other}:Code"><xs:length value="1"/></xs:restriction></xs:simpleType>
    ${element(own, 'Base')}`,
    `urn:${own}`,
  ),
);

/** Two namespaces that only mention each other, and a third that neither knows. */
export const MUTUAL = [
  schema(
    `<xs:import namespace="urn:beta"/>${enumeration('Code', 'x')}${element('left', 'Left')}${type('Left', optional('right', 'b:Right'))}`,
    'urn:alpha',
  ),
  schema(
    `<xs:import namespace="urn:alpha"/>${type('Right', optional('left', 'a:Left') + optional('code', 'a:Code'))}`,
    'urn:beta',
  ),
  schema(`<xs:import namespace="urn:beta"/>${derived('Far', 'extension', 'b:Right', optional('far'))}`),
];

/** Builds on SHOP. */
export const WHOLESALE = schema(
  `<xs:import namespace="urn:shop"/>
  <xs:complexType name="Pallet" xmlns:s="urn:shop"><xs:complexContent><xs:extension base="s:LINE_ITEM">
    <xs:sequence><xs:group ref="s:unused"/>${optional('deposit', 's:Money')}${optional('state', 's:Status')}</xs:sequence>
  </xs:extension></xs:complexContent></xs:complexType>`,
  'urn:wholesale',
);
