import { generateKeyPairSync } from 'node:crypto';
import { Decimal, OxbindError, parseXml, QName, XmlDateTime } from 'oxbind';
import { loadWsdl } from 'oxbind/node';
import { createClient, SoapCallError, SoapFault } from 'oxbind/soap';
import { SignedXml } from 'xml-crypto';
import {
  connect,
  ECHOED,
  ENDPOINT,
  envelope,
  LAB_WSDL,
  listen,
  rejection,
  SOAP_11,
  SOAP_12,
} from './support.js';

let bindings, context;
beforeAll(async () => ({ bindings, context } = await loadWsdl(LAB_WSDL)));

/** A client whose every call gets this response. */
function answered(body, init = {}, options = {}, binding = bindings.LabBinding) {
  const fetch = jest.fn(async () => new Response(body, { headers: { 'content-type': 'text/xml' }, ...init }));
  return Object.assign(createClient(binding, { endpoint: ENDPOINT, fetch, ...options }), { fetch });
}
const errorFor = (body, init?, options?) => rejection(answered(body, init, options).echo({ text: 'hi' }));

describe('requests', () => {
  test('SOAP 1.1 has the action in a header, and elements in the order of the schema', async () => {
    const { client, sent } = connect(bindings.LabBinding);
    expect(await client.echo({ times: 2, text: 'a<' })).toEqual({ said: 'a<a<' });
    expect(sent[0].headers).toMatchObject({
      'content-type': 'text/xml; charset=utf-8',
      soapaction: '"urn:example:lab:echo"',
    });
    expect(sent[0].text).toBe(
      `<?xml version="1.0" encoding="UTF-8"?><soap:Envelope xmlns:soap="${SOAP_11}"><soap:Body>` +
        '<lab:echo xmlns:lab="urn:example:lab"><lab:text>a&lt;</lab:text><lab:times>2</lab:times></lab:echo>' +
        '</soap:Body></soap:Envelope>',
    );
  });

  test('SOAP 1.2 has the action in the media type', async () => {
    const { client, sent } = connect(bindings.Lab12Binding);
    await client.echo({ text: 'a' });
    expect(sent[0].headers['content-type']).toBe(
      'application/soap+xml; charset=utf-8; action="urn:example:lab:echo"',
    );
    expect(sent[0].headers.soapaction).toBeUndefined();
    expect(parseXml(sent[0].text).name.namespace).toBe(SOAP_12);
  });

  test.each(['CalculatorBinding', 'Calculator12Binding'])(
    'the rpc style has a child for each part: %s',
    async (name) => {
      const { client, sent } = connect(bindings[name], {
        client: { validate: true },
        service: { validate: true },
      });
      expect(await client.divide({ divisor: 2, dividend: 9 })).toEqual({ quotient: 4 });
      expect(sent[0].text).toContain(
        '<ns0:divide xmlns:ns0="urn:example:calculator"><dividend>9</dividend><divisor>2</divisor></ns0:divide>',
      );
    },
  );

  test('a bare operation takes and gives the values of its elements, exactly', async () => {
    const { client } = connect(bindings.LabBinding);
    const taken = XmlDateTime.parse('2026-01-02T03:04:05+05:30');
    const sample = { serial: 2n ** 63n - 1n, taken, reading: [Decimal.parse('1.10')] };
    expect(await client.assess(sample)).toBe('9223372036854775807: 1.10');
    expect(await client.assess(context.newDynamicEntity('Sample', sample))).toBe('9223372036854775807: 1.10');
  });

  test.each([
    [{ txet: 'a' }, {}, /no property "txet". Did you mean "text"/],
    [{}, {}, /text is required/],
    [{ text: 5 }, {}, /text.*the number 5/],
    ['hello', {}, /"hello"/],
    [null, {}, /"echo" needs a value/],
    [{ text: 'a' }, { headers: { trcae: {} } }, /no header "trcae" here. Did you mean "trace"/],
    [{ text: 'a' }, { timeOut: 5 }, /Did you mean "timeout"/],
    [{ text: 'a' }, { httpHeaders: { authorization: 'secret\r\nx: y' } }, /^(?!.*secret).*httpHeaders/],
  ])('nothing is sent for %j with %j', async (input, options, message) => {
    const client = answered(envelope(ECHOED));
    const error = await rejection(client.echo(input, options));
    expect(error).toBeInstanceOf(OxbindError);
    expect(error.message).toMatch(message);
    expect(client.fetch).not.toHaveBeenCalled();
  });

  test('headers go both ways, and those of a call replace those of the client', async () => {
    const client = { headers: { trace: { id: 'all' } }, httpHeaders: { 'X-Key': '1', 'X-Kept': '1' } };
    const { client: lab, sent } = connect(bindings.LabBinding, { client });
    expect(await lab.echo.withHeaders({ text: 'a' })).toMatchObject({
      body: { said: 'a' },
      headers: { served: 'for all' },
      status: 200,
    });
    const own = {
      headers: { trace: { id: 'one' } },
      httpHeaders: [['x-key', '2']],
      otherHeaders: [parseXml('<m xmlns="urn:m">1</m>')],
    };
    expect((await lab.echo.withHeaders({ text: 'a' }, own)).headers).toEqual({ served: 'for one' });
    expect(sent[1].headers).toMatchObject({ 'x-key': '2', 'x-kept': '1' });
    expect(sent[1].text).toContain('<m xmlns="urn:m">1</m>');
    await lab.notify({ event: 'e' });
    expect(sent[2].text).not.toContain('Header');
  });

  test.each([202, 200, 204])('a one-way call is done at an empty %i', async (status) => {
    expect(await answered(null, { status }).notify({ event: 'e' })).toBeUndefined();
  });

  test.each([
    [{ endpoint: 'ftp://127.0.0.1/' }, /must be an http or https URL/],
    [{ endpoint: 'http://me:secret@127.0.0.1/' }, /^(?!.*secret).*user name or password/],
    [{ security: { username: 'a', password: 1234 } }, /^(?!.*1234).*username and a password/],
    [{ headers: { served: 'x' } }, /no header "served"/],
    [{ validate: 'both' }, /"request" or "response"/],
  ])('a client refuses the options %j', (options, message) => {
    expect(() => createClient(bindings.LabBinding, { endpoint: ENDPOINT, ...options })).toThrow(message);
  });

  test('a wrong binding, or one with no address, says so', () => {
    expect(() => createClient(bindings.Missing)).toThrow(/one of the `bindings`.*undefined/);
    expect(() => createClient({ ...bindings.LabBinding, address: undefined })).toThrow(
      /no address.*pass an endpoint/,
    );
  });
});

