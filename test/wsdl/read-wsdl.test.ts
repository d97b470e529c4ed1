import { readFileSync } from 'node:fs';
import { generateTypeScript } from 'oxbind';
import { connect, LAB_WSDL, rejection } from '../adapters/soap/support.js';
import { loadText, PREFIXES, wsdlOf } from './support.js';

const operationOf = async (parts) => (await loadText(wsdlOf(parts))).bindings.B.operations.op;
const bodyIn = ({ text }) =>
  /<soap:Body.*Body>|<soap:Body\/>/.exec(text)[0].replace(/ xmlns:\w+="[^"]*"/g, '');

/** Sends the input through a service, and gives what its handler got and the Body that carried it. */
async function carry(parts, input, own?) {
  const { bindings, warnings } = await loadText(wsdlOf(parts));
  const op = jest.fn(() => (parts.style === 'rpc' ? { out: 'ok' } : 'ok'));
  const { client, sent } = connect(bindings.B, {
    handlers: { op },
    client: { validate: true },
    service: { validate: true },
  });
  await client.op(input, own);
  const [[got, { headers }]] = op.mock.calls;
  return { got, headers, body: bodyIn(sent[0]), warnings };
}

describe('messages', () => {
  test('several parts in the document style are an object, and none is an empty Body', async () => {
    const input = '<part name="a" element="t:in"/><part name="n" type="xs:int"/>';
    expect(await carry({ input }, { n: 1, a: 'x' })).toMatchObject({
      got: { a: 'x', n: 1 },
      body: '<soap:Body><t:in>x</t:in><n>1</n></soap:Body>',
    });
    expect(await carry({ input: '' }, undefined)).toMatchObject({ got: undefined, body: '<soap:Body/>' });
  });

  test('an rpc wrapper may share its name with an element of the schemas, and hold an element', async () => {
    const schema =
      '<xs:element name="op" type="xs:date"/><xs:element name="in" type="xs:string"/><xs:element name="out" type="xs:string"/>';
    const input = '<part name="user_id" type="xs:int"/><part name="a" element="t:in"/>';
    const { body } = await carry({ schema, input, style: 'rpc' }, { userId: 1, in: 'x' });
    expect(body).toBe('<soap:Body><t:op><user_id>1</user_id><t:in>x</t:in></t:op></soap:Body>');
  });

  test.each(['', 'parts="a"'])('a part that is a header is not in the Body: %s', async (list) => {
    const input = '<part name="key" type="xs:int"/><part name="a" element="t:in"/>';
    const body = `<soap:body ${list}/><soap:header message="t:In" part="key"/>`;
    expect(await carry({ input, body }, 'x', { headers: { key: 5 } })).toMatchObject({
      got: 'x',
      headers: { key: 5 },
    });
  });

  test('headers whose parts share a name go by their elements', async () => {
    const more =
      '<message name="H"><part name="h" element="t:in"/></message><message name="I"><part name="h" element="t:out"/></message>';
    const body = '<soap:body/><soap:header message="t:H" part="h"/><soap:header message="t:I" part="h"/>';
    expect((await operationOf({ more, body })).input.headers.map(({ name }) => name)).toEqual(['in', 'out']);
  });

  test('an action is the stated one, or else the default of WS-Addressing', async () => {
    const stated = 'xmlns:w="http://www.w3.org/2007/05/addressing/metadata" w:Action="urn:go"';
    const operations = `<operation name="op"><input message="t:In" ${stated}/><output message="t:Out"/></operation>`;
    expect(await operationOf({ operations })).toMatchObject({
      input: { action: 'urn:go' },
      output: { action: 'urn:t:P:opResponse' },
    });
    const { bindings } = await loadText(wsdlOf().replaceAll('urn:t', 'http://example.org/t/'));
    expect(bindings.B.operations.op.input.action).toBe('http://example.org/t/P/opRequest');
  });

  test.each(['__proto__', 'constructor', 'get-it'])('an operation may be named %s', async (name) => {
    const { bindings } = await loadText(wsdlOf().replaceAll('"op"', `"${name}"`));
    const { client } = connect(bindings.B, { handlers: { [name]: (text) => `${text}!` } });
    expect(await client[name]('x')).toBe('x!');
  });
});

