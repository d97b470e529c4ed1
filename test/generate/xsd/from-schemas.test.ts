import { createDynamicContext } from 'oxbind';
import { schema } from '../../node/support.js';
import { describeWithXmllint, expectXsdVerdicts } from '../schema-support.js';

const root = (content, constraints = '') =>
  `<xs:element name="r"><xs:complexType>${content}</xs:complexType>${constraints}</xs:element>`;
const int = (name, more = '') => `<xs:element name="${name}" type="xs:int" ${more}/>`;
const contextOf = (body, attributes = '') => createDynamicContext({ xsd: schema(body, attributes) });

it('declares the prefix of a name that is a value', () => {
  const [{ text }] = contextOf(
    '<xs:element name="a" type="xs:QName" fixed="q:n"/>',
    'xmlns:q="urn:q"',
  ).generateXsd();
  expect(text).toMatch(/xmlns:(\w+)="urn:q".*fixed="\1:n"/s);
});

it('refers to a global element where the schema did', () => {
  const [{ text }] = contextOf(
    int('a') + root('<xs:sequence><xs:element ref="a"/></xs:sequence>'),
  ).generateXsd();
  expect(text).toContain('<xs:element ref="a"/>');
});

it('keeps a restriction that leaves one branch of an optional choice', () => {
  const list = (name) => int(name, 'minOccurs="0" maxOccurs="9"');
  const types = `<xs:complexType name="Base"><xs:choice minOccurs="0">${list('a')}${list('b')}</xs:choice></xs:complexType>
    <xs:complexType name="A"><xs:complexContent><xs:restriction base="Base">
      <xs:choice>${list('a')}</xs:choice></xs:restriction></xs:complexContent></xs:complexType>`;
  expect(contextOf(types).generateXsd()[0].text).toContain('<xs:restriction base="Base">');
});

it("defines a type of XSD's own namespace that is not built in", () => {
  const types = `<xs:element name="r" type="xs:public"/>
    <xs:simpleType name="public"><xs:restriction base="xs:token"/></xs:simpleType>`;
  const context = contextOf(types, 'targetNamespace="http://www.w3.org/2001/XMLSchema"');
  expect(context.generateXsd()[0].text).toContain('<xs:simpleType name="public">');
});

describeWithXmllint('the schema of a context from an XSD', () => {
  it('keeps nested groups', () => {
    const content = `<xs:choice maxOccurs="2"><xs:sequence>${int('a')}${int('b', 'minOccurs="0"')}</xs:sequence>${int('c')}</xs:choice>`;
    expectXsdVerdicts(contextOf(root(content)), {
      accepts: ['<r><a>1</a><b>1</b><c>1</c></r>'],
      rejects: ['<r/>', '<r><b>1</b></r>', '<r><c>1</c><c>1</c><c>1</c></r>'],
    });
  });

  it('keeps xs:all, defaults and fixed values', () => {
    const content = `<xs:all>${int('a', 'default="1"')}${int('b', 'fixed="2"')}</xs:all>`;
    expectXsdVerdicts(contextOf(root(content)), {
      accepts: ['<r><b/><a/></r>'],
      rejects: ['<r><a/></r>', '<r><a/><b>3</b></r>'],
    });
  });

  it('keeps restrictions and facets', () => {
    const types = `<xs:element name="r" type="Base"/>
      <xs:complexType name="Base"><xs:simpleContent><xs:extension base="xs:int">
        <xs:attribute name="unit"/></xs:extension></xs:simpleContent></xs:complexType>
      <xs:complexType name="Small"><xs:simpleContent><xs:restriction base="Base"><xs:maxInclusive value="9"/>
        <xs:attribute name="unit" use="prohibited"/></xs:restriction></xs:simpleContent></xs:complexType>`;
    expectXsdVerdicts(contextOf(types), {
      accepts: ['<r unit="m">10</r>', '<r xsi:type="Small">9</r>'],
      rejects: ['<r xsi:type="Small">10</r>', '<r xsi:type="Small" unit="m">9</r>'],
    });
  });

  it('keeps substitution groups', () => {
    const elements =
      int('head', 'abstract="true"') + '<xs:element name="a" type="xs:byte" substitutionGroup="head"/>';
    expectXsdVerdicts(contextOf(elements + root('<xs:sequence><xs:element ref="head"/></xs:sequence>')), {
      accepts: ['<r><a>1</a></r>', '<a>1</a>'],
      rejects: ['<r><head>1</head></r>', '<r><a>300</a></r>'],
    });
  });

  it('keeps identity constraints, under its own prefixes', () => {
    const content = `<xs:sequence>${int('id', 'maxOccurs="9"')}${int('to', 'minOccurs="0"')}</xs:sequence>`;
    const constraints = `<xs:key name="ids" xmlns:p="urn:t"><xs:selector xpath="child::p:id"/><xs:field xpath="."/></xs:key>
      <xs:keyref name="links" refer="t:ids"><xs:selector xpath="t:to"/><xs:field xpath="."/></xs:keyref>`;
    const r = (children) => `<r xmlns="urn:t">${children}</r>`;
    expectXsdVerdicts(
      contextOf(
        root(content, constraints),
        'targetNamespace="urn:t" xmlns:t="urn:t" elementFormDefault="qualified"',
      ),
      {
        accepts: [r('<id>1</id><id>2</id><to>2</to>')],
        rejects: [r('<id>1</id><id>01</id>'), r('<id>1</id><to>2</to>')],
      },
    );
  });
});
