import fc from 'fast-check';
import { createDynamicContext } from 'oxbind';
import { XmlTokenizer } from '../../src/xml/tokenizer.js';
import { XSI } from '../support/binding.js';
import { compileAtOnce, expectSameOutcome, runs } from './support.js';

compileAtOnce();
afterEach(() => jest.restoreAllMocks());

const SELECTORS = ['row', './/row', 'row/row|row', '*/*', './/count', '.'];
const FIELDS = [
  '@id',
  '@é',
  '@unit',
  '@*',
  '@id|@to',
  '@to',
  'count',
  'name',
  '*',
  '.',
  'row/@id',
  './/name',
];

const constraintXml = ({ kind, name, selector, fields }) =>
  `<xs:${kind} name="${name}" ${kind === 'keyref' ? 'refer="first"' : ''}><xs:selector xpath="${selector}"/>` +
  `${fields.map((field) => `<xs:field xpath="${field}"/>`).join('')}</xs:${kind}>`;

const contextWith = (constraints) =>
  createDynamicContext({
    xsd: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
      <xs:complexType name="Row">
        <xs:sequence>
          <xs:element name="count" type="xs:int" minOccurs="0" maxOccurs="2" nillable="true"/>
          <xs:element name="name" minOccurs="0">
            <xs:complexType>
              <xs:simpleContent><xs:extension base="xs:token"><xs:attribute name="lang"/></xs:extension></xs:simpleContent>
            </xs:complexType>
          </xs:element>
          <xs:element name="row" type="Row" minOccurs="0" maxOccurs="unbounded"/>
        </xs:sequence>
        <xs:attribute name="id" type="xs:decimal"/><xs:attribute name="to" type="xs:int"/>
        <xs:attribute name="é" type="xs:string"/><xs:attribute name="unit" type="xs:token" default="m"/>
      </xs:complexType>
      <xs:element name="rows" type="Row">${constraints.map(constraintXml).join('')}</xs:element>
    </xs:schema>`,
  });

const constraints = fc.integer({ min: 1, max: 2 }).chain((length) => {
  const constraint = (name, ...kinds) =>
    fc.record({
      name: fc.constant(name),
      kind: fc.constantFrom(...kinds),
      selector: fc.constantFrom(...SELECTORS),
      fields: fc.array(fc.constantFrom(...FIELDS), { minLength: length, maxLength: length }),
    });
  return fc.tuple(constraint('first', 'key', 'unique'), constraint('second', 'keyref', 'unique'));
});

const rowsAt = (depth) =>
  fc
    .array(
      fc.tuple(
        fc.constantFrom('', ' id="1"', " id='1.0'", ' id="2"'),
        fc.constantFrom('', ' to="1"', '\n to="2"', ' é="a > id=\'9\'"', ' é="a&amp;"', ' unit=" m"'),
        fc.constantFrom(
          '',
          '<count>1</count>',
          '<count>01</count><count>2</count>',
          '<count xsi:nil="true"/>',
        ),
        fc.constantFrom('', '<name>a</name>', '<name> a </name>', '<name/>'),
        depth > 0 ? rowsAt(depth - 1) : fc.constant(''),
      ),
      { maxLength: 3 },
    )
    .map((rows) =>
      rows.map(([id, other, ...content]) => `<row${other}${id}>${content.join('')}</row>`).join(''),
    );

test('both engines find the same faults in keys, whatever their paths', () => {
  fc.assert(
    fc.property(constraints, fc.array(rowsAt(2), { minLength: 4, maxLength: 4 }), (declared, documents) => {
      const context = contextWith(declared);
      const read = (xml, options) => JSON.stringify(context.createUnmarshaller(options).unmarshal(xml));
      for (const rows of documents) {
        expectSameOutcome(read, `<rows ${XSI}>${rows}</rows>`, { validate: true });
      }
    }),
    runs(80, 9),
  );
});

test('the compiled engine takes the fields of keys by itself', () => {
  const context = contextWith([
    { kind: 'unique', name: 'first', selector: 'row', fields: ['@id', 'count', 'name'] },
  ]);
  const read = (ids) => {
    const rows = ids.map((id) => `<row id="${id}"><count>1</count><name>a</name></row>`).join('');
    return context.createUnmarshaller({ validate: true }).unmarshal(`<rows>${rows}</rows>`);
  };
  const next = jest.spyOn(XmlTokenizer.prototype, 'next');
  read([1, 2, 3]);
  // The root's start tag, and the end of the document.
  expect(next).toHaveBeenCalledTimes(2);
  expect(() => read([1, 2, '1.0'])).toThrow('occurs more than once');
});
