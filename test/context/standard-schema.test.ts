import { join } from 'node:path';
import {
  createContext,
  Decimal,
  standardSchema,
  XmlAttribute,
  XmlElement,
  XmlFacets,
  XmlRootElement,
} from 'oxbind';
import { errorOf, make } from '../support/binding.js';
import { typeErrorsOf } from '../support/project.js';

class Line {
  @XmlFacets({ minInclusive: 1 }) @XmlAttribute({ type: 'long', required: true }) count?: bigint;
  @XmlElement({ type: 'decimal' }) price?: Decimal;
}

@XmlRootElement()
class Cart {
  @XmlElement({ type: 'string' }) owner?: string;
  @XmlElement({ type: 'double' }) weight?: number;
  @XmlElement({ type: () => [Line] }) line?: Line[];
}

const schema = standardSchema(Cart);
const { validate, jsonSchema } = schema['~standard'];
const pathsOf = (result) => result.issues?.map(({ path }) => path);

it('fits the types of both specifications', () => {
  expect(typeErrorsOf(join(__dirname, 'fixtures/standard-schema.ts'))).toEqual([]);
  expect(schema['~standard']).toMatchObject({ version: 1, vendor: 'oxbind' });
});

it('makes an instance of a plain value', () => {
  const line = make(Line, { count: 2n ** 60n, price: Decimal.parse('1.5') });
  expect(validate({ owner: 'é', weight: NaN, line: [{ count: 2n ** 60n, price: 1.5 }] })).toStrictEqual({
    value: make(Cart, { owner: 'é', weight: NaN, line: [line] }),
  });
});

it('gives every issue the keys and indexes that lead to it', () => {
  const result = validate({ owner: '𝄞é', line: [{ count: 0 }, { price: 'x' }], 'a/b[1]': 1 });
  expect(pathsOf(result)).toEqual([['line', 0, 'count'], ['line', 1], ['line', 1, 'price'], ['a/b[1]']]);
  expect(result.issues[1].message).toContain('"count"');
});

it('checks an instance, and gives it back', () => {
  const cart = make(Cart, { line: [make(Line, { count: 1n })] });
  expect((validate(cart) as { value: Cart }).value).toBe(cart);
  cart.line.push(make(Line, { count: 0n }));
  expect(pathsOf(validate(cart))).toEqual([['line', 1, 'count']]);
  cart.line[1].count = 'x' as never;
  expect(pathsOf(validate(cart))).toEqual([['line', 1, 'count']]);
});

it('has an issue, and never throws, for what is no such JSON value', () => {
  const cyclic = { line: [] };
  cyclic.line.push(cyclic);
  const deep = JSON.parse('{"line":'.repeat(600) + '1' + '}'.repeat(600));
  for (const value of [
    undefined,
    null,
    1,
    'a',
    [],
    [{}],
    () => 1,
    new Line(),
    { owner: new Map() },
    cyclic,
    deep,
  ]) {
    expect(validate(value).issues).toContainEqual(expect.objectContaining({ message: expect.any(String) }));
  }
});

it('takes lists, JSON options, a graph and a context', () => {
  const options = { attributePrefix: '@', objectGraph: { count: true }, context: createContext([Cart]) };
  const lines = standardSchema([Line], options)['~standard'];
  expect(lines.validate([{ '@count': 1 }])).toEqual({ value: [{ count: 1n }] });
  expect(pathsOf(lines.validate([{ '@count': 1 }, {}]))).toEqual([[1]]);
  expect(lines.validate({ '@count': 1 }).issues).toHaveLength(1);
  expect(lines.jsonSchema.input({ target: 'draft-07' })).toMatchObject({
    type: 'array',
    definitions: { 'Line-partial': { required: ['@count'] } },
  });
});

it('gives the JSON Schema for a target that it has, and throws for another', () => {
  const expected = createContext([Cart]).generateJsonSchema(Cart, { includeRoot: false });
  expect(jsonSchema.input({ target: 'draft-2020-12' })).toEqual(expected);
  expect(jsonSchema.output({ target: 'draft-2020-12' })).toEqual(expected);
  expect(errorOf(() => jsonSchema.input({ target: 'draft-04' })).code).toBe('INVALID_OPTION');
});

it('refuses wrong arguments at once', () => {
  expect(errorOf(() => standardSchema('Cart' as never)).message).toContain('needs a class');
  expect(errorOf(() => standardSchema(Cart, { format: 'xml' } as never)).message).toContain('Unknown option');
});
