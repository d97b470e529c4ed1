import {
  marshal,
  NamedValue,
  Nullable,
  parseXml,
  unmarshal,
  XmlAnyElement,
  XmlAttribute,
  XmlChoice,
  XmlDiscriminatorNode,
  XmlDiscriminatorValue,
  XmlElement,
  XmlElementWrapper,
  XmlFacets,
  XmlID,
  XmlIDREF,
  XmlNullPolicy,
  XmlPath,
  XmlRootElement,
  XmlSeeAlso,
  XmlType,
  XmlValue,
} from 'oxbind';
import { fromXml, make } from '../support/binding.js';
import { summaryOf } from './support.js';

const check = (xml, type, options = {}) =>
  summaryOf(() => fromXml(xml, type, { validate: true, ...options }));
const checkWriting = (value, options = {}) => summaryOf(() => marshal(value, { validate: true, ...options }));

/** What a valid value is written as must be valid to read, in both formats. */
function expectValid(value, options = {}) {
  for (const format of ['xml', 'json'] as const) {
    const all = { ...options, format, validate: true };
    const text = marshal(value, all);
    expect(text).toBe(marshal(value, { ...all, validate: false }));
    expect(marshal(unmarshal(text, value.constructor, all), all)).toBe(text);
  }
}

class Card {
  @XmlElement({ required: true }) number;
  @XmlElement({ required: true }) holder;
}

@XmlRootElement()
class Order {
  @XmlAttribute({ type: 'int', required: true }) id;
  @XmlFacets({ maxLength: 3 }) @XmlPath('head/code/text()', { required: true }) code;
  @XmlElementWrapper() @XmlElement({ name: 'n', type: ['int'], minOccurs: 1, maxOccurs: 2 }) lines;
  @XmlChoice({ cash: {}, card: { type: Card } }, { required: true }) payment;
}
const order = (changes = {}) =>
  make(Order, { id: 1, code: 'abc', lines: [1], payment: { cash: '' }, ...changes });

describe('decorators carry facets and occurrence', () => {
  test('that a valid object meets', () => {
    expectValid(order());
    expectValid(order(), { wrapperAsArrayName: true, attributePrefix: '@', indent: true });
  });

  test.each(['xml', 'json'])('that are checked in writing %s', (format) => {
    expect(
      checkWriting(order({ id: undefined, code: 'abcd', lines: [1, 2, 3], payment: undefined }), { format }),
    ).toEqual([
      '/order: Expected the attribute "id", but found none',
      '/order/head/code: Expected at most 3 characters, but found "abcd"',
      '/order/lines/n[3]: Expected at most 2 <n>, but found more',
      '/order: Expected <cash> or <card>, but found the end of <order>',
    ]);
  });

  test('that are checked in reading, from text or from nodes', () => {
    const xml = '<order id="1"><lines/><cash/></order>';
    const expected = [
      '/order/lines: Expected <head>, but found <lines>',
      '/order/lines: Expected <n>, but found the end of <lines>',
    ];
    expect(check(xml, Order)).toEqual(expected);
    expect(summaryOf(() => unmarshal(parseXml(xml), Order, { validate: true }))).toEqual(expected);
  });

  test('that an object graph lifts from what it leaves out', () => {
    const objectGraph = { payment: { card: { number: true } } };
    expectValid(order({ payment: { card: make(Card, { number: '1', holder: 'h' }) } }), { objectGraph });
    expect(checkWriting(order({ payment: { card: new Card() } }), { objectGraph })).toEqual([
      '/order/card: Expected <number>, but found the end of <card>',
    ]);
    expect(check('<order id="x"/>', Order, { objectGraph })).toEqual([
      expect.stringMatching(/^\/order\/@id/),
    ]);
  });

  test('for each root of a list, and for a root under another name', () => {
    const bad = order({ id: undefined });
    const missing = 'Expected the attribute "id", but found none';
    expect(checkWriting([order(), bad])).toEqual([`/list/order[2]: ${missing}`]);
    expect(
      check(marshal([order(), bad], { fragment: true }).replace(/.*/s, '<all>$&</all>'), [Order]),
    ).toEqual([`/all/order[2]: ${missing}`]);
    expect(checkWriting(new NamedValue('other', bad))).toEqual([`/other: ${missing}`]);
  });
});

