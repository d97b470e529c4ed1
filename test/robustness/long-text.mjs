// node long-text.mjs BYTES
// Reads one text or attribute of that size, of each type and in each spelling, with each engine and as a stream.
// Each case is printed before it runs, so that the last line names the one that used up the heap.
import { createDynamicContext, OxbindError } from 'oxbind';

const SIZE = Number(process.argv[2]);
const LINES = '1,22,33\r\n';

/** By type, what its text repeats. */
const TEXTS = {
  'xs:string': [LINES, '\r', '&amp;', 'é€\r\n', '<![CDATA[a]]>', 'a<!---->', 'abcdefgh<x/>'],
  'xs:normalizedString': [LINES, 'a\t'],
  'xs:token': [LINES, 'a  ', '&#10;a'],
  'xs:anyURI': [LINES],
  'xs:ID': ['a\t', 'a'],
  'xs:QName': ['a:b '],
  'xs:language': ['a-'],
  'xs:base64Binary': ['QUJD\r\n'],
  'xs:hexBinary': ['0a'],
  'xs:decimal': ['1', '1\t'],
  'xs:date': [LINES],
  'xs:NMTOKENS': ['a\r\n'],
  Numbers: ['12\r\n'],
  Patterned: [LINES],
  Short: ['😀a'],
  Union: [LINES],
};
/** The same for the types that only an element can have. */
const CONTENTS = { 'xs:anyType': [LINES, 'a:b '], Mixed: [LINES, 'abcdefgh<x/>'], Measure: ['abcdefgh<x/>'] };

const simple = (name, body) => `<xs:simpleType name="${name}">${body}</xs:simpleType>`;
const restricted = (name, base, facet) =>
  simple(name, `<xs:restriction base="${base}">${facet}</xs:restriction>`);

const schemaFor = (type) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  ${restricted('Patterned', 'xs:token', '<xs:pattern value="[0-9, ]*"/>')}
  ${restricted('Short', 'xs:string', '<xs:maxLength value="9"/>')}
  ${restricted('Count', 'xs:int', '<xs:minInclusive value="1"/>')}
  ${simple('Numbers', '<xs:list itemType="Count"/>')}
  ${simple('Union', '<xs:union memberTypes="xs:int xs:date xs:token"/>')}
  <xs:complexType name="Mixed" mixed="true"/>
  <xs:complexType name="Measure">
    <xs:simpleContent><xs:extension base="xs:token"><xs:attribute name="unit"/></xs:extension></xs:simpleContent>
  </xs:complexType>
  <xs:element name="message">
    <xs:complexType>
      <xs:sequence><xs:element name="body" type="${type}" minOccurs="0"/></xs:sequence>
      <xs:attribute name="title" type="${type in TEXTS ? type : 'xs:string'}"/>
    </xs:complexType>
  </xs:element>
</xs:schema>`;

const PLACES = {
  text: ['<message><body>', '</body></message>'],
  attribute: ['<message title="', '"/>'],
  'attribute of a DTD': [
    '<!DOCTYPE message [<!ATTLIST message title NMTOKENS #IMPLIED>]><message title="',
    '"/>',
  ],
};

const READERS = {
  general: (context, bytes) => context.createUnmarshaller({ codeGeneration: false }).unmarshal(bytes),
  compiled: (context, bytes) => context.createUnmarshaller().unmarshal(bytes),
  validating: (context, bytes) => context.createUnmarshaller({ validate: true }).unmarshal(bytes),
  async stream(context, bytes) {
    for await (const record of context.createUnmarshaller().stream([bytes], { path: '/message' })) {
      void record;
    }
  },
};

function placesFor(type, unit) {
  if (unit.includes('<') || type in CONTENTS) return ['text'];
  return type === 'xs:normalizedString' ? Object.keys(PLACES) : ['text', 'attribute'];
}

function documentWith(unit, [before, after]) {
  const text = Buffer.alloc(SIZE - (SIZE % Buffer.byteLength(unit)), unit);
  return Buffer.concat([Buffer.from(before), text, Buffer.from(after)]);
}

/** Many of the texts are wrong for their type, and refusing one must take no more memory than reading it. */
async function attempt(read) {
  try {
    await read();
  } catch (error) {
    if (!(error instanceof OxbindError) || error.code === 'INVALID_OPTION') throw error;
  }
}

for (const [type, units] of Object.entries({ ...TEXTS, ...CONTENTS })) {
  const context = createDynamicContext({ xsd: schemaFor(type) });
  for (const unit of units) {
    for (const place of placesFor(type, unit)) {
      const bytes = documentWith(unit, PLACES[place]);
      for (const [reader, read] of Object.entries(READERS)) {
        console.log(`${type}, ${JSON.stringify(unit)} as ${place}, ${reader}`);
        await attempt(() => read(context, bytes));
      }
    }
  }
}
console.log('Done');
