import { unmarshal, XmlElement } from 'oxbind';

class Tally {
  @XmlElement({ type: 'int' }) count?: number;
  @XmlElement({ type: 'long' }) total?: bigint;
  @XmlElement() label?: string;
}

const read = (json) => unmarshal(json, Tally, { format: 'json', includeRoot: false });

test('a whole JSON number with a point is an integer', () => {
  expect(read('{"count":42.0,"total":-9007199254740993.00,"label":1.0}')).toEqual({
    count: 42,
    total: -9007199254740993n,
    label: '1.0',
  });
});

test.each(['42.50', '"1.000"'])('%s is no integer', (value) => {
  expect(() => read(`{"count":${value}}`)).toThrow('Expected an integer');
});