describe('validation', () => {
  const extra = envelope(ECHOED.replace('</said>', '</said><more/>'));

  test('is off by default, and can be had for either message', async () => {
    const tooMany = { text: 'a', times: 11 };
    expect(await answered(extra).echo(tooMany)).toEqual({ said: 'hi' });
    const refused = await rejection(answered(extra, {}, { validate: 'request' }).echo(tooMany));
    expect(refused).toMatchObject({ code: 'VALIDATION_FAILED', path: '/echo/times' });
    const unusable = await rejection(answered(extra, {}, { validate: 'response' }).echo(tooMany));
    expect(unusable).toMatchObject({ code: 'VALIDATION_FAILED', path: '/Envelope/Body/echoResponse/more' });
  });

  test('lets an rpc response have any name, and the pointer of SOAP 1.2 to its result', async () => {
    const pointer = '<r:result xmlns:r="http://www.w3.org/2003/05/soap-rpc">quotient</r:result>';
    const body = envelope(`<answer>${pointer}<quotient>4</quotient></answer>`, '', SOAP_12);
    for (const validate of [true, false]) {
      const client = answered(body, {}, { validate }, bindings.Calculator12Binding);
      expect(await client.divide({ dividend: 9, divisor: 2 })).toEqual({ quotient: 4 });
    }
  });

  test('lets a header have the attributes of SOAP', async () => {
    const served = '<Served xmlns="urn:example:lab" s:mustUnderstand="1">x</Served>';
    const client = answered(envelope(ECHOED, served), {}, { validate: true });
    expect((await client.echo.withHeaders({ text: 'a' })).headers).toEqual({ served: 'x' });
  });
});

