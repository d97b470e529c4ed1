import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { gzipSync } from 'node:zlib';
import { loadWsdl } from 'oxbind/node';
import { createClient } from 'oxbind/soap';
import { ECHO, envelope, LAB_WSDL, rejection } from './support.js';

let applications, origins, bindings;

beforeAll(async () => {
  applications = spawn(process.execPath, [join(__dirname, 'applications.mjs'), LAB_WSDL], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  ({ bindings } = await loadWsdl(LAB_WSDL));
  const { value } = await createInterface(applications.stdout)[Symbol.asyncIterator]().next();
  origins = JSON.parse(value);
});
afterAll(() => applications.stdin.end());

describe.each([
  'node:http',
  'Express 4',
  'Express 5',
  'Express behind a raw parser',
  'Fastify',
  'Nest on Express',
  'Nest on Express, with useOxbind',
  'Nest on Fastify',
  'Nest on Fastify, with useOxbind',
  'Hono',
])('on %s', (name) => {
  const endpoint = () => `${origins[name]}/soap/lab`;
  const clientOf = (binding, options = {}) =>
    createClient(bindings[binding], { endpoint: endpoint(), ...options });
  const post = (body, headers) => fetch(endpoint(), { method: 'POST', body, headers });

  test.each(['LabBinding', 'Lab12Binding'])(
    'a call, a fault and a one-way call work: %s',
    async (binding) => {
      const client = clientOf(binding, { httpHeaders: { 'x-tenant': 't1' } });
      expect(await client.echo({ text: 'é' })).toEqual({ said: 'é t1' });
      expect(await rejection(client.echo({ text: '' }))).toMatchObject({ detail: { code: 42 } });
      expect((await client.notify.withHeaders({ event: 'rang' })).status).toBe(202);
    },
  );

  test("an attachment may pass the framework's own limit, but not that of the service", async () => {
    const client = clientOf('LabBinding', { mtom: true });
    const data = Buffer.alloc(1_500_000, Uint8Array.of(0, 13, 10, 255, 45));
    const { reversed } = await client.reverse({ data });
    expect(Buffer.from(reversed).reverse().equals(data)).toBe(true);
    const refusal = await rejection(client.reverse({ data: new Uint8Array(2_000_001) }));
    expect(refusal).toMatchObject({ faultCode: 'Sender', response: { status: 413 } });
  });

  test('a request may be compressed, or in another charset', async () => {
    const text = envelope(ECHO.replace('hi', 'é'));
    for (const [body, headers] of [
      [gzipSync(text), { 'content-type': 'text/xml', 'content-encoding': 'gzip' }],
      [Buffer.from(text, 'latin1'), { 'content-type': 'text/xml; charset=iso-8859-1' }],
    ]) {
      expect(await (await post(body, headers)).text()).toContain('>é undefined<');
    }
  });

  test('an empty request is a fault', async () => {
    const response = await post('', { 'content-type': 'text/xml' });
    expect(await response.text()).toContain('<faultcode>soap:Client</faultcode>');
  });

  test('?wsdl has the whole address', async () => {
    const wsdl = await (await fetch(`${endpoint()}?wsdl`)).text();
    expect(wsdl).toContain(`address location="${endpoint()}"`);
    expect(wsdl).toContain(`schemaLocation="${endpoint()}?xsd=1"`);
    expect(await (await fetch(`${endpoint()}?xsd=1`)).text()).toContain('name="echoResponse"');
  });
});
