// node long-json.mjs BYTES
// Reads and writes JSON with one text of that size, of each type and in each spelling, in both shapes and engines.
// Each case is printed before it runs, so that the last line names the one that used up the heap.
import { createDynamicContext } from 'oxbind';

const SIZE = Number(process.argv[2]);

/** By type, what its text repeats, as JSON spells it. */
const TEXTS = {
  string: ['\\"\\\\', '1,22\\r\\n', '<a>&', 'é😀\\u2028', '\\u0041'],
  normalizedString: ['a\\t\\n'],
  token: ['a  \\n'],
  base64Binary: ['QUJD\\r\\n'],
  hexBinary: ['0a0a'],
  NMTOKENS: ['abcd '],
  anyType: ['\\"\\n'],
};

const schemaFor = (type) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="message"><xs:complexType>
    <xs:sequence><xs:element name="body" type="xs:${type}" minOccurs="0"/></xs:sequence>
    <xs:attribute name="title" type="xs:${type === 'anyType' ? 'string' : type}"/>
  </xs:complexType></xs:element>
</xs:schema>`;

const WAYS = {
  general: { codeGeneration: false },
  compiled: {},
  'validated and indented': { validate: true, indent: true },
};

function readAndWrite(context, bytes, options) {
  context.createMarshaller(options).marshalToBytes(context.createUnmarshaller(options).unmarshal(bytes));
}

for (const [type, units] of Object.entries(TEXTS)) {
  const context = createDynamicContext({ xsd: schemaFor(type) });
  for (const unit of units) {
    const text = Buffer.alloc(SIZE - (SIZE % Buffer.byteLength(unit)), unit);
    for (const key of ['body', 'title']) {
      const bytes = Buffer.concat([Buffer.from(`{"${key}":"`), text, Buffer.from('"}')]);
      for (const jsonShape of ['moxy', 'plain']) {
        for (const [way, options] of Object.entries(WAYS)) {
          console.log(`${type}, ${unit} as ${key}, ${jsonShape}, ${way}`);
          const root = { includeRoot: false, declaredType: 'Message' };
          readAndWrite(context, bytes, { format: 'json', jsonShape, ...root, ...options });
        }
      }
    }
  }
}
console.log('Done');
