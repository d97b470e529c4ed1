import { inferXsd, parseXml } from 'oxbind';
import { folderOf } from '../node/support.js';
import { hasXmllint } from '../support/project.js';
import { refusalOf } from '../xsd/support.js';
import { expectRoundTrip } from './round-trip.js';
import { SAMPLES } from './samples.js';
import { contextFor, rewritten } from './support.js';

const path = folderOf({});
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

describe(`the schema accepts its samples${hasXmllint ? ', under xmllint too,' : ''} and gives them back`, () => {
  test.each(Object.entries(SAMPLES))('%s', (name, samples) => expectRoundTrip(path(name), samples));
});

/** The content model of the type `r`, as in `a? b* (c|d)+`. */
function modelOf(sequences, options = {}) {
  const samples = sequences.map((names) => `<r>${[...names].map((name) => `<${name}/>`).join('')}</r>`);
  const [group] = parseXml(inferXsd(samples, options)[0].text).element('complexType').elements();
  const show = (node) => {
    const [optional, repeats] = [node.attribute('minOccurs'), node.attribute('maxOccurs')];
    const suffix = repeats ? (optional ? '*' : '+') : optional ? '?' : '';
    return (node.attribute('name') ?? `(${node.elements().map(show).join('|')})`) + suffix;
  };
  return group
    .elements()
    .map(show)
    .join(group.name.localName === 'all' ? ' & ' : ' ');
}

test.each([
  [['abc'], 'a b c'],
  [['abbd', 'acd'], 'a b* c? d'],
  [['ac', 'bc', 'ab'], 'a? b? c?'],
  [['abbd', 'acbcd'], 'a (b|c)+ d'],
  [['ab', 'ba', ''], '(a|b)*'],
  [['abcad'], '(a|b|c)+ d'],
])('the children %j give %s', (sequences, model) => {
  expect(modelOf(sequences)).toBe(model);
});

test.each([
  [['abc', 'ba'], 'a & b & c?'],
  [['abc', 'ab'], 'a b c?'],
  [['ab', 'bba'], '(a|b)+'],
])('with anyOrder, the children %j give %s', (sequences, model) => {
  expect(modelOf(sequences, { anyOrder: true })).toBe(model);
});

test.each([
  [['true', 'false'], 'boolean'],
  [['0', '1', '-42'], 'int'],
  [['1', '4000000000'], 'long'],
  [['1.50', '2', '-0.5'], 'decimal'],
  [['2026-02-28', '2026-03-01Z'], 'date'],
  [['2026-02-28T10:00:00.500+01:00'], 'dateTime'],
  [['10:00:00'], 'time'],
  [['PT1.5S', 'P1DT2H'], 'duration'],
  [['p:a', 'xml:lang'], 'QName'],
  ...[
    '007',
    '+1',
    '-0',
    '-0.0',
    '1.',
    '.5',
    '1e3',
    ' 1',
    '1'.repeat(19),
    'True',
    '2026-02-30',
    '24:00:00',
    'P1D',
    'q:a',
  ].map((text) => [[text], 'string']),
  [['1', ''], 'string'],
  [['1', 'true'], 'string'],
  [['2026-02-28', '2026-02-28T10:00:00'], 'string'],
])('the values %j are of the type %s, and are written back as they are', (values, type) => {
  const samples = values.map((value) => `<v xmlns:p="urn:p">${value}</v>`);
  const { schemas, context } = contextFor(samples);
  expect(parseXml(schemas[0].text).element('element').attribute('type')).toBe(`xs:${type}`);
  expect(samples.map((sample) => parseXml(rewritten(context, sample)).text)).toEqual(values);
});

test('text is typed under each parent, and what has children is one class everywhere', () => {
  const sample = '<r><from><id>1</id><to><id>A</id></to></from><to><id>2</id><zip>007</zip></to></r>';
  const root = contextFor(sample).context.createUnmarshaller().unmarshal(sample);
  expect([root.get('from').get('id'), root.get('to').get('id'), root.get('to').get('zip')]).toEqual([
    1,
    '2',
    '007',
  ]);
  expect(root.get('to').constructor).toBe(root.get('from').get('to').constructor);
});

test('what every sample has is required', () => {
  const { context } = contextFor(SAMPLES['optional and repeated parts']);
  expect(refusalOf(() => rewritten(context, '<r><a/><c>1</c></r>')).problems.map(({ code }) => code)).toEqual(
    ['MISSING_CONTENT', 'MISSING_CONTENT'],
  );
});

test('white space under xml:space is kept', () => {
  const [sample] = SAMPLES['white space that is to be kept'];
  expect(parseXml(rewritten(contextFor(sample).context, sample)).text).toBe('a  ');
});

describe('a sample as people save it gives the same schema', () => {
  const text = '<größe wert="1">\n  <é>1.50</é>\n  <note>€\n</note>\n</größe>\n';
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;
  const windows = (content) => Buffer.from(content.replace('€', '\x80'), 'latin1');
  test.each([
    ['a byte order mark', Buffer.from(`\ufeff${text}`), {}],
    ['UTF-16', Buffer.from(`\ufeff${declared('UTF-16')}`, 'utf16le'), {}],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16(), {}],
    ['UTF-8 that claims to be UTF-16', Buffer.from(declared('utf-16')), {}],
    ['CRLF, and a blank line first', Buffer.from(`\n${declared('UTF-8')}`.replaceAll('\n', '\r\n')), {}],
    ['windows-1252', windows(declared('windows-1252')), {}],
    ['windows-1252 that does not say so', windows(text), { charset: 'windows-1252' }],
    ['a parsed node', parseXml(text), {}],
  ])('%s', (_, sample, options) => {
    expect(inferXsd(sample, options)).toEqual(inferXsd(text));
  });
});

test.each([
  ['<r>\n<a></r>', 'MALFORMED_XML', /<\/a>/],
  [`<r ${XSI}>\n<a xsi:nil="true">1</a></r>`, 'INVALID_VALUE', /nil, but has content/],
  [`<r ${XSI}>\n<a xsi:type="p:T"/></r>`, 'INVALID_VALUE', /p:T/],
  [
    `<r ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema">\n<a xsi:type="xs:int">x</a></r>`,
    'INVALID_VALUE',
    /"x"/,
  ],
  ['\n<schema xmlns="http://www.w3.org/2001/XMLSchema"/>', 'UNEXPECTED_ROOT', /Expected a sample/],
])('%s is refused at its place', (content, code, message) => {
  expect(refusalOf(() => inferXsd(['<fine/>', { location: 'a.xml', content }]))).toMatchObject({
    code,
    file: 'a.xml',
    line: 2,
    message: expect.stringMatching(message),
  });
});

test.each([[[]], [5], [undefined]])('%j is no sample', (samples) => {
  expect(refusalOf(() => inferXsd(samples)).code).toBe('INVALID_OPTION');
});
