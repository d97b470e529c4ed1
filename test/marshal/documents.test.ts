import { marshal, unmarshal } from 'oxbind';
import { errorOf, make, toXml } from '../support/binding.js';
import { inOrder, json, Line, Order } from '../support/orders.js';

test.each([
  [{ total: 1.5 }, 'Order.total', '/order/total'],
  [{ total: '1' }, 'Order.total', '/order/total'],
  [{ line: [{}, { qty: NaN }] }, 'Line.qty', '/order/line[2]'],
  [{ line: new Line() }, 'Expected an array', '/order'],
  [{ line: ['x'] }, 'an instance of Line', '/order/line'],
])('%j cannot be written', (values, mention, path) => {
  for (const options of [{}, json]) {
    const error = errorOf(() => marshal(make(Order, values), options));
    expect(error).toMatchObject({
      code: 'INVALID_VALUE',
      message: expect.stringContaining(mention),
      path: expect.stringContaining(path),
    });
  }
});

test('a character that XML forbids is refused there, and is fine in JSON', () => {
  const bell = make(Order, { line: [make(Line, { name: '\u0007' })] });
  expect(errorOf(() => marshal(bell)).path).toBe('/order/line/name');
  expect(unmarshal(marshal(bell, json), Order, json)).toEqual(bell);
});

test('a plain object is written as its declared type', () => {
  expect(toXml({ total: 3 }, { declaredType: Order })).toBe(inOrder('<total>3</total>'));
  expect(errorOf(() => marshal({ total: 3 })).message).toContain('declaredType');
});

test('the options shape the XML', () => {
  const options = { indent: '\t', namespacePrefixes: { 'urn:shop': 's' }, schemaLocation: 'shop.xsd' };
  expect(toXml(make(Order, { total: 1 }), options)).toBe(
    '<s:order xmlns:s="urn:shop" xsi:schemaLocation="urn:shop shop.xsd">\n\t<s:total>1</s:total>\n</s:order>',
  );
  expect(marshal(new Order())).toBe('<?xml version="1.0" encoding="UTF-8"?><order xmlns="urn:shop"/>');
});
