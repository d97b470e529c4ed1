import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateTypeScript, OxbindError, parseXml } from 'oxbind';
import { loadWsdl } from 'oxbind/node';
import { createClient, createService, SoapCallError, SoapFault } from 'oxbind/soap';
import { readMultipart, writeMultipart } from '../../../adapters/soap/mime.js';
import { ECHO, ECHOED, ENDPOINT, envelope, LAB_WSDL, SOAP_11, SOAP_12 } from '../../adapters/soap/support.js';
import { loadText, wsdlOf } from '../../wsdl/support.js';
import { mutateBytes, mutateText, mutateXml } from './mutate.js';
import type { Random } from './random.js';
import { accepts, isRefusal, outcomeOf, type Target } from './trial.js';

const LAB = 'xmlns="urn:example:lab"';
const WSA = 'xmlns="http://www.w3.org/2005/08/addressing"';
const WSS = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity';

const TOKEN = `<Security xmlns="${WSS}-secext-1.0.xsd" xmlns:u="${WSS}-utility-1.0.xsd" s:mustUnderstand="1">
  <u:Timestamp><u:Expires>2999-01-01T00:00:00Z</u:Expires></u:Timestamp><UsernameToken><Username>ada</Username>
  <Password>secret</Password><Nonce>AQID</Nonce><u:Created>2026-01-01T00:00:00Z</u:Created></UsernameToken></Security>`;
const ADDRESSED = `<Action ${WSA}>urn:example:lab:echo</Action><MessageID ${WSA}>urn:1</MessageID><ReplyTo ${WSA}>
  <Address>http://www.w3.org/2005/08/addressing/anonymous</Address><ReferenceParameters><a xmlns="urn:a">1</a>
  </ReferenceParameters></ReplyTo><Trace ${LAB} s:mustUnderstand="true"><id>t1</id></Trace>`;
const SAMPLE = `<Sample ${LAB} serial="1"><taken>2026-01-02T03:04:05Z</taken><reading>1.10</reading></Sample>`;
const REFUSED = `<Refused ${LAB}><code>42</code></Refused>`;

const inBothVersions = (body: string, header = '') =>
  [SOAP_11, SOAP_12].map((namespace) => envelope(body, header, namespace));

const REQUESTS = [
  ...inBothVersions(ECHO, TOKEN + ADDRESSED),
  ...inBothVersions(SAMPLE, TOKEN),
  ...inBothVersions(`<notify ${LAB}><event>rang</event></notify>`, TOKEN),
];

const RESPONSES = [
  ...inBothVersions(
    ECHOED,
    `<RelatesTo ${WSA}>urn:1</RelatesTo><Served ${LAB} s:mustUnderstand="1">a</Served>`,
  ),
  envelope(`<s:Fault><faultcode>s:Client.Busy</faultcode><faultstring>No</faultstring>
    <faultactor>urn:a</faultactor><detail>${REFUSED}</detail></s:Fault>`),
  envelope(
    `<s:Fault><s:Code><s:Value>s:Sender</s:Value><s:Subcode><s:Value xmlns:a="urn:a">a:Busy</s:Value></s:Subcode>
    </s:Code><s:Reason><s:Text xml:lang="en">No</s:Text></s:Reason><s:Detail>${REFUSED}</s:Detail></s:Fault>`,
    '',
    SOAP_12,
  ),
];

const MULTIPART_TYPE = 'multipart/related; type="application/xop+xml"; boundary="b 1"; start="<root>"';

/** A message whose one value is an attachment, as it is and in base64. */
function multipartsOf(name: string, child: string) {
  const include = '<Include xmlns="http://www.w3.org/2004/08/xop/include" href="cid:a%40b"/>';
  const root = envelope(`<${name} ${LAB}><${child}>${include}</${child}></${name}>`, TOKEN);
  const start = `--b 1\r\nContent-Type: application/xop+xml;\r\n\tcharset=utf-8\r\nContent-ID: <root>\r\n\r\n${root}`;
  return ['binary\r\n\r\n--b\r\n\0', 'base64\r\n\r\nAQID'].map(
    (rest) => `${start}\r\n--b 1\r\nContent-ID: <a@b>\r\nContent-Transfer-Encoding: ${rest}\r\n--b 1--\r\n`,
  );
}

const MULTIPART_REQUESTS = multipartsOf('reverse', 'data');
const MULTIPART_RESPONSES = multipartsOf('reverseResponse', 'reversed');

const LAB_XSD = readFileSync(join(LAB_WSDL, '../lab.xsd'), 'utf8');
const WSDLS = [
  readFileSync(LAB_WSDL, 'utf8').replace(/^<\?.*\n/, ''),
  wsdlOf(),
  wsdlOf({ style: 'rpc', input: '<part name="a" type="xs:int"/><part name="b" element="t:in"/>' }),
  wsdlOf({ body: '<soap:body parts=""/><soap:header message="t:In" part="a"/>' }),
];

let lab: ReturnType<typeof loadWsdl> | undefined;
const labBindings = async () => (await (lab ??= loadWsdl(LAB_WSDL))).bindings;

function bytesFrom(samples: string[], random: Random) {
  if (random.oneIn(4)) return mutateBytes(Buffer.from(random.pick(samples)), random);
  return Buffer.from(random.pick([mutateText, mutateXml])(samples, random));
}

