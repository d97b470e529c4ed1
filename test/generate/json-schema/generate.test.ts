import {
  createContext,
  createDynamicContext,
  XmlAttribute,
  XmlElement,
  XmlRootElement,
  XmlWriteOnly,
} from 'oxbind';
import { schema as xsd } from '../../node/support.js';
import { errorOf } from '../../support/binding.js';
import { context, Order } from '../rich-model.js';
import { expectJsonVerdicts, validatorOf } from '../schema-support.js';

describe('the schema of a rich mapping', () => {
  const validate = validatorOf(context.generateJsonSchema(Order, { includeRoot: false }));
  const least = { sku: 'AB-1', status: 'new', marks: { mark: [] }, iban: 'x' };
  const passes = (changes) => validate(JSON.parse(JSON.stringify({ ...least, ...changes })));

  it.each([
    ['a required attribute', { sku: 'AB-2' }, { sku: undefined }],
    ['an enumeration', { status: 'paid' }, { status: 'lost' }],
    ['a required wrapper', { marks: { mark: [1] } }, { marks: undefined }],
    ['null', { total: null }, { due: null }],
    ['nil with attributes', { total: { currency: 'EUR', value: null } }, { total: { value: '1' } }],
    ['maxOccurs', { count: [1, {}, 3] }, { count: [1, 2, 3, 4] }],
    ['a required choice', { iban: undefined, bank: 'b', digits: [1] }, { iban: undefined }],
    ['an exclusive choice', {}, { bank: 'b', digits: [1] }],
    ['the keys of one branch', {}, { iban: undefined, bank: 'b' }],
    ['an abstract type', { payment: { type: 'transfer', iban: 'x' } }, { payment: { iban: 'x' } }],
    ['a subtype', { payment: { type: 'card', info: { last: 1 } } }, { payment: { type: 'card', iban: 'x' } }],
    ['a discriminator', { shape: { kind: 'circle', size: 1 } }, { shape: { kind: 'square', size: 1 } }],
    ['positions', { line: ['a', null, 3] }, { line: ['a', 3] }],
    ['predicates', { entry: [{ key: 'port', value: 1 }] }, { entry: [{ key: 'port', value: 'x' }] }],
    ['references', { part: { id: 'a', needs: 'a' } }, { part: { id: 'a', needs: [{ id: 'b' }] } }],
    ['an inverse reference', { part: { id: 'a', part: [{ id: 'b' }] } }, { part: { id: 'a', whole: 'a' } }],
    ['mixed content', { paragraph: { value: ['a', { b: 'c' }] } }, { paragraph: { value: [{ i: 'c' }] } }],
    ['variable nodes', { prices: { net: { value: 1 } } }, { prices: { net: 1 } }],
    ['wildcards', { other: 'attribute', element: [{}] }, { element: {} }],
  ])('knows %s', (_, right, wrong) => {
    expect([passes(right), passes(wrong)]).toEqual([true, false]);
  });

  it('has only what a graph selects', () => {
    expectJsonVerdicts(context.generateJsonSchema(Order, { objectGraph: 'summary', includeRoot: false }), {
      accepts: [{ sku: 'AB-1', total: 1.5, bank: 'b' }, { sku: 'AB-1' }],
      rejects: [
        {},
        { sku: 'AB-1', status: 'new' },
        { sku: 'AB-1', iban: 'x' },
        { sku: 'AB-1', total: { value: 1 } },
      ],
    });
  });
});

