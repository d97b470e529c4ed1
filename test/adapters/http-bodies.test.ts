// What a body may be, and whose fault a bad one is. All frameworks share this code, so the fetch adapter stands for them.
import { join } from 'node:path';
import { createDynamicContext, Decimal, unmarshal, XmlAttribute, XmlElement, XmlRootElement } from 'oxbind';
import { oneOf, problem, readBody, respond, writeBody } from 'oxbind/fetch';
import { schema } from '../node/support.js';
import { errorOf } from '../support/binding.js';
import { typeErrorsOf } from '../support/project.js';

@XmlRootElement()
class Invoice {
  @XmlElement({ name: 'Buyer' }) buyer?: string;
  @XmlElement({ name: 'Total', type: 'decimal' }) total?: Decimal;
}

@XmlRootElement()
class CreditNote {
  @XmlAttribute({ type: 'int' }) of?: number;
}

const [XML, JSON_TYPE] = ['application/xml', 'application/json'];
const invoice = Object.assign(new Invoice(), { buyer: 'Zoë €', total: Decimal.parse('1.50') });
const credit = Object.assign(new CreditNote(), { of: 7 });
const get = (accept, query = '') => new Request(`http://localhost/${query}`, { headers: { accept } });
const post = (init) => new Request('http://localhost/', { method: 'POST', ...init });
const sending = (type, body) => post({ body, headers: { 'content-type': type } });

describe('one of several roots', () => {
  const either = oneOf(Invoice, CreditNote);

  test.each([
    [XML, '<creditNote of="7"/>'],
    [JSON_TYPE, '{"creditNote":{"of":7}}'],
  ])('is read from %s', async (type, body) => {
    expect(await readBody(sending(type, body), either)).toStrictEqual(credit);
  });

  test.each([XML, JSON_TYPE])('may be each item of a list in %s', async (type) => {
    expect(await readBody(respond(get(type), [invoice, credit]), [either])).toStrictEqual([invoice, credit]);
  });

  test('is named by $element in the plain shape', async () => {
    const options = { jsonShape: 'plain' } as const;
    expect(
      await readBody(sending(JSON_TYPE, '{"$element":"creditNote","of":7}'), either, options),
    ).toStrictEqual(credit);
  });

  test('is no other root of the context', async () => {
    const elements = ['a', 'b', 'c'].map(
      (name) => `<xs:element name="${name}"><xs:complexType/></xs:element>`,
    );
    const context = createDynamicContext({ xsd: schema(elements.join('')) });
    for (const body of ['<c/>', '<d/>']) {
      await expect(readBody(sending(XML, body), oneOf('A', 'B'), { context })).rejects.toMatchObject({
        status: 400,
        message: expect.stringContaining('Expected the root "a" or "b"'),
      });
    }
  });

  test('is a union to the compiler', () =>
    expect(typeErrorsOf(join(__dirname, 'http/one-of-types.ts'), { types: ['node'] })).toEqual([]));
});

test.each([
  ['application/vnd.a+json; version=2', 'application/vnd.a+json; version=2; charset=utf-8'],
  ['application/vnd.a+json', 'application/vnd.a+json; version=1; charset=utf-8'],
  [
    'application/vnd.a+json, application/vnd.a+json;version=1;q=0.5',
    'application/vnd.a+json; version=2; charset=utf-8',
  ],
  ['application/vnd.a+json; version=3', 'application/problem+json; charset=utf-8'],
])('Accept: %s heeds the parameters', (accept, expected) => {
  const produces = [1, 2].map((version) => `application/vnd.a+json; version=${version}`);
  expect(respond(get(accept), credit, { produces }).headers.get('content-type')).toBe(expected);
});

test('the caller says whose fault a failed unmarshal is', async () => {
  const error = errorOf(() => unmarshal('<secret>', Invoice));
  const seen = [];
  const options = { onError: (each) => seen.push(each) };
  expect(problem(get(JSON_TYPE), error, options).status).toBe(400);
  expect(await problem(get(JSON_TYPE), error, { ...options, blame: 'server' }).json()).toEqual({
    type: 'about:blank',
    title: 'Internal Server Error',
    status: 500,
  });
  expect(seen).toEqual([error]);
});

describe('the output options', () => {
  const options = { encoding: 'ISO-8859-1', doctype: { systemId: 'invoice.dtd' } };
  const latin1 = async (response) => Buffer.from(await response.arrayBuffer()).toString('latin1');

  test('give XML its encoding, whole or streamed, and the header names it', async () => {
    for (const value of [invoice, [invoice].values()]) {
      const response = respond(get(XML), value, options);
      expect(response.headers.get('content-type')).toBe('application/xml; charset=iso-8859-1');
      expect(await latin1(response)).toMatch(/encoding="ISO-8859-1".*invoice.dtd.*Zoë &#(8364|x20AC);/s);
    }
  });

  test('leave JSON in UTF-8', async () => {
    const response = respond(get(JSON_TYPE), invoice, options);
    expect(response.headers.get('content-type')).toBe('application/json; charset=utf-8');
    expect(await response.text()).toContain('Zoë €');
  });

  test.each(['ISO-8859-1', 'UTF-16', 'windows-1252'])(
    'give a request in %s that is read back',
    async (encoding) => {
      expect(await readBody(post(writeBody(invoice, { encoding })), Invoice, { encoding })).toEqual(invoice);
    },
  );
});

describe('the plain shape', () => {
  const options = { jsonShape: 'plain' } as const;
  const plain = { buyer: 'Zoë €', total: '1.50' };

  test('is read and written, in lists and streams, and narrowed by fields', async () => {
    expect(await readBody(sending(JSON_TYPE, JSON.stringify(plain)), Invoice, options)).toEqual(invoice);
    expect(await respond(get(JSON_TYPE), invoice, options).json()).toEqual(plain);
    expect(await respond(get(JSON_TYPE), [invoice], options).json()).toEqual([plain]);
    expect(await respond(get(JSON_TYPE, '?fields=total'), [invoice].values(), options).json()).toEqual([
      { total: '1.50' },
    ]);
  });

  test('leaves XML as it is', async () => {
    expect(await respond(get(XML), credit, options).text()).toContain('<creditNote of="7"/>');
  });

  test("is refused where it is not expected, with no word of the server's options", async () => {
    const refusal = await readBody(sending(JSON_TYPE, JSON.stringify(plain)), Invoice).catch(
      (error) => error,
    );
    expect([refusal.status, /jsonShape|fromPlain/.test(refusal.message)]).toEqual([400, false]);
  });
});