/** Whatever a service is sent, it answers with an envelope, and never blames itself. */
async function serviceAccepts(body: Uint8Array, contentType: string, validate: boolean) {
  const { LabBinding, Lab12Binding } = await labBindings();
  const handlers = {
    echo: () => ({ said: 'hi' }),
    notify() {},
    reverse: ({ data = new Uint8Array() }) => ({ reversed: data ?? new Uint8Array() }),
    assess: () => 'fine',
  };
  const errors: unknown[] = [];
  const service = createService([LabBinding, Lab12Binding], handlers, {
    validate,
    security: { passwordOf: () => 'secret', maxAge: Infinity },
    onError: (error) => errors.push(error),
  });
  const response = await service(
    new Request(ENDPOINT, { method: 'POST', body, headers: { 'content-type': contentType } }),
  );
  if (errors.length > 0) throw errors[0];
  const isXml = /^(text|application)\//.test(response.headers.get('content-type') ?? '');
  if (isXml || !response.ok) assert.equal(parseXml(await response.text()).name.localName, 'Envelope');
  return response.ok;
}

/** Whatever a client is answered, it gives a result, a SoapFault or a SoapCallError. */
async function clientAccepts(call, response: Response, validate: boolean) {
  const bindings = await labBindings();
  const binding =
    bindings[response.headers.get('content-type') === 'application/soap+xml' ? 'Lab12Binding' : 'LabBinding'];
  const options = { validate, addressing: true, understands: [`{${WSS}-secext-1.0.xsd}Security`] };
  try {
    await call(createClient(binding, { ...options, endpoint: ENDPOINT, fetch: async () => response }));
    return true;
  } catch (error) {
    if (!(error instanceof SoapFault || error instanceof SoapCallError)) throw error;
    return error instanceof SoapFault;
  }
}

const mediaTypeOf = (body: Uint8Array) =>
  Buffer.from(body).includes(SOAP_12) ? 'application/soap+xml' : 'text/xml';

/** What was read from a multipart body is read the same when it has been written again. */
function checkParts(bytes: Uint8Array) {
  const parts = outcomeOf(() => readMultipart(bytes, 'b 1'));
  if (isRefusal(parts) || parts.length === 0) return;
  const bodiesOf = (all) => all.map(({ body }) => Buffer.from(body));
  const bare = parts.map(({ body }) => ({ headers: new Map(), body }));
  assert.deepEqual(bodiesOf(readMultipart(writeMultipart(bare, 'another'), 'another')), bodiesOf(parts));
}

/** A WSDL that loads can be generated, served and given out. */
async function wsdlAccepted(bytes: Uint8Array) {
  const isGenerated = accepts(() => generateTypeScript({ xsd: bytes, resolver: () => LAB_XSD }));
  const loaded = await loadText(bytes, { files: { 'lab.xsd': LAB_XSD } }).catch((error) => {
    if (!(error instanceof OxbindError)) throw error;
    assert.ok(
      error.problems.every(({ file, line }) => file && line),
      `No file and line in: ${error.message}`,
    );
  });
  if (!loaded) return false;
  assert.ok(isGenerated, 'It loads, but is not generated');
  for (const binding of Object.values(loaded.bindings)) {
    const service = createService(binding, {}, { onError: () => undefined });
    const published = await service(new Request(`${ENDPOINT}?wsdl`));
    assert.equal(parseXml(await published.text()).name.localName, 'definitions');
    const client = createClient(binding, {
      endpoint: ENDPOINT,
      fetch: (url, init) => service(new Request(url, init)),
    });
    for (const method of Object.values(client)) await assert.rejects(method({}), OxbindError);
  }
  return true;
}

/** Envelopes and MIME bodies, as each side reads them, and WSDLs. No call leaves the process. */
export const SOAP: Record<string, Target> = {
  'soap-request'(random) {
    const [body, validate] = [bytesFrom(REQUESTS, random), random.oneIn(2)];
    return {
      input: Buffer.from(body).toString(),
      check: () => serviceAccepts(body, mediaTypeOf(body), validate),
    };
  },
  'soap-response'(random) {
    const [body, validate] = [bytesFrom(RESPONSES, random), random.oneIn(2)];
    const init = { status: random.pick([200, 200, 500]), headers: { 'content-type': mediaTypeOf(body) } };
    const call = (client) => client.echo({ text: 'hi' }, { messageId: 'urn:1' });
    return {
      input: Buffer.from(body).toString(),
      check: () => clientAccepts(call, new Response(body, init), validate),
    };
  },
  mime(random) {
    const isRequest = random.oneIn(2);
    const body = bytesFrom(isRequest ? MULTIPART_REQUESTS : MULTIPART_RESPONSES, random);
    const type = random.oneIn(5)
      ? mutateText([MULTIPART_TYPE], random).replace(/[^ -~]/g, '')
      : MULTIPART_TYPE;
    const validate = random.oneIn(2);
    const call = (client) => client.reverse({ data: new Uint8Array() });
    const check = () => {
      checkParts(body);
      if (isRequest) return serviceAccepts(body, type, validate);
      return clientAccepts(call, new Response(body, { headers: { 'content-type': type } }), validate);
    };
    return { input: [type, Buffer.from(body).toString()], check };
  },
  wsdl(random) {
    const input = mutateXml(WSDLS, random);
    return { input, check: () => wsdlAccepted(Buffer.from(input)) };
  },
};
