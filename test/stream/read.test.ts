import { Readable } from 'node:stream';
import {
  createContext,
  NamedValue,
  XmlAttribute,
  XmlElement,
  XmlID,
  XmlIDREF,
  XmlRootElement,
  type Problem,
} from 'oxbind';
import { errorOf, make } from '../support/binding.js';
import { collect, context, endless, entries, Entry, Feed, never, Notice, turn } from './support.js';

const plain = context.createUnmarshaller();
const json = context.createUnmarshaller({ format: 'json', includeRoot: false });
const path = '/feed/entry';
const entry = (id) => make(Entry, { id });

/** The records up to an error, and that error. */
async function untilError(stream) {
  const records: unknown[] = [];
  try {
    for await (const record of stream) records.push(record);
  } catch (error) {
    return { records, error };
  }
  throw new Error('Expected an error');
}

describe('records', () => {
  const xml = context.createMarshaller().marshal(make(Feed, { entries: entries(5000) }));

  test.each([
    ['a Node stream', () => Readable.from([Buffer.from(xml)])],
    ['a web stream', () => new Response(xml).body!],
    ['a string', () => xml],
    ['bytes', () => Buffer.from(xml)],
  ])('come from %s', async (_, source) => {
    expect(await collect(plain.stream(source(), { path }))).toEqual(entries(5000));
  });

  test('may be simple values', async () => {
    const tags = '<feed><tags><tag>1</tag><tag>2</tag></tags></feed>';
    expect(await collect(plain.stream(tags, { path: '/feed/tags/tag' }))).toEqual([1, 2]);
  });

  test('keep their names under *', async () => {
    const records = await collect(
      plain.stream('<feed><title>T</title><entry id="1"/></feed>', { path: '/feed/*' }),
    );
    expect(records).toEqual([new NamedValue('title', 'T'), entry(1)]);
  });

  test('need no mapping of what is around them', async () => {
    const stream = plain.stream(
      '<a v="1"><b n="x"><c id="1"/></b><d><c id="2"/></d><b n="y"><c id="3"/></b></a>',
      { path: '/a/b/c', type: Entry },
    );
    const seen: unknown[] = [];
    for await (const { id } of stream) {
      seen.push([id, ...stream.enclosing.map((node) => node.attributes[0].value)]);
    }
    expect(seen).toEqual([
      [1, '1', 'x'],
      [3, '1', 'y'],
    ]);
  });

  test('take the type that is asked for', async () => {
    const records = await collect(
      plain.stream('<feed><entry><level>2</level></entry></feed>', { path, type: Notice }),
    );
    expect(records).toStrictEqual([make(Notice, { level: 2 })]);
  });

  test('the enclosing element of no records is there after the loop', async () => {
    const stream = plain.stream('<feed lang="en"/>', { path });
    expect([await collect(stream), stream.enclosing[0].attribute('lang')]).toEqual([[], 'en']);
  });

  test.each([
    ['/all/entry', [1, 2]],
    ['/all/{}entry', [1]],
    ['/all/{urn:a/b}entry', [2]],
    ['/all/mine:entry', [2]],
  ])('%s matches namespaces', async (path, ids) => {
    const unmarshaller = context.createUnmarshaller({ namespacePrefixes: { 'urn:a/b': 'mine' } });
    const xml = '<all xmlns:x="urn:a/b"><entry id="1"/><x:entry id="2"/></all>';
    expect(await collect(unmarshaller.stream(xml, { path, type: Entry }))).toEqual(ids.map(entry));
  });

  test('of another version of the schema are refused, not read as empty', async () => {
    class Booking {
      @XmlElement({ namespace: 'urn:v2' }) amount?: string;
    }
    const read = (xml) =>
      collect(
        createContext([Booking]).createUnmarshaller().stream(xml, { path: '/all/entry', type: Booking }),
      );
    await expect(
      read('<all xmlns="urn:v8"><entry/><entry><new/><amount>1</amount></entry></all>'),
    ).rejects.toMatchObject({
      code: 'UNEXPECTED_ROOT',
      message: expect.stringContaining('"{urn:v2}amount", but found "{urn:v8}amount"; the namespaces differ'),
      path: '/all/entry[2]',
    });
    const enveloped = '<all xmlns="urn:v8"><entry><amount/><amount xmlns="urn:v2">1</amount></entry></all>';
    expect(await read(enveloped)).toEqual([make(Booking, { amount: '1' })]);
  });

  test('refer only within themselves', async () => {
    @XmlRootElement({ name: 'node' })
    class Link {
      @XmlID() @XmlAttribute() id?: string;
      @XmlIDREF() @XmlElement({ type: () => Link }) to?: Link;
    }
    const xml = '<all><node id="a"><to>a</to></node><node id="b"><to>a</to></node></all>';
    const { records, error } = await untilError(createContext([Link]).createUnmarshaller().stream(xml));
    expect((records[0] as Link).to).toBe(records[0]);
    expect(error).toMatchObject({ code: 'BAD_REFERENCE', path: '/all/node[2]/to' });
  });

  test('come from JSON Lines', async () => {
    const { records, error } = await untilError(
      json.stream(['{"id":1}\r\n\n{"id"', ':2}\n {"id":"x"}'], { type: Entry }),
    );
    expect(records).toEqual([entry(1), entry(2)]);
    expect(error).toMatchObject({ code: 'INVALID_VALUE', line: 4, column: 8, path: '/[3]/id' });
    expect(await collect(json.stream([], { type: Entry }))).toEqual([]);
    expect(
      await collect(context.createUnmarshaller({ format: 'json' }).stream('{"entry":{"id":1}}')),
    ).toEqual([entry(1)]);
  });

  test.each(['[{},]', '[{} {}]', '[,]', '[{}] x', '[{"id":1]', '[}'])(
    '%s is refused as unmarshal refuses it',
    async (text) => {
      const { code, line, column, path } = errorOf(() => json.unmarshal(text, [Entry]));
      expect((await untilError(json.stream([...text], { type: Entry }))).error).toMatchObject({
        code,
        line,
        column,
        path,
      });
    },
  );
});