describe('faults', () => {
  test.each(['LabBinding', 'Lab12Binding'])(
    'a declared one has its name and its bound detail: %s',
    async (name) => {
      const { client } = connect(bindings[name]);
      const fault = await rejection(client.echo({ text: '' }));
      expect(fault).toBeInstanceOf(SoapFault);
      expect(fault).toMatchObject({
        code: 'SOAP_FAULT',
        message: 'Refused',
        faultName: 'refusedFault',
        faultCode: 'Receiver',
      });
      expect([fault.detail.code, fault.response.status]).toEqual([42, 500]);
      const { echo, reverse } = client;
      expect([echo.isFault(fault), echo.isFault(fault, 'refusedFault')]).toEqual([true, true]);
      expect([echo.isFault(fault, 'busyFault'), reverse.isFault(fault), echo.isFault(new Error())]).toEqual([
        false,
        false,
        false,
      ]);
    },
  );

  const fault11 = (code, more = '') =>
    envelope(
      `<s:Fault><faultcode xmlns:a="urn:a">${code}</faultcode><faultstring>No</faultstring>${more}</s:Fault>`,
    );

  test.each([
    ['s:Client', 'Sender', []],
    ['s:Server.Db.Down', 'Receiver', ['Db', 'Down']],
    ['Client', 'Sender', []],
    ['a:Own', undefined, ['{urn:a}Own']],
    ['404', undefined, ['404']],
  ])('the code %s of SOAP 1.1, at any status', async (code, faultCode, subcodes) => {
    const fault = await errorFor(fault11(code));
    expect([fault.faultCode, fault.subcodes.map(String), fault.detail]).toEqual([faultCode, subcodes, []]);
  });

  test('a detail that is undeclared, wrong or bare text stays as nodes', async () => {
    const unknown = await errorFor(fault11('s:Server', '<detail><why>rain</why></detail>'));
    expect([unknown.faultName, unknown.detail[0].text]).toEqual([undefined, 'rain']);
    const wrong = await errorFor(
      fault11('s:Server', '<detail><Refused xmlns="urn:example:lab"><code>x</code></Refused></detail>'),
    );
    expect([wrong.message, wrong.faultName, wrong.cause.code]).toEqual(['No', undefined, 'INVALID_VALUE']);
    expect((await errorFor(fault11('s:Server', '<detail>rain</detail>'))).detail[0].text).toBe('rain');
  });

  test('one of SOAP 1.2 is read by any client, with its English reason', async () => {
    const code =
      '<s:Code><s:Value>s:Sender</s:Value><s:Subcode><s:Value xmlns:a="urn:a">a:B</s:Value></s:Subcode></s:Code>';
    const reason =
      '<s:Reason><s:Text xml:lang="de">Nein</s:Text><s:Text xml:lang="en-GB">No</s:Text></s:Reason>';
    const fault = await errorFor(
      envelope(`<s:Fault>${code}${reason}<s:Node>urn:n</s:Node></s:Fault>`, '', SOAP_12),
      { status: 400 },
    );
    expect(fault).toMatchObject({ message: 'No', faultCode: 'Sender', actor: 'urn:n' });
    expect(fault.subcodes[0].equals(new QName('urn:a', 'B'))).toBe(true);
  });

  test('a one-way call throws one too', async () => {
    expect(
      await rejection(answered(fault11('s:Client'), { status: 500 }).notify({ event: 'e' })),
    ).toBeInstanceOf(SoapFault);
  });
});

