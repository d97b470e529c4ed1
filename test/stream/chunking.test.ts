import fc from 'fast-check';
import { OxbindError } from 'oxbind';
import { context, Entry, Feed } from './support.js';

const SEED = { seed: 5, numRuns: 300 };

const summary = (error) => {
  if (!(error instanceof OxbindError)) throw error;
  // In a record that an entity holds, the path of a stream goes no further than the record.
  const isInEntity = error.message.includes('the text of the entity');
  return {
    code: error.code,
    message: isInEntity ? error.message.replace(/(\/feed\/entry[^/]*)\/.*/, '$1)') : error.message,
  };
};

function* split(input, sizes) {
  for (let at = 0, turn = 0; at < input.length; turn++) {
    yield input.slice(at, (at += sizes[turn % sizes.length]));
  }
}

async function streamed(unmarshaller, chunks, options) {
  const records: unknown[] = [];
  try {
    for await (const record of unmarshaller.stream(chunks, options)) records.push(record);
    return { records };
  } catch (error) {
    return summary(error);
  }
}

function whole(read) {
  try {
    return { records: read() ?? [] };
  } catch (error) {
    return summary(error);
  }
}

const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''));
const many = (part, maxLength = 4) => fc.array(part, { maxLength }).map((all) => all.join(''));
const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 200 })), {
  minLength: 1,
});

