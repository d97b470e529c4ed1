import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { contextOf, createDynamicContext, marshal, OxbindError, parseXml, unmarshal } from 'oxbind';
import { XmlAdapter, XmlAttribute, XmlElement, XmlRootElement, XmlSeeAlso, XmlTypeAdapter } from 'oxbind';
import { XmlID, XmlIDREF, XmlType } from 'oxbind';
import { HttpError, problem, readBody, respond, writeBody } from 'oxbind/fetch';
import { XSD, XSI } from '../support/binding.js';

@XmlRootElement({ name: 'note' })
@XmlSeeAlso(() => [UrgentNote])
class PlainNote {
  @XmlAttribute({ type: 'int' }) id?: number;
  @XmlElement() text?: string;
}

class UrgentNote extends PlainNote {
  @XmlElement({ type: 'int' }) level = 1;
}

const URL = 'http://localhost/notes';
const XML = { 'content-type': 'application/xml' };
const note = (id) => Object.assign(new PlainNote(), { id });
const get = (accept?, query = '') =>
  new Request(URL + query, { headers: accept === undefined ? {} : { accept } });
const post = (body, headers: object = XML) =>
  new Request(URL, { method: 'POST', body, headers, duplex: 'half' } as RequestInit);
const asJson = get('application/json');
const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not fail')),
    (error) => error,
  );
const settle = () => new Promise((resolve) => setTimeout(resolve, 20));

describe('Accept', () => {
  test.each([
    [undefined, 'application/xml'],
    ['', 'application/xml'],
    ['*/*', 'application/xml'],
    ['text/*', 'text/xml'],
    ['APPLICATION/JSON; charset=UTF-8', 'application/json'],
    ['application/json, text/plain, */*', 'application/json'],
    ['application/xml;q=0.5, application/json;Q=0.6', 'application/json'],
    ['*/*, application/xml;q=0', 'application/json'],
    ['application/*;q=0.2, application/xml;q=0.1', 'application/json'],
    ['text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8', 'application/xml'],
    ['text/html;note="a, application/xml", application/json;q=0.1', 'application/json'],
    ['text/html, image/gif, *; q=.2, */*; q=.2', 'application/xml'],
    ['*/*;q=0', 'application/problem+json'],
  ])('%s gives %s', (accept, expected) => {
    expect(respond(get(accept), note(1)).headers.get('content-type')).toBe(`${expected}; charset=utf-8`);
  });

  test('a route may offer types of its own', async () => {
    const options = { produces: ['application/vnd.sample+json;v=2', 'application/atom+xml'] };
    expect(respond(get(), note(1), options).headers.get('content-type')).toMatch(
      /^application\/vnd.sample\+json;v=2/,
    );
    expect(await respond(get('application/atom+xml'), note(1), options).text()).toContain('<note id="1"/>');
    expect(respond(asJson, note(1), options).status).toBe(406);
  });
});

test('the status and headers are those given, and Vary is added to', () => {
  const response = respond(get(), note(1), { status: 201, headers: { Vary: 'Origin', Location: '/1' } });
  expect([response.status, response.headers.get('vary'), response.headers.get('location')]).toEqual([
    201,
    'Origin, Accept',
    '/1',
  ]);
});

test('a wrong option is refused by each function', async () => {
  const wrong = { fields: 5, onError: jest.fn() };
  expect(respond(get(), note(1), wrong).status).toBe(500);
  expect(wrong.onError.mock.calls[0][0].message).toMatch(/^The option fields must be/);
  expect(() => writeBody(note(1), wrong)).toThrow('fields');
  await expect(readBody(post('<note/>'), PlainNote, wrong)).rejects.toThrow('fields');
});

describe('type markers', () => {
  test('a root has none unless a base type is declared', async () => {
    const values = [new UrgentNote(), note(1)];
    const plain = [{ note: { level: 1 } }, { note: { id: 1 } }];
    expect(await respond(asJson, values).json()).toEqual(plain);
    expect(await respond(asJson, values.values()).json()).toEqual(plain);
    expect(await respond(get(), values[0]).text()).not.toMatch(/urgent/i);
    expect(await respond(asJson, values[0], { declaredType: PlainNote }).json()).toEqual({
      note: { type: 'urgentNote', level: 1 },
    });
  });

  test('a subclass that the declared type does not list is written, whole or streamed', async () => {
    class LateNote extends PlainNote {
      @XmlElement() reason = 'rain';
    }
    for (const value of [[new LateNote()], new Set([new LateNote()])]) {
      expect(await respond(asJson, value, { declaredType: PlainNote }).json()).toEqual([
        { note: { type: 'lateNote', reason: 'rain' } },
      ]);
    }
  });

  test('marshal keeps the marker by default, and so does a request body', () => {
    expect(writeBody(new UrgentNote()).body).toContain('xsi:type="urgentNote"');
    expect(
      contextOf(PlainNote).createMarshaller({ markRootType: false }).marshal(new UrgentNote()),
    ).not.toContain('xsi');
  });
});

