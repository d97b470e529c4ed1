import { gzipSync } from 'node:zlib';
import { parseXml, QName } from 'oxbind';
import { HttpError } from 'oxbind/fetch';
import { loadWsdl } from 'oxbind/node';
import { createClient, createService, SoapFault } from 'oxbind/soap';
import {
  connect,
  ECHO,
  ENDPOINT,
  envelope,
  find,
  LAB_WSDL,
  labHandlers,
  post,
  rejection,
  SOAP_11,
  SOAP_12,
} from './support.js';

let bindings;
beforeAll(async () => ({ bindings } = await loadWsdl(LAB_WSDL)));

describe.each([
  ['LabBinding', SOAP_11, 'text/xml', 'actor', { sender: [500, 'Client'], receiver: [500, 'Server'] }],
  [
    'Lab12Binding',
    SOAP_12,
    'application/soap+xml',
    'role',
    { sender: [400, 'Sender'], receiver: [500, 'Receiver'] },
  ],
])('%s', (name, namespace, mediaType, role, expected) => {
  const message = (body, header = '') => envelope(body, header, namespace);
  const send = async (body, options = {}, headers = {}) => {
    const { handle, errors } = connect(bindings[name], options);
    const reply = await post(handle, body, { 'content-type': mediaType, ...headers });
    return { ...reply, errors, verdict: [reply.status, ...reply.codes] };
  };
  const throwing = (error) => ({ handlers: { echo: () => Promise.reject(error) } });

  test('answers in its own version, and a one-way call with an empty 202', async () => {
    const { status, headers, root } = await send(message(ECHO));
    expect([status, headers.get('content-type'), root.name.namespace]).toEqual([
      200,
      `${mediaType}; charset=utf-8`,
      namespace,
    ]);
    expect(await send(message('<notify xmlns="urn:example:lab"><event>e</event></notify>'))).toMatchObject({
      status: 202,
      text: '',
    });
  });

  test.each([
    ['', /empty/],
    [message(ECHO).slice(0, -3), /Envelope/],
    [`<!DOCTYPE e [<!ENTITY x "y">]>${message(ECHO)}`, /DOCTYPE/],
    [`<?xml version="1.0"?><!-- c --><!DOCTYPE e SYSTEM "e.dtd">${message(ECHO)}`, /DOCTYPE/],
    [`<s:Envelope xmlns:s="${namespace}"/>`, /Body, but found none/],
    [message(ECHO).replace('</s:Body>', '$&<s:Header/>'), /nothing after the Body/],
    [message(`text${ECHO}`), /found the text "text"/],
    [message(ECHO + ECHO), /end of the Body/],
    [message(''), /No operation takes an empty Body/],
    [message('<echo/>'), /No operation takes the element echo/],
    [message(ECHO.replace('</text>', '$&<times>x</times>')), /"x".*line 1.*\/Envelope\/Body\/echo\/times/],
    [message(ECHO, '<Trace xmlns="urn:example:lab"/>'.repeat(2)), /Trace at most once/],
  ])('blames the sender for %s', async (body, reason) => {
    const echo = jest.fn();
    const reply = await send(body, { handlers: { echo } });
    expect([reply.verdict, reply.errors]).toEqual([expected.sender, []]);
    expect(reply.reason).toMatch(reason);
    expect(echo).not.toHaveBeenCalled();
  });

  test('validates a request if it is asked to', async () => {
    const body = message(ECHO.replace('</text>', '$&<times>11</times>'));
    expect((await send(body)).status).toBe(200);
    expect(await send(body, { service: { validate: true } })).toMatchObject({
      verdict: expected.sender,
      reason: expect.stringMatching(/11/),
    });
  });

  test('names no class when a type is wrong', async () => {
    const xsi = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="Nope"';
    const reply = await send(message(`<Sample xmlns="urn:example:lab" ${xsi}/>`));
    expect(reply.verdict).toEqual(expected.sender);
    expect(reply.reason).not.toMatch(/example\.lab|Known/);
  });

  test.each([
    ['an error', throwing(new TypeError('secret'))],
    ['a string', throwing('secret')],
    ['a 503', throwing(new HttpError(503, 'secret'))],
    ['a result that cannot be written', { handlers: { echo: () => ({ secret: 1 }) } }],
    ['no result', { handlers: { echo: () => undefined } }],
    ['a fault that is not declared', throwing(new SoapFault('secret', { faultName: 'other', detail: {} }))],
    [
      'a wrong detail',
      throwing(new SoapFault('secret', { faultName: 'refusedFault', detail: { code: 'x' } })),
    ],
    ['a detail with no name', throwing(new SoapFault('secret', { detail: { code: 1 } }))],
  ])('shows nothing of %s, and reports it', async (_, options) => {
    const reply = await send(message(ECHO), options);
    expect([reply.verdict, reply.reason, reply.errors.length]).toEqual([
      expected.receiver,
      'Internal error',
      1,
    ]);
    expect(reply.text).not.toMatch(/secret|EchoResponse|\.ts/);
  });

  test("does not pass on another service's fault", async () => {
    const { client } = connect(bindings[name]);
    const reply = await send(message(ECHO), { handlers: { echo: () => client.echo({ text: '' }) } });
    expect([reply.reason, reply.errors[0].faultName]).toEqual(['Internal error', 'refusedFault']);
  });

  test('sends all that a fault says, as text', async () => {
    const options = {
      faultCode: 'Sender',
      subcodes: ['Quota', 'Daily'],
      actor: 'urn:me',
      detail: parseXml('<left>0</left>'),
      headers: [parseXml('<h xmlns="urn:h"/>')],
    } as const;
    const { client, received } = connect(bindings[name], throwing(new SoapFault('<no> & \0', options)));
    const fault = await rejection(client.echo({ text: 'a' }));
    expect(fault).toMatchObject({ message: '<no> & \ufffd', faultCode: 'Sender', actor: 'urn:me' });
    expect([fault.subcodes.map(String), fault.detail[0].text, `${fault.headers[0].name}`]).toEqual([
      ['Quota', 'Daily'],
      '0',
      '{urn:h}h',
    ]);
    expect(received[0].status).toBe(expected.sender[0]);
  });

  test('answers an HttpError below 500 with its status', async () => {
    const reply = await send(
      message(ECHO),
      throwing(new HttpError(401, 'Who?', { headers: { 'www-authenticate': 'Basic' } })),
    );
    expect([reply.status, reply.reason, reply.headers.get('www-authenticate')]).toEqual([
      401,
      'Who?',
      'Basic',
    ]);
  });

  test('refuses a header that must be understood, unless it is declared, listed or for another node', async () => {
    const block = (more) => `<x:Tx xmlns:x="urn:x" ${more}/>`;
    const echo = jest.fn();
    const refused = await send(message(ECHO, block('s:mustUnderstand="1"')), { handlers: { echo } });
    expect([refused.verdict, echo.mock.calls]).toEqual([[500, 'MustUnderstand'], []]);
    const named = find(refused.root, 'NotUnderstood').map((node) => [
      node.attribute('qname'),
      node.resolvePrefix('named'),
    ]);
    expect(named).toEqual(namespace === SOAP_12 ? [['named:Tx', 'urn:x']] : []);
    const next =
      namespace === SOAP_12 ? `${SOAP_12}/role/next` : 'http://schemas.xmlsoap.org/soap/actor/next';
    expect(
      (await send(message('<unknown/>', block(`s:mustUnderstand="true" s:${role}="${next}"`)))).codes,
    ).toEqual(['MustUnderstand']);
    for (const [header, service] of [
      [block('s:mustUnderstand="0"')],
      [block(`s:mustUnderstand="1" s:${role}="urn:other"`)],
      [block('s:mustUnderstand="1"'), { understands: [new QName('urn:x', 'Tx')] }],
      ['<Trace xmlns="urn:example:lab" s:mustUnderstand="1"><id>1</id></Trace>'],
    ]) {
      expect((await send(message(ECHO, header), { service })).status).toBe(200);
    }
  });

  test('answers the other version with a mismatch in SOAP 1.1, which names its own', async () => {
    const reply = await send(envelope(ECHO, '', namespace === SOAP_11 ? SOAP_12 : SOAP_11));
    expect([reply.verdict, reply.root.name.namespace]).toEqual([[500, 'VersionMismatch'], SOAP_11]);
    expect(find(reply.root, 'SupportedEnvelope').map((node) => node.resolvePrefix('named'))).toEqual([
      namespace,
    ]);
    const foreign = await send(envelope(ECHO, '', 'urn:soap3'));
    expect([foreign.verdict, foreign.root.name.namespace]).toEqual([[500, 'VersionMismatch'], namespace]);
  });

  test('refuses the action of another operation, and passes over an unknown one', async () => {
    const action = (text) =>
      namespace === SOAP_11
        ? { soapaction: `"${text}"` }
        : { 'content-type': `${mediaType}; action="${text}"` };
    expect((await send(message(ECHO), {}, action('urn:example:lab:notify'))).verdict).toEqual(
      expected.sender,
    );
    for (const text of ['', 'urn:unknown']) {
      expect((await send(message(ECHO), {}, action(text))).status).toBe(200);
    }
  });

  test('limits the body, also once it is decompressed, and checks the media type', async () => {
    const [large, limited] = [
      message(ECHO.replace('hi', 'x'.repeat(2000))),
      { service: { bodyLimit: 1000 } },
    ];
    const gzip = { 'content-encoding': 'gzip' };
    expect(await send(large, limited)).toMatchObject({
      status: 413,
      reason: expect.stringMatching(/1000 bytes/),
    });
    expect((await send(gzipSync(large), limited, gzip)).status).toBe(413);
    expect((await send(gzipSync(large), {}, gzip)).status).toBe(200);
    expect((await send(message(ECHO), {}, { 'content-type': 'text/plain' })).status).toBe(415);
  });
});

