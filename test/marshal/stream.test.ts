import { PassThrough, Readable, Writable } from 'node:stream';
import { createContext, NamedValue, parseXml, XmlElement, XmlRootElement } from 'oxbind';
import { errorOf, make } from '../support/binding.js';
import {
  collect,
  context,
  endless,
  entries,
  Entry,
  Feed,
  never,
  Notice,
  textOf,
  turn,
} from '../stream/support.js';

const plain = context.createMarshaller({ fragment: true });
const entry = (id) => make(Entry, { id });

describe('what is written', () => {
  const formats = [
    {},
    { indent: true },
    { fragment: true, indent: 1 },
    { format: 'json' },
    { format: 'json', indent: true, includeRoot: false },
  ] as const;

  test.each(formats)('equals the marshalled array with %j', async (options) => {
    const marshaller = context.createMarshaller(options);
    for (const records of [[], entries(1), entries(4000)]) {
      expect(await textOf(marshaller.stream(records))).toBe(marshaller.marshal(records));
      expect(await textOf(marshaller.stream(Readable.from(records)))).toBe(marshaller.marshal(records));
    }
  });

  test.each([...formats, { format: 'json', wrapperAsArrayName: true } as const])(
    'equals the whole object with a path and %j',
    async (options) => {
      const marshaller = context.createMarshaller(options);
      const records = [...entries(2), make(Notice, { level: 3 })];
      expect(await textOf(marshaller.stream(records, { path: '/feed/entry' }))).toBe(
        marshaller.marshal(make(Feed, { entries: records })),
      );
      expect(await textOf(marshaller.stream([1, 2], { path: '/feed/tags/tag' }))).toBe(
        marshaller.marshal(make(Feed, { tags: [1, 2] })),
      );
    },
  );

  test('takes names that the mapping does not have', async () => {
    expect(await textOf(plain.stream([entry(1)], { path: '/{urn:a/b}all/some/item' }))).toBe(
      '<all xmlns="urn:a/b"><some xmlns=""><item id="1"/></some></all>',
    );
    expect(
      await textOf(plain.stream([entry(1), new NamedValue('other', entry(2))], { path: '/all/*' })),
    ).toBe('<all><entry id="1"/><other id="2"/></all>');
  });

  test('takes the namespaces of a path from the mapping', async () => {
    @XmlRootElement({ name: 'log', namespace: 'urn:log' })
    class Log {
      @XmlElement({ name: 'line', namespace: 'urn:log', type: ['string'] }) lines?: string[];
    }
    const marshaller = createContext([Log]).createMarshaller({ schemaLocation: 'log.xsd' });
    expect(await textOf(marshaller.stream(['a', 'b'], { path: '/log/line' }))).toBe(
      marshaller.marshal(make(Log, { lines: ['a', 'b'] })),
    );
  });

  test.each([
    make(Feed, { lang: 'e"n', title: 'T' }),
    parseXml('<feed lang="e&quot;n">\n<title>T</title></feed>'),
  ])('starts with the enclosing element', async (head) => {
    expect(await textOf(plain.stream([entry(1)], { path: '/feed/entry', enclosing: [head] }))).toBe(
      '<feed lang="e&quot;n"><title>T</title><entry id="1"/></feed>',
    );
  });

  test.each(['xml', 'json'] as const)(
    'each record is validated before it is written as %s',
    async (format) => {
      const seen: string[] = [];
      const listener = {
        beforeMarshal: () => void seen.push('before'),
        afterMarshal: () => void seen.push('after'),
      };
      const marshaller = context.createMarshaller({ format, validate: true, listener });
      await expect(
        textOf(marshaller.stream([entry(1), entry(undefined)], { path: '/feed/entry' })),
      ).rejects.toMatchObject({ code: 'VALIDATION_FAILED', path: expect.stringContaining('/feed/entry[2]') });
      expect(seen).toEqual(['before', 'after', 'before']);
    },
  );

  test('JSON Lines are never indented', async () => {
    const marshaller = context.createMarshaller({ format: 'json', includeRoot: false, indent: true });
    expect(await textOf(marshaller.stream([entry(1), entry(2)], { lines: true }))).toBe(
      '{"id":1}\n{"id":2}\n',
    );
    expect(await textOf(marshaller.stream([], { lines: true }))).toBe('');
  });

  test.each([
    [{ lines: true }, /needs the format 'json'/],
    [{ path: 'feed/entry' }, /cannot be read/],
    [{ path: '/entry' }, /must name an enclosing element/],
    [{ path: '/*/entry' }, /needs a name/],
    [{ path: '/x:a/entry' }, /prefix "x"/],
    [{ path: '/a/b', enclosing: [parseXml('<c/>')] }, /not on the path/],
    [{ pth: '/a/b' }, /Did you mean "path"/],
  ])('refuses %j', (options, message) => {
    expect(errorOf(() => plain.stream([], options)).message).toMatch(message);
  });
});