describe('dynamic types', () => {
  const context = createDynamicContext({
    xsd: `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">
      <element name="pet" type="t:animal"/>
      <complexType name="animal" abstract="true"><attribute name="age" type="int"/></complexType>
      <complexType name="cat"><complexContent><extension base="t:animal"/></complexContent></complexType>
    </schema>`,
  });
  const cat = '<pet xmlns="urn:t" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="cat" age="3"/>';

  test('are read by name, and keep the marker that their schema needs', async () => {
    const pet = await readBody(post(cat), 'Animal', { context, validate: true });
    const text = await respond(get(), pet, { context, validate: true }).text();
    expect(await readBody(post(text), 'Animal', { context, validate: true })).toEqual(pet);
  });

  test('an array is no answer to one object', async () => {
    const request = post('[]', { 'content-type': 'application/json' });
    expect(await failureOf(readBody(request, 'Animal', { context }))).toMatchObject({ status: 400 });
  });

  test.each([
    cat.replace('"cat"', '"dog"'),
    cat.replace('i:type="cat"', ''),
    cat.replace('"3"', '"x"'),
    '<dog/>',
  ])('no problem names one: %s', async (body) => {
    const error = await failureOf(readBody(post(body), 'Animal', { context, validate: true }));
    const response = problem(asJson, error);
    expect(response.status).toBeLessThan(500);
    expect(await response.text()).not.toMatch(/Animal|Cat/);
  });

  test("a wrong name is the server's fault", async () => {
    const onError = jest.fn();
    const error = await failureOf(readBody(post(cat), 'Anmial', { context }));
    expect(await problem(asJson, error, { onError }).json()).toEqual({
      type: 'about:blank',
      title: 'Internal Server Error',
      status: 500,
    });
    expect(onError).toHaveBeenCalledWith(error);
  });
});

describe('no problem names a class', () => {
  @XmlSeeAlso(() => [SecretCat])
  @XmlType({ abstract: true })
  class SecretPet {}
  class SecretCat extends SecretPet {
    @XmlID() @XmlAttribute() id?: string;
  }
  class SecretRoom {
    @XmlID() @XmlAttribute() id?: string;
  }
  @XmlRootElement({ name: 'home' })
  class SecretHome {
    @XmlIDREF() @XmlAttribute({ type: SecretCat }) best?: SecretCat;
    @XmlElement({ type: SecretPet }) pet?: SecretPet;
    @XmlElement({ type: SecretRoom, required: true }) room?: SecretRoom;
  }

  const bodies = [
    `<home ${XSI} xsi:type="x"/>`,
    `<home ${XSI} ${XSD}><room xsi:type="xs:int"/></home>`,
    `<home ${XSI}><pet xsi:type="sekretCat"/><room/></home>`,
    '<home best="a"><room id="a"/></home>',
    '<other/>',
    '{"home":{"pet":{"type":"x"},"room":{}}}',
    '{"home":{"room":1}}',
  ];

  const onlyInvalid = ['<home><pet/><room/></home>', '{"home":{"pet":{},"room":{}}}', '<home/>'];

  test.each([
    ...bodies.map((body) => [body, false] as const),
    ...[...bodies, ...onlyInvalid].map((body) => [body, true] as const),
  ])('for %s, validate: %s', async (body, validate) => {
    const request = post(body, { 'content-type': body.startsWith('<') ? 'text/xml' : 'application/json' });
    const response = problem(asJson, await failureOf(readBody(request, SecretHome, { validate })));
    expect(response.status).toBeLessThan(500);
    expect(await response.text()).not.toMatch(/secret/i);
  });

  test.each(['nope', 'pet(nope)', 'best(id(x))', 'room(', '*(x)'])('for the fields %s', async (fields) => {
    for (const declaredType of [SecretHome, undefined]) {
      const response = respond(get('application/json', `?fields=${fields}`), new SecretHome(), {
        declaredType,
      });
      expect(response.status).toBe(400);
      expect(await response.text()).not.toMatch(/secret/i);
    }
  });
});

describe('the body limit', () => {
  test('stops an endless body', async () => {
    let [pulled, isCancelled] = [0, false];
    const body = new ReadableStream({
      pull: (controller) => controller.enqueue(new Uint8Array((pulled++, 100))),
      cancel: () => void (isCancelled = true),
    });
    expect(await failureOf(readBody(post(body), PlainNote, { bodyLimit: 1000 }))).toMatchObject({
      status: 413,
    });
    await settle();
    expect([pulled < 20, isCancelled]).toEqual([true, true]);
  });

  test('is 10 MB by default, after decompression', async () => {
    const padded = (size) => post(gzipSync('<note/>'.padEnd(size)), { ...XML, 'content-encoding': 'gzip' });
    expect(await readBody(padded(10 * 2 ** 20), PlainNote)).toBeInstanceOf(PlainNote);
    expect(await failureOf(readBody(padded(10 * 2 ** 20 + 1), PlainNote))).toMatchObject({ status: 413 });
  });
});

