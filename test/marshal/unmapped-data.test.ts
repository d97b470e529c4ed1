import { contextOf, Decimal, NamedValue, XmlAttribute, XmlElement, XmlRootElement } from 'oxbind';
import { UnmappedData } from '../../src/marshal/unmapped-data.js';
import { errorOf } from '../support/binding.js';

class Role {
  @XmlAttribute() title?: string = 'clerk';
  @XmlElement() secret?: string = 's';
}

@XmlRootElement()
class User {
  @XmlAttribute({ type: 'int' }) id;
  @XmlElement({ type: Role }) role;
  @XmlElement({ type: ['string'] }) tag;
  @XmlElement({ type: Date }) born;
  @XmlElement({ type: 'string' }) name;
}

const context = contextOf(User);
const xml = (value, options = {}) => context.createMarshaller({ fragment: true, ...options }).marshal(value);
const json = (value, options = {}) => xml(value, { format: 'json', includeRoot: false, ...options });

test.each([
  [{ id: 'none' }, '<user id="none"/>'],
  [{ role: 'a<b' }, '<user><role>a&lt;b</role></user>'],
  [{ role: { level: 1 } }, '<user><role><level>1</level></role></user>'],
  [{ tag: 'a,b' }, '<user><tag>a,b</tag></user>'],
  [{ born: 5 }, '<user><born>5</born></user>'],
  [{ name: [1, true] }, '<user><name>1</name><name>true</name></user>'],
])('a property holds %j whatever its type', (data, expected) => {
  const [[key, value]] = Object.entries(data);
  const user = Object.assign(new User(), { [key]: new UnmappedData(value) });
  expect([xml(user), json(user)]).toEqual([expected, JSON.stringify(data)]);
});

test('a root is written in JSON as JSON.stringify does, and in XML by its keys', () => {
  const data = { at: new Date(0), sum: Decimal.parse('1.50'), 'a b': [[1], 2], none: null, unset: undefined };
  expect(json(new UnmappedData(data))).toBe(JSON.stringify(data));
  expect(xml(new NamedValue('r', new UnmappedData(data))).replace(/ xmlns:xsi="[^"]*"/, '')).toBe(
    '<r><at>1970-01-01T00:00:00.000Z</at><sum>1.50</sum>' +
      '<entry key="a b"><item>1</item></entry><entry key="a b">2</entry><none xsi:nil="true"/></r>',
  );
});

test('a mapped object in it keeps its mapping and the object graph', () => {
  const data = new UnmappedData({ data: [new Role()] });
  const options = { objectGraph: { title: true } };
  expect(json(data, options)).toBe('{"data":[{"title":"clerk"}]}');
  expect(xml(new NamedValue('r', data), options)).toBe('<r><data title="clerk"/></r>');
});

test('a cycle is refused', () => {
  const data = { next: {} };
  data.next = data;
  expect(errorOf(() => json(new UnmappedData(data))).code).toBe('LIMIT_EXCEEDED');
});
