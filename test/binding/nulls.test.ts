import {
  annotate,
  isNil,
  NonNull,
  Nullable,
  setNil,
  XmlAttribute,
  XmlElement,
  XmlElementWrapper,
  XmlNullPolicy,
  XmlRootElement,
  XmlValue,
} from 'oxbind';
import { errorOf, expectBinding, fromJson, fromXml, make, toJson, toXml } from '../support/binding.js';

const box = (...decorators) =>
  annotate(class Box {}, { class: XmlRootElement(), properties: { a: decorators } });
const NIL = 'xsi:nil="true"';

test('absent, nil and empty are three things', () => {
  const Box = box(Nullable());
  expectBinding(make(Box), '<box/>', {});
  expectBinding(make(Box, { a: null }), `<box><a ${NIL}/></box>`, { a: null });
  expectBinding(make(Box, { a: '' }), '<box><a/></box>', { a: '' });
});

test('with unknown nullability, null is read, and written as absent', () => {
  const Box = box(XmlElement());
  expect(fromXml(`<box><a ${NIL}/></box>`, Box).a).toBeNull();
  expect(fromJson({ a: null }, Box).a).toBeNull();
  expect([toXml(make(Box, { a: null })), toJson(make(Box, { a: null }))]).toEqual(['<box/>', {}]);
});

test('@NonNull refuses null in both directions and formats, and allows absence', () => {
  const Box = box(NonNull());
  const actions = [
    () => fromXml(`<box><a ${NIL}/></box>`, Box),
    () => fromJson({ a: null }, Box),
    () => toXml(make(Box, { a: null })),
    () => toJson(make(Box, { a: null })),
  ];
  for (const action of actions) expect(errorOf(action).code).toBe('NULL_NOT_ALLOWED');
  expectBinding(make(Box), '<box/>', {});
});

describe.each([
  [Nullable, Nullable],
  [Nullable, NonNull],
  [NonNull, Nullable],
  [NonNull, NonNull],
])('a %p list of %p items', (list, items) => {
  const Box = box(
    list(),
    items({ items: true }),
    XmlElementWrapper(),
    XmlElement({ name: 'i', type: ['int'] }),
  );

  test.each([
    ['list', list, null, `<box><a ${NIL}/></box>`, { a: null }],
    ['item', items, [1, null], `<box><a><i>1</i><i ${NIL}/></a></box>`, { a: { i: [1, null] } }],
  ])('and a null %s', (_, rule, a, xml, json) => {
    const value = make(Box, { a });
    if (rule === Nullable) return expectBinding(value, xml, json);
    for (const action of [
      () => toXml(value),
      () => toJson(value),
      () => fromXml(xml, Box),
      () => fromJson(json, Box),
    ]) {
      expect(errorOf(action).code).toBe('NULL_NOT_ALLOWED');
    }
  });
});

test('a nullable attribute is null in JSON, and absent in XML', () => {
  const value = make(box(Nullable(), XmlAttribute()), { a: null });
  expect([toXml(value), toJson(value)]).toEqual(['<box/>', { a: null }]);
});

test('a null policy says what reads as null and how null is written', () => {
  const Empty = box(
    XmlElement({ type: 'int' }),
    XmlNullPolicy({ emptyNodeRepresentsNull: true, nullRepresentationForXml: 'emptyNode' }),
  );
  expectBinding(make(Empty, { a: null }), '<box><a/></box>', { a: null });
  const Absent = box(XmlNullPolicy({ absentNodeRepresentsNull: true }));
  expectBinding(make(Absent, { a: null }), '<box/>', {});
  const Unset = box(XmlNullPolicy({ unsetRepresentsNull: true, nullRepresentationForXml: 'xsiNil' }));
  expect(toXml(make(Unset))).toBe(`<box><a ${NIL}/></box>`);
  expect(fromXml(`<box><a ${NIL}/></box>`, box(XmlNullPolicy({ xsiNilRepresentsNull: false }))).a).toBe('');
});

test('a default fills an empty element, and never an absent one', () => {
  const Box = box(XmlElement({ type: 'int', defaultValue: '3' }));
  expect([fromXml('<box><a/></box>', Box).a, fromXml('<box/>', Box).a]).toEqual([3, undefined]);
});

test('a nil element with attributes is an object that keeps them', () => {
  class Price {
    @XmlAttribute() reason;
    @XmlValue({ type: 'decimal' }) value;
  }
  const Box = box(Nullable(), XmlElement({ type: Price }));
  const xml = `<box><a reason="unknown" ${NIL}/></box>`;
  const json = { a: { reason: 'unknown', value: null } };
  expectBinding(make(Box, { a: setNil(make(Price, { reason: 'unknown' })) }), xml, json);
  expect([isNil(fromXml(xml, Box).a), isNil(fromJson(json, Box).a)]).toEqual([true, true]);
});

describe('a nil element with attributes loses the initial values of its content', () => {
  @XmlRootElement()
  class Price {
    @XmlAttribute() reason = '';
    @XmlValue() amount = 0;
  }

  @XmlRootElement()
  class Party {
    @XmlAttribute() reason = '';
    name = 'nobody';
    @XmlElementWrapper() @XmlElement({ type: ['string'] }) roles = new Set(['guest']);
  }

  test.each([
    [Price, 'price', { reason: 'r' }],
    [Party, 'party', { reason: 'r', roles: new Set() }],
  ])('%p', (type, name, values) => {
    const xml = `<${name} reason="r" ${NIL}/>`;
    for (const read of [fromXml(xml, type), fromJson({ reason: 'r', value: null }, type)]) {
      expect(read).toEqual(values);
      expect(toXml(read)).toBe(xml);
    }
  });
});

test('a nil element with content is refused', () => {
  expect(errorOf(() => fromXml(`<box><a ${NIL}>x</a></box>`, box(Nullable()))).message).toContain(
    'must be empty',
  );
});

test('a nil element with attributes is refused where its text is @NonNull', () => {
  @XmlRootElement()
  class Price {
    @XmlAttribute() reason;
    @NonNull() @XmlValue() value;
  }
  expect(errorOf(() => fromXml(`<price reason="r" ${NIL}/>`, Price)).code).toBe('NULL_NOT_ALLOWED');
  expect(errorOf(() => fromJson({ reason: 'r', value: null }, Price)).code).toBe('NULL_NOT_ALLOWED');
});