test('a platform that cannot decompress answers 415, and asks for no encoding', async () => {
  const missing = jest.spyOn(globalThis, 'DecompressionStream').mockImplementation(() => {
    throw new Error('Not supported');
  });
  const request = post(gzipSync('<note/>'), { 'content-type': 'text/xml', 'content-encoding': 'gzip' });
  const { status, headers } = await failureOf(readBody(request, PlainNote)).finally(() =>
    missing.mockRestore(),
  );
  expect([status, headers]).toEqual([415, { 'accept-encoding': 'identity' }]);
});

describe('problem', () => {
  test('survives any text, in both formats', async () => {
    const texts = fc
      .array(fc.constantFrom(...'\0\x1b\r\n<&"é\uffff😀', '\ud800', ']]>'))
      .map((parts) => parts.join(''));
    await fc.assert(
      fc.asyncProperty(texts, async (text) => {
        const request = post(JSON.stringify({ note: { [text]: 1, id: `x${text}` } }), {
          'content-type': 'application/json',
        });
        const errors = [
          await failureOf(readBody(request, PlainNote, { validate: true })),
          new HttpError(400, text, { headers: { 'X-Why': text } }),
        ];
        for (const error of errors) {
          const xml = parseXml(await problem(get('text/xml'), error).text());
          const json = await problem(asJson, error).json();
          expect(xml.elements()[3].text).toBe(json.detail);
          expect(json.status).toBeLessThan(500);
        }
      }),
      { seed: 8, numRuns: 50 },
    );
  });

  test('an HttpError with no problems has its title for one', async () => {
    expect((await problem(asJson, new HttpError(409, [])).json()).detail).toBe('Conflict');
  });

  test('stays small when a name is huge', async () => {
    const error = await failureOf(
      readBody(post(`<note><${'n'.repeat(1e6)}/></note>`), PlainNote, { validate: true }),
    );
    expect((await problem(asJson, error).text()).length).toBeLessThan(5000);
  });

  test('tells an error of reading from one of writing', async () => {
    const statusOf = async (action) =>
      problem(asJson, await failureOf((async () => action())()), { onError() {} }).status;
    expect(await statusOf(() => unmarshal('<note', PlainNote))).toBe(400);
    expect(await statusOf(() => marshal(note('x')))).toBe(500);
    expect(await statusOf(() => marshal(note(1), { objectGraph: 'none' }))).toBe(500);
    expect(await statusOf(() => readBody(post('<note/>'), PlainNote, { limit: 1 } as object))).toBe(500);
  });

  test("keeps the status of a framework's error, and its message only if that is exposed", async () => {
    const error = Object.assign(new Error('Sign in'), { status: 401 });
    expect(await problem(asJson, error).json()).toEqual({
      type: 'about:blank',
      title: 'Unauthorized',
      status: 401,
    });
    expect((await problem(asJson, Object.assign(error, { expose: true })).json()).detail).toBe('Sign in');
  });

  test('shows neither the class that an adapter is given, nor what it throws', async () => {
    class SecretShape {
      @XmlAttribute() kind?: string;
    }
    class Refusing extends XmlAdapter<SecretShape, string> {
      override readonly valueType = SecretShape;
      marshal = () => new SecretShape();
      unmarshal({ kind }): string {
        if (kind) throw new OxbindError({ code: 'INVALID_VALUE', message: 'No such kind' });
        throw new Error('Cannot open /srv/kinds');
      }
    }
    @XmlRootElement()
    class Box {
      @XmlTypeAdapter(Refusing) shape?: string;
    }
    const detailOf = async (body) =>
      (await problem(asJson, await failureOf(readBody(post(body), Box))).json()).detail;
    expect(await detailOf('<box><shape/></box>')).toBe('Cannot convert this content');
    expect(await detailOf('<box><shape kind="x"/></box>')).toBe('No such kind');
  });
});