describe('the options of the unmarshaller', () => {
  const xml = '<feed>\n<entry id="1"><title>T</title></entry>\n<entry><odd/></entry></feed>';

  test('an object graph applies to each record', async () => {
    const objectGraph = { id: true };
    expect(await collect(context.createUnmarshaller({ objectGraph }).stream(xml, { path }))).toEqual([
      entry(1),
      entry(undefined),
    ]);
  });

  test('frozen records are frozen', async () => {
    const records = await collect(context.createUnmarshaller({ frozen: true }).stream(xml, { path }));
    expect(records.map(Object.isFrozen)).toEqual([true, true]);
  });

  test('onUnknown hears the true place', async () => {
    const problems: Problem[] = [];
    await collect(
      context.createUnmarshaller({ onUnknown: (problem) => problems.push(problem) }).stream(xml, { path }),
    );
    expect(problems).toMatchObject([{ line: 3, column: 8, path: '/feed/entry[2]/odd' }]);
  });

  test('validation stops at the first record that fails, with all its problems', async () => {
    const validating = context.createUnmarshaller({ validate: true });
    const { records, error } = await untilError(validating.stream(xml, { path }));
    expect(records).toHaveLength(1);
    expect(error).toMatchObject({
      code: 'VALIDATION_FAILED',
      problems: errorOf(() => validating.unmarshal(xml)).problems,
    });
    const lines = context
      .createUnmarshaller({ validate: true, format: 'json' })
      .stream('{"entry":{"id":1}}\n{"entry":{}}');
    expect(await untilError(lines)).toMatchObject({
      records: [entry(1)],
      error: { code: 'VALIDATION_FAILED', line: 2 },
    });
  });

  test('limits count from the root', async () => {
    const shallow = context.createUnmarshaller({ limits: { maxDepth: 2 } });
    expect((await untilError(shallow.stream(xml, { path }))).error).toEqual(
      errorOf(() => shallow.unmarshal(xml)),
    );
  });
});

