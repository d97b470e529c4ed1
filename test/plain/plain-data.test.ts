import {
  createContext,
  Decimal,
  fromPlain,
  marshal,
  standardSchema,
  toPlain,
  unmarshal,
  XmlAnyAttribute,
  XmlAttribute,
  XmlDate,
  XmlElement,
  XmlElementWrapper,
  XmlRootElement,
  XmlSeeAlso,
} from 'oxbind';
import { problem, readBody, respond } from 'oxbind/fetch';
import { errorOf, make } from '../support/binding.js';
import { PLAIN, throughText } from './support.js';

class Line {
  @XmlAttribute({ name: 'SKU', required: true }) sku?: string = undefined;
  @XmlElement({ name: 'Price', type: 'decimal' }) price?: Decimal = undefined;
}
class Gift extends Line {
  @XmlElement({ name: 'Greeting' }) greeting?: string = undefined;
}
@XmlRootElement({ name: 'Invoice' })
@XmlSeeAlso([Gift])
class Invoice {
  @XmlAttribute({ name: 'ID', type: 'long' }) id?: bigint = undefined;
  @XmlElement({ name: 'IssueDate', type: 'date' }) issued?: XmlDate = undefined;
  @XmlElementWrapper({ name: 'Lines' }) @XmlElement({ name: 'Line', type: [Line] }) lines: Line[] = [];
  @XmlElement({ name: 'Next', type: () => Invoice }) next?: object = undefined;
  @XmlAnyAttribute() others?: Map<string, string> = undefined;
}

const invoice = make(Invoice, {
  id: 2n ** 60n,
  issued: XmlDate.parse('2026-03-01'),
  lines: [make(Line, { sku: '007', price: Decimal.parse('1.50') }), make(Gift, { sku: 'g', greeting: 'Hi' })],
});
const DATA = {
  id: '1152921504606846976',
  issued: '2026-03-01',
  lines: [
    { sku: '007', price: '1.50' },
    { $type: 'gift', sku: 'g', greeting: 'Hi' },
  ],
};

test('plain data has the names of the properties, exact strings, and a $ key only where one is needed', () => {
  expect(toPlain(invoice)).toStrictEqual(DATA);
  expect(fromPlain(DATA, Invoice)).toStrictEqual(invoice);
  expect(fromPlain(toPlain([invoice, invoice]), [Invoice])).toStrictEqual([invoice, invoice]);
  expect(marshal(invoice, PLAIN)).toBe(JSON.stringify(DATA));
  expect(unmarshal(DATA, Invoice, PLAIN)).toStrictEqual(invoice);
});

test('an object graph selects what is written and what is read', () => {
  const options = { objectGraph: { lines: { sku: true } } } as const;
  expect(toPlain(invoice, options)).toEqual({ lines: [{ sku: '007' }, { $type: 'gift', sku: 'g' }] });
  expect(fromPlain(DATA, Invoice, options).id).toBeUndefined();
});

test.each([
  [{ id: 2 ** 60 }, 'INVALID_VALUE', '/id', 'may have lost digits'],
  [{ issued: '1 March' }, 'INVALID_VALUE', '/issued', 'YYYY-MM-DD'],
  [{ lines: {} }, 'INVALID_VALUE', '/lines', 'Expected an array'],
  [{ lines: [{}, { price: [] }] }, 'INVALID_VALUE', '/lines[2]/price', 'a single value'],
  [{ lines: [{ $type: 'gif' }] }, 'UNKNOWN_TYPE', '/lines', 'Did you mean "gift"?'],
  [{ lines: [{ greeting: '' }] }, 'UNKNOWN_TYPE', '/lines/greeting', 'add the key $type'],
  [{ Invoice: {} }, 'UNEXPECTED_ROOT', '/', "MOXy's shape"],
  [[], 'UNEXPECTED_ROOT', '/', 'found an array'],
  [null, 'UNEXPECTED_ROOT', '/', 'found null'],
])('%j is refused with its path', (data, code, path, words) => {
  const error = errorOf(() => fromPlain(data, Invoice));
  expect([error.code, error.path, error.line]).toEqual([code, path, undefined]);
  expect(error.message).toContain(words);
});

