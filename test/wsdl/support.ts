import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadWsdl } from 'oxbind/node';

export const PREFIXES = [
  'xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"',
  'xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t"',
].join(' ');

/** A WSDL of one operation, with each section on a line of its own: 2 for the types, up to 6 for `more`. */
export function wsdlOf({
  schema = '<xs:element name="in" type="xs:string"/><xs:element name="out" type="xs:string"/>',
  types = `<xs:schema targetNamespace="urn:t">${schema}</xs:schema>`,
  input = '<part name="a" element="t:in"/>',
  output = '<part name="b" element="t:out"/>',
  operations = '<operation name="op"><input message="t:In"/><output message="t:Out"/></operation>',
  style = 'document',
  body = '<soap:body use="literal"/>',
  bound = `<operation name="op"><input>${body}</input><output><soap:body/></output></operation>`,
  more = '',
} = {}) {
  return `<definitions ${PREFIXES} targetNamespace="urn:t">
    <types>${types}</types>
    <message name="In">${input}</message><message name="Out">${output}</message>
    <portType name="P">${operations}</portType>
    <binding name="B" type="t:P"><soap:binding style="${style}"/>${bound}</binding>
    ${more}</definitions>`;
}

/** Loads a WSDL from a folder that is gone afterwards. `files` are put beside it. */
export async function loadText(text: string | Uint8Array, { files = {}, catalog = '', ...options } = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'oxbind-')));
  const warnings: string[] = [];
  try {
    for (const [name, content] of Object.entries({ 'a.wsdl': text, ...files })) {
      writeFileSync(join(folder, name), content);
    }
    const onWarning = ({ message, line }) => warnings.push(`${line}: ${message}`);
    const more = catalog ? { catalog: join(folder, catalog) } : {};
    return { ...(await loadWsdl(join(folder, 'a.wsdl'), { onWarning, ...more, ...options })), warnings };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
