import { spawnSync } from 'node:child_process';
import {
  contextOf,
  marshal,
  NamedValue,
  parseXml,
  unmarshal,
  XmlAttribute,
  XmlCDATA,
  XmlElement,
  XmlRootElement,
  XmlSchema,
} from 'oxbind';
import { collect } from '../stream/support.js';
import { errorOf, make } from '../support/binding.js';

@XmlRootElement()
class Note {
  @XmlAttribute() to;
  @XmlElement() text;
  @XmlCDATA() @XmlElement() code;
  @XmlElement({ name: 'größe' }) size;
}

const marshaller = (options) => contextOf(Note).createMarshaller(options);
const bytesOf = (value, options) => Buffer.from(marshaller(options).marshalToBytes(value));
const hasIconv = !spawnSync('iconv', ['--version']).error;

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const SINGLE_BYTE = [
  'US-ASCII',
  ...range(1, 16).flatMap((part) => (part === 12 ? [] : `ISO-8859-${part}`)),
  ...range(1250, 1258).map((page) => `windows-${page}`),
  'KOI8-R',
];

describe('encoding', () => {
  const letters = String.fromCodePoint(
    ...range(0x20, 0x6ff),
    ...range(0xe00, 0xe5b),
    ...range(0x2010, 0x2122),
  );
  const all = `${letters}日本語😀]]>`;
  const note = make(Note, { to: all, text: all, code: all });

  test.each([...SINGLE_BYTE, 'UTF-16', 'UTF-16LE', 'UTF-16BE', 'utf-8', 'Shift_JIS', 'GBK'])(
    '%s reads back, as bytes and as a string',
    (encoding) => {
      expect(unmarshal(bytesOf(note, { encoding }), Note)).toEqual(note);
      expect(unmarshal(marshal(note, { encoding }), Note)).toEqual(note);
      expect(marshal(note, { encoding })).toMatch(`encoding="${encoding}"?>`);
    },
  );

  // glibc joins a letter and its accent when it reads windows-1255 and windows-1258.
  (hasIconv ? test : test.skip).each([...SINGLE_BYTE, 'UTF-16'])(
    'iconv reads %s as we wrote it',
    (encoding) => {
      const spaced = make(Note, { text: [...all].join(' ') });
      const { stdout } = spawnSync('iconv', ['-f', encoding, '-t', 'UTF-8'], {
        input: bytesOf(spaced, { encoding }),
      });
      expect(stdout.toString()).toBe(marshal(spaced, { encoding }));
    },
  );

  test('what it lacks becomes a reference, in CDATA too', () => {
    const euro = make(Note, { to: 'é€', text: 'é😀', code: '<é€😀>' });
    expect(bytesOf(euro, { encoding: 'ISO-8859-1', fragment: true }).toString('latin1')).toBe(
      '<note to="é&#8364;"><text>é&#128512;</text><code><![CDATA[<é]]>&#8364;&#128512;<![CDATA[>]]></code></note>',
    );
  });

  test('what it lacks is an error in a name', () => {
    const sized = make(Note, { text: 'a', size: '1' });
    expect(marshal(sized, { encoding: 'ISO-8859-1' })).toContain('<größe>');
    expect(errorOf(() => marshal([new Note(), sized], { encoding: 'US-ASCII' }))).toMatchObject({
      code: 'INVALID_VALUE',
      message: expect.stringMatching(/"größe" has the character U\+00F6, which US-ASCII lacks/),
      path: '/list/note[2]/größe',
    });
  });

  test.each(['UTF-16', 'windows-1252'])(
    'a stream in %s has the bytes of the whole document',
    async (encoding) => {
      const notes = range(1, 3000).map((id) => make(Note, { text: `${id} € ☃`, code: 'ü☃' }));
      const chunks = await collect<Uint8Array>(marshaller({ encoding }).stream(notes));
      expect(chunks.length).toBeGreaterThan(1);
      expect(Buffer.concat(chunks).equals(bytesOf(notes, { encoding }))).toBe(true);
    },
  );

  test('only UTF-16 with no stated order has a byte order mark', () => {
    const start = (encoding) => bytesOf(new Note(), { encoding }).toString('hex', 0, 4);
    expect(['UTF-16', 'UTF-16BE', 'UTF-16LE'].map(start)).toEqual(['feff003c', '003c003f', '3c003f00']);
  });

  test('JSON is escaped, so that it is also UTF-8', () => {
    const bytes = bytesOf(make(Note, { text: 'é😀' }), { encoding: 'ISO-8859-1', format: 'json' });
    expect(bytes.toString()).toBe('{"note":{"text":"\\u00e9\\ud83d\\ude00"}}');
  });
});

