// Adding oxbind to a route changes its body format and nothing else. The judge is the same route without oxbind, behind the
// same authentication, CORS, compression, validation and serialiser.
import { createHash } from 'node:crypto';
import { describeServers } from './http/describe-servers.js';

const USUAL = {
  authorization: `Basic ${btoa('user:sample')}`,
  origin: 'https://example.org',
  accept: 'application/json',
};
const post = (body, headers = {}) => ({
  method: 'POST',
  body,
  headers: { 'content-type': 'application/json', ...headers },
});
const NOTE = '{"text":"Tea"}';
const XML = { accept: 'application/xml', 'content-type': 'application/xml' };

/** These follow from the bytes of the body, from the time or from the connection. */
const INCIDENTAL = ['content-length', 'transfer-encoding', 'date', 'connection', 'keep-alive'];
/** These belong to the framework's own error page. */
const OF_AN_ERROR_PAGE = [
  'content-type',
  'content-security-policy',
  'x-content-type-options',
  'content-encoding',
  'etag',
];

describeServers('stacks', (name, origin) => {
  async function send(path, init = {}) {
    const response = await fetch(origin() + path, {
      redirect: 'manual',
      ...init,
      headers: { ...USUAL, ...init.headers },
    });
    const headers = {
      ...Object.fromEntries(response.headers),
      'set-cookie': response.headers.getSetCookie(),
    };
    return { status: response.status, headers, body: await response.text() };
  }

  function comparable({ status, headers, body }) {
    const isError = status >= 400;
    const kept = Object.entries(headers).filter(
      ([key]) => !INCIDENTAL.includes(key) && !(isError && OF_AN_ERROR_PAGE.includes(key)),
    );
    const vary = (headers.vary ?? '')
      .toLowerCase()
      .split(', ')
      .filter((each) => each !== 'accept' && !(isError && each === 'accept-encoding'));
    const type = isError ? undefined : headers['content-type']?.split(';')[0];
    const content = isError ? undefined : type === 'application/json' && body ? JSON.parse(body) : body;
    return {
      status,
      content,
      headers: {
        ...Object.fromEntries(kept),
        vary: vary.sort(),
        etag: !isError && 'etag' in headers,
        'content-type': type,
      },
    };
  }

  /** `expected` keeps the two from agreeing by both being wrong. */
  function same(title, path, init, expected) {
    test(title, async () => {
      const [own, bound] = [await send(`/own${path}`, init), await send(`/bound${path}`, init)];
      expect(comparable(bound)).toEqual(comparable(own));
      expect(bound).toMatchObject(expected);
    });
  }

  const cors = { 'access-control-allow-origin': USUAL.origin };
  const saying = (text) => expect.stringContaining(text);

  same('a body', '/echo', post(NOTE), { status: 200, body: NOTE, headers: cors });
  same('a malformed body', '/echo', post('{'), { status: 400, headers: cors });
  same('too large a body', '/echo', post(NOTE.padEnd(103_000), { connection: 'close' }), {
    status: 413,
    headers: cors,
  });
  same('no credentials', '/echo', post(NOTE, { authorization: '' }), {
    status: 401,
    headers: { 'www-authenticate': saying('Basic') },
  });
  same(
    'a preflight',
    '/echo',
    { method: 'OPTIONS', headers: { 'access-control-request-method': 'POST' } },
    { status: 204 },
  );
  same(
    'compression',
    '/many',
    { headers: { 'accept-encoding': 'gzip' } },
    { headers: { 'content-encoding': 'gzip' } },
  );
  same('HEAD', '/many', { method: 'HEAD' }, { status: 200, body: '' });
  same("a handler's status and cookies", '/accepted', {}, { status: 202, body: NOTE });
  same(
    'an error with headers',
    '/busy',
    {},
    { status: 429, headers: { 'retry-after': '7' }, body: saying('Slow down') },
  );
  same(
    'an error after a status',
    '/missing',
    {},
    { status: 404, ...(!name.startsWith('Express') && { body: saying('No such note') }) },
  );
  same('a crash', '/crash', {}, { status: 500, body: expect.not.stringContaining('Broken') });
  same('a redirect', '/moved', {}, { status: 302, headers: { location: '/elsewhere' } });
  same('a file', '/file', {}, { status: 200, body: saying('manyNotes') });
  same('a stream of bytes', '/piped', {}, { status: 200, body: saying('manyNotes') });

  if (/Fastify|Nest/.test(name)) same('a number', '/count', {}, { status: 200, body: '5' });

  if (name === 'Fastify') {
    same('QUERY', '/echo', { ...post(NOTE), method: 'QUERY' }, { status: 200, body: NOTE });
    same('a refusal by @fastify/auth', '/refused', {}, { status: 401, body: saying('Not for you') });
    same('a wrong query', '/page?page=x', {}, { status: 400, body: saying('must be integer') });
  }

  if (!name.startsWith('Nest')) return;
  const hiding = { status: 200, body: expect.not.stringContaining('hidden') };
  const digestOf = (body) => ({ digest: createHash('sha256').update(body).digest('hex') });

  same('a body that the pipe refuses', '/echo', post(`{"text":"${'a'.repeat(21)}"}`), {
    status: 400,
    body: saying('shorter'),
  });
  same('a right signature', '/signed', post(NOTE, digestOf(NOTE)), { status: 201 });
  same('a wrong signature', '/signed', post(NOTE, digestOf('')), { status: 403 });
  for (const path of ['/user', '/users', '/admin', '/row', '/profile', '/enveloped', '/set']) {
    same(`the serialiser at ${path}`, path, {}, hiding);
  }

  test('the signature of XML', async () => {
    const body = '<note> <text>Tea</text></note>';
    expect(await send('/bound/signed', post(body, { ...XML, ...digestOf(body) }))).toMatchObject({
      status: 201,
    });
  });

  test('value classes pass the pipe and the serialiser', async () => {
    const xml = '<payment><amount>1.50</amount><due>2026-03-04</due></payment>';
    expect((await send('/bound/payment', post(xml, XML))).body).toContain(xml);
    expect((await send('/bound/payment', post(xml, { 'content-type': 'text/xml' }))).body).toBe(
      '{"amount":1.50,"due":"2026-03-04"}',
    );
  });

  test('a Map and a Set pass the pipe, and the serialiser holds for the values of the Map', async () => {
    const xml = '<team><roles><entry><key>lead</key><value id="7"/></entry></roles><tag>a</tag></team>';
    expect((await send('/bound/team', post(xml, XML))).body).toContain(xml);
  });

  const user = '<user id="1"><boss id="1"/></user>';
  test.each([
    ['/user', user],
    ['/row', '<user id="2"/>'],
    [
      '/admin',
      '<user id="1"><email>sample@example.org</email><boss id="1"><email>sample@example.org</email></boss></user>',
    ],
    ['/profile', '<profile><nick>Zoë</nick><visits>3</visits><initial>Z</initial></profile>'],
    ['/enveloped', '<response><ok>true</ok><data id="1"><boss id="1"/></data></response>'],
    ...['/users', '/iterator', '/generator', '/readable', '/set'].map((path) => [
      path,
      `<list>${user}${user}</list>`,
    ]),
  ])('the serialiser holds for the XML of %s', async (path, xml) => {
    const { headers, body } = await send(`/bound${path}`, { headers: XML });
    expect([headers['content-type'], body.replace(/^<\?.*?\?>/, '')]).toEqual([
      'application/xml; charset=utf-8',
      xml,
    ]);
  });
});
