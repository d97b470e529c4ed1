import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createDynamicContext, marshal } from 'oxbind';
import { problem, readBody } from 'oxbind/fetch';
import { generateFiles, loadWsdl } from 'oxbind/node';
import { createService } from 'oxbind/soap';
import { connect, ENDPOINT, LAB_WSDL } from '../adapters/soap/support.js';
import { oxbind } from '../cli/support.js';
import { errorOf } from '../support/binding.js';
import { fixture, fixturePath, Guest, guestContext, MAPPINGS } from './fixtures/index.js';

const folder = mkdtempSync(join(tmpdir(), 'oxbind-'));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;

const ANY_TEXT: Record<string, (text: string) => Buffer> = {
  'UTF-8 with a byte order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': utf16,
  'UTF-16BE': (text) => utf16(text).swap16(),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-16 with CRLF': (text) => utf16(text.replaceAll('\n', '\r\n')),
  'no final newline': (text) => Buffer.from(text.trimEnd()),
  'blank lines around it': (text) => Buffer.from(`\n\n${text}\n\n`),
};

const XML_FORMS: typeof ANY_TEXT = {
  ...ANY_TEXT,
  'declared UTF-16': (text) => utf16(declared('UTF-16', text)),
  'Latin-1': (text) => Buffer.from(declared('ISO-8859-1', text), 'latin1'),
  'windows-1252': (text) => Buffer.from(declared('windows-1252', text), 'latin1'),
  'UTF-8 that claims to be UTF-16': (text) => Buffer.from(declared('utf-16', text)),
  'a blank line before the declaration': (text) => Buffer.from(`\r\n${declared('UTF-8', text)}`),
};

const { context, xml } = MAPPINGS.xsd;
const XSD = ['--xsd', fixturePath('ledger.xsd')];
const ledger = context.createUnmarshaller().unmarshal(xml) as object;
const json = `${marshal(ledger, { format: 'json', indent: true })}\n`;
const asJson = (value) => marshal(value, { format: 'json' });

const post = (body, type) =>
  new Request('http://localhost/', { method: 'POST', headers: { 'content-type': type }, body });

describe.each([
  ['xml', xml, XML_FORMS],
  ['json', json, ANY_TEXT],
] as const)('a document in %s', (format, text, forms) => {
  const unmarshaller = context.createUnmarshaller({ format, validate: true });
  const convert = (args, input?) => oxbind(['convert', ...XSD, ...args], input);

  test.each(Object.keys(forms))('reads the same with %s, by every way in', async (form) => {
    const [bytes, expected] = [forms[form](text), asJson(unmarshaller.unmarshal(text))];
    expect(asJson(unmarshaller.unmarshal(bytes))).toBe(expected);
    expect(asJson(await readBody(post(bytes, `application/${format}`), 'Ledger', { context }))).toBe(
      expected,
    );
    const clean = await convert([], text);
    expect(clean).toMatchObject({ code: 0, out: expect.stringContaining('Dépenses') });
    expect(await convert([], bytes)).toEqual(clean);
    expect(await convert([save('document', bytes)])).toEqual(clean);
  });

  test('in a code page that it does not declare is refused, unless the transport names it', async () => {
    const [bytes, expected] = [Buffer.from(text, 'latin1'), asJson(unmarshaller.unmarshal(text))];
    expect(errorOf(() => unmarshaller.unmarshal(bytes)).code).toBe('BAD_ENCODING');
    expect(await convert([], bytes)).toMatchObject({
      code: 1,
      out: '',
      error: expect.stringContaining('0xE9'),
    });
    expect(await convert(['--charset', 'windows-1252'], bytes)).toEqual(await convert([], text));
    const request = post(bytes, `application/${format}; charset=windows-1252`);
    expect(asJson(await readBody(request, 'Ledger', { context }))).toBe(expected);
  });
});

