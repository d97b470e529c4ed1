import { createContext, createDynamicContext, XmlElement, XmlType } from 'oxbind';
import { element, refusalOf, schema, sequence, type } from './support.js';

const contextOf = (...elements) =>
  createDynamicContext({ xsd: schema(element('r', 'type="R"') + type('R', sequence(elements))) });
const isValid = (context, body) => {
  try {
    return !!context.createUnmarshaller({ validate: true }).unmarshal(`<r>${body}</r>`);
  } catch (error) {
    if (error.code !== 'VALIDATION_FAILED') throw error;
    return false;
  }
};

test.each([
  [['', 'fixed="x"'], '<e>a</e><e>x</e>', '<e>x</e><e>a</e>'],
  [['fixed="x"', ''], '<e>x</e><e>a</e>', '<e>a</e><e>x</e>'],
  [['fixed="(a, &quot;b&quot;)\\"', 'fixed=""'], '<e>(a, "b")\\</e><e/>', '<e>(a, "b")\\</e><e>c</e>'],
  [['type="xs:int" fixed="1"', 'type="xs:int" fixed="2"'], '<e>01</e><e>2</e>', '<e>1</e><e>1</e>'],
])(
  'a name that is declared twice, with %j, has each value at its own place',
  (declarations, valid, invalid) => {
    const context = contextOf(...declarations.map((attributes) => element('e', attributes)));
    expect([isValid(context, valid), isValid(context, invalid)]).toEqual([true, false]);
    const wrong = context.createUnmarshaller().unmarshal(`<r>${invalid}</r>`);
    expect(refusalOf(() => context.createMarshaller({ validate: true }).marshal(wrong)).code).toBe(
      'VALIDATION_FAILED',
    );
  },
);

test('JSON, which has no places, takes what either does', () => {
  const context = contextOf(element('e', 'fixed="x"'), element('e'));
  const object = context
    .createUnmarshaller({ format: 'json', validate: true })
    .unmarshal('{ "r": { "e": ["x", "a"] } }');
  expect(object.get('e')).toEqual(['x', 'a']);
});

test.each(['a="x', 'a="\\q"', '(a)="x"'])('the content model %s is refused', (content) => {
  @XmlType({ content })
  class Wrong {
    @XmlElement() a = '';
  }
  expect(refusalOf(() => createContext([Wrong])).code).toBe('INVALID_MAPPING');
});
