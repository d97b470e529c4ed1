import { createDynamicContext, parseFields, parseXml } from 'oxbind';
import { parseLenient } from 'oxbind/sax';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const schema = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
const root = (type, constraints = '') =>
  schema(`<xs:element name="r"><xs:complexType>${type}</xs:complexType>${constraints}</xs:element>`);
const many = (particles) => `<xs:choice minOccurs="0" maxOccurs="unbounded">${particles}</xs:choice>`;
const element = (name, type = 'int') => `<xs:element name="${name}" type="xs:${type}"/>`;
const pairs = (id, reference) =>
  many(`<xs:element name="a"><xs:complexType><xs:attribute name="id" type="xs:${id}"/>
    <xs:attribute name="to" type="xs:${reference}"/></xs:complexType></xs:element>`);

const INTEGERS = root(many(element('a')));
const OPEN = root(`${many('<xs:any processContents="lax"/>')}<xs:anyAttribute processContents="lax"/>`);
const KEYS = root(
  pairs('string', 'string'),
  `<xs:key name="k"><xs:selector xpath=".//a"/><xs:field xpath="@id"/></xs:key>
   <xs:keyref name="f" refer="k"><xs:selector xpath="a"/><xs:field xpath="@to"/></xs:keyref>`,
);
const LINKED = {
  descriptors: [
    { name: 'R', rootElement: 'r', mappings: { a: { path: 'a', reference: 'A', list: true } } },
    {
      name: 'A',
      mappings: { id: { path: '@id', id: true }, to: { path: '@to', reference: 'A', idref: true } },
    },
  ],
};

const TELL = { onUnknown: () => {} };
const FORGIVE = { validate: { onProblem: () => true } };
const JSON_FORMAT = { format: 'json' };

const children = (count, make) => `<r>${times(count, make)}</r>`;
const linked = (count) => children(count, (i) => `<a id="i${i}" to="i${count - 1 - i}"/>`);
const prefixes = (count) => times(count, (i) => ` xmlns:p${i}="urn:${i}"`);
const unknownKeys = (count) => `{"r":{${times(count, (i) => `"k${i}":1,`)}"a":[1]}}`;

const parse =
  (input, parser = parseXml) =>
  () =>
    parser(input);

function read(xsd, input, options) {
  const unmarshaller = createDynamicContext({ xsd }).createUnmarshaller(options);
  return () => unmarshaller.unmarshal(input);
}

/** Reads the XML, and then writes and reads it in both formats, all with validation. */
function roundTrip(mapping, xml) {
  const context = createDynamicContext(
    typeof mapping === 'string' ? { xsd: mapping } : { projects: mapping },
  );
  return () => {
    const value = context.createUnmarshaller({ validate: true }).unmarshal(xml);
    for (const format of ['xml', 'json']) {
      const options = { format, validate: true, limits: { maxAttributes: Infinity } };
      context.createUnmarshaller(options).unmarshal(context.createMarshaller(options).marshal(value));
    }
  };
}

/** The same, and the schema is loaded each time. */
const loadAndUse = (xsd, xml) => () => roundTrip(xsd, xml)();

function stream(xml) {
  const unmarshaller = createDynamicContext({ xsd: INTEGERS }).createUnmarshaller(TELL);
  const chunks = xml.match(/.{1,100}/gs);
  return async () => {
    for await (const record of unmarshaller.stream(chunks, { path: '/r/a' })) void record;
  };
}

function edited(xsd, xml, change) {
  const context = createDynamicContext({ xsd });
  return () => {
    const document = context.edit(xml);
    change(Object.values(document.value).find(Array.isArray) ?? document.value, context);
    document.toBytes();
  };
}

const lines = (count, make) => children(count, (i) => `\n  ${make(i)}`);
const records = (count) => lines(count, (i) => `<a id="${i}"/>`);
const RECORDS = root(pairs('string', 'string'));