describe('the document', () => {
  @XmlRootElement()
  class Tree {
    @XmlWriteOnly() @XmlAttribute({ type: 'string' }) name;
    @XmlElement({ type: () => [Tree] }) tree;
  }
  const trees = createContext([Tree]);
  const definition = ($ref) => ({
    type: 'object',
    properties: { name: { type: 'string', readOnly: true }, tree: { type: 'array', items: { $ref } } },
    additionalProperties: false,
  });

  it('is in the dialect of the target', () => {
    const generate = (target) => trees.generateJsonSchema(Tree, { includeRoot: false, target });
    const [latest, old, api] = ['#/$defs/Tree', '#/definitions/Tree', '#/components/schemas/Tree'].map(
      definition,
    );
    expect(generate(undefined)).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      ...latest,
      $defs: { Tree: latest },
    });
    expect(generate('draft-07')).toEqual({
      $schema: 'http://json-schema.org/draft-07/schema#',
      ...old,
      definitions: { Tree: old },
    });
    expect(generate('openapi-3.1')).toEqual({
      $ref: '#/components/schemas/Tree',
      components: { schemas: { Tree: api } },
    });
  });

  it('describes a list of roots', () => {
    expectJsonVerdicts(trees.generateJsonSchema([Tree]), {
      accepts: [[], [{ tree: {} }]],
      rejects: [{ tree: {} }, [{}]],
    });
  });

  it('refuses wrong arguments', () => {
    expect(errorOf(() => trees.generateJsonSchema('Bush')).code).toBe('UNKNOWN_TYPE');
    expect(errorOf(() => trees.generateJsonSchema(Tree, { target: 'draft-04' as never })).message).toContain(
      '"draft-07"',
    );
    expect(errorOf(() => trees.generateJsonSchema(Tree, { objectGraph: 'none' })).code).toBe('INVALID_GRAPH');
    expect(errorOf(() => trees.generateJsonSchema(undefined, { objectGraph: 'none' })).message).toContain(
      'needs the type',
    );
  });
});

describe('a context from an XSD', () => {
  const schemaOf = (body, options = {}) =>
    createDynamicContext({ xsd: xsd(body) }).generateJsonSchema(undefined, options);
  const root = (content) => `<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>`;
  const int = (name, more = '') => `<xs:element name="${name}" type="xs:int" ${more}/>`;

  it('describes any of its root elements', () => {
    expectJsonVerdicts(schemaOf(int('a', 'fixed="1"') + int('b', 'nillable="true"')), {
      accepts: [{ a: 1 }, { b: null }],
      rejects: [{}, { a: 2 }, { a: null }, { a: 1, b: 2 }],
    });
  });

  it('asks for the whole of an optional sequence', () => {
    const content = `<xs:sequence minOccurs="0">${int('a')}${int('b', 'maxOccurs="2"')}</xs:sequence>`;
    expectJsonVerdicts(schemaOf(root(content), { includeRoot: false }), {
      accepts: [{}, { b: [] }, { a: 1, b: [1] }],
      rejects: [{ a: 1 }, { a: 1, b: [] }, { b: [1] }, { a: 1, b: [1, 2, 3] }],
    });
  });

  it('has a key for each substitute, and an empty list for a head with none', () => {
    const heads =
      int('head', 'abstract="true"') + int('a', 'substitutionGroup="head"') + int('lone', 'abstract="true"');
    const content =
      '<xs:sequence><xs:element ref="head"/><xs:element ref="lone" minOccurs="0" maxOccurs="2"/></xs:sequence>';
    expectJsonVerdicts(schemaOf(heads + root(content)), {
      accepts: [{ r: { a: 1, lone: [] } }],
      rejects: [{ r: {} }, { r: { head: 1 } }, { r: { a: 1, lone: [1] } }],
    });
  });

  it('tells apart two things that would share a key', () => {
    const body = root(`<xs:sequence>${int('id', 'minOccurs="0"')}</xs:sequence><xs:attribute name="id"/>`);
    expect(schemaOf(body, { includeRoot: false }).properties).toEqual({
      '@id': { type: 'string' },
      id: expect.objectContaining({ type: 'integer' }),
    });
  });
});

it('lets a head and its substitute share the array of one key', () => {
  const context = createDynamicContext({
    xsd: xsd(`<xs:element name="head" type="xs:int"/><xs:element name="member" substitutionGroup="head"/>
      <xs:element name="r"><xs:complexType><xs:sequence>
        <xs:element ref="head"/><xs:element ref="member"/></xs:sequence></xs:complexType></xs:element>`),
  });
  const value = context.createUnmarshaller().unmarshal('<r><member>1</member><member>2</member></r>');
  const json = JSON.parse(context.createMarshaller({ format: 'json' }).marshal(value));
  expect(json).toEqual({ r: { member: [1, 2] } });
  expectJsonVerdicts(context.generateJsonSchema(), { accepts: [json], rejects: [{ r: { member: ['x'] } }] });
});
