import { createDynamicContext } from 'oxbind';
import { binder, bindings, errorOf, javaType, javaTypes } from '../oxm/support.js';

const xsd = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="garden" xmlns:g="garden">
  <xs:element name="bed" type="g:bed"/>
  <xs:complexType name="bed">
    <xs:sequence>
      <xs:element name="soil-type">
        <xs:simpleType><xs:restriction base="xs:string"><xs:maxLength value="5"/></xs:restriction></xs:simpleType>
      </xs:element>
      <xs:element name="plant" type="xs:string" minOccurs="0" maxOccurs="2"/>
      <xs:choice minOccurs="0"><xs:element name="hose" type="xs:int"/><xs:element name="can" type="xs:int"/></xs:choice>
    </xs:sequence>
    <xs:attribute name="width" type="xs:int"/>
  </xs:complexType>
</xs:schema>`;

const customised = (types, attributes = 'package-name="garden"') =>
  binder(
    createDynamicContext({
      xsd,
      oxm: { location: 'oxm.xml', content: bindings(javaTypes(types), attributes) },
    }),
  );

test('a new entity has empty lists, which count as set once they have items', () => {
  const { context, xml } = binder(createDynamicContext({ xsd }));
  const bed = context.newDynamicEntity('garden.Bed').set('soilType', 'clay');
  expect(bed.isSet('plant')).toBe(false);
  bed.get<string[]>('plant').push('leek');
  expect(bed.isSet('plant')).toBe(true);
  expect(context.newDynamicEntity('garden.Bed').plant).toEqual([]);
  expect(xml(bed)).toBe('<g:bed xmlns:g="garden"><soil-type>clay</soil-type><plant>leek</plant></g:bed>');
});

test('set checks a choice', () => {
  const type = createDynamicContext({ xsd }).getDynamicType('Bed');
  const choice = type.propertyNames.find((name) => name.startsWith('hose'));
  const bed = type.newDynamicEntity();
  expect(bed.set(choice, { can: 2 }).get(choice)).toEqual({ can: 2 });
  expect(errorOf(() => bed.set(choice, { can: 2, hose: 1 })).code).toBe('CHOICE_CONFLICT');
  expect(errorOf(() => bed.set(choice, { hoze: 1 })).message).toContain('Did you mean "hose"?');
  expect(errorOf(() => bed.set(choice, { can: 'x' })).code).toBe('INVALID_VALUE');
});

test.each(['package-name="garden"', ''])(
  'a mapping file renames and moves properties, which keep their types: %s',
  (attributes) => {
    const properties =
      '<xml-attribute java-attribute="soilType" name="soil"/><xml-element java-attribute="width"/><xml-element java-attribute="plant" name="crop"/>';
    const { read, xml } = customised(javaType('Bed', properties), attributes);
    const document = '<g:bed xmlns:g="garden" soil="clay"><crop>leek</crop><width>3</width></g:bed>';
    expect({ ...read(document) }).toEqual({ soilType: 'clay', plant: ['leek'], width: 3 });
    expect(xml(read(document))).toBe(document);
  },
);

test.each([
  [javaType('Bed', '<xml-element java-attribute="soiltyp"/>'), undefined, 'Did you mean "soilType"?'],
  [javaType('Bde', ''), undefined, 'There is no type "garden.Bde" to customise. Did you mean "garden.Bed"?'],
  [
    javaType('Bed', ''),
    'package-name="yard"',
    'There is no type "yard.Bed" to customise. Did you mean "garden.Bed"?',
  ],
])('a customisation that misses is refused: %#', (types, attributes, message) => {
  expect(errorOf(() => customised(types, attributes))).toMatchObject({
    file: 'oxm.xml',
    line: 2,
    message: expect.stringContaining(message),
  });
});

test("a supplied class takes the place of a schema's type", () => {
  class Bed {
    watered = false;
  }
  const { read, xml } = binder(createDynamicContext({ xsd, registry: { Bed } }));
  const document = '<g:bed xmlns:g="garden"><soil-type>clay</soil-type></g:bed>';
  expect(read(document)).toBeInstanceOf(Bed);
  expect(xml(read(document))).toBe(document);
});

test('a renamed element is validated as before, unless the file says otherwise', () => {
  const codeOf = (required, content) => {
    const properties = `<xml-element java-attribute="soilType" name="soil" type="java.lang.String" ${required}/>
      <xml-element java-attribute="plant" name="crop"/>`;
    const { read } = customised(javaType('Bed', properties));
    try {
      read(`<g:bed xmlns:g="garden">${content}</g:bed>`, { validate: true });
      return 'valid';
    } catch (error) {
      return error.code;
    }
  };
  expect(codeOf('', '<soil>clay</soil><crop/><hose>1</hose>')).toBe('valid');
  expect(codeOf('required="false"', '')).toBe('valid');
  for (const content of ['', '<soil>gravel</soil>', '<soil/><crop/><crop/><crop/>']) {
    expect(codeOf('', content)).toBe('VALIDATION_FAILED');
  }
});
