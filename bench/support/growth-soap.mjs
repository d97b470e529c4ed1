// The shapes of growth.mjs for WSDLs and SOAP messages. No call leaves the process.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateTypeScript } from 'oxbind';
import { loadWsdl } from 'oxbind/node';
import { createService } from 'oxbind/soap';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

/** Each operation has a message of its own, which serves both ways, and each binding has a port. */
function wsdlOf({ operations = 1, bindings = 1, style = 'document' }) {
  const element = (i) => `<xs:element name="e${i}"><xs:complexType><xs:sequence>
    <xs:element name="data" type="xs:base64Binary" minOccurs="0" maxOccurs="unbounded"/>
    </xs:sequence></xs:complexType></xs:element>`;
  const abstract = (i) =>
    `<operation name="o${i}"><input message="t:m${i}"/><output message="t:m${i}"/></operation>`;
  const binding = (i) => `<binding name="B${i}" type="t:P"><soap:binding style="${style}"/>
    ${times(operations, (each) => `<operation name="o${each}"/>`)}</binding>`;
  return `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">
    <types><xs:schema targetNamespace="urn:t">${times(operations, element)}</xs:schema></types>
    ${times(operations, (i) => `<message name="m${i}"><part name="p" element="t:e${i}"/></message>`)}
    <portType name="P">${times(operations, abstract)}</portType>${times(bindings, binding)}
    <service name="S">${times(bindings, (i) => `<port name="p${i}" binding="t:B${i}"/>`)}</service></definitions>`;
}

async function load(wsdl) {
  const folder = mkdtempSync(join(tmpdir(), 'oxbind-'));
  try {
    writeFileSync(join(folder, 'a.wsdl'), wsdl);
    return (await loadWsdl(join(folder, 'a.wsdl'))).bindings.B0;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function loadAndGenerate(counts) {
  const wsdl = wsdlOf(counts);
  return async () => [createService(await load(wsdl), {}), generateTypeScript({ xsd: wsdl })];
}

const echo = createService(await load(wsdlOf({})), { o0: (input) => input }, { bodyLimit: Infinity });

function send(body, type = 'text/xml') {
  return async () => {
    const init = { method: 'POST', body, headers: { 'content-type': type } };
    assert.equal((await echo(new Request('http://127.0.0.1/', init))).status, 200);
  };
}

const envelope = (header, content = '') =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns:t="urn:t">
  <s:Header>${header}</s:Header><s:Body><t:e0>${content}</t:e0></s:Body></s:Envelope>`;

function sendAttachments(count, content) {
  const include = (i) =>
    `<data><Include xmlns="http://www.w3.org/2004/08/xop/include" href="cid:${i}"/></data>`;
  const parts = times(count, (i) => `--b\r\nContent-ID: <${i}>\r\n\r\n${content}\r\n`);
  return send(
    `--b\r\n\r\n${envelope('', times(count, include))}\r\n${parts}--b--`,
    'multipart/related; boundary=b',
  );
}

export const SOAP_SHAPES = {
  'operations of a WSDL': [2000, (n) => loadAndGenerate({ operations: n })],
  'rpc operations of a WSDL': [2000, (n) => loadAndGenerate({ operations: n, style: 'rpc' })],
  'bindings of a WSDL': [2000, (n) => loadAndGenerate({ bindings: n })],
  'SOAP header blocks': [20_000, (n) => send(envelope(times(n, (i) => `<t:h${i} s:mustUnderstand="0"/>`)))],
  'MIME parts': [20_000, (n) => sendAttachments(n, 'abc')],
  'lines of a MIME part that begin as its boundary does': [
    200_000,
    (n) => sendAttachments(1, '--bb\r\n'.repeat(n)),
  ],
};
