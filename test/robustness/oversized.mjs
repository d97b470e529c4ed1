// node oversized.mjs LIMIT
// Gives oxbind inputs that are far past the limit, and prints the outcome of each as a line of JSON.
import { createDynamicContext, marshal, NamedValue, parseFields, parseXml } from 'oxbind';
import { parseLenient } from 'oxbind/sax';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const nested = (open, close, inside = '', depth = 200_000) =>
  open.repeat(depth) + inside + close.repeat(depth);
const schema = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
const restriction = (base, facets = '') => `<xs:restriction base="${base}">${facets}</xs:restriction>`;
const load = (body, options) => createDynamicContext({ xsd: schema(body), ...options });

const NUMBERS = { integer: '', decimal: '.5', double: '', gYear: '', date: '-01-01' };
const context = load(`
  <xs:element name="a"><xs:complexType><xs:sequence>
    <xs:element ref="a" minOccurs="0"/><xs:element name="free" minOccurs="0"/>
  </xs:sequence></xs:complexType></xs:element>
  ${[...Object.keys(NUMBERS), 'duration', 'time'].map((type) => `<xs:element name="${type}" type="xs:${type}"/>`).join('')}`);

const JSON_FORMAT = { format: 'json' };
const read = (input, options) => context.createUnmarshaller(options).unmarshal(input);
async function stream(input, options, streamOptions) {
  for await (const record of context.createUnmarshaller(options).stream(input, streamOptions)) void record;
}
function* endless(first, next) {
  for (yield first; ;) yield next.repeat(10_000);
}
function chain(length) {
  let entity = context.newDynamicEntity('A');
  while (--length) entity = Object.assign(context.newDynamicEntity('A'), { a: entity });
  return entity;
}

const deepXml = () => nested('<a>', '</a>');
const attributes = (name, count = 200_000) => `<a${times(count, (i) => ` ${name}${i}="u"`)}/>`;
const digits = () => '7'.repeat(5_000_000);
const laughs = (first, declare, use) => first + times(40, (i) => declare(i + 1, use(i).repeat(10)));
const entities = (seed) =>
  laughs(
    `<!ENTITY e0 "${seed}">`,
    (i, uses) => `<!ENTITY e${i} "${uses}">`,
    (i) => `&e${i};`,
  );