/** By name: the larger size, and what makes the task for a size. */
export const SHAPES = {
  'attributes of an element': [10_000, (n) => roundTrip(OPEN, `<r${times(n, (i) => ` a${i}="1"`)}/>`)],
  'attributes, each in a namespace': [
    5000,
    (n) => roundTrip(OPEN, `<r${prefixes(n)}${times(n, (i) => ` p${i}:a${i}="1"`)}/>`),
  ],
  'prefixes in scope, and wildcard items': [
    2000,
    (n) => roundTrip(OPEN, `<r${prefixes(n)}>${'<b/>'.repeat(n)}</r>`),
  ],
  'prefixes in scope, and inner declarations': [
    5000,
    (n) => roundTrip(OPEN, `<r${prefixes(n)}><b>${times(n, (i) => `<c xmlns:q="urn:q${i}"/>`)}</b></r>`),
  ],
  'prefixes in scope, and QName values': [
    5000,
    (n) =>
      roundTrip(
        root(many(element('a', 'QName'))),
        `<r${prefixes(n)}>${times(n, (i) => `<a>p${i}:a</a>`)}</r>`,
      ),
  ],
  siblings: [
    20_000,
    (n) =>
      roundTrip(
        INTEGERS,
        children(n, () => '<a>1</a>'),
      ),
  ],
  'wildcard items of many names': [
    20_000,
    (n) =>
      roundTrip(
        OPEN,
        children(n, (i) => `<b${i} xmlns="urn:${i}"/>`),
      ),
  ],
  'items of mixed content': [
    20_000,
    (n) =>
      roundTrip(
        OPEN.replace('<xs:complexType', '$& mixed="true"'),
        children(n, () => 'a<b/>'),
      ),
  ],
  'items of a list value': [
    50_000,
    (n) =>
      roundTrip(
        schema(element('r', 'NMTOKENS')),
        children(n, () => 'a  '),
      ),
  ],
  'IDs of a schema': [20_000, (n) => roundTrip(root(pairs('ID', 'IDREF')), linked(n))],
  'references between objects': [20_000, (n) => roundTrip(LINKED, linked(n))],
  'keys and key references': [20_000, (n) => roundTrip(KEYS, linked(n))],
  'unknown elements, reported': [
    20_000,
    (n) =>
      read(
        INTEGERS,
        children(n, (i) => `<b${i % 2 && i}/>`),
        TELL,
      ),
  ],
  'unknown attributes, reported': [
    10_000,
    (n) => read(INTEGERS, `<r${times(n, (i) => ` a${i}=""`)}/>`, TELL),
  ],
  'unknown JSON keys, reported': [20_000, (n) => read(INTEGERS, unknownKeys(n), { ...JSON_FORMAT, ...TELL })],
  'problems in XML': [
    10_000,
    (n) =>
      read(
        INTEGERS,
        children(n, (i) => `<a>x</a><b${i}/>`),
        FORGIVE,
      ),
  ],
  'problems in JSON values': [
    10_000,
    (n) => read(INTEGERS, JSON.stringify({ r: { a: Array(n).fill('x') } }), { ...JSON_FORMAT, ...FORGIVE }),
  ],
  'problems in JSON keys': [10_000, (n) => read(INTEGERS, unknownKeys(n), { ...JSON_FORMAT, ...FORGIVE })],
  'problems in keys': [
    10_000,
    (n) =>
      read(
        KEYS,
        children(n, () => '<a id="1" to="2"/>'),
        FORGIVE,
      ),
  ],
  'entities and their references': [
    20_000,
    (n) => parse(`<!DOCTYPE r [${times(n, (i) => `<!ENTITY e${i} "x">`)}]>${children(n, (i) => `&e${i};`)}`),
  ],
  'pieces of one text': [
    100_000,
    (n) =>
      roundTrip(
        schema(element('r', 'token')),
        children(n, () => ' <![CDATA[]]]]><!---->'),
      ),
  ],
  'repairs of sloppy XML': [
    10_000,
    (n) =>
      parse(
        children(n, () => '<a b=1 >&</c></a>'),
        parseLenient,
      ),
  ],
  'fields of a selection': [50_000, (n) => parse(`${times(n, (i) => `a(b${i}),`)}a`, parseFields)],
  'records of a stream': [20_000, (n) => stream(children(n, (i) => `<a>1</a><b${i}/>`))],
  'chunks of one record': [20_000, (n) => stream(`<r><a>${' '.repeat(n * 100)}1</a></r>`)],
  'branches of a choice': [
    2000,
    (n) =>
      loadAndUse(
        root(many(times(n, (i) => element(`a${i}`)))),
        children(n, (i) => `<a${i}>1</a${i}>`),
      ),
  ],
  'optional elements of a sequence': [
    2000,
    (n) =>
      loadAndUse(
        root(
          `<xs:sequence>${times(n, (i) => element(`a${i}`).replace('/>', ' minOccurs="0"/>'))}</xs:sequence>`,
        ),
        children(n, (i) => `<a${i}>1</a${i}>`),
      ),
  ],
  'values of an enumeration': [
    10_000,
    (n) =>
      loadAndUse(
        root(
          many(`<xs:element name="a"><xs:simpleType><xs:restriction base="xs:string">
            ${times(n, (i) => `<xs:enumeration value="${i}"/>`)}</xs:restriction></xs:simpleType></xs:element>`),
        ),
        children(n, (i) => `<a>${i}</a>`),
      ),
  ],
  'edits: every item changed': [
    20_000,
    (n) => edited(RECORDS, records(n), (all) => all.forEach((a) => (a.to = 'x'))),
  ],
  'edits: items reversed': [20_000, (n) => edited(RECORDS, records(n), (all) => all.reverse())],
  'edits: items removed': [20_000, (n) => edited(RECORDS, records(n), (all) => all.splice(1))],
  'edits: items replaced': [
    20_000,
    (n) => edited(RECORDS, records(n), (all) => all.forEach((a, i) => (all[i] = { to: a.id }))),
  ],
  'edits: items added to an empty parent': [
    20_000,
    (n) => edited(RECORDS, '<r>\n</r>', (all) => all.push(...Array(n).fill({}))),
  ],
  'edits: equal simple items': [
    20_000,
    (n) =>
      edited(
        INTEGERS,
        lines(n, (i) => `<a>${i % 3}</a>`),
        (all) => all.sort(),
      ),
  ],
  'edits: mixed content': [
    20_000,
    (n) =>
      edited(
        OPEN.replace('<xs:complexType', '$& mixed="true"'),
        children(n, (i) => `${i}<b${i}/>`),
        (all) => all.reverse(),
      ),
  ],
  'edits: attributes of an element': [
    10_000,
    (n) =>
      edited(OPEN, `<r><b${times(n, (i) => ` a${i}="1"`)}/></r>`, ([b]) =>
        b.attributes.forEach((a) => (a.value = '2')),
      ),
  ],
  'edits: prefixes in scope, and moved nodes': [
    2000,
    (n) => edited(OPEN, `<r${prefixes(n)}>${times(n, (i) => `<p${i}:b/>`)}</r>`, (all) => all.reverse()),
  ],
  'edits: references in one text': [
    100_000,
    (n) =>
      edited(
        schema(element('r', 'string')),
        children(n, () => 'a&amp;'),
        (r) => (r.value = `x${r.value}x`),
      ),
  ],
};