describe('errors', () => {
  test('a stream that is cut short fails after the good records', async () => {
    const { records, error } = await untilError(
      plain.stream('<feed><entry id="1"/><entry id="2"><ti', { path }),
    );
    expect(records).toEqual([entry(1)]);
    expect(error).toMatchObject({ code: 'MALFORMED_XML', message: expect.stringContaining('cut short') });
  });

  test.each([
    ['<html><body>', { path }, /Expected the root "feed", but found "html"/],
    [[...`<?xml version='1.0"?><feed/> `], { path }, /to end the value \(at line 1, column 20/],
    ['<feed/>', { path: '/feed/entyr' }, /Did you mean "entry"/],
    ['<a><b/></a>', { path: '/a/b' }, /but found "b"/],
    [[1], { path }, /A chunk must be a string or a Uint8Array/],
    [['<feed>', Buffer.from('</feed>')], { path }, /all strings or all bytes/],
    [`<feed><entry>${' '.repeat(99)}</entry></feed>`, { path, maxRecordSize: 99 }, /maxRecordSize is 99/],
  ])('%j with %j', async (source, options, message) => {
    await expect(collect(plain.stream(source as string, options))).rejects.toThrow(message);
  });

  test('wrong arguments are refused at once', () => {
    expect(errorOf(() => plain.stream({} as never)).message).toMatch(/stream or an iterable/);
    expect(errorOf(() => plain.stream('', { type: 'Nothing' })).code).toBe('UNKNOWN_TYPE');
    expect(errorOf(() => json.stream('', { path })).message).toMatch(/takes no path/);
  });

  test.each([
    [plain, '<feed><entry><b></entry>', '<entry/>', { path }, 'MALFORMED_XML'],
    [json, '[{"id":1,', '{"id":2},', { type: Entry }, 'MALFORMED_JSON'],
    [plain, '<feed><entry>', '<b/>', { path, maxRecordSize: 1e5 }, 'LIMIT_EXCEEDED'],
    [plain, '<feed a="', 'b', { path, maxRecordSize: 1e5 }, 'LIMIT_EXCEEDED'],
  ])(
    'a record that never ends does not swallow the stream (%#)',
    async (unmarshaller, head, unit, options, code) => {
      const { items, state } = endless((index) => (index === 0 ? head : unit.repeat(10_000)));
      await expect(collect(unmarshaller.stream(items, options))).rejects.toMatchObject({ code });
      expect(state.pulled).toBeLessThan(30);
      expect(state.closed).toBe(true);
    },
  );

  test.each(['<x>|text |</x>', '<!--|text |-->', '<![CDATA[|text |]]>', '<x>|<y/>|</x>'])(
    '%s is skipped without being held',
    async (pattern) => {
      const [open, unit, close] = pattern.split('|');
      const xml = `<feed>${open}${unit.repeat(100_000)}${close}<entry id="1"/></feed>`;
      expect(await collect(plain.stream(xml, { path, maxRecordSize: 100 }))).toEqual([entry(1)]);
    },
  );

  test('an error of the source is passed on', async () => {
    const source = new Readable({ read: () => source.destroy(new Error('reset')) });
    await expect(collect(plain.stream(source, { path }))).rejects.toThrow('reset');
  });
});

describe('flow', () => {
  test('the source is pulled only for the next record, and closed by break', async () => {
    const { items, state } = endless((id) => (id === 0 ? '<feed>' : `<entry id="${id}"></entry>`));
    for await (const { id } of plain.stream(items, { path, type: Entry })) if (id === 3) break;
    expect(state).toEqual({ pulled: 4, closed: true });
  });

  test('calls of next that overlap keep their order', async () => {
    const stream = plain.stream(Readable.from(['<feed><entry id="1"/>', '<entry id="2"/></feed>']), { path });
    const steps = await Promise.all([stream.next(), stream.next(), stream.next()]);
    expect(steps.map(({ value }) => value)).toEqual([entry(1), entry(2), undefined]);
  });

  const stalled = {
    Node() {
      const source = new Readable({ read() {} });
      return { source, isClosed: () => source.destroyed };
    },
    web() {
      let isCancelled = false;
      const source = new ReadableStream({ pull: never, cancel: () => void (isCancelled = true) });
      return { source, isClosed: () => isCancelled && !source.locked };
    },
  };

  test.each(Object.entries(stalled))('an abort closes a %s stream that has stalled', async (_, open) => {
    const { source, isClosed } = open();
    await expect(
      collect(plain.stream(source, { path, signal: AbortSignal.timeout(5) })),
    ).rejects.toMatchObject({ name: 'TimeoutError' });
    await turn();
    expect(isClosed()).toBe(true);
  });

  test.each(Object.entries(stalled))(
    'a signal that is aborted already closes a %s stream',
    async (_, open) => {
      const { source, isClosed } = open();
      await expect(plain.stream(source, { signal: AbortSignal.abort('no') }).next()).rejects.toBe('no');
      expect(isClosed()).toBe(true);
    },
  );

  test('an abort ends the loop before records that are at hand', async () => {
    const controller = new AbortController();
    const stream = plain.stream('<feed><entry/><entry/></feed>', { path, signal: controller.signal });
    await stream.next();
    controller.abort('stop');
    await expect(stream.next()).rejects.toBe('stop');
  });
});
