import {
  Decimal,
  NamedValue,
  QName,
  XmlAdapter,
  XmlDate,
  XmlDateTime,
  XmlDuration,
  XmlNode,
  XmlTime,
} from 'oxbind';
import { bindings, dynamic, errorOf, item, javaType, javaTypes, LIST, STRING, XSI } from './support.js';

/** Reads a document, and checks that it is written back as it was. */
function roundTrip(oxm, document, options = {}) {
  const { read, xml } = dynamic(oxm, options);
  const value = read(document);
  expect(xml(value)).toBe(document);
  return value;
}

describe('Java types', () => {
  test.each([
    ['java.lang.String', '007', '007'],
    ['String', 'a', 'a'],
    ['int', '7', 7],
    ['java.lang.Long', '9007199254740993', 9007199254740993n],
    ['java.math.BigInteger', '12', 12n],
    ['java.math.BigDecimal', '1.50', Decimal.from('1.50')],
    ['double', '0.5', 0.5],
    ['boolean', 'true', true],
    ['[B', 'AQI=', Uint8Array.of(1, 2)],
    ['byte[]', 'AQI=', Uint8Array.of(1, 2)],
    ['java.util.Date', '2024-02-29T10:00:00Z', new Date('2024-02-29T10:00:00Z')],
    ['java.util.Calendar', '2024-02-29T10:00:00+01:00', XmlDateTime.parse('2024-02-29T10:00:00+01:00')],
    ['javax.xml.datatype.XMLGregorianCalendar', '2024-02-29', XmlDate.parse('2024-02-29')],
    ['javax.xml.datatype.XMLGregorianCalendar', '10:00:00', XmlTime.parse('10:00:00')],
    ['javax.xml.datatype.Duration', 'P1D', XmlDuration.parse('P1D')],
    ['javax.xml.namespace.QName', 'local', new QName('', 'local')],
    ['[Ljava.lang.String;', 'a', ['a']],
    ['[I', '1', [1]],
    ['java.util.List', 'a', ['a']],
  ])('%s reads %s', (type, text, expected) => {
    const oxm = item(`<xml-element java-attribute="v" type="${type}"/>`);
    expect(roundTrip(oxm, `<item><v>${text}</v></item>`).v).toEqual(expected);
  });

  test('a container-type gives an array, a Set or a Map', () => {
    const oxm = item(`
      <xml-element java-attribute="a" container-type="java.util.LinkedList"/>
      <xml-element java-attribute="s" type="int" container-type="java.util.HashSet"/>
      <xml-element java-attribute="m"><xml-map><key ${STRING}/><value type="java.lang.Integer"/></xml-map></xml-element>`);
    const value = roundTrip(
      oxm,
      '<item><a>x</a><s>1</s><s>2</s><m><entry><key>k</key><value>3</value></entry></m></item>',
    );
    expect({ ...value }).toEqual({ a: ['x'], s: new Set([1, 2]), m: new Map([['k', 3]]) });
  });

  test('a list that is absent differs from one that is empty', () => {
    const oxm = item(
      `<xml-element java-attribute="tags" name="tag" ${LIST}><xml-element-wrapper/></xml-element>`,
    );
    expect(roundTrip(oxm, '<item/>').tags).toBeUndefined();
    expect(roundTrip(oxm, '<item><tags/></item>').tags).toEqual([]);
  });

  test("a package's schema type applies to each property of its Java type", () => {
    const oxm = item(
      `<xml-element java-attribute="day" type="java.util.Calendar"/>
       <xml-element java-attribute="at" type="java.util.Calendar"><xml-schema-type name="time"/></xml-element>`,
      '',
      '<xml-schema-types><xml-schema-type name="date" type="java.util.Calendar"/></xml-schema-types>',
    );
    const value = roundTrip(oxm, '<item><day>2024-01-02</day><at>10:00:00</at></item>');
    expect([value.day, value.at]).toEqual([XmlDate.parse('2024-01-02'), XmlTime.parse('10:00:00')]);
  });
});

