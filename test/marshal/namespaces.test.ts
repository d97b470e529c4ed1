import {
  createContext,
  createDynamicContext,
  marshal,
  Nullable,
  parseXml,
  QName,
  XmlAnyElement,
  XmlAttribute,
  XmlElement,
  XmlRootElement,
  XmlSchema,
} from 'oxbind';
import { textOf } from '../stream/support.js';
import { make, XSI } from '../support/binding.js';

@XmlSchema({
  namespace: 'urn:bill',
  xmlns: { b: 'urn:bill', p: 'urn:parts' },
  elementFormDefault: 'qualified',
})
@XmlRootElement()
class Bill {
  @XmlElement({ namespace: 'urn:parts', type: ['string'] }) line = ['1', '2'];
}

@XmlSchema({ namespace: 'urn:mail', elementFormDefault: 'qualified' })
@XmlRootElement()
class Envelope {
  @XmlAttribute({ namespace: 'urn:mail' }) id;
  @XmlElement({ namespace: 'urn:notes', type: ['string'] }) @Nullable({ items: true }) note;
  @XmlElement({ type: 'QName' }) code;
  @XmlAnyElement({ lax: true, list: true }) body;
}

const context = createContext([Envelope, Bill]);
const write = (value, options = {}) =>
  context.createMarshaller({ fragment: true, ...options }).marshal(value);
const BILL = '<b:bill xmlns:p="urn:parts" xmlns:b="urn:bill"><p:line>1</p:line><p:line>2</p:line></b:bill>';
const declaredBelowRoot = (xml) => xml.slice(xml.indexOf('>')).match(/xmlns[^=]*="[^"]*"/g) ?? [];

describe('by default', () => {
  test('an object under a wildcard declares its namespaces once, as a root does', () => {
    const body = Array.from({ length: 1500 }, () => new Bill());
    expect(write(new Bill())).toBe(BILL);
    expect(write(make(Envelope, { body }))).toBe(
      `<envelope xmlns="urn:mail">${BILL.repeat(1500)}</envelope>`,
    );
  });

  test('so does a streamed record', async () => {
    const chunks = context.createMarshaller({ fragment: true }).stream([new Bill()], { path: '/all/*' });
    expect(await textOf(chunks)).toBe(`<all>${BILL}</all>`);
  });

  test('a prefix of the options is declared on the root, used or not', () => {
    const namespacePrefixes = { 'urn:parts': 'x', 'urn:idle': 'i' };
    expect(write([new Bill()], { namespacePrefixes, fragment: false })).toContain(
      '<list xmlns:x="urn:parts" xmlns:i="urn:idle"><b:bill xmlns:b="urn:bill"><x:line>',
    );
  });

  test('a prefix of xmlns is declared on the root, xsi too', () => {
    @XmlSchema({ xmlns: { xsi: 'http://www.w3.org/2001/XMLSchema-instance' } })
    class Range {
      @XmlElement({ type: 'int' }) @Nullable() low = null;
    }
    @XmlSchema({ namespace: 'urn:r', xmlns: { '': 'urn:r', r: 'urn:r' }, elementFormDefault: 'qualified' })
    @XmlRootElement()
    class Reading {
      @XmlElement({ type: Range }) range;
    }
    expect(marshal(new Reading(), { fragment: true })).toBe(
      `<reading xmlns="urn:r" xmlns:r="urn:r" ${XSI}/>`,
    );
  });

  test('a node keeps its own meaning of a prefix that the options list', () => {
    const xml = '<a xmlns:p="urn:own" type="p:x"/>';
    expect(write(parseXml(xml), { namespacePrefixes: { 'urn:other': 'p' } })).toBe(xml);
  });
});

describe('namespaceDeclarations', () => {
  const envelope = make(Envelope, {
    id: '7',
    note: ['a', null],
    code: new QName('urn:codes', 'ok', 'c'),
    body: [new Bill(), parseXml('<n:x xmlns:n="urn:node"><n:y/></n:x>')],
  });
  const read = (xml) => context.createUnmarshaller().unmarshal(xml);

  test('root declares what the document uses, and nothing below', () => {
    const xml = write(envelope, { namespaceDeclarations: 'root' });
    expect(declaredBelowRoot(xml)).toEqual(['xmlns=""']);
    expect(write(read(xml), { namespaceDeclarations: 'root' })).toContain('<b:bill><p:line>1');
    expect(read(xml)).toEqual(read(write(envelope)));
    expect(write(new Envelope(), { namespaceDeclarations: 'root' })).toBe('<envelope xmlns="urn:mail"/>');
  });

  test('root calls each callback once', () => {
    const calls: string[] = [];
    const listener = { beforeMarshal: () => calls.push('before'), afterMarshal: () => calls.push('after') };
    write(new Bill(), { namespaceDeclarations: 'root', listener });
    expect(calls).toEqual(['before', 'after']);
  });

  test('root declares on a stream whatever the mapping could need', async () => {
    const records = [make(Envelope, { id: '1', note: [null], body: [new Bill()] })];
    const xml = await textOf(context.createMarshaller({ namespaceDeclarations: 'root' }).stream(records));
    expect(declaredBelowRoot(xml.slice(xml.indexOf('<list')))).toEqual([]);
    expect(context.createUnmarshaller().unmarshal(xml, [Envelope])).toEqual(records);
  });

  test('local declares each where it is used', () => {
    expect(
      write(new Bill(), { namespaceDeclarations: 'local', namespacePrefixes: { 'urn:idle': 'i' } }),
    ).toBe(
      '<b:bill xmlns:b="urn:bill"><p:line xmlns:p="urn:parts">1</p:line><p:line xmlns:p="urn:parts">2</p:line></b:bill>',
    );
  });
});

describe("a schema's prefix", () => {
  const schema = (xmlns, content) =>
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${xmlns} targetNamespace="urn:a" elementFormDefault="qualified">${content}</xs:schema>`;
  const root = (type) => `<xs:element name="doc" type="${type}"/>`;
  const TYPE = '<xs:complexType name="Doc"/>';

  test.each([
    [
      'loses to the default if it is unused',
      [schema('xmlns="urn:a" xmlns:e="urn:a"', root('Doc') + TYPE)],
      'doc',
    ],
    [
      'loses to the default if only one file has it',
      [schema('xmlns:e="urn:a"', root('e:Doc')), schema('xmlns="urn:a"', TYPE)],
      'doc',
    ],
    ['stays if the schema uses it', [schema('xmlns="urn:a" xmlns:e="urn:a"', root('e:Doc') + TYPE)], 'e:doc'],
  ])('%s', (_, xsd, name) => {
    const dynamic = createDynamicContext({ xsd });
    const value = dynamic.createUnmarshaller().unmarshal('<doc xmlns="urn:a"/>');
    expect(dynamic.createMarshaller({ fragment: true }).marshal(value)).toMatch(`<${name} `);
  });
});