describe.each(Object.keys(XML_FORMS))('with %s', (form) => {
  const saved = (name) => XML_FORMS[form](fixture(name));

  test('a stream gives the same records', async () => {
    const each = (input) => oxbind(['convert', ...XSD, '--each', '/ledger/*'], input);
    expect(await each(saved('ledger.xml'))).toEqual({ ...(await each(xml)), code: 0 });
  });

  test('a schema, an oxm.xml and an .ann.xml give the same mappings', () => {
    const schemaOf = (mapping) => mapping.generateXsd()[0].text;
    expect(schemaOf(createDynamicContext({ xsd: saved('ledger.xsd') }))).toBe(schemaOf(context));
    expect(schemaOf(createDynamicContext({ oxm: saved('club.oxm.xml') }))).toBe(
      schemaOf(MAPPINGS.oxm.context),
    );
    expect(guestContext(saved('Guest.ann.xml')).createMarshaller().marshal(new Guest())).toContain('<invité');
  });

  test('the command line takes a binding file, and prints its warnings', async () => {
    const bindings = save('ledger.xjb', saved('ledger.xjb'));
    const { code, error } = await oxbind(['validate', ...XSD, '--bindings', bindings, '-'], xml);
    expect(code).toBe(0);
    const bound = createDynamicContext({ xsd: fixture('ledger.xsd'), bindings: saved('ledger.xjb') });
    expect(bound.getDynamicType('Écriture').propertyNames).toContain('numéro');
    expect(error).toMatch(/ledger\.xjb:\d+.*<serializable> has no meaning here/);
  });

  test('a sample gives the same schema, and the same classes', async () => {
    const sample = save('plan.xml', saved('plan.xml'));
    expect(await oxbind(['infer', sample])).toEqual({
      ...(await oxbind(['infer', fixturePath('plan.xml')])),
      code: 0,
    });
    const out = join(folder, 'classes');
    await generateFiles({ xsd: fixturePath('plan.xml'), out });
    expect(await generateFiles({ xsd: sample, out, check: true })).toEqual({ written: [], removed: [] });
  });

  test('a WSDL and its schema give the same code, the same calls and the same ?wsdl', async () => {
    const [wsdl] = ['lab.wsdl', 'lab.xsd'].map((name) =>
      save(name, XML_FORMS[form](readFileSync(join(LAB_WSDL, '..', name), 'utf8').replace(/^<\?.*\n/, ''))),
    );
    const out = join(folder, 'lab');
    await generateFiles({ xsd: LAB_WSDL, out });
    expect(await generateFiles({ xsd: wsdl, out, check: true })).toEqual({ written: [], removed: [] });
    const [binding, clean] = [
      (await loadWsdl(wsdl)).bindings.LabBinding,
      (await loadWsdl(LAB_WSDL)).bindings.LabBinding,
    ];
    expect(await connect(binding).client.echo({ text: 'é' })).toEqual({ said: 'é' });
    const published = async (each) => (await createService(each, {})(new Request(`${ENDPOINT}?wsdl`))).text();
    expect(await published(binding)).toBe(await published(clean));
    expect(await published(binding)).toContain('café');
  });

  test('the command line takes a catalog, an included schema and an oxm.xml', async () => {
    const schema = fixture('ledger.xsd').replace(
      />.*/s,
      '><xs:include schemaLocation="urn:part"/></xs:schema>',
    );
    const catalog =
      '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n<uri name="urn:part" uri="part.xsd"/></catalog>';
    save('part.xsd', saved('ledger.xsd'));
    const files = [
      '--xsd',
      save('main.xsd', XML_FORMS[form](schema)),
      '--catalog',
      save('catalog.xml', XML_FORMS[form](catalog)),
    ];
    expect(await oxbind(['convert', ...files], xml)).toEqual(await oxbind(['convert', ...XSD], xml));
    const club = await oxbind(['convert', '--oxm', save('oxm.xml', saved('club.oxm.xml'))], MAPPINGS.oxm.xml);
    expect(club).toMatchObject({ code: 0, out: expect.stringContaining('débutant') });
  });
});

test('a WSDL in a code page that it does not declare is refused with the place of the byte', async () => {
  const wsdl = save('latin.wsdl', Buffer.from(readFileSync(LAB_WSDL, 'utf8'), 'latin1'));
  const { code, error } = await oxbind(['generate', wsdl, '--out', join(folder, 'latin')]);
  expect([code, error]).toEqual([1, expect.stringMatching(/latin\.wsdl:25:.*0xE9/)]);
  await expect(loadWsdl(wsdl)).rejects.toThrow(/0xE9.*latin\.wsdl|latin\.wsdl.*0xE9/s);
});

describe('a mapping file in JSON', () => {
  const convert = (bytes) => oxbind(['convert', '--oxm', save('oxm.json', bytes)], fixture('plan.xml'));

  test.each(Object.keys(ANY_TEXT))('reads the same with %s', async (form) => {
    const result = await convert(ANY_TEXT[form](fixture('plan.oxm.json')));
    expect(result).toMatchObject({ code: 0, out: expect.stringContaining('"bâtiment"') });
    expect(result).toEqual(await convert(fixture('plan.oxm.json')));
  });

  test('in a code page, which JSON cannot declare, is refused with the place of the byte', async () => {
    const { error } = await convert(Buffer.from(fixture('plan.oxm.json'), 'latin1'));
    expect(error).toMatch(/oxm\.json:\d+.*0xE2/);
  });
});

test.each([
  ['1.50', '1,5', /decimal.*1234\.5|point/],
  ['2024-02-29', '03/04/2026', /YYYY-MM-DD/],
])(
  'where %s is spelled %s, each way in names the value and the form expected',
  async (clean, local, form) => {
    const { context, xml } = MAPPINGS.oxm;
    const document = xml.replace(clean, local);
    const request = post(document, 'application/xml');
    const refusal = await readBody(request, 'Club', { context }).catch((error) => error);
    const messages = [
      errorOf(() => context.createUnmarshaller().unmarshal(document)).message,
      (await oxbind(['convert', '--oxm', fixturePath('club.oxm.xml')], document)).error.split('\n')[0],
      await problem(request, refusal).text(),
    ];
    for (const message of messages) {
      expect(message).toContain(local);
      expect(message).toMatch(form);
    }
  },
);