test('predicates pick elements in any order, and positions may be left unset', () => {
  @XmlRootElement()
  class Contact {
    @XmlPath('phone[@type="home"]/text()', { required: true }) home;
    @XmlPath('phone[@type="work"]/text()') work;
    @XmlPath('line[1]/text()', { type: 'int' }) first;
    @XmlPath('line[3]/text()', { type: 'int' }) third;
  }
  expectValid(make(Contact, { home: 'h', work: 'w', third: 3 }));
  expect(check('<contact><phone type="work"/><phone type="home"/></contact>', Contact)).toEqual([]);
  expect(check('<contact><phone type="work"/></contact>', Contact)).toEqual([
    '/contact: Expected <phone type="home">, but found the end of <contact>',
  ]);
});

test('a discriminator selects the content model', () => {
  @XmlRootElement()
  @XmlDiscriminatorNode('@kind')
  @XmlSeeAlso(() => [Circle])
  class Shape {}
  @XmlDiscriminatorValue('round')
  class Circle extends Shape {
    @XmlElement({ type: 'int', required: true }) radius;
  }
  expectValid(make(Circle, { radius: 1 }));
  expect(check('<shape kind="round"/>', Shape)).toEqual([
    '/shape: Expected <radius>, but found the end of <shape>',
  ]);
  expect(check('<shape kind="flat"/>', Shape)).toEqual(['/shape/@kind: Expected "round", but found "flat"']);
});

test('null is valid wherever the mapping gives it a spelling', () => {
  class Amount {
    @XmlAttribute() unit;
    @Nullable() @XmlValue({ type: 'int' }) value;
  }
  @XmlRootElement()
  class Form {
    @XmlNullPolicy({ emptyNodeRepresentsNull: true, nullRepresentationForXml: 'emptyNode' })
    @XmlElement({ type: 'int' })
    empty;
    @Nullable() @XmlElement({ type: 'int' }) nil;
    @XmlElementWrapper({ nillable: true }) @XmlElement({ type: ['int'] }) list;
    @XmlElement({ type: Amount }) amount;
  }
  expectValid(
    make(Form, { empty: null, nil: null, list: null, amount: make(Amount, { unit: 'm', value: null }) }),
  );
});

test('a reference must lead to an object in the document', () => {
  class Person {
    @XmlID() @XmlAttribute({ type: 'int' }) id;
  }
  @XmlRootElement()
  class Team {
    @XmlIDREF() @XmlAttribute({ type: Person }) lead;
    @XmlElement({ type: [Person] }) member;
  }
  const person = make(Person, { id: 7 });
  expectValid(make(Team, { lead: person, member: [person] }));
  expect(checkWriting(make(Team, { lead: person }))).toEqual(['/team/@lead: No element has the ID "7"']);
  expect(check('<team lead="8"><member id="7"/><member id="7"/></team>', Team)).toEqual([
    '/team/@lead: Nothing has the ID "8"',
    '/team/member[2]/@id: The ID "7" occurs more than once',
  ]);
});

test('a content model need not be deterministic', () => {
  @XmlRootElement()
  @XmlType({ content: 'rest*, last' })
  class Open {
    @XmlAnyElement({ list: true }) rest;
    @XmlElement({ type: 'int' }) last;
  }
  expect(check('<open><x/><last>1</last></open>', Open)).toEqual([]);
  expect(check('<open><last>1</last><x/></open>', Open)).toEqual([
    '/open: Expected any element or <last>, but found the end of <open>',
  ]);
});