const misc = many(fc.constantFrom(' ', '\r\n', '\r', '\n', '<!-- <entry> - é -->', '<?pi </feed> ? > ?>'), 2);
const text = many(
  fc.constantFrom(
    'a',
    'é',
    '😀',
    '\r\n',
    ']',
    '] ]>',
    '&amp;',
    '&#x41;',
    '"',
    '/>',
    '<![CDATA[</entry>]]]]>',
    '<!---->',
  ),
);
const entry = fc.oneof(
  joined(
    '<entry id="',
    fc.constantFrom('1', '2', '3', '4', '5', '6', 'x'),
    '">',
    misc,
    '<title>',
    text,
    '</title>',
    misc,
    '</entry >',
  ),
  fc.constantFrom(
    '<entry/>',
    `<entry note='"/>' p:id="/"></entry>`,
    '<entry><entry><entry/></entry></entry>',
    '<entry xsi:type="notice"><level>1</level></entry>',
  ),
);
const other = joined('<other a=">">', text, '<entry id="no"/><p:x/></other>');
const content = many(fc.oneof(entry, entry, other, misc), 6);
const NAMESPACES = 'xmlns:p="urn:p" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const DOCTYPE = `<!DOCTYPE feed [<!-- ]> ' --><!ENTITY t "é>"><!ENTITY e '<entry id="7"/>x<entry id="8"><title>&t;</title></entry>'><!ATTLIST entry id CDATA "9">]>`;
const feed = fc.oneof(
  joined(misc, `<feed ${NAMESPACES}>`, content, '</feed>', misc),
  joined(
    DOCTYPE,
    misc,
    `<feed ${NAMESPACES}>`,
    content,
    '&e;',
    content,
    '<entry><title>&t;</title></entry></feed>',
  ),
);

const declaring = (encoding) => (xml) => `<?xml version="1.0" encoding="${encoding}"?>${xml}`;
const encode = fc.constantFrom(
  (text) => text,
  (text) => `\ufeff${text}`,
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  (text) => Buffer.from(text, 'latin1'),
);
const encodeXml = fc.oneof(
  encode,
  fc
    .constantFrom('ISO-8859-1', 'windows-1252', 'US-ASCII', 'Shift_JIS')
    .map((name) => (text) => Buffer.from(declaring(name)(text.replaceAll('😀', 'Ä')), 'latin1')),
);

/** Leaves a text as it is, cuts it short, or changes one character. */
const damage = (marks) =>
  fc.tuple(fc.nat(2), fc.nat(), fc.constantFrom('', ...marks)).map(([kind, place, mark]) => (text) => {
    const at = place % (text.length + 1);
    return kind === 0 ? text : kind === 1 ? text.slice(0, at) : text.slice(0, at) + mark + text.slice(at + 1);
  });

test('any chunking of any XML gives the records or the error of unmarshal', async () => {
  const unmarshaller = context.createUnmarshaller();
  await fc.assert(
    fc.asyncProperty(
      feed,
      damage('<>"\'/&-]?! \0\ud800'),
      encodeXml,
      sizes,
      async (xml, harm, encoded, chunkSizes) => {
        const input = encoded(harm(xml));
        const expected = whole(() => unmarshaller.unmarshal(input, Feed).entries);
        const actual = await streamed(unmarshaller, split(input, chunkSizes), { path: '/{}feed/entry' });
        if ('code' in expected && expected.code === 'UNEXPECTED_ROOT') {
          expect(actual).toMatchObject({ code: expected.code });
        } else expect(actual).toEqual(expected);
      },
    ),
    SEED,
  );
});

test('with no path, any chunking gives the list that unmarshal does', async () => {
  const roots = many(
    fc.oneof(
      entry.filter((xml) => !xml.includes(':')),
      misc,
    ),
  );
  await fc.assert(
    fc.asyncProperty(
      roots,
      fc.boolean(),
      fc.boolean(),
      damage('<>x'),
      sizes,
      async (xml, isListed, fragment, harm, chunkSizes) => {
        const unmarshaller = context.createUnmarshaller({ fragment, onUnknown: 'error' });
        const input = harm(isListed ? `<list>${xml}</list>` : xml);
        expect(await streamed(unmarshaller, split(input, chunkSizes), { type: Entry })).toEqual(
          whole(() => unmarshaller.unmarshal(input, [Entry])),
        );
      },
    ),
    SEED,
  );
});

test('long skipped text is checked wherever it is cut', async () => {
  const unmarshaller = context.createUnmarshaller();
  const filler = fc
    .constantFrom('é😀-a]]a?a\r\n', '&amp;&#65;', 'x', '] ]]<!---->', '\r\n')
    .map((unit) => unit.repeat(140_000 / unit.length));
  const around = fc.constantFrom(['', ''], ['<!--', '-->'], ['<![CDATA[', ']]>'], ['<?pi ', '?>']);
  await fc.assert(
    fc.asyncProperty(
      filler,
      around,
      fc.boolean(),
      damage([']]>', '--', '&', '\0']),
      fc.integer({ min: 500, max: 70_000 }),
      async (long, [open, close], isInside, harm, size) => {
        const part = open + long + close;
        const input = Buffer.from(
          harm(isInside ? `<feed><x>${part}</x><entry id="x"/></feed>` : `<feed/>${part}<x/>`),
        );
        expect(await streamed(unmarshaller, split(input, [size]), { path: '/feed/entry' })).toEqual(
          whole(() => unmarshaller.unmarshal(input, Feed).entries),
        );
      },
    ),
    { ...SEED, numRuns: SEED.numRuns / 4 },
  );
});

test('any chunking of a JSON array gives the records of unmarshal, or its syntax error', async () => {
  const unmarshaller = context.createUnmarshaller({ format: 'json', includeRoot: false });
  const item = fc.record({
    id: fc.nat(),
    title: many(fc.constantFrom('é', '😀', '"', '\\', '}', ']', ',')),
    more: fc.constantFrom([[], {}], null),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(item, { maxLength: 4 }),
      fc.nat(1),
      fc.nat(),
      fc.boolean(),
      encode,
      sizes,
      async (items, indent, place, isCut, encoded, chunkSizes) => {
        const json = JSON.stringify(items, undefined, indent);
        const input = encoded(isCut ? json.slice(0, 1 + (place % json.length)) : json);
        const expected = whole(() => unmarshaller.unmarshal(input, [Entry]));
        expect(await streamed(unmarshaller, split(input, chunkSizes), { type: Entry, lines: false })).toEqual(
          expected,
        );
      },
    ),
    SEED,
  );
});
