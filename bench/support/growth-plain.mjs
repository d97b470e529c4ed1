// The shapes of input for plain data, and for putting MOXy's arrays back in order.
import { createDynamicContext, fromPlain, toPlain } from 'oxbind';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const contextOf = (type) =>
  createDynamicContext({
    xsd: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
      <xs:element name="r"><xs:complexType>${type}</xs:complexType></xs:element></xs:schema>`,
  });
const many = (particles) => `<xs:sequence minOccurs="0" maxOccurs="unbounded">${particles}</xs:sequence>`;

const INTEGERS = many('<xs:element name="a" type="xs:int"/>');
const PAIRS = many('<xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:int"/>');
const UNTYPED = many('<xs:element name="a"/>');
const OPEN = many('<xs:any processContents="lax"/>');
const LINKED = many(`<xs:element name="a"><xs:complexType>
  <xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREF"/></xs:complexType></xs:element>`);

/** To plain data and back, as objects and as text, all with validation. */
function roundTrip(type, children) {
  const context = contextOf(type);
  const value = context.createUnmarshaller().unmarshal(`<r>${children.join('')}</r>`);
  const options = { context, validate: true };
  const text = { format: 'json', jsonShape: 'plain', validate: true };
  return () => {
    fromPlain(toPlain(value, options), 'R', options);
    context.createUnmarshaller(text).unmarshal(context.createMarshaller(text).marshal(value));
  };
}

function read(type, data, options) {
  const unmarshaller = contextOf(type).createUnmarshaller({ format: 'json', ...options });
  const text = JSON.stringify(data);
  return () => unmarshaller.unmarshal(text, 'R');
}

export const PLAIN_SHAPES = {
  'plain data: items of a sequence': [
    20_000,
    (n) =>
      roundTrip(
        PAIRS,
        times(n, () => '<a>1</a><b>2</b>'),
      ),
  ],
  'plain data: untyped values': [
    20_000,
    (n) =>
      roundTrip(
        UNTYPED,
        times(n, (i) => `<a>${i}</a>`),
      ),
  ],
  'plain data: unknown elements': [
    20_000,
    (n) =>
      roundTrip(
        OPEN,
        times(n, (i) => `<b${i} xmlns="urn:${i}"/>`),
      ),
  ],
  'plain data: references': [
    20_000,
    (n) =>
      roundTrip(
        LINKED,
        times(n, (i) => `<a id="i${i}" to="i${n - 1 - i}"/>`),
      ),
  ],
  'plain data: unknown keys, reported': [
    20_000,
    (n) =>
      read(INTEGERS, Object.fromEntries(times(n, (i) => [`k${i}`, 1])), {
        jsonShape: 'plain',
        onUnknown: () => {},
      }),
  ],
  'plain data: problems in values': [
    10_000,
    (n) =>
      read(INTEGERS, { a: times(n, () => 'x') }, { jsonShape: 'plain', validate: { onProblem: () => true } }),
  ],
  'JSON arrays, put back in order': [
    20_000,
    (n) => read(PAIRS, { r: { a: times(n, Number), b: times(n, Number) } }),
  ],
};