test('one service can speak both versions', async () => {
  const handle = createService([bindings.LabBinding, bindings.Lab12Binding], labHandlers());
  for (const binding of [bindings.LabBinding, bindings.Lab12Binding]) {
    const client = createClient(binding, {
      endpoint: ENDPOINT,
      fetch: (url, init) => handle(new Request(url, init)),
    });
    expect(await client.echo({ text: 'a' })).toEqual({ said: 'a' });
  }
  expect(() => createService([bindings.LabBinding, bindings.CalculatorBinding], {})).toThrow(
    /one for each version/,
  );
});

test('operations that share an element are told apart by their actions', async () => {
  const { echo } = bindings.LabBinding.operations;
  const shout = { ...echo, soapAction: 'urn:shöut', input: { ...echo.input, action: 'urn:shöut' } };
  const handlers = { shout: ({ text }) => ({ said: text.toUpperCase() }) };
  const { client, handle } = connect({ ...bindings.LabBinding, operations: { echo, shout } }, { handlers });
  expect([await client.echo({ text: 'a' }), await client.shout({ text: 'a' })]).toEqual([
    { said: 'a' },
    { said: 'A' },
  ]);
  expect((await post(handle, envelope(ECHO))).reason).toMatch(/with the action ""/);
});

test('handlers may be methods, and are told of the request', async () => {
  class Lab {
    prefix = '>';
    echo(_input, call) {
      call.otherResponseHeaders.push(...call.otherHeaders);
      return { said: `${this.prefix}${call.httpHeader('X-Key')} ${call.request.url}` };
    }
  }
  const handle = createService(bindings.LabBinding, new Lab());
  const { root } = await post(handle, envelope(ECHO, '<m xmlns="urn:m">1</m>'), { 'x-key': 'k' });
  expect([find(root, 'said')[0].text, find(root, 'm')[0].text]).toEqual([`>k ${ENDPOINT}`, '1']);
  expect((await post(handle, envelope('<reverse xmlns="urn:example:lab"/>'))).reason).toMatch(
    /"reverse" is not implemented/,
  );
});

