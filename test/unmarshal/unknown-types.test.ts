import {
  createContext,
  createDynamicContext,
  XmlDiscriminatorNode,
  XmlElement,
  XmlRootElement,
} from 'oxbind';
import { element, extension, refusalOf, schema, sequence, type } from '../xsd/support.js';

const contextOf = (attributes = '') =>
  createDynamicContext({
    xsd: schema(
      element('order', 'type="Order"') +
        type('Order', sequence([element('party', 'type="Party"')])) +
        type('Party', sequence([element('name')]), attributes) +
        extension('Person', 'Party', ''),
    ),
  });
const context = contextOf();
const xmlOf = (name) =>
  `<order xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><party xsi:type="${name}"><name>A</name><vat>1</vat></party></order>`;
const read = (input, options = {}, from = context) =>
  from.createUnmarshaller({ unknownTypes: 'declared', ...options }).unmarshal(input);

test.each([
  ['xml', xmlOf('Company')],
  ['json', '{ "order": { "party": { "type": "Company", "name": "A", "vat": "1" } } }'],
])('in %s, an unknown type is read as the declared one, and reported as unknown content', (format, input) => {
  const found = [];
  const order = read(input, { format, onUnknown: (problem) => found.push(problem.found) });
  expect(context.createMarshaller({ fragment: true }).marshal(order)).toBe(
    '<order><party><name>A</name></party></order>',
  );
  expect(found).toEqual(['type "Company"', expect.stringContaining('"vat"')]);
});

test('so is an unknown discriminator value', () => {
  @XmlRootElement()
  @XmlDiscriminatorNode('@kind')
  class Pet {
    @XmlElement() name = '';
  }
  expect(read('<pet kind="newt"><name>N</name></pet>', {}, createContext([Pet]))).toEqual(
    Object.assign(new Pet(), { name: 'N' }),
  );
});

test.each([
  ['by default', () => read(xmlOf('Company'), { unknownTypes: undefined }), 'UNKNOWN_TYPE'],
  ['if it is known and does not fit', () => read(xmlOf('Order')), 'UNKNOWN_TYPE'],
  [
    'if the declared type is abstract',
    () => read(xmlOf('Company'), {}, contextOf('abstract="true"')),
    'UNKNOWN_TYPE',
  ],
  ['by validation', () => read(xmlOf('Company'), { validate: true }), 'VALIDATION_FAILED'],
])('a type is still refused %s', (_, action, code) => {
  expect(refusalOf(action).code).toBe(code);
});
