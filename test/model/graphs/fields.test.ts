import {
  annotate,
  narrowGraph,
  parseFields,
  unmarshal,
  XmlElement,
  XmlReadOnly,
  XmlRootElement,
  XmlTransient,
} from 'oxbind';
import { errorOf, make, toJson } from '../../support/binding.js';
import { Reader, READER } from './library.js';

const reader = unmarshal(READER, Reader);
const write = (graph, fields) => toJson(reader, { objectGraph: narrowGraph(graph, parseFields(fields)) });

describe('parseFields', () => {
  test.each([
    ['', 1, 'a property name in the fields, but found their end'],
    ['a,', 3, 'a property name in the fields, but found their end'],
    ['a,,b', 3, 'a property name in the fields, but found ","'],
    ['a()', 3, 'a property name in the fields, but found ")"'],
    ['a(b', 4, 'a comma or ")" in the fields, but found their end'],
    ['a)', 2, 'a comma in the fields, but found ")"'],
    ['a b', 3, 'a comma in the fields, but found "b"'],
    ['a(b)(c)', 5, 'a comma in the fields, but found "("'],
  ])('refuses %j at column %i', (text, column, message) => {
    expect(errorOf(() => parseFields(text)).problems).toEqual([
      { code: 'INVALID_GRAPH', column, message: `Expected ${message}` },
    ]);
  });

  test('limits the depth', () => {
    expect(errorOf(() => parseFields('a('.repeat(100_000)))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      column: 1024,
    });
    expect(() => parseFields('a(b(c))', { limits: { maxDepth: 2 } })).toThrow('the limit maxDepth is 2');
    expect(() => parseFields('a(b(c))', { limits: { maxDepth: 3 } })).not.toThrow();
  });

  test('refuses the array that a repeated query parameter becomes', () => {
    expect(errorOf(() => parseFields(['a', 'b'] as never)).code).toBe('INVALID_OPTION');
  });

  test('unites the mentions of one name', () => {
    expect(write(undefined, 'home(town),home(county)')).toEqual({
      home: { town: 'Exampleton', county: 'Testshire' },
    });
    for (const fields of ['home,home(town)', 'home(town),home']) {
      expect(write(undefined, fields)).toEqual({ home: toJson(reader).home });
    }
  });

  test('takes __proto__ as a name like any other', () => {
    expect(() => write(undefined, '__proto__(polluted)')).toThrow('Unknown property "__proto__"');
    expect(() => write(undefined, 'constructor')).toThrow('Unknown property "constructor"');
    expect({}).not.toHaveProperty('polluted');
    const Odd = annotate(class Odd {}, {
      class: XmlRootElement(),
      properties: { ['__proto__']: XmlElement(), other: XmlElement() },
    });
    const odd = unmarshal('<odd><__proto__>x</__proto__><other>y</other></odd>', Odd);
    expect(Object.entries(toJson(odd, { objectGraph: parseFields('__proto__') }))).toEqual([
      ['__proto__', 'x'],
    ]);
  });

  test('knows nothing that is never written, nor what open content might hold', () => {
    @XmlRootElement()
    class User {
      name?: string;
      @XmlReadOnly() password?: string;
      @XmlTransient() salt?: string;
      @XmlElement({ type: 'anyType' }) extra?: unknown;
    }
    const refusal = (fields) =>
      errorOf(() => toJson(make(User), { objectGraph: parseFields(fields) })).problems[0].message;
    expect(refusal('password')).toBe('Unknown property "password". Known: name and extra.');
    expect(refusal('salt')).toBe('Unknown property "salt". Known: name and extra.');
    expect(refusal('extra(x)')).toBe('The property "extra" has no properties to choose from');
  });
});

describe('narrowGraph', () => {
  test('selects what both graphs do', () => {
    expect(write('reader card', 'name,home(town)')).toEqual({
      name: 'Sam Sample',
      home: { town: 'Exampleton' },
    });
    expect(write('post', 'work(street)')).toEqual({ work: { street: '2 Dock Road' } });
    expect(toJson(reader, { objectGraph: narrowGraph('post', { id: true, name: true }) })).toEqual({ id: 7 });
  });

  test('does not let a whole value widen a subgraph', () => {
    expect(write('reader card', 'home')).toEqual({ home: { town: 'Exampleton', county: 'Testshire' } });
  });

  test('sets no bound for a side that is undefined', () => {
    expect(narrowGraph(undefined, undefined)).toBeUndefined();
    expect(toJson(reader, { objectGraph: narrowGraph({ id: true }, undefined) })).toEqual({ id: 7 });
  });

  test.each([
    ['name,work', 6, 'Unknown property "work". Known: name, home and mailboxes.'],
    ['name,wrok', 6, 'Unknown property "wrok". Known: name, home and mailboxes.'],
    ['home(street)', 6, 'Unknown property "street" in "home". Known: town and county.'],
  ])('refuses %j without telling what lies outside the graph', (fields, column, message) => {
    expect(errorOf(() => write('reader card', fields)).problems).toEqual([
      { code: 'INVALID_GRAPH', column, message },
    ]);
  });

  test('keeps the outer bound when narrowings nest', () => {
    const objectGraph = narrowGraph('post', narrowGraph({ id: true, name: true }, parseFields('name')));
    expect(() => toJson(reader, { objectGraph })).toThrow('Unknown property "name". Known: id.');
  });

  test("gives no column to a fault in the server's own graph", () => {
    expect(errorOf(() => write('missing', 'name'))).toMatchObject({
      code: 'INVALID_GRAPH',
      column: undefined,
    });
  });
});