describe('flow', () => {
  test('a slow source does not hold back the records that it gave', async () => {
    async function* slow() {
      yield entry(1);
      await turn();
      yield entry(2);
    }
    const chunks = await collect(plain.stream(slow()));
    expect(chunks.map((chunk) => Buffer.from(chunk).toString())).toEqual([
      '<entry id="1"/>',
      '<entry id="2"/>',
    ]);
  });

  test('serves as the body of a Response', async () => {
    expect(await new Response(plain.stream(entries(3)).toReadableStream()).text()).toBe(
      plain.marshal(entries(3)),
    );
  });

  test('cancelling closes a source that is waiting', async () => {
    const source = new Readable({ objectMode: true, read() {} });
    const reader = plain.stream(source).toReadableStream().getReader();
    const read = reader.read();
    await turn();
    await reader.cancel();
    expect([(await read).done, source.destroyed]).toEqual([true, true]);
  });

  test('breaking off closes a source that went quiet after its first record', async () => {
    const source = new Readable({ objectMode: true, read() {} });
    source.push(entry(1));
    for await (const chunk of plain.stream(source)) if (chunk.length > 0) break;
    expect(source.destroyed).toBe(true);
  });

  const kinds = {
    node(write) {
      const stream = new Writable({
        write: (chunk, _, done) =>
          void Promise.resolve()
            .then(() => write(chunk))
            .then(() => done(), done),
      });
      return {
        stream,
        state: () => (stream.writableFinished ? 'closed' : stream.destroyed ? 'aborted' : 'open'),
      };
    },
    web(write) {
      let state = 'open';
      const stream = new WritableStream({
        write,
        close: () => void (state = 'closed'),
        abort: () => void (state = 'aborted'),
      });
      return { stream, state: () => state };
    },
  };

  describe.each(Object.entries(kinds))('to a %s stream', (_, destination) => {
    test.each([false, true])('writes everything, with keepOpen %s', async (keepOpen) => {
      const chunks: Uint8Array[] = [];
      const { stream, state } = destination((chunk) => void chunks.push(chunk));
      await plain.stream(entries(5000)).pipeTo(stream, { keepOpen });
      expect(Buffer.concat(chunks).toString()).toBe(plain.marshal(entries(5000)));
      expect(state()).toBe(keepOpen ? 'open' : 'closed');
    });

    test('waits for room, and stops on the signal', async () => {
      const { items, state } = endless(entry);
      const controller = new AbortController();
      const done = plain.stream(items, { signal: controller.signal }).pipeTo(destination(never).stream);
      await turn();
      expect(state.pulled).toBeLessThan(10_000);
      controller.abort('enough');
      await expect(done).rejects.toBe('enough');
      expect(state.closed).toBe(true);
    });

    test('a bad record aborts it, and says where', async () => {
      const { stream, state } = destination(() => undefined);
      const done = plain.stream([entry(1), entry('x')], { path: '/feed/entry' }).pipeTo(stream);
      await expect(done).rejects.toMatchObject({ code: 'INVALID_VALUE', path: '/feed/entry[2]' });
      await turn();
      expect(state()).toBe('aborted');
    });

    test('its failure closes the source', async () => {
      const { items, state } = endless(entry);
      const { stream } = destination(() => Promise.reject(new Error('disk full')));
      await expect(plain.stream(items).pipeTo(stream)).rejects.toThrow('disk full');
      expect(state.closed).toBe(true);
    });
  });

  test('a reader that goes away is an error, even while the source waits', async () => {
    const source = new Readable({ objectMode: true, read() {} });
    const stream = new PassThrough();
    const done = plain.stream(source).pipeTo(stream);
    await turn();
    stream.destroy();
    await expect(done).rejects.toThrow('closed before the document was complete');
    expect(source.destroyed).toBe(true);
  });
});