describe('streams', () => {
  test('stand at a path, in both formats', async () => {
    const options = { path: '/feed/entry', enclosing: [parseXml('<feed lang="en"/>')], fragment: true };
    expect(await respond(get(), new Set([note(1)]), options).text()).toBe(
      '<feed lang="en"><entry id="1"/></feed>',
    );
    expect(await respond(asJson, [note(1)], options).json()).toEqual({ feed: { entry: [{ id: 1 }] } });
    expect(await respond(asJson, Readable.from([])).json()).toEqual([]);
  });

  test('a stalled source is closed when the client leaves, or when it is refused', async () => {
    const sources = [0, 1, 2].map(() => new Readable({ objectMode: true, read() {} }));
    sources[0].push(note(1));
    const readers = sources.slice(0, 2).map((source) => respond(get(), source).body.getReader());
    readers.forEach((reader) => reader.read());
    await settle();
    await Promise.all(readers.map((reader) => reader.cancel()));
    expect(respond(get('image/png'), sources[2]).status).toBe(406);
    await settle();
    expect(sources.map(({ destroyed }) => destroyed)).toEqual([true, true, true]);
  });

  test('wrong headers or a wrong status are a 500, and the source is closed', async () => {
    for (const options of [{ headers: { 'a b': 'c' } }, { status: 99 }]) {
      const cancel = jest.fn();
      const { status } = await respond(asJson, new ReadableStream({ cancel }), { ...options, onError() {} });
      await settle();
      expect([status, cancel.mock.calls.length]).toEqual([500, 1]);
    }
  });

  test('an object that can be iterated is still one object', async () => {
    @XmlRootElement()
    class Basket {
      size = 1;
      next?: string = undefined;
      *[Symbol.iterator]() {}
    }
    expect(await respond(asJson, new Basket()).json()).toEqual({ basket: { size: 1 } });
  });
});

describe('fields in a stream of no declared type', () => {
  let open = 0;
  function* notes() {
    open++;
    try {
      yield* [note(1), note(2)];
    } finally {
      open--;
    }
  }
  async function* laterNotes() {
    yield* notes();
  }
  const sources = [notes, laterNotes, () => Readable.from(notes()), () => new Set(notes())];

  test.each(sources)('narrow it (%#)', async (source) => {
    const response = await respond(get('application/json', '?fields=text'), source());
    expect(await response.json()).toEqual([{ note: {} }, { note: {} }]);
  });

  test.each(sources)('are a 400 if they are wrong, and the source is closed (%#)', async (source) => {
    const response = await respond(get('application/json', '?fields=nope'), source());
    expect(await response.json()).toMatchObject({ status: 400, code: 'INVALID_GRAPH' });
    await settle();
    expect([response.status, open]).toEqual([400, 0]);
  });

  test('are the only reason for a promise', () => {
    const request = get('application/json', '?fields=id');
    const responses = [
      respond(asJson, laterNotes()),
      respond(request, new Set(notes())),
      respond(request, laterNotes(), { declaredType: PlainNote }),
    ];
    for (const response of responses) expect(response).toBeInstanceOf(Response);
  });

  test('do not keep a stalled source open after the client has left', async () => {
    const [source, client] = [new Readable({ objectMode: true, read() {} }), new AbortController()];
    const response = respond(new Request(`${URL}?fields=id`, { signal: client.signal }), source);
    client.abort();
    await response;
    expect(source.destroyed).toBe(true);
  });

  test('HEAD closes the source', async () => {
    expect(respond(new Request(URL, { method: 'HEAD' }), notes()).body).toBeNull();
    await settle();
    expect(open).toBe(0);
  });
});

describe('a client', () => {
  test('reads a response by its charset, which text() ignores', async () => {
    const headers = { 'content-type': 'text/xml; charset=ISO-8859-1', 'content-encoding': 'gzip' };
    const response = new Response(Buffer.from('<note><text>é</text></note>', 'latin1'), { headers });
    expect((await readBody(response, PlainNote)).text).toBe('é');
  });

  test('may overrule a wrong Content-Type, and read a fault', async () => {
    const response = () => new Response('<note id="1"/>', { status: 500 });
    expect(await failureOf(readBody(response(), PlainNote))).toMatchObject({
      message: 'The service answered 500',
    });
    expect(await readBody(response(), PlainNote, { anyStatus: true, format: 'xml' })).toEqual(note(1));
  });

  test.each(['text/xml', 'application/json'])('is told the problems of a refusal in %s', async (accept) => {
    const refused = problem(get(accept), await failureOf(readBody(post('<note id="x"/>'), PlainNote)));
    const error = await failureOf(readBody(refused, PlainNote));
    expect(error.message).toContain('The service answered 400 Bad Request');
    expect(error.problems[1]).toMatchObject({ path: '/note/@id', line: 1 });
  });

  test("passes a service's bad answer on as a bare 502", async () => {
    const error = await failureOf(readBody(new Response('<secret/>', { headers: XML }), PlainNote));
    expect(error).toMatchObject({ code: 'UNEXPECTED_ROOT', line: 1 });
    expect(await problem(asJson, error, { onError() {} }).json()).toEqual({
      type: 'about:blank',
      title: 'Bad Gateway',
      status: 502,
    });
  });
});
