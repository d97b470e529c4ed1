import http from 'node:http';
import { deflateSync, gzipSync } from 'node:zlib';
import Ajv from 'ajv/dist/2020.js';
import { parseXml, XmlAttribute, XmlElement, XmlRootElement } from 'oxbind';
import { readBody, writeBody } from 'oxbind/fetch';
import { XSI } from '../support/binding.js';
import { describeServers } from './http/describe-servers.js';

const XML = 'application/xml';
const JSON_TYPE = 'application/json';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const xml = '<order id="9007199254740993"><name>Zoë</name><price>1.50</price></order>';
const json = '{"order":{"id":9007199254740993,"name":"Zoë","price":1.50}}';
const sample = (id) => ({ order: { id, name: 'Sample', quantity: 2 } });
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${xml}`;

describeServers('.', (name, origin) => {
  const get = (path, accept = JSON_TYPE, init = {}) =>
    fetch(origin() + path, { headers: { accept }, ...init });
  const post = (path, type, body, headers = {}) =>
    fetch(origin() + path, {
      method: 'POST',
      body: Buffer.from(body),
      headers: { accept: JSON_TYPE, ...(type && { 'content-type': type }), ...headers },
    });
  const jsonOf = async (pending) => (await pending).json();
  const textOf = async (pending) => (await pending).text();
  const report = () => jsonOf(get('/report'));

  async function problemOf(pending, status) {
    const response = await pending;
    const text = await response.text();
    expect([response.status, response.headers.get('content-type')]).toEqual([
      status,
      'application/problem+json; charset=utf-8',
    ]);
    expect(text).not.toMatch(/Entity|\.[jt]s\b|node_modules/);
    expect(JSON.parse(text)).toMatchObject({ type: 'about:blank', status, title: expect.any(String) });
    return JSON.parse(text);
  }

  async function untilStreamsClose() {
    for (let tries = 0; tries < 100 && (await report()).openStreams > 0; tries++) {
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    expect(await report()).toMatchObject({ openStreams: 0 });
  }

  describe('reads', () => {
    test.each([
      [XML, xml],
      ['text/xml', xml],
      ['Application/Vnd.Sample+XML; v="1;2"', xml],
      [JSON_TYPE, json],
      ['application/merge-patch+json', json],
      [`${JSON_TYPE}; charset=utf-8`, `\ufeff${json}`],
      [`${JSON_TYPE}; charset=ISO-8859-1`, Buffer.from(json, 'latin1')],
      [XML, Buffer.from(declared('ISO-8859-1'), 'latin1')],
      [`${XML}; charset="ISO-8859-1"`, Buffer.from(declared('UTF-8'), 'latin1')],
      [`${XML}; charset=ISO-8859-1`, Buffer.from(`\ufeff${xml}`, 'utf16le')],
    ])('%s (%#), to the last digit', async (type, body) => {
      expect(await textOf(post('/echo', type, body))).toBe(json);
    });

    test('compressed bodies', async () => {
      expect(await textOf(post('/echo', JSON_TYPE, gzipSync(json), { 'content-encoding': 'gzip' }))).toBe(
        json,
      );
      expect(await textOf(post('/echo', XML, deflateSync(xml), { 'content-encoding': 'deflate' }))).toBe(
        json,
      );
    });

    test("more than the framework's own limit", async () => {
      expect(await textOf(post('/echo', JSON_TYPE, json.padEnd(2e6)))).toBe(json);
    });

    test('only what the graph lets be set', async () => {
      const body = '<order id="1"><name>a</name><secret>b</secret></order>';
      expect(await jsonOf(post('/guarded', XML, body))).toEqual({ order: { name: 'a' } });
    });

    test('lists', async () => {
      expect(await jsonOf(post('/batch', XML, '<any><order id="1"/><order id="2"/></any>'))).toEqual([
        { id: 1 },
        { id: 2 },
      ]);
      expect(await jsonOf(post('/batch', JSON_TYPE, '[{"id":1}]'))).toEqual([{ id: 1 }]);
    });

    test('nothing of other routes', async () => {
      expect(await jsonOf(post('/orders/plain', JSON_TYPE, '{"a":1}'))).toEqual({ a: 1 });
    });
  });

  describe('answers', () => {
    test.each([
      [XML, XML, DECLARATION + xml],
      ['text/xml', 'text/xml', DECLARATION + xml],
      [`${XML};q=0.4, ${JSON_TYPE};q=0.5`, JSON_TYPE, json],
      [`*/*, ${JSON_TYPE};q=0`, XML, DECLARATION + xml],
      ['*/*', JSON_TYPE, json],
    ])('Accept: %s', async (accept, type, body) => {
      const response = await post('/orders/1', JSON_TYPE, json, { accept });
      expect([response.status, await response.text()]).toEqual([201, body]);
      expect(Object.fromEntries(response.headers)).toMatchObject({
        'content-type': `${type}; charset=utf-8`,
        vary: 'Origin, Accept',
      });
    });

    test('with a graph, which fields narrow and never widen', async () => {
      expect(await jsonOf(get('/order'))).toEqual(sample(7));
      expect(await jsonOf(get('/orders?fields=id'))).toEqual([{ order: { id: 1 } }, { order: { id: 2 } }]);
      expect(await jsonOf(get('/order?fields=id&fields=name'))).toEqual({ order: { id: 7, name: 'Sample' } });
      for (const path of ['/order', '/orders', '/stream', '/untyped-stream']) {
        const { detail } = await problemOf(get(`${path}?fields=id,secret`), 400);
        expect(detail).toBe('Unknown property "secret". Known: id, name and quantity.');
      }
      await problemOf(get('/order?fields=id(%00'), 400);
      await problemOf(get(`/order?fields=${'a('.repeat(600)}`), 400);
    });

    test('with no type key unless a base type is declared', async () => {
      expect(await jsonOf(get('/rush'))).toEqual({ order: { hours: 2 } });
      expect(await textOf(get('/rush', XML))).toBe(`${DECLARATION}<order><hours>2</hours></order>`);
      expect(await jsonOf(get('/declared-rush'))).toEqual({ order: { type: 'rushEntity', hours: 2 } });
    });

    test('nothing with 204', async () => {
      const response = await get('/nothing');
      expect([response.status, await response.text()]).toEqual([204, '']);
    });

    test('with a stream', async () => {
      expect(await jsonOf(get('/stream'))).toEqual(Array.from({ length: 3000 }, (_, id) => sample(id)));
      expect(parseXml(await textOf(get('/stream', XML))).elements()).toHaveLength(3000);
    });

    test('with an endless stream, until the client leaves', async () => {
      await report();
      const reader = (await get('/endless')).body.getReader();
      expect((await reader.read()).value.length).toBeGreaterThan(0);
      expect(await report()).toEqual(expect.objectContaining({ openStreams: 1 }));
      await reader.cancel();
      await untilStreamsClose();
      expect((await get('/endless', XML, { method: 'HEAD' })).status).toBe(200);
      await untilStreamsClose();
    });

    test('a client that uses the same functions', async () => {
      @XmlRootElement({ name: 'order' })
      class Order {
        @XmlAttribute({ type: 'int' }) id = 5;
        @XmlElement() name? = 'Zoë';
      }
      const send = (order) => fetch(`${origin()}/orders/5`, { method: 'POST', ...writeBody(order) });
      expect(await readBody(await send(Object.assign(new Order(), { id: 6 })), Order)).toEqual({
        id: 6,
        name: 'Zoë',
      });
      const refused = await send(Object.assign(new Order(), { name: undefined }));
      await expect(readBody(refused, Order)).rejects.toThrow(
        /answered 422 Unprocessable Content: Expected <name>/,
      );
    });
  });

  describe('refuses', () => {
    test.each([
      [XML, '<order>\n<name></order>', 'MALFORMED_XML', 2],
      [XML, '', 'MALFORMED_XML', 1],
      [XML, '<html/>', 'UNEXPECTED_ROOT', 1],
      [XML, '<order>\n\n<quantity>abc</quantity></order>', 'INVALID_VALUE', 3],
      [XML, '<order><a>'.repeat(600), 'LIMIT_EXCEEDED', 1],
      [XML, `<order ${XSI} xsi:type="x"/>`, 'UNKNOWN_TYPE', 1],
      [JSON_TYPE, '{\n"order":', 'MALFORMED_JSON', 2],
      [JSON_TYPE, '', 'MALFORMED_JSON', 1],
      [JSON_TYPE, 'null', 'UNEXPECTED_ROOT', 1],
      [JSON_TYPE, `[${json}]`, 'UNEXPECTED_ROOT', 1],
    ])('a bad body with 400 (%#)', async (type, body, code, line) => {
      expect(await problemOf(post('/echo', type, body), 400)).toMatchObject({ code, problems: [{ line }] });
    });

    test('bad compression with 400', async () => {
      for (const body of [json, gzipSync(json).subarray(0, 30)]) {
        await problemOf(post('/echo', JSON_TYPE, body, { 'content-encoding': 'gzip' }), 400);
      }
    });

    test('an invalid body with 422, and lists each problem', async () => {
      const body = '<order id="x">\n<name/>\n<quantity>0</quantity></order>';
      const { problems } = await problemOf(post('/orders/1', XML, body), 422);
      expect(problems).toMatchObject([
        { path: '/order/@id', line: 1 },
        { path: '/order/quantity', line: 3 },
      ]);
      const response = await post('/orders/1', XML, body, { accept: '*/*' });
      expect(response.headers.get('content-type')).toBe('application/problem+xml; charset=utf-8');
      const root = parseXml(await response.text());
      expect(root.name.toString()).toBe('{urn:ietf:rfc:7807}problem');
      expect(
        root
          .elements()
          .at(-1)
          .elements()
          .map((item) => item.elements()[2].text),
      ).toEqual(['/order/@id', '/order/quantity']);
    });

    test('with 406, before the handler where the framework has routes', async () => {
      const { calls } = await report();
      await problemOf(post('/echo', JSON_TYPE, json, { accept: 'text/html' }), 406);
      await problemOf(post('/xml-only', XML, xml), 406);
      expect((await report()).calls - calls).toBe(name === 'Hono' ? 2 : 0);
    });

    test.each([XML, JSON_TYPE])('a large body of %s with 413', async (type) => {
      await problemOf(post('/small', type, ' '.repeat(1001)), 413);
      await problemOf(post('/small', type, gzipSync(' '.repeat(1e5)), { 'content-encoding': 'gzip' }), 413);
    });

    test.each([XML, JSON_TYPE])('a body of %s with no end, while it is being sent', async (type) => {
      const request = http.request(`${origin()}/small`, {
        method: 'POST',
        headers: { 'content-type': type },
        agent: false,
      });
      request.write(' '.repeat(5000));
      const response = await new Promise((resolve, reject) =>
        request.on('response', resolve).on('error', reject),
      );
      request.destroy();
      expect(response).toMatchObject({ statusCode: 413 });
    });

    test('with 415', async () => {
      for (const type of [
        'text/plain',
        'application/x-www-form-urlencoded',
        'xml',
        undefined,
        `${XML}; charset=ebcdic-9`,
      ]) {
        await problemOf(post('/echo', type, xml), 415);
      }
      await problemOf(post('/echo', JSON_TYPE, json, { 'content-encoding': 'compress' }), 415);
      const response = await post('/xml-only', JSON_TYPE, json, { accept: XML });
      expect([response.status, response.headers.get('accept')]).toEqual([415, 'application/xml, text/xml']);
    });

    test("with the status of a handler's HttpError", async () => {
      expect(await problemOf(get('/missing'), 404)).toMatchObject({
        title: 'Not Found',
        detail: 'There is no order <8>',
      });
    });
  });

  describe('fails', () => {
    test('for no fault of a client, even one that leaves in the middle of its body', async () => {
      const headers = { 'content-type': JSON_TYPE, 'content-length': 100 };
      const request = http.request(`${origin()}/echo`, { method: 'POST', headers, agent: false });
      await new Promise((resolve) => request.on('error', () => undefined).write('{', resolve));
      await report();
      request.destroy();
      expect(await textOf(post('/echo', XML, xml))).toBe(json);
      expect((await report()).errors).toEqual([]);
    });

    test.each(['/unwritable', '/wrong-graph', '/wrong-graph?fields=id'])(
      'at %s with a 500 that shows nothing',
      async (path) => {
        expect(await problemOf(get(path), 500)).toEqual({
          type: 'about:blank',
          title: 'Internal Server Error',
          status: 500,
        });
        expect((await report()).errors).toEqual([expect.stringMatching(/many|nowhere/)]);
      },
    );

    test('in a handler, and shows nothing', async () => {
      const response = await get('/crash');
      expect([response.status, /Entity|service/.test(await response.text())]).toEqual([500, false]);
      await report();
    });

    test('in a stream, so that a part cannot pass for the whole', async () => {
      const response = await get('/broken-stream');
      expect(response.status).toBe(200);
      await expect(response.text()).rejects.toThrow();
      expect(await report()).toMatchObject({ errors: [expect.stringContaining('many')], openStreams: 0 });
    });
  });

  if (/Fastify|Nest/.test(name)) {
    test('describes its routes in OpenAPI', async () => {
      const document = await jsonOf(get('/openapi'));
      const { paths, components } = document;
      const accepts = ({ content }, value) =>
        new Ajv({ strict: false, validateFormats: false }).validate(
          { ...content[JSON_TYPE].schema, components },
          value,
        );
      const [echo, guarded, orders] = [paths['/echo'].post, paths['/guarded'].post, paths['/orders'].get];
      expect(document.openapi).toBe(name === 'Fastify' ? '3.1.0' : '3.0.0');
      expect(echo.requestBody.content[XML].schema.xml).toEqual({ name: 'order' });
      expect(paths['/nothing'].get.responses[204]).toEqual({ description: 'Success, with no content' });
      expect(Object.keys(echo.requestBody.content)).toEqual([XML, JSON_TYPE, 'text/xml']);
      expect(accepts(echo.requestBody, JSON.parse(json))).toBe(true);
      expect(accepts(echo.requestBody, { order: { name: 'a', quantity: 0 } })).toBe(false);
      expect(accepts(guarded.requestBody, { order: { name: 'a' } })).toBe(true);
      expect(accepts(guarded.requestBody, { order: { name: 'a', secret: 'b' } })).toBe(false);
      expect(accepts(orders.responses[200], await jsonOf(get('/orders')))).toBe(true);
      expect(accepts(orders.responses[200], [{ order: { name: 'a', secret: 'b' } }])).toBe(false);
      expect(orders.parameters).toMatchObject([{ name: 'fields', in: 'query' }]);
      expect(Object.keys(paths['/orders/{id}'].post.responses)).toEqual(['201', '4XX']);
      const problem = { content: { [JSON_TYPE]: echo.responses['4XX'].content['application/problem+json'] } };
      expect(accepts(problem, await jsonOf(post('/echo', XML, '<')))).toBe(true);
      expect(components.schemas.OrderEntity.properties).toHaveProperty('name');
      expect(JSON.stringify(document)).not.toContain('x-oxbind');
    });
  }
});
