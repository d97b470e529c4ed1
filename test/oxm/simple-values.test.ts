import { createContext, OxmAnnotationHelper, XmlElement } from 'oxbind';
import { binder, bindings, javaType, javaTypes, XSI } from './support.js';

// The ways to map a simple value that the MOXy user guide shows: files with no package and no Java types.

class Vessel {
  @XmlElement({ type: 'int' }) number?: number;
  name?: string = undefined;
  port?: string = undefined;
  @XmlElement({ type: Date }) launched?: Date;
  @XmlElement({ type: Uint8Array }) plan?: Uint8Array;
  @XmlElement({ type: Uint8Array }) seal?: Uint8Array;
  @XmlElement({ type: 'anyType' }) berth?: unknown;
  @XmlElement({ type: 'anyType' }) pier?: unknown;
}

test.each([
  ['an attribute', '<xml-attribute java-attribute="number"/>', { number: 41 }, '<vessel number="41"/>'],
  [
    'elements in sequence',
    '<xml-element java-attribute="name" name="ship-name"/><xml-element java-attribute="port" name="home-port"/>',
    { name: 'Sample', port: 'Exampleton' },
    '<vessel><ship-name>Sample</ship-name><home-port>Exampleton</home-port></vessel>',
  ],
  [
    'a shared subelement',
    '<xml-element java-attribute="name" xml-path="papers/name/text()"/><xml-element java-attribute="port" xml-path="papers/port/text()"/>',
    { name: 'Sample', port: 'Exampleton' },
    '<vessel><papers><name>Sample</name><port>Exampleton</port></papers></vessel>',
  ],
  [
    'positions',
    '<xml-element java-attribute="name" xml-path="line[1]/text()"/><xml-element java-attribute="port" xml-path="line[2]/text()"/>',
    { name: 'Sample', port: 'Exampleton' },
    '<vessel><line>Sample</line><line>Exampleton</line></vessel>',
  ],
  [
    'a schema type',
    '<xml-element java-attribute="launched" name="launch-date"><xml-schema-type name="date"/></xml-element>',
    { launched: new Date('1999-05-06') },
    '<vessel><launch-date>1999-05-06</launch-date></vessel>',
  ],
  [
    "JAXB's hex adapter",
    `<xml-element java-attribute="plan"/><xml-element java-attribute="seal"><xml-schema-type name="hexBinary"/>
     <xml-java-type-adapter value="javax.xml.bind.annotation.adapters.HexBinaryAdapter"/></xml-element>`,
    { plan: Uint8Array.of(1, 171), seal: Uint8Array.of(1, 171) },
    '<vessel><plan>Aas=</plan><seal>01AB</seal></vessel>',
  ],
])('%s', (_, properties, values, document) => {
  const { read, xml } = mapped(properties);
  expect(xml(Object.assign(new Vessel(), values))).toBe(document);
  expect(read(document)).toEqual(values);
});

test('the text of the element', () => {
  class CallSign {
    letters = '';
  }
  const oxm = bindings(
    javaTypes(
      javaType('CallSign', '<xml-value java-attribute="letters"/>', '<xml-root-element name="call-sign"/>'),
    ),
    '',
  );
  const { read, xml } = binder(
    createContext([CallSign], { annotationHelper: new OxmAnnotationHelper(oxm, { registry: { CallSign } }) }),
  );
  expect(read('<call-sign>ABCD</call-sign>')).toEqual({ letters: 'ABCD' });
  expect(xml(read('<call-sign>ABCD</call-sign>'))).toBe('<call-sign>ABCD</call-sign>');
});

test('untyped values, through xsi:type', () => {
  const { read, xml } = mapped(
    '<xml-element java-attribute="berth" name="berth-no"/><xml-element java-attribute="pier"/>',
  );
  const value = read(`<vessel ${XSI} xmlns:s="http://www.w3.org/2001/XMLSchema">
    <berth-no xsi:type="s:int">12</berth-no><pier xsi:type="s:string">007</pier></vessel>`);
  expect(value).toEqual({ berth: 12, pier: '007' });
  expect(xml(value)).toMatch(/<berth-no [^>]*xsi:type="\w+:int"[^>]*>12</);
  expect(read(xml(value))).toEqual(value);
});

function mapped(properties) {
  const oxm = bindings(javaTypes(javaType('Vessel', properties, '<xml-root-element name="vessel"/>')), '');
  return binder(
    createContext([Vessel], { annotationHelper: new OxmAnnotationHelper(oxm, { registry: { Vessel } }) }),
  );
}
