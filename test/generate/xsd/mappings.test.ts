import {
  createContext,
  XmlAnyAttribute,
  XmlAnyElement,
  XmlAttribute,
  XmlElement,
  XmlID,
  XmlIDREF,
  XmlPath,
  XmlRootElement,
  XmlSchema,
  XmlSeeAlso,
  XmlType,
  XmlValue,
} from 'oxbind';
import { context } from '../rich-model.js';
import { describeWithXmllint, expectXsdVerdicts } from '../schema-support.js';

it('writes a schema for each namespace, the first importing the rest', () => {
  const [first, ...rest] = context.generateXsd();
  expect([first, ...rest].map(({ namespace }) => namespace).sort()).toEqual([
    '',
    'http://www.w3.org/XML/1998/namespace',
    'urn:codes',
    'urn:meta',
    'urn:pay',
    'urn:shop',
  ]);
  expect(first.namespace).toBe('urn:shop');
  for (const { fileName } of rest) expect(first.text).toContain(`schemaLocation="${fileName}"`);
  expect(context.generateXsd()).toEqual([first, ...rest]);
});

it('writes a plain class plainly', () => {
  @XmlSchema({ namespace: 'urn:n', elementFormDefault: 'qualified', xmlns: { n: 'urn:n' } })
  @XmlRootElement()
  class Note {
    @XmlAttribute({ type: 'string', defaultValue: '"<&' }) tone;
    @XmlElement({ type: ['string'], required: true }) line;
    @XmlAnyElement() rest;
  }
  expect(createContext([Note]).generateXsd()[0].text).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<xs:schema xmlns:n="urn:n" xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:n" elementFormDefault="qualified">
  <xs:element name="note" type="n:note"/>
  <xs:complexType name="note">
    <xs:sequence>
      <xs:element name="line" type="xs:string" maxOccurs="unbounded"/>
      <xs:any namespace="##other" processContents="skip" minOccurs="0"/>
    </xs:sequence>
    <xs:attribute name="tone" type="xs:string" default="&quot;&lt;&amp;"/>
  </xs:complexType>
</xs:schema>
`);
});

it('does not follow a fixed count with an optional namesake', () => {
  class R {
    @XmlPath('n[2]/text()', { type: 'int', required: true }) second;
    @XmlElement({ type: 'int' }) between;
    @XmlElement({ type: 'int' }) n;
  }
  expect(
    createContext([R])
      .generateXsd()[0]
      .text.match(/<xs:element name="n"/g),
  ).toHaveLength(1);
});

describeWithXmllint('a generated schema', () => {
  it('counts positions, and allows nil in their gaps', () => {
    @XmlRootElement()
    class R {
      @XmlPath('n[1]/text()', { type: 'int', required: true }) first;
      @XmlPath('n[3]/text()', { type: 'int' }) third;
    }
    expectXsdVerdicts(createContext([R]), {
      accepts: ['<r><n>1</n></r>', '<r><n>1</n><n xsi:nil="true"/><n>3</n></r>'],
      rejects: ['<r/>', '<r><n>x</n></r>', `<r>${'<n>1</n>'.repeat(4)}</r>`],
    });
  });

  it('gives the namesakes of predicates one type', () => {
    @XmlRootElement()
    class R {
      @XmlPath("e[@k='a']/text()", { type: 'int' }) a;
      @XmlElement({ type: 'int' }) between;
      @XmlPath("e[@k='b']/text()", { type: 'date' }) b;
      @XmlElement({ type: 'int' }) last;
    }
    expectXsdVerdicts(createContext([R]), {
      accepts: [
        '<r><e k="a">1</e><between>2</between><e k="b">2024-01-01</e></r>',
        '<r><e k="b">2024-01-01</e></r>',
      ],
      rejects: [
        '<r><e>1</e></r>',
        '<r><e k="c">1</e></r>',
        '<r><e k="a">x</e></r>',
        '<r><last>1</last><e k="a">1</e></r>',
      ],
    });
  });

  it('lets a wildcard take the optional elements that it would compete with', () => {
    @XmlRootElement()
    class R {
      @XmlElement({ type: 'int', required: true }) id;
      @XmlElement({ type: 'int' }) size;
      @XmlAnyElement({ list: true, processContents: 'lax' }) rest;
    }
    expectXsdVerdicts(createContext([R]), {
      accepts: ['<r><id>1</id><size>2</size><other/></r>'],
      rejects: ['<r><size>2</size></r>', '<r><id>x</id></r>'],
    });
  });

  it('keeps the names of another namespace local, each with its own type', () => {
    class Inner {
      @XmlElement({ name: 'v', namespace: 'urn:o', type: 'boolean' }) v;
      @XmlAttribute({ name: 'a', namespace: 'urn:o', type: 'boolean' }) a;
    }
    @XmlRootElement()
    class R {
      @XmlElement({ name: 'v', namespace: 'urn:o', type: 'int' }) v;
      @XmlAttribute({ name: 'a', namespace: 'urn:o', type: 'int' }) a;
      @XmlElement({ type: () => Inner }) inner;
      @XmlAnyAttribute({ notNamespaces: ['urn:o', ''] }) others;
    }
    const r = (rest) => `<r xmlns:o="urn:o" ${rest}</r>`;
    expectXsdVerdicts(createContext([R]), {
      accepts: [r('o:a="5" xml:lang="en"><o:v>5</o:v><inner o:a="true"><o:v>true</o:v></inner>')],
      rejects: [r('o:a="true">'), r('o:b="1">'), r('><inner><o:v>5</o:v></inner>'), '<v xmlns="urn:o">5</v>'],
    });
  });

  it('widens a base where a subtype cannot extend it', () => {
    @XmlRootElement({ name: 'r' })
    @XmlSeeAlso(() => [Sub])
    class Base {
      @XmlPath('g/a/text()', { type: 'int' }) a;
      @XmlElement({ type: 'int' }) z;
    }
    class Sub extends Base {
      @XmlPath('g/b/text()', { type: 'int' }) b;
    }
    expectXsdVerdicts(createContext([Base]), {
      accepts: ['<r><g><a>1</a></g></r>', '<r xsi:type="sub"><g><a>1</a><b>2</b></g><z>3</z></r>'],
      rejects: ['<r xsi:type="sub"><z>3</z><g/></r>', '<r xsi:type="sub"><g><b>x</b></g></r>'],
    });
  });

  it('derives by restriction only what is one', () => {
    @XmlSeeAlso(() => [Fewer])
    class Some {
      @XmlElement({ type: ['int'], maxOccurs: 2 }) n;
    }
    @XmlType({ restricts: () => Some })
    class Fewer {
      @XmlElement({ type: 'byte' }) n;
    }
    @XmlType({ restricts: () => Some })
    class More {
      @XmlElement({ type: ['int'], maxOccurs: 3 }) n;
    }
    const textOf = (classes) => createContext(classes).generateXsd()[0].text;
    expect(textOf([Some])).toContain('<xs:restriction base="some">');
    expect(textOf([Some, More])).not.toContain('xs:restriction');
    expect(textOf([Some, More])).toContain('maxOccurs="3"');
  });

  it('allows empty text unless the value is required', () => {
    @XmlRootElement()
    class May {
      @XmlValue({ type: 'int' }) value;
    }
    @XmlRootElement()
    class Must {
      @XmlValue({ type: 'int', required: true }) value;
    }
    expectXsdVerdicts(createContext([May, Must]), {
      accepts: ['<may/>', '<must>1</must>'],
      rejects: ['<may>x</may>', '<must/>'],
    });
  });

  it('does not ask an ID that is a number to be a name', () => {
    @XmlRootElement()
    class R {
      @XmlID() @XmlAttribute({ type: 'int' }) id;
      @XmlIDREF() @XmlAttribute({ type: () => R }) next;
    }
    expectXsdVerdicts(createContext([R]), { accepts: ['<r id="1" next="1"/>'], rejects: ['<r id="a"/>'] });
  });

  it('accepts each class that shares a root name', () => {
    @XmlRootElement({ name: 'r' })
    class A {
      @XmlElement({ type: 'int', required: true }) a;
    }
    @XmlRootElement({ name: 'r' })
    class B {
      @XmlElement({ type: 'int', required: true }) b;
    }
    expectXsdVerdicts(createContext([A, B]), {
      accepts: ['<r><a>1</a></r>', '<r><b>1</b></r>'],
      rejects: ['<r/>'],
    });
  });
});