describe('the prolog', () => {
  const options = {
    standalone: false,
    doctype: { publicId: '-//Shop//DTD Note//EN', systemId: 'note.dtd' },
    processingInstructions: [
      { target: 'xml-stylesheet', data: { type: 'text/xsl', href: 'a.xsl?x="1"&y=?>€' } },
      { target: 'mso-application', data: 'progid="Word.Document"' },
    ],
    encoding: 'US-ASCII',
    indent: true,
  };
  const expected = [
    '<?xml version="1.0" encoding="US-ASCII" standalone="no"?>',
    '<?xml-stylesheet type="text/xsl" href="a.xsl?x=&quot;1&quot;&amp;y=?&gt;&#8364;"?>',
    '<?mso-application progid="Word.Document"?>',
    '<!DOCTYPE note PUBLIC "-//Shop//DTD Note//EN" "note.dtd">',
    '<note/>',
  ].join('\n');

  test('has what the options ask for', () => expect(marshal(new Note(), options)).toBe(expected));

  test('starts a stream too', async () => {
    const chunks = await collect<Uint8Array>(marshaller(options).stream([], { path: '/note/x' }));
    expect(Buffer.concat(chunks).toString()).toBe(expected);
  });

  test('the DOCTYPE has the prefix of the root, and its address stays text', () => {
    @XmlSchema({ namespace: 'urn:a', xmlns: { a: 'urn:a' } })
    @XmlRootElement()
    class Root {
      text = '€';
    }
    const systemId = '"><![CDATA[';
    const xml = marshal(new Root(), { fragment: true, encoding: 'US-ASCII', doctype: { systemId } });
    expect(xml).toBe(
      `<!DOCTYPE a:root SYSTEM '${systemId}'><a:root xmlns:a="urn:a"><text>&#8364;</text></a:root>`,
    );
    expect(parseXml(xml).text).toBe('€');
  });
});

test.each([
  [{ encoding: 'EBCDIC' }, 'Cannot write the encoding "EBCDIC"'],
  [{ encoding: 'UCS-2' }, 'Cannot write the encoding'],
  [{ encoding: 'latin1"?>' }, 'Cannot write the encoding'],
  [{ doctype: '<!DOCTYPE a>' }, 'systemId'],
  [{ doctype: { systemID: 'a' } }, 'Did you mean "systemId"?'],
  [{ doctype: { publicId: 'a' } }, 'needs a systemId'],
  [{ doctype: { publicId: '"', systemId: 'a' } }, 'may hold only'],
  [{ doctype: { systemId: `"'` } }, 'both kinds'],
  [{ doctype: { systemId: 'é' }, encoding: 'US-ASCII' }, 'U+00E9'],
  [{ processingInstructions: [{ target: 'XML' }] }, 'not a legal target'],
  [{ processingInstructions: [{ target: 'a b' }] }, 'not a legal target'],
  [{ processingInstructions: [{ data: 'a' }] }, 'target'],
  [{ processingInstructions: [{ target: 'a', data: '?><b/>' }] }, 'cannot hold "?>"'],
  [{ processingInstructions: [{ target: 'a', data: '\0' }] }, 'U+0000'],
  [{ processingInstructions: [{ target: 'a', data: { 'b="" c': '' } }] }, 'not a legal name'],
  [{ processingInstructions: [{ target: 'a', data: { b: 1 } }] }, 'expected a string'],
])('%j is refused before any document', (options, mention) => {
  expect(errorOf(() => marshaller(options))).toMatchObject({
    code: 'INVALID_OPTION',
    message: expect.stringContaining(mention),
  });
});

test('selfClosingTags: false gives every element an end tag, however long the document', () => {
  const notes = range(1, 2000).map(() => make(Note, { text: '' }));
  const options = { selfClosingTags: false, fragment: true, indent: 1 };
  expect(marshal(new NamedValue('all', [new Note(), ...notes]), options)).toBe(
    `<all>\n <note></note>${'\n <note>\n  <text></text>\n </note>'.repeat(2000)}\n</all>`,
  );
});

test('a long text is escaped alike wherever its pieces end', () => {
  for (const shift of range(0, 3)) {
    const text = 'x'.repeat(32 * 1024 - shift) + ']]>😀]]>\r<'.repeat(8000);
    const note = make(Note, { to: text, text, code: text });
    const again = unmarshal(bytesOf(note, { encoding: 'US-ASCII' }), Note);
    expect([again.to === text, again.text === text, again.code === text]).toEqual([true, true, true]);
  }
});