describe('a response that cannot be used', () => {
  test.each([
    [
      503,
      '<!DOCTYPE html>\n<html><h1>Down</h1><br></html>',
      /status 503 and a body that begins "<!DOCTYPE html> <html><h1>Down.*an HTML page/,
    ],
    [500, '', /status 500 and an empty body/],
    [200, '', /status 200 and an empty body. Expected a SOAP envelope/],
    [401, 'Unauthorized', /status 401 and a body that begins "Unauthorized"/],
    [200, '{"error":1}', /status 200 .*error.*JSON/],
    [200, '<result/>', /status 200 .*found the element result/],
    [200, envelope(ECHOED, '', SOAP_12), /SOAP 1.1, not of 1.2/],
    [200, envelope('<other/>'), /Expected the element \{urn:example:lab\}echoResponse, but found other/],
    [200, envelope(''), /echoResponse, but found none/],
    [200, envelope(ECHOED + ECHOED), /the end of the Body/],
    [200, envelope(ECHOED).slice(0, -5), /status 200 .*Envelope/],
    [200, `<!DOCTYPE a [<!ENTITY e "x">]>${envelope(ECHOED)}`, /cannot have a DOCTYPE/],
    [200, envelope(ECHOED, '<x xmlns="urn:x" s:mustUnderstand="1"/>'), /\{urn:x\}x must be understood/],
    [500, envelope(ECHOED), /status 500 .*Expected a Fault/],
  ])('%i %s', async (status, body, message) => {
    const error = await errorFor(body, { status });
    expect(error).toBeInstanceOf(SoapCallError);
    expect(error.message).toMatch(/^The call "echo" to http:\/\/127.0.0.1\/lab /);
    expect(error.message).toMatch(message);
    expect(error.response).toMatchObject({ status, bodyStart: body });
  });

  test('its message is short, and leaves out the query of the endpoint', async () => {
    const error = await errorFor('x'.repeat(1e5), { status: 500 }, { endpoint: `${ENDPOINT}?key=secret` });
    expect(error.message.length).toBeLessThan(900);
    expect(error.message).not.toContain('secret');
  });

  test('a header may be one that the caller understands', async () => {
    const client = answered(
      envelope(ECHOED, '<x xmlns="urn:x" s:mustUnderstand="1"/>'),
      {},
      { understands: ['{urn:x}x'] },
    );
    expect((await client.echo.withHeaders({ text: 'a' })).otherHeaders.map(({ name }) => `${name}`)).toEqual([
      '{urn:x}x',
    ]);
  });
});