describe('enums', () => {
  const enums = `<xml-enums><xml-enum java-enum="shop.Size">
    <xml-enum-value java-enum-value="SMALL">s</xml-enum-value></xml-enum></xml-enums>`;
  const size = '<xml-element java-attribute="size" type="shop.Size"/>';

  test('hold the name of the constant, and refuse any other text', () => {
    expect(roundTrip(item(size, '', enums), '<item><size>s</size></item>').size).toBe('SMALL');
    const { read } = dynamic(item(size, '', enums));
    expect(errorOf(() => read('<item><size>m</size></item>')).code).toBe('INVALID_VALUE');
  });

  test('hold the values of a TypeScript enum in the registry', () => {
    enum Size {
      SMALL,
      LARGE,
    }
    const options = { registry: { Size } };
    expect(roundTrip(item(size, '', enums), '<item><size>s</size></item>', options).size).toBe(Size.SMALL);
    expect(roundTrip(item(size), '<item><size>LARGE</size></item>', options).size).toBe(Size.LARGE);
  });
});

describe('adapters', () => {
  class CentsAdapter extends XmlAdapter {
    marshal(cents) {
      return (cents / 100).toFixed(2);
    }
    unmarshal(text) {
      return Math.round(Number(text) * 100);
    }
  }
  const adapter = '<xml-java-type-adapter value="com.example.CentsAdapter" type="com.example.Money"/>';
  const options = { registry: { CentsAdapter } };

  test('on a property convert each item, and the Java type need not be known', () => {
    const oxm = item(
      `<xml-element java-attribute="p" type="com.example.Money" ${LIST}>${adapter}</xml-element>`,
    );
    expect(roundTrip(oxm, '<item><p>1.50</p><p>0.20</p></item>', options).p).toEqual([150, 20]);
  });

  test('of a package convert every property of their type', () => {
    const oxm = item(
      '<xml-attribute java-attribute="p" type="com.example.Money"/>',
      '',
      `<xml-java-type-adapters>${adapter}</xml-java-type-adapters>`,
    );
    expect(roundTrip(oxm, '<item p="1.50"/>', options).p).toBe(150);
  });

  test('may be plain objects, typed by value-type', () => {
    const registry = { Twice: { marshal: (n) => n / 2, unmarshal: (n) => n * 2 } };
    const { read, json } = dynamic(
      item(
        '<xml-element java-attribute="n"><xml-java-type-adapter value="Twice" value-type="int"/></xml-element>',
      ),
      { registry },
    );
    const value = read('<item><n>4</n></item>');
    expect([value.n, json(value)]).toEqual([8, { n: 4 }]);
  });
});

describe('null', () => {
  function written(property, values = {}) {
    const { context, xml } = dynamic(item(property));
    return xml(context.newDynamicEntity('Item', values)).replace(` ${XSI}`, '');
  }

  test('nillable writes an unset value as nil, and an unset list as nothing', () => {
    expect(written('<xml-element java-attribute="v" nillable="true"/>')).toBe(
      '<item><v xsi:nil="true"/></item>',
    );
    expect(written(`<xml-element java-attribute="v" nillable="true" ${LIST}/>`)).toBe('<item/>');
    expect(written(`<xml-element java-attribute="v" nillable="true" xml-list="true" ${LIST}/>`)).toBe(
      '<item/>',
    );
  });

  test('a nillable wrapper stands for an unset list', () => {
    const list = `<xml-element java-attribute="v" ${LIST}><xml-element-wrapper name="w" nillable="true"/></xml-element>`;
    expect(written(list)).toBe('<item><w xsi:nil="true"/></item>');
  });

  test('a null policy wins over nillable, and serves attributes too', () => {
    const policy = '<xml-null-policy null-representation-for-xml="EMPTY_NODE"/>';
    expect(written(`<xml-element java-attribute="v" nillable="true">${policy}</xml-element>`)).toBe(
      '<item><v/></item>',
    );
    expect(written(`<xml-attribute java-attribute="v">${policy}</xml-attribute>`)).toBe('<item v=""/>');
  });

  test('an is-set policy tells unset from null', () => {
    const property = `<xml-element java-attribute="v">
      <xml-is-set-null-policy is-set-method-name="isSetV" null-representation-for-xml="XSI_NIL"/></xml-element>`;
    expect(written(property)).toBe('<item/>');
    expect(written(property, { v: null })).toBe('<item><v xsi:nil="true"/></item>');
  });
});