describe('documents', () => {
  const schemaOf = (namespace, body) =>
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:u="urn:u" targetNamespace="${namespace}">${body}</xs:schema>`;
  const USING = schemaOf(
    'urn:t',
    '<xs:import namespace="urn:u"/><xs:element name="in" type="u:N"/><xs:element name="out" type="xs:string"/>',
  );
  const USED = schemaOf('urn:u', '<xs:simpleType name="N"><xs:restriction base="xs:int"/></xs:simpleType>');

  test.each([USING, USING.replace('"urn:u"/>', '"urn:u" schemaLocation="gone.xsd"/>')])(
    'inline schemas import each other',
    async (using) => {
      expect((await carry({ types: using + USED }, 7)).got).toBe(7);
    },
  );

  test('imports go through a catalog, may form a cycle, and are published by their queries', async () => {
    const binding = /<binding.*<\/binding>/.exec(wsdlOf())[0];
    const imports =
      '<import namespace="urn:t" location="urn:remote:types"/><import namespace="urn:u" location="u.xsd"/>';
    const files = {
      'b.wsdl': wsdlOf({ types: USING, more: '<import namespace="urn:v" location="a.wsdl"/>' }).replace(
        binding,
        '',
      ),
      'u.xsd': USED,
      'c.xml':
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:remote:types" uri="b.wsdl"/></catalog>',
    };
    const main = `<definitions ${PREFIXES} targetNamespace="urn:v">${imports}${binding}</definitions>`;
    const { bindings, warnings } = await loadText(main, { files, catalog: 'c.xml' });
    const { documents, portType, address } = bindings.B;
    expect([portType, address, warnings, Object.keys(documents)]).toEqual([
      'P',
      undefined,
      [],
      ['wsdl', 'wsdl=1', 'xsd=2'],
    ]);
    expect(documents.wsdl.match(/location="[^"]*"/g)).toEqual(['location="?wsdl=1"', 'location="?xsd=2"']);
    expect(documents['wsdl=1']).toContain('location="?wsdl"');
  });

  const lab = readFileSync(LAB_WSDL, 'utf8');
  const declaring = (encoding) => lab.replace('UTF-8', encoding);
  const files = { 'lab.xsd': readFileSync(LAB_WSDL.replace(/wsdl$/, 'xsd')) };
  const generated = (xsd) => generateTypeScript({ xsd, resolver: () => files['lab.xsd'] });

  test.each([
    ['a BOM', Buffer.from(`\ufeff${lab}`)],
    ['CRLF', Buffer.from(lab.replaceAll('\n', '\r\n'))],
    ['UTF-16LE', Buffer.from(`\ufeff${declaring('UTF-16')}`, 'utf16le')],
    ['UTF-16BE that claims to be UTF-8', Buffer.from(`\ufeff${lab}`, 'utf16le').swap16()],
    ['UTF-8 that claims to be UTF-16', Buffer.from(declaring('utf-16'))],
    ['windows-1252', Buffer.from(declaring('windows-1252'), 'latin1')],
    ['a blank line first', Buffer.from(`\n${lab}`)],
  ])('a WSDL that is saved with %s reads alike', async (_, bytes) => {
    expect(generated(bytes)).toEqual(generated(lab));
    expect((await loadText(bytes, { files })).bindings.LabBinding.documents.wsdl).toContain('café');
  });
});

const secondBinding = (content) => `<binding name="C" type="t:P">${content}</binding>`;
const HTTP = '<binding xmlns="http://schemas.xmlsoap.org/wsdl/http/" verb="GET"/>';
const ENCODED = '<soap:body use="encoded"/>';
const SWA = '<multipartRelated xmlns="http://schemas.xmlsoap.org/wsdl/mime/"/>';
const ELEMENTS = '<xs:element name="in" type="xs:string"/><xs:element name="out" type="xs:string"/>';
const OP = '<operation name="op"><input message="t:In"/><output message="t:Out"/></operation>';
const BOUND = '<operation name="op"><input/><output/></operation>';

test.each([
  [{ more: secondBinding(HTTP) }, /^6: The binding "C" uses HTTP GET without SOAP, and is left out/],
  [{ more: secondBinding(`<soap:binding transport="urn:jms"/>`) }, /^6: .*the transport "urn:jms"/],
  [
    {
      more: secondBinding(
        `<soap:binding style="rpc"/><operation name="op"><input>${ENCODED}</input></operation>`,
      ),
    },
    /^6: .*rpc\/encoded/,
  ],
  [
    {
      operations: OP + OP.replace('"op"', '"x"'),
      bound: `${BOUND}<operation name="x"><input>${SWA}</input></operation>`,
    },
    /^5: The operation "x" of "B" uses SOAP with Attachments/,
  ],
  [{ operations: OP + OP.replace('"op"', '"x"') }, /^4: The binding "B" has no operation "x"/],
  [{ bound: BOUND + BOUND.replace('"op"', '"x"') }, /^5: The portType "P" has no operation "x"/],
  [{ operations: OP + OP }, /^4: The operation "op" is declared twice/],
  [{ operations: OP.replace('t:In', 'In') }, /^4: There is no message .*In; the one in "urn:t" is taken/],
  [{ body: '<soap:body parts="parameters"/>' }, /^5: The message "In" has no part "parameters"/],
  [
    { more: '<service name="S"><port name="p" binding="t:Gone"/></service>' },
    /^6: The port "p" names no binding/,
  ],
  [
    { schema: `${ELEMENTS}<xs:complexType name="T" nillable="true"/>` },
    /^2: <complexType> cannot have the attribute "nillable"/,
  ],
  [
    {
      schema: `${ELEMENTS}<xs:group name="G"><xs:all><xs:element name="in" ref="t:in"/></xs:all></xs:group>`,
    },
    /^2: <element> cannot have the attribute "name"/,
  ],
  [{ schema: `${ELEMENTS}<xs:import namespace="urn:u"/>` }, /^2: <import> belongs earlier in <schema>/],
  [
    { schema: `${ELEMENTS}<xs:complexType name="T"><xs:attribute name="a"/><xs:sequence/></xs:complexType>` },
    /^2: <sequence> belongs earlier/,
  ],
  [{ schema: `${ELEMENTS}>` }, /^2: The text ">" in <schema>/],
  [
    { schema: `${ELEMENTS}<xs:element name="in" type="xs:int"/>` },
    /^2: The element \{urn:t\}in is declared twice/,
  ],
  [
    { types: `<xs:import namespace="urn:u"/><xs:schema targetNamespace="urn:t">${ELEMENTS}</xs:schema>` },
    /^2: <import> belongs in a <schema>/,
  ],
])('a warning, and the rest works: %j', async (parts, warning) => {
  const { got, warnings } = await carry(parts, 'x');
  expect([got, warnings]).toEqual(['x', [expect.stringMatching(warning)]]);
});

test('the arrays of SOAP encoding, which only other bindings use, need no schema', async () => {
  const encoding = 'http://schemas.xmlsoap.org/soap/encoding/';
  const schema = `<xs:import namespace="${encoding}"/>${ELEMENTS}<xs:complexType name="Strings" xmlns:e="${encoding}">
    <xs:complexContent><xs:restriction base="e:Array"><xs:sequence><xs:element name="s" type="e:string" minOccurs="0" maxOccurs="9"/>
    </xs:sequence><xs:attribute ref="e:arrayType"/></xs:restriction></xs:complexContent></xs:complexType>`;
  expect((await carry({ schema }, 'x')).got).toBe('x');
});

test.each([
  [
    wsdlOf({ style: 'rpc', body: ENCODED }),
    5,
    /"B" uses rpc\/encoded; only document\/literal and rpc\/literal/,
  ],
  [wsdlOf().replace('<soap:binding style="document"/>', HTTP), 5, /HTTP GET/],
  [wsdlOf().replace(/<binding.*<\/binding>/, ''), 1, /has no binding/],
  [wsdlOf().replace('t:P', 't:Q'), 5, /no portType \{urn:t\}Q. .*Known: P/],
  [wsdlOf().replace('"t:Out"', '"t:Uot"'), 4, /no message \{urn:t\}Uot. Did you mean "Out"/],
  [
    wsdlOf({ input: '<part name="a" element="t:inn"/>' }),
    3,
    /\{urn:t\}inn, which no schema declares. Did you mean "in"/,
  ],
  [wsdlOf({ input: '<part name="a" element="xs:in"/>' }), 3, /Did you mean \{urn:t\}in/],
  [wsdlOf({ input: '<part name="a" type="xs:strng"/>', style: 'rpc' }), 3, /strng/],
  [wsdlOf({ input: '<part name="a"/>' }), 3, /needs the attribute element or type/],
  [wsdlOf({ body: '<soap:header message="t:In" part="z"/>' }), 5, /no part "z"/],
  [wsdlOf({ schema: '<xs:element name="in" type="t:Gone"/>' }), 2, /Gone/],
  [
    wsdlOf({ more: '<import namespace="urn:x" location="http://example.invalid/x?wsdl"/>' }),
    6,
    /network is never opened.*catalog/,
  ],
  [wsdlOf().replace('</portType>', '</porttype>'), 4, /expected <\/portType>/],
  ['<description xmlns="http://www.w3.org/ns/wsdl"/>', 1, /WSDL 2.0/],
  ['<html/>', 1, /Expected the element .*definitions, but found "html"/],
])('an error has the file and the line: %#', async (text, line, message) => {
  const error = await rejection(loadText(text));
  expect(error).toMatchObject({ code: 'INVALID_SCHEMA', line, file: expect.stringMatching(/a\.wsdl$/) });
  expect(error.message).toMatch(message);
});

test('`operations` keeps those alone, and so gets past one that is broken', async () => {
  const text = wsdlOf({
    operations: OP + OP.replace('"op"', '"x"').replace('t:In', 't:Gone'),
    bound: BOUND + BOUND.replace('"op"', '"x"'),
  });
  expect(Object.keys((await loadText(text, { operations: ['op'] })).bindings.B.operations)).toEqual(['op']);
  await expect(loadText(text, { operations: ['opp'] })).rejects.toThrow(
    /no usable operation "opp". Did you mean "op"/,
  );
});