test.each([
  ['text/xml; charset=ISO-8859-1', (text) => Buffer.from(text, 'latin1')],
  ['text/xml', (text) => Buffer.from(`<?xml version="1.0" encoding="windows-1252"?>\r\n${text}`, 'latin1')],
  ['text/xml; charset=utf-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['text/html', (text) => Buffer.from(`\ufeff\n<?xml version="1.0"?>${text}`)],
])('a response is read as %s', async (type, encode) => {
  const client = answered(encode(envelope(ECHOED.replace('hi', 'café'))), {
    headers: { 'content-type': type },
  });
  expect(await client.echo({ text: 'a' })).toEqual({ said: 'café' });
});

describe('hooks', () => {
  test('see the bytes, and may replace them', async () => {
    const seen = [];
    const onRequest = ({ operation, body, httpHeaders }) => {
      httpHeaders.set('x-size', `${body.length}`);
      return seen.push(operation);
    };
    const onResponse = ({ status, body }) => Buffer.from(body).toString().replace('>a<', `>${status}<`);
    const { client, sent } = connect(bindings.LabBinding, { client: { onRequest, onResponse } });
    expect(await client.echo({ text: 'a' })).toEqual({ said: '200' });
    expect([seen, sent[0].headers['x-size']]).toEqual([['echo'], `${sent[0].bytes.length}`]);
  });

  test('can sign the Body with xml-crypto', async () => {
    const format = { format: 'pem', type: 'pkcs1' } as const;
    const keys = generateKeyPairSync('rsa', {
      modulusLength: 1024,
      publicKeyEncoding: format,
      privateKeyEncoding: format,
    });
    const exclusive = 'http://www.w3.org/2001/10/xml-exc-c14n#';
    const onRequest = ({ body }) => {
      const signatureAlgorithm = 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256';
      const signer = new SignedXml({
        ...keys,
        idMode: 'wssecurity',
        canonicalizationAlgorithm: exclusive,
        signatureAlgorithm,
      });
      const digestAlgorithm = 'http://www.w3.org/2001/04/xmlenc#sha256';
      signer.addReference({ xpath: "/*/*[local-name()='Body']", transforms: [exclusive], digestAlgorithm });
      signer.computeSignature(Buffer.from(body).toString(), {
        location: { reference: "//*[local-name()='Security']" },
      });
      return signer.getSignedXml();
    };
    const options = {
      client: { onRequest, security: { username: 'ada', password: 'x' } },
      service: { security: { passwordOf: () => 'x' } },
    };
    const { client, sent } = connect(bindings.LabBinding, options);
    expect(await client.echo({ text: 'é\r\n' })).toEqual({ said: 'é\r\n' });
    const verifier = new SignedXml({ publicCert: keys.publicKey });
    verifier.loadSignature(/<Signature.*<\/Signature>/s.exec(sent[0].text)[0]);
    expect(verifier.checkSignature(sent[0].text)).toBe(true);
  });
});

describe('over the network', () => {
  let server, other;
  const hits: string[] = [];
  const call = (path, options = {}, own = {}) =>
    createClient(bindings.LabBinding, { endpoint: server.origin + path, ...options }).echo(
      { text: 'a' },
      own,
    );

  beforeAll(async () => {
    other = await listen(
      (request, response) => (hits.push(`other ${request.url}`), response.end(envelope(ECHOED))),
    );
    server = await listen((request, response) => {
      hits.push(request.url);
      const [, kind, target] = request.url.split('/');
      if (kind === 'ok') response.end(envelope(ECHOED));
      else if (kind === 'reset') request.socket.destroy();
      else if (kind === 'half') response.write('<s:Env', () => target === 'cut' && response.destroy());
      else if (kind === 'large') response.write('x'.repeat(5000));
      else if (kind !== 'silent') {
        const location = { same: '/ok', loop: request.url, other: `${other.origin}/ok` }[target];
        response.writeHead(Number(kind), { location }).end();
      }
    });
  });
  afterAll(() => Promise.all([server.close(), other.close()]));
  beforeEach(() => void hits.splice(0));

  test.each(['/silent', '/half/stall'])('the time limit covers all of a response: %s', async (path) => {
    const error = await rejection(call(path, { timeout: 60_000 }, { timeout: 50 }));
    expect(error).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      status: 504,
      message: expect.stringMatching(/timeout of 50 ms/),
    });
  });

  test('the time limit holds for a fetch that ignores its signal', async () => {
    const error = await rejection(call('/ok', { timeout: 10, fetch: () => new Promise(() => undefined) }));
    expect(error.problems[0].limit).toEqual({ name: 'timeout', value: 10 });
  });

  test('a signal ends a call with its reason, or keeps it from starting', async () => {
    const [controller, reason] = [new AbortController(), new Error('Enough')];
    expect(await rejection(call('/ok', {}, { signal: AbortSignal.abort(reason) }))).toBe(reason);
    expect(hits).toEqual([]);
    setTimeout(() => controller.abort(reason), 20);
    expect(await rejection(call('/silent', {}, { signal: controller.signal }))).toBe(reason);
  });

  test('a response is given up as soon as it passes the limit', async () => {
    const error = await rejection(call('/large', { bodyLimit: 1000 }));
    expect(error).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringMatching(/bodyLimit of 1000 bytes/),
    });
  });

  test.each([
    ['/reset', /failed: other side closed/],
    ['/half/cut', /status 200, which broke off/],
    ['/503/same', /status 503/],
  ])('%s is an error, and is not tried again', async (path, message) => {
    expect((await rejection(call(path))).message).toMatch(message);
    expect(hits.filter((url) => url !== '/silent')).toEqual([path]);
  });

  test('a redirect is followed only if it keeps the request and the origin', async () => {
    expect(await call('/307/same')).toEqual({ said: 'hi' });
    expect(await call('/308/same')).toEqual({ said: 'hi' });
    for (const path of ['/307/other', '/308/other', '/302/other', '/302/same', '/307/loop']) {
      expect((await rejection(call(path))).message).toMatch(/redirect to ".*" is not followed/);
    }
    expect(hits.filter((url) => url.startsWith('other'))).toEqual([]);
  });
});
