import { createContext, simpleType, XmlElement, XmlSchemaType } from 'oxbind';
import { expectJsonVerdicts } from '../schema-support.js';

function schemaOf(type) {
  class Holder {
    @XmlElement({ type }) it;
  }
  return createContext([Holder]).generateJsonSchema(Holder);
}

const wrapped = (values) => values.map((it) => ({ it }));

it.each([
  ['unsignedByte', [0, 255], [-1, 256, 1.5, '1']],
  ['long', [2 ** 62], [0.5]],
  ['double', [1.5, 'INF', '-INF', 'NaN'], ['1.5']],
  ['date', ['2024-01-31', '2024-01-31Z'], ['2024-13-01', 'today']],
  ['dateTime', ['2024-01-31T10:00:00', '2024-01-31T10:00:00.5+01:00'], ['2024-01-31']],
  ['duration', ['-P1Y2M3DT4H5M6.7S'], ['1 day']],
  ['QName', ['{urn:x}a'], [1]],
  [{ base: 'double', minInclusive: 0 }, [0, 'INF'], [-1, '-INF', 'NaN']],
  [{ base: 'decimal', minExclusive: '0', totalDigits: 3 }, [0.01, 999], [0, 1000]],
  [{ base: 'decimal', fractionDigits: 0 }, [3], [3.5]],
  [{ base: 'long', maxExclusive: '9007199254740993' }, [9007199254740992], ['1']],
  [{ base: 'int', enumeration: ['01', 2] }, [1, 2], [3, '01']],
  [{ base: 'int', pattern: '\\d{3}' }, [7], ['007']],
  [{ base: 'token', enumeration: [' a ', 'b'] }, ['a', 'b'], ['c']],
  [{ base: 'QName', enumeration: ['{urn:x}a'] }, ['{urn:x}a'], ['a']],
  [{ base: 'string', minLength: 1, maxLength: 2 }, ['𝄞𝄞'], ['', 'abc']],
  [{ base: simpleType({ base: 'string', pattern: 'a.*' }), pattern: '.*z' }, ['az'], ['a', 'z']],
  [{ base: 'string', pattern: '\\p{IsGreek}' }, ['α', 'a'], [1]],
  [{ base: 'hexBinary', length: 2 }, ['0A0B'], ['0A', 'XXXX']],
  [{ base: 'base64Binary', maxLength: 4 }, ['AAAAAA=='], ['AAAAAAAAAA==']],
  [{ list: 'int' }, ['', '1 -2'], ['1 a', [1]]],
  [
    { base: simpleType({ list: simpleType({ base: 'string', enumeration: ['a.', 'b'] }) }), length: 2 },
    ['a. b'],
    ['b', 'ax b'],
  ],
  [{ union: ['boolean', 'int'] }, [true, 2, '+1'], ['x', 1.5]],
])('describes the values of type %#', (type, accepts, rejects) => {
  const schema = schemaOf(typeof type === 'string' ? type : simpleType(type as never));
  expectJsonVerdicts(schema, { accepts: wrapped(accepts), rejects: wrapped(rejects) });
});

it('defines a named type once for each way of holding its values', () => {
  const Level = simpleType({ name: 'Level', base: 'int', enumeration: [1, 2] });
  class Holder {
    @XmlElement({ type: Level }) first;
    @XmlElement({ type: Level }) second;
    @XmlSchemaType(Level) @XmlElement({ type: String }) text;
  }
  const schema = createContext([Holder]).generateJsonSchema(Holder);
  expect(Object.keys(schema.$defs)).toEqual(['Level', 'Level-2']);
  expectJsonVerdicts(schema, {
    accepts: [{ first: 1, second: 2, text: '01' }],
    rejects: [{ second: 3 }, { text: 1 }],
  });
});