describe('places', () => {
  const note = javaType('Note', '<xml-value java-attribute="text"/>', '<xml-root-element/>');

  test('a wildcard binds known elements only if it is lax', () => {
    const any = (lax) => item(`<xml-any-element java-attribute="any" ${lax}/>`, note);
    expect(roundTrip(any(''), '<item><note>a</note></item>').any).toBeInstanceOf(XmlNode);
    expect(roundTrip(any('lax="true"'), '<item><note>a</note></item>').any).toMatchObject({ text: 'a' });
  });

  test('the branches of a choice may have paths with one parent', () => {
    const oxm = item(
      `<xml-elements java-attribute="steps" ${LIST}>
      <xml-element xml-path="plan/wait/text()" type="int"/><xml-element xml-path="plan/say" type="Note"/></xml-elements>`,
      note,
    );
    expect(roundTrip(oxm, '<item><plan><say>a</say><wait>2</wait></plan></item>').steps).toMatchObject([
      { text: 'a' },
      2,
    ]);
  });

  test('element references are a list if one of them has a container-type', () => {
    const oxm = item(
      `<xml-element-refs java-attribute="notes"><xml-element-ref type="Note" ${LIST}/></xml-element-refs>`,
      note,
    );
    expect(roundTrip(oxm, '<item><note>a</note><note>b</note></item>').notes).toHaveLength(2);
  });

  test('a path wins over a name and a wrapper', () => {
    const oxm = item(
      `<xml-element java-attribute="v" name="n" xml-path="g/x/text()" ${LIST}><xml-element-wrapper/></xml-element>`,
    );
    expect(roundTrip(oxm, '<item><g><x>1</x></g></item>').v).toEqual(['1']);
  });

  test('a registry declares global elements and their substitutes', () => {
    const oxm = item(
      `<xml-element-ref java-attribute="remarks" name="remark" type="javax.xml.bind.JAXBElement" ${LIST}/>`,
      '',
      `<xml-registries><xml-registry name="shop.ObjectFactory">
        <xml-element-decl java-method="createRemark" name="remark" ${STRING}/>
        <xml-element-decl java-method="createAside" name="aside" substitutionHeadName="remark" ${STRING}/>
      </xml-registry></xml-registries>`,
    );
    const { remarks } = roundTrip(oxm, '<item><remark>a</remark><aside>b</aside></item>');
    expect(remarks[1]).toEqual(new NamedValue('aside', 'b'));
  });

  test('a transient type lends its properties to its subtypes', () => {
    const oxm = bindings(
      javaTypes(
        javaType(
          'Item',
          '<xml-element java-attribute="b"/>',
          '<xml-root-element/><xml-type prop-order="b a"/>',
          'super-type="shop.Base"',
        ),
        javaType('Base', '<xml-element java-attribute="a"/>', '', 'xml-transient="true"'),
      ),
    );
    expect({ ...roundTrip(oxm, '<item><b>1</b><a>2</a></item>') }).toEqual({ a: '2', b: '1' });
  });

  test('a file with every default spelled out reads like one without', () => {
    const oxm = item(`<xml-element java-attribute="v" name="##default" namespace="##default" xml-key="false"
      type="javax.xml.bind.annotation.XmlElement.DEFAULT" container-type="##default" xml-attachment-ref="false">
      <xml-properties><xml-property name="a" value="b"/></xml-properties></xml-element>`);
    expect(roundTrip(oxm, '<item><v>1</v></item>').v).toBe('1');
  });
});

describe('several files', () => {
  test('a later one replaces whole properties, and keeps the rest', () => {
    const first = item(
      `<xml-element java-attribute="a" name="old" ${LIST}><xml-element-wrapper name="w"/></xml-element>
       <xml-element java-attribute="b" type="int"/>`,
      '',
      '<xml-schema namespace="urn:shop" element-form-default="QUALIFIED"><xml-ns prefix="s" namespace-uri="urn:shop"/></xml-schema>',
    );
    const second = bindings(javaTypes(javaType('Item', '<xml-element java-attribute="a"/>')));
    const value = roundTrip([first, second], '<s:item xmlns:s="urn:shop"><s:a>x</s:a><s:b>1</s:b></s:item>');
    expect({ ...value }).toEqual({ a: ['x'], b: 1 });
  });

  test('a file may refer to the types of a later package', () => {
    const other = bindings(
      javaTypes(javaType('Note', '<xml-value java-attribute="text"/>')),
      'package-name="notes"',
    );
    const oxm = [item('<xml-element java-attribute="n" type="notes.Note"/>'), other];
    expect(roundTrip(oxm, '<item><n>a</n></item>').n.text).toBe('a');
  });
});