const OVERSIZED = {
  maxDepth: {
    'a tree': () => parseXml(deepXml()),
    'a sloppy tree': () => parseLenient(`<a>&${deepXml()}`),
    'a sloppy tree of ten megabytes': () => parseLenient(`<a>&${'<a><b></b>'.repeat(1_000_000)}`),
    'mapped elements': () => read(deepXml()),
    'validated elements': () => read(deepXml(), { validate: true }),
    'unknown elements': () => read(`<a>${nested('<b>', '</b>')}</a>`),
    'untyped elements': () => read(`<a><free>${deepXml()}</free></a>`),
    'an XML stream': () => stream(endless('<r>', '<b>'), {}, { path: '/r/a', type: 'A' }),
    'a record of an XML stream': () => stream(endless('<r>', '<a>'), {}, { path: '/r/a', type: 'A' }),
    'JSON objects': () => read(nested('{"a":', '}', '{}'), JSON_FORMAT),
    'JSON arrays': () => read(nested('[', ']'), JSON_FORMAT),
    'a JSON stream': () => stream(endless('[', '['), JSON_FORMAT, { type: 'A' }),
    'a field selection': () => parseFields(nested('a(', ')', 'a')),
    'objects as XML': () => marshal(chain(20_000)),
    'objects as JSON': () => marshal(chain(20_000), JSON_FORMAT),
    'a node as JSON': () =>
      marshal(new NamedValue('a', parseXml(deepXml(), { limits: { maxDepth: Infinity } })), JSON_FORMAT),
    'particles in a schema': () =>
      load(`<xs:group name="g">${nested('<xs:choice>', '</xs:choice>')}</xs:group>`),
    'a chain of types': () =>
      load(
        times(
          5000,
          (i) =>
            `<xs:simpleType name="t${i}">${restriction(i < 4999 ? `t${i + 1}` : 'xs:int')}</xs:simpleType>`,
        ),
      ),
    'a chain of types, base first': () =>
      load(
        times(
          5000,
          (i) =>
            `<xs:complexType name="t${i}">${i ? `<xs:complexContent><xs:extension base="t${i - 1}"/></xs:complexContent>` : ''}</xs:complexType>`,
        ),
      ),
    'a chain of includes': () => {
      let count = 0;
      const include = () => `<xs:include schemaLocation="${count++}.xsd"/>`;
      return load(include(), { resolver: () => schema(include()) });
    },
    'an oxm.xml': () => createDynamicContext({ oxm: deepXml() }),
  },
  maxAttributes: {
    'a tree': () => parseXml(attributes('b')),
    'a sloppy tree': () => parseLenient(`<a>&${attributes('b')}</a>`),
    'a mapped element': () => read(attributes('b')),
    'namespace declarations': () => read(attributes('xmlns:p')),
    'a stream': () => stream(`<r>${attributes('b')}</r>`, {}, { path: '/r/a' }),
    'defaults in a DTD': () =>
      parseXml(`<!DOCTYPE a [<!ATTLIST a${times(50_000, (i) => ` b${i} CDATA ""`)}>]><a/>`),
  },
  maxNameLength: {
    'an element': () => read(`<a><b${digits()}/></a>`),
    'an attribute': () => read(`<a b${digits()}=""/>`),
    'a sloppy element': () => parseLenient(`<a>&<${'b'.repeat(50_000)}/></a>`),
    'a key in untyped JSON': () => read(`{"a":{"free":{"b${digits()}":[1]}}}`, JSON_FORMAT),
    'an unknown JSON key': () => read(`{"a":{"b${digits()}":[1]}}`, JSON_FORMAT),
    'a namespace': () => read(`<a xmlns:p="${digits()}">${'<p:b/>'.repeat(100_000)}</a>`, { onUnknown() {} }),
    'a sloppy namespace': () => parseLenient(`<a>&<b xmlns="${'u'.repeat(50_000)}"/></a>`),
  },
  maxEntityExpansion: {
    'prefixes in a sloppy tree': () =>
      parseLenient(
        `${attributes('xmlns:p', 9000).replace('/', '')}&${'<b xmlns:q="u"/>'.repeat(20_000)}</a>`,
      ),
    'entities in text': () => parseXml(`<!DOCTYPE a [${entities('ha')}]><a>&e40;</a>`),
    'empty entities': () => parseXml(`<!DOCTYPE a [${entities('')}]><a>&e40;</a>`),
    'entities in an attribute': () => read(`<!DOCTYPE a [${entities('ha')}]><a b="&e40;"/>`),
    'entities of elements': () => parseXml(`<!DOCTYPE a [${entities('<b/>'.repeat(1000))}]><a>&e40;</a>`),
    'entities of untyped elements': () =>
      read(`<!DOCTYPE a [${entities('<b/>'.repeat(1000))}]><a><free>&e40;</free></a>`),
    'one large entity, used often': () =>
      read(`<!DOCTYPE a [<!ENTITY e "${'x'.repeat(100_000)}">]><a>${'&e;'.repeat(100_000)}</a>`),
    'parameter entities': () =>
      parseXml(
        `<!DOCTYPE a [${laughs(
          '<!ENTITY % e0 "<!---->">',
          (i, uses) => `<!ENTITY % e${i} "${uses}">`,
          (i) => `&#37;e${i};`,
        )}%e40;]><a/>`,
      ),
    'attribute defaults': () =>
      parseXml(
        `<!DOCTYPE a [<!ATTLIST b${times(5000, (i) => ` c${i} CDATA ""`)}>]><a>${'<b/>'.repeat(100_000)}</a>`,
      ),
    'a stream': () => stream(`<!DOCTYPE r [${entities('<a/>')}]><r>&e40;</r>`, {}, { path: '/r/a' }),
    'groups in a schema': () =>
      load(
        laughs(
          '<xs:group name="g0"><xs:sequence><xs:element name="a"/></xs:sequence></xs:group>',
          (i, uses) => `<xs:group name="g${i}"><xs:sequence>${uses}</xs:sequence></xs:group>`,
          (i) => `<xs:group ref="g${i}"/><xs:element name="b"/>`,
        ) + '<xs:complexType name="t"><xs:group ref="g40"/></xs:complexType>',
      ),
    'unions in a schema': () =>
      load(
        laughs(
          `<xs:simpleType name="u0">${restriction('xs:int')}</xs:simpleType>`,
          (i, uses) => `<xs:simpleType name="u${i}"><xs:union memberTypes="${uses}"/></xs:simpleType>`,
          (i) => ` u${i}`,
        ),
      ),
  },
  maxDigits: {
    ...Object.fromEntries(
      Object.entries(NUMBERS).map(([type, rest]) => [
        type,
        () => read(`<${type}>${digits()}${rest}</${type}>`),
      ]),
    ),
    duration: () => read(`<duration>P${digits()}Y</duration>`),
    'a fraction of a second': () => read(`<time>10:00:00.${digits()}</time>`),
    'a validated integer': () => read(`<integer>${digits()}</integer>`, { validate: true }),
    'a JSON number': () => read(`{"integer":${digits()}}`, JSON_FORMAT),
    'a JSON string': () => read(`{"integer":"${digits()}"}`, JSON_FORMAT),
    'the exponent of a JSON integer': () => read('{"integer":1e999999999}', JSON_FORMAT),
    'the exponent of a JSON decimal': () => read('{"decimal":1e-999999999}', JSON_FORMAT),
    'a facet': () =>
      load(
        `<xs:simpleType name="t">${restriction('xs:integer', `<xs:maxInclusive value="${digits()}"/>`)}</xs:simpleType>`,
      ),
  },
  maxRecordSize: {
    'an XML record that never ends': () => stream(endless('<r><a>', 'text '), {}, { path: '/r/a' }),
    'a start tag that never ends': () => stream(endless('<r b="', 'text '), {}, { path: '/r/a' }),
    'a JSON record that never ends': () => stream(endless('{"a":"', 'text '), JSON_FORMAT, { type: 'A' }),
  },
};

for (const [input, task] of Object.entries(OVERSIZED[process.argv[2]])) {
  const start = process.cpuUsage();
  const { name, code, message } = await Promise.resolve()
    .then(task)
    .then(
      () => ({}),
      (error) => error,
    );
  const { user, system } = process.cpuUsage(start);
  console.log(
    JSON.stringify({ input, name, code, message, milliseconds: Math.round((user + system) / 1000) }),
  );
}
