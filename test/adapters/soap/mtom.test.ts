import fc from 'fast-check';
import { loadWsdl } from 'oxbind/node';
import { readMultipart, writeMultipart } from '../../../adapters/soap/mime.js';
import { loadText, wsdlOf } from '../../wsdl/support.js';
import { connect, envelope, find, LAB_WSDL, post } from './support.js';

let bindings;
beforeAll(async () => ({ bindings } = await loadWsdl(LAB_WSDL)));

const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const isMultipart = (type) => type.startsWith('multipart/related');

test.each([
  ['LabBinding', true, undefined, true],
  ['Lab12Binding', true, undefined, true],
  ['LabBinding', true, false, false],
  ['Lab12Binding', false, true, true],
  ['LabBinding', false, undefined, false],
])(
  '%s: bytes are the same if the client has mtom: %s and the service %s',
  async (name, ours, theirs, isAttached) => {
    const options = { client: { mtom: ours, validate: true }, service: { mtom: theirs, validate: true } };
    const { client, sent, received } = connect(bindings[name], options);
    expect([...(await client.reverse({ data: ALL_BYTES })).reversed]).toEqual([...ALL_BYTES].reverse());
    expect([
      isMultipart(sent[0].headers['content-type']),
      Buffer.from(sent[0].bytes).includes(ALL_BYTES),
    ]).toEqual([ours, ours]);
    expect([
      isMultipart(received[0].headers.get('content-type')),
      received[0].text.includes('xop:Include'),
    ]).toEqual([isAttached, isAttached]);
    expect((await client.reverse({ data: new Uint8Array() })).reversed).toHaveLength(0);
  },
);

test('only base64Binary elements are attached, each with its xmime:contentType', async () => {
  const schema = `<xs:import namespace="http://www.w3.org/2005/05/xmlmime"/><xs:import namespace="http://www.w3.org/2004/08/xop/include"/>
    <xs:element name="in"><xs:complexType><xs:sequence xmlns:m="http://www.w3.org/2005/05/xmlmime" xmlns:xop="http://www.w3.org/2004/08/xop/include">
      <xs:element name="file" type="m:base64Binary" maxOccurs="9"/><xs:element name="hex" type="xs:hexBinary"/>
      <xs:element name="backup"><xs:complexType><xs:sequence><xs:element ref="xop:Include"/></xs:sequence></xs:complexType></xs:element>
    </xs:sequence><xs:attribute name="sum" type="xs:base64Binary"/></xs:complexType></xs:element><xs:element name="out" type="xs:base64Binary"/>`;
  const { B } = (await loadText(wsdlOf({ schema }))).bindings;
  const bytes = (text) => new TextEncoder().encode(text);
  const op = ({ file, hex, sum, backup }) =>
    Buffer.concat([...file.map(({ value }) => value), hex, sum, backup.value]);
  const { client, sent } = connect(B, { handlers: { op }, client: { mtom: true } });
  const file = [
    { value: bytes('one'), contentType: 'image/png' },
    { value: bytes('two'), contentType: 'a/b;\r\nX: y' },
  ];
  const result = await client.op({ file, hex: bytes('H'), sum: bytes('S'), backup: { value: bytes('B') } });
  expect(Buffer.from(result).toString()).toBe('onetwoHSB');
  const types = sent[0].text.match(/(?<=^Content-Type: )[^;\r]*/gm);
  expect(types).toEqual([
    'application/xop+xml',
    'image/png',
    'application/octet-stream',
    'application/octet-stream',
  ]);
  expect(sent[0].text).not.toMatch(/^X: y/m);
});

describe('a multipart request', () => {
  const include = (href) => `<x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="${href}"/>`;
  const root = (data, header = '') =>
    `Content-ID: <root>\r\n\r\n${envelope(`<reverse xmlns="urn:example:lab"><data>${data}</data></reverse>`, header)}`;
  const [ROOT, PART] = [root(include('cid:a')), 'Content-ID: <a>\r\n\r\nabc'];
  const join = (...parts) => `${parts.map((part) => `--b\r\n${part}\r\n`).join('')}--b--`;
  const send = (body, parameters = 'boundary=b; start="<root>"', service = {}) =>
    post(connect(bindings.LabBinding, { service: { mtom: false, ...service } }).handle, body, {
      'content-type': `multipart/related; ${parameters}`,
    });

  test.each([
    ['a preamble and an epilogue', `hello\r\n${join(ROOT, PART)}\r\nbye`],
    ['its root last', join(PART, ROOT)],
    ['line feeds alone', join(ROOT, PART).replaceAll('\r', '')],
    ['padding after a boundary', join(ROOT, PART).replaceAll('--b\r', '--b \t\r')],
    [
      'folded headers',
      join(`content-type: application/xop+xml;\r\n\tcharset=UTF-8\r\n${ROOT}`, PART.replace(': ', ':\r\n ')),
    ],
    [
      'an escaped ID, and space around the Include',
      join(root(`\n ${include('cid:a%40b')}\n`), PART.replace('<a>', '<a@b>')),
    ],
    ['a part in base64', join(ROOT, 'Content-Transfer-Encoding: BASE64\r\nContent-ID: a\r\n\r\nYW\r\nJj')],
    ['no attachment', join(root('YWJj'))],
  ])('may have %s', async (_, body) => {
    expect(atob(find((await send(body)).root, 'reversed')[0].text)).toBe('cba');
  });

  test.each([
    [join(ROOT, PART).slice(0, -6), /ends before its closing boundary/],
    [join(ROOT), /no part for the xop:Include of "cid:a"/],
    [join(root(include('file:a')), PART), /no part for the xop:Include of "file:a"/],
    [join(root(`x${include('cid:a')}`), PART), /other content beside/],
    [join(root('YWJj'), PART), /SOAP with Attachments is not supported/],
    [join(ROOT, PART, PART), /two parts with the Content-ID "a"/],
    [join(PART), /no part "<root>"/],
    [join(ROOT, `Content-Transfer-Encoding: quoted-printable\r\n${PART}`), /"quoted-printable"/],
    [join(ROOT, 'no header'), /line "no header" among the headers of part 2/],
    [join(ROOT.replace('<s:Env', '<!DOCTYPE a>$&'), PART), /DOCTYPE/],
    ['nothing', /does not hold its boundary/],
  ])('is refused: %j', async (body, reason) => {
    expect(await send(body)).toMatchObject({ codes: ['Client'], reason: expect.stringMatching(reason) });
  });

  test('cannot pass the limit by including one part many times', async () => {
    const body = join(
      root(include('cid:a'), `<h>${include('cid:a')}</h>`.repeat(9)),
      PART + 'x'.repeat(1000),
    );
    expect((await send(body, undefined, { bodyLimit: 5000 })).reason).toMatch(/bodyLimit is 5000/);
  });
});

test('any bytes come back from a multipart body', () => {
  const piece = fc.constantFrom('\r', '\n', '\r\n', '--', '--bounds', '--boundaryx', 'x', '\0');
  const bodies = fc.array(fc.array(piece).map((pieces) => pieces.join('')));
  const roundTrips = (texts: string[]) => {
    const parts = texts.map((text) => ({ headers: new Map([['a', 'b']]), body: Buffer.from(text) }));
    const read = readMultipart(writeMultipart(parts, 'boundary'), 'boundary');
    expect(read.map(({ body }) => Buffer.from(body).toString())).toEqual(texts);
  };
  fc.assert(fc.property(bodies, roundTrips), { seed: 1, numRuns: 300 });
});