test('validation finds what the types allow and the mapping does not', () => {
  expect(errorOf(() => fromPlain({ lines: [{}] }, Invoice, { validate: true })).problems).toMatchObject([
    { path: '/lines', message: expect.stringContaining('SKU') },
  ]);
  const incomplete = make(Invoice, { lines: [new Line()] });
  expect(errorOf(() => toPlain(incomplete, { validate: true })).code).toBe('VALIDATION_FAILED');
});

test('__proto__ stays data', () => {
  const read = fromPlain(JSON.parse('{"__proto__":{"id":"1"},"others":{"__proto__":"x"}}'), Invoice);
  expect(read).toStrictEqual(make(Invoice, { others: new Map([['__proto__', 'x']]) }));
  expect(JSON.stringify(toPlain(read))).toBe('{"lines":[],"others":{"__proto__":"x"}}');
});

test('data that contains itself is refused', () => {
  const data = { next: {} };
  data.next = data;
  expect(errorOf(() => fromPlain(data, Invoice)).code).toBe('LIMIT_EXCEEDED');
});

describe.each([{ format: 'json' }, PLAIN] as const)('what is written with %j can be read', (shape) => {
  const chain = (length) => make(Invoice, { next: length > 1 ? chain(length - 1) : undefined });

  it('at any depth', () => {
    const outcomes = [508, 509, 510, 511, 512, 513].map((depth) => {
      let json;
      try {
        json = marshal(chain(depth), shape);
      } catch (error) {
        return error.code;
      }
      return unmarshal(json, Invoice, shape).constructor.name;
    });
    expect([...new Set(outcomes)]).toEqual(['Invoice', 'LIMIT_EXCEEDED']);
  });

  it('with a number of any length', () => {
    const priced = (digits) =>
      make(Invoice, { lines: [make(Line, { price: Decimal.parse('1'.repeat(digits)) })] });
    expect(unmarshal(marshal(priced(10_000), shape), Invoice, shape)).toEqual(priced(10_000));
    expect(errorOf(() => marshal(priced(10_001), shape)).code).toBe('LIMIT_EXCEEDED');
  });
});

describe('the plain shape serves', () => {
  const context = createContext([Invoice]);

  it.each([true, false])('streams (lines: %s)', async (lines) => {
    let text = '';
    for await (const chunk of context.createMarshaller(PLAIN).stream([invoice, invoice], { lines })) {
      text += Buffer.from(chunk).toString();
    }
    expect(
      lines
        ? text
            .trim()
            .split('\n')
            .map((line) => JSON.parse(line))
        : JSON.parse(text),
    ).toEqual([DATA, DATA]);
    const read = [];
    for await (const record of context.createUnmarshaller(PLAIN).stream([text], { lines, type: Invoice })) {
      read.push(record);
    }
    expect(read).toStrictEqual([invoice, invoice]);
  });

  it('a REST route', async () => {
    const options = { jsonShape: 'plain' } as const;
    const echo = (request) =>
      readBody(request, Invoice, options).then(
        (body) => respond(request, body, options),
        (error) => problem(request, error),
      );
    const post = (body) =>
      echo(
        new Request('http://localhost/', {
          method: 'POST',
          headers: { 'content-type': 'application/json', accept: 'application/json' },
          body: JSON.stringify(body),
        }),
      );
    expect(await (await post(DATA)).json()).toEqual(DATA);
    expect(await (await post({ issued: 'soon' })).json()).toMatchObject({ problems: [{ path: '/issued' }] });
  });

  it('a Standard Schema', () => {
    const { validate, jsonSchema } = standardSchema(Invoice, { jsonShape: 'plain' })['~standard'];
    expect(validate(throughText(DATA))).toEqual({ value: invoice });
    expect(validate({ lines: [{ sku: 'a', price: 'x' }] })).toMatchObject({
      issues: [{ path: ['lines', 0, 'price'] }],
    });
    expect(jsonSchema.input({ target: 'draft-07' }).properties).toHaveProperty('issued');
  });
});

test("plain data that is read in MOXy's shape is an error that names the plain shape", () => {
  for (const includeRoot of [true, false]) {
    expect(errorOf(() => unmarshal(DATA, Invoice, { format: 'json', includeRoot })).message).toContain(
      "jsonShape: 'plain'",
    );
  }
});
