// node long-text.mjs LENGTH ENGINE [PATTERN]
// Writes one text of that length in each place and way. Each case is printed before it runs, so that the last line
// names the one that used up the heap.
import assert from 'node:assert/strict';
import {
  annotate,
  contextOf,
  QName,
  XmlAnyElement,
  XmlAttribute,
  XmlCDATA,
  XmlElement,
  XmlMixed,
  XmlNode,
  XmlRootElement,
} from 'oxbind';

const LENGTH = Number(process.argv[2]);
const [engine, pattern = ''] = process.argv.slice(3);

class Note {}
annotate(Note, {
  class: XmlRootElement(),
  properties: {
    to: XmlAttribute({ type: 'string' }),
    text: XmlElement({ type: 'string' }),
    code: [XmlCDATA(), XmlElement({ type: 'string' })],
    rest: [XmlMixed(), XmlAnyElement({ list: true })],
  },
});
const context = contextOf(Note);
const name = new QName('', 'n');

const PLACES = {
  text: (text) => ({ text }),
  attribute: (to) => ({ to }),
  CDATA: (code) => ({ code }),
  'mixed content': (text) => ({ rest: [text] }),
  'a node': (text) => ({ rest: [new XmlNode(name, { children: [text] })] }),
};

const UNITS = {
  markup: '<a b="c">&</a>',
  quotes: '"&',
  lines: 'a\r\n',
  'ends of CDATA': ']]>',
  euros: '€<',
  emoji: '😀',
};

function marshaller(options) {
  const made = context.createMarshaller({ ...options, codeGeneration: engine === 'compiled' });
  // Enough small notes bring the generated code into use.
  made.marshal(Array.from({ length: 2000 }, () => new Note()));
  return made;
}

const WAYS = {
  string: (note) => Buffer.byteLength(marshaller().marshal(note)),
  bytes: (note) => marshaller({ indent: true, validate: true }).marshalToBytes(note).length,
  'US-ASCII': (note) => marshaller({ encoding: 'US-ASCII' }).marshalToBytes(note).length,
  'UTF-16': (note) => marshaller({ encoding: 'UTF-16' }).marshalToBytes(note).length,
  async stream(note) {
    let length = 0;
    for await (const chunk of marshaller().stream([note])) length += chunk.length;
    return length;
  },
  edit(note) {
    const document = context.edit(marshaller().marshalToBytes(note), Note);
    const { value } = document;
    for (const key of ['to', 'text', 'code']) if (value[key]) value[key] += '!';
    value.rest?.push('!');
    return document.toBytes().length;
  },
};

for (const [place, valuesOf] of Object.entries(PLACES)) {
  for (const [kind, unit] of Object.entries(UNITS)) {
    for (const [way, write] of Object.entries(WAYS)) {
      const label = `${kind} in ${place} as ${way}`;
      if (!label.match(pattern)) continue;
      console.log(label);
      // An edit starts from the escaped text, which is several times as long.
      const text = unit.repeat(LENGTH / unit.length / (way === 'edit' ? 2 : 1));
      assert.ok((await write(Object.assign(new Note(), valuesOf(text)))) > text.length);
    }
  }
}
console.log('Done');
