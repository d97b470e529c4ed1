import { createDynamicContext, OxbindError, parseXml } from 'oxbind';
import { errorOf, XSD, XSI } from '../support/binding.js';

const context = createDynamicContext({
  xsd: `<xs:schema ${XSD} targetNamespace="urn:s" xmlns="urn:s">
    <xs:complexType name="Party"><xs:sequence><xs:element name="name" type="xs:string"/></xs:sequence></xs:complexType>
    <xs:complexType name="Firm"><xs:complexContent><xs:extension base="Party"/></xs:complexContent></xs:complexType>
    <xs:element name="order"><xs:complexType><xs:all>
      <xs:element name="qty" type="xs:int" minOccurs="0" nillable="true"/>
      <xs:element name="buyer" type="Party" minOccurs="0"/>
      <xs:element name="tags" type="xs:NMTOKENS" minOccurs="0"/>
    </xs:all></xs:complexType></xs:element></xs:schema>`,
});

const order = (content) => `<s:order xmlns:s="urn:s" ${XSI}>${content}</s:order>`;
const summary = ({ problems }: OxbindError) =>
  problems.map(({ path, message }) => `${path}: ${message}`).join('\n');

async function streamError(input, options = {}, streamOptions = {}): Promise<OxbindError> {
  try {
    for await (const record of context.createUnmarshaller(options).stream(input, streamOptions)) void record;
  } catch (error) {
    if (error instanceof OxbindError) return error;
    throw error;
  }
  throw new Error('Expected an OxbindError, but nothing was thrown');
}

describe.each([true, false])('codeGeneration: %s', (codeGeneration) => {
  const refusal = (input, options = {}) =>
    summary(errorOf(() => context.createUnmarshaller({ codeGeneration, ...options }).unmarshal(input)));

  test.each([
    ['<qty xsi:nil="true"> 1 </qty>', 'must be empty, but found the text "1"'],
    ['<qty xsi:nil="true"> <a/>1</qty>', 'must be empty, but found <a>'],
    ['\n\u00a0', 'Unknown text "\\u00a0"'],
  ])('XML with %j', (content, message) => {
    expect(refusal(order(content), { onUnknown: 'error' })).toContain(message);
  });

  test.each([
    [
      '<buyer xsi:type="Firm"/>',
      '/order/buyer/@type: Expected a known type that derives from Party (Party or Firm), but found "Firm" in no namespace; the type of that name is in urn:s',
    ],
    ['<buyer xsi:type="p:Firm"/>', '/order/buyer/@type: The prefix "p" of the name "p:Firm" is not declared'],
    [
      '<qty xsi:type="s:Party">1</qty>',
      '/order/qty/@type: Expected a known type that derives from int, but found the type Party',
    ],
  ])('validating %s gives one problem', (content, problem) => {
    expect(refusal(order(content), { validate: true })).toBe(problem);
  });

  test.each([
    ['{}', '/: Expected an object with the one key "order", but found an empty object'],
    ['{"Order":{}}', '/Order: Expected an object with the one key "order", but found the key "Order"'],
    ['{"order":{"buyer":{"type":"Frim"}}}', 'Did you mean "Firm"? Known: Party and Firm.'],
    ['{"order":{"qty":\u00a01}}', '/order/qty: Found "\\u00a0" (U+00A0); expected a value'],
    ['{"order":{"tags":"C:\\é"}}', 'Found the unknown escape \\é;'],
    ['{"order":{"tags":"C:\\users"}}', 'Found \\u without four hexadecimal digits;'],
  ])('JSON %s', (json, message) => {
    expect(refusal(json, { format: 'json' })).toContain(message);
  });

  test.each([true, false])('a wrong item of a list is named (validate: %s)', (validate) => {
    expect(refusal('{"order":{"tags":["a","b c"]}}', { format: 'json', validate })).toBe(
      '/order/tags: Expected each item to be one word or number, but found "b c"',
    );
  });
});

test.each([
  ['<html><body/></html>', 'but found "html"; this looks like an HTML page'],
  ['<order><qty>1</qty></order>', 'but found "order"; the namespaces differ'],
  ['<orders><qty>1</qty></orders>', 'Expected the root "{urn:s}order", but found "qty"'],
])('where a list is asked for, %s is refused for what is wrong with it', async (xml, message) => {
  expect(errorOf(() => context.createUnmarshaller().unmarshal(xml, [])).message).toContain(message);
  expect((await streamError(xml)).message).toContain(message);
});

test('an HTML page is recognised where a stream has a path', async () => {
  expect((await streamError('<html/>', {}, { path: '/orders/order' })).message).toContain('an HTML page');
});

test('a validating stream loses no problem between its records', async () => {
  const validate = true;
  expect(summary(await streamError(`<l>${order('')}x</l>`, { validate }))).toBe(
    '/l: Expected a list of elements, but found "x"',
  );
  const xml = `<l ${XSI}><g>${order('')}</g><g xsi:type="p:t">${order('')}</g></l>`;
  expect((await streamError(xml, { validate }, { path: '/l/g/order' })).path).toBe('/l/g[2]/@type');
});

test('indented JSON is not taken for JSON Lines that were cut short', async () => {
  const format = 'json';
  expect((await streamError('{\n  "order": {}\n}', { format })).message).toMatch(
    /^The line ends inside a record/,
  );
  expect((await streamError('{"order":{}}\n{"order":', { format })).message).toMatch(
    /^The document is cut short/,
  );
});

test('a ZIP archive is recognised', () => {
  expect(errorOf(() => parseXml(Buffer.from('PK\x03\x04\x14\0'))).message).toContain(
    'looks like a ZIP archive',
  );
});

test.each(['nonesuch', 'UTF-16'])('the wrong encoding %s has a full place', (encoding) => {
  const bytes = Buffer.from(`<?xml version="1.0" encoding="${encoding}"?><a/>`);
  expect(errorOf(() => parseXml(bytes))).toMatchObject({
    code: 'BAD_ENCODING',
    line: 1,
    column: 1,
    path: '/',
  });
});