test('a misspelt handler is refused at once', () => {
  expect(() => createService(bindings.LabBinding, { Echo: () => 1 })).toThrow(
    /no operation "Echo". Did you mean "echo"/,
  );
  expect(() => createService(bindings.LabBinding, { echo: 1 })).toThrow(/must be a function/);
});

describe('?wsdl', () => {
  const get = (query, options = {}, binding = bindings.Lab12Binding, method = 'GET') =>
    createService(binding, {}, options)(new Request(`http://127.0.0.1:8080/a/lab${query}`, { method }));
  const rootOf = async (response) => parseXml(await (await response).text());
  const attributes = (root, kind, name) => find(root, kind).map((node) => node.attribute(name));

  test('has the address of the request, only its own port, and schemas that can be fetched', async () => {
    const root = await rootOf(get('?WSDL'));
    expect(attributes(root, 'address', 'location')).toEqual(['http://127.0.0.1:8080/a/lab']);
    expect(attributes(root, 'port', 'name')).toEqual(['Lab12Port']);
    expect(attributes(root, 'import', 'schemaLocation')).toEqual(['http://127.0.0.1:8080/a/lab?xsd=1']);
    expect((await rootOf(get('?xsd=1'))).attribute('targetNamespace')).toBe('urn:example:lab');
  });

  test('has the address of the option, if there is one', async () => {
    const root = await rootOf(get('?wsdl', { address: 'https://127.0.0.1/a&b' }));
    expect(attributes(root, 'address', 'location')).toEqual(['https://127.0.0.1/a&b']);
  });

  test('adds a port for a binding that has none', async () => {
    const { documents } = bindings.Lab12Binding;
    const wsdl = documents.wsdl.replace(/<service.*<\/service>/s, '');
    const [port] = find(
      await rootOf(get('?wsdl', {}, { ...bindings.Lab12Binding, documents: { wsdl } })),
      'port',
    );
    expect([port.attribute('binding'), port.resolvePrefix('served')]).toEqual([
      'served:Lab12Binding',
      'urn:example:services',
    ]);
    expect(`${port.elements()[0].name}`).toBe('{http://schemas.xmlsoap.org/wsdl/soap12/}address');
  });

  test('gives nothing else', async () => {
    const asked = [
      get('?xsd=9'),
      get('?xsd=../lab.xsd'),
      get('?wsdl', { wsdl: false }),
      get(''),
      get('?wsdl', {}, undefined, 'PUT'),
    ];
    const responses = await Promise.all(asked);
    expect(responses.map(({ status }) => status)).toEqual([404, 404, 404, 405, 405]);
    expect(responses[3].headers.get('allow')).toBe('POST');
  });
});
