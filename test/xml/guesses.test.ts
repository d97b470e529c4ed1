import { annotate, parseXml, unmarshal, XmlAttribute, XmlRootElement } from 'oxbind';
import { refusal } from './support.js';

/** The tokenizer guesses each name from what it has seen, so a tag is read otherwise the second time. */
const again = (read) => [read(), read(), read()];

test.each([
  ['<r x="1" y="2" x="3"/>', 'occurs twice'],
  ['<r x="1" x="1"/>', 'occurs twice'],
  ['<r xmlns:a="u" xmlns:b="u" a:x="1" b:x="2"/>', 'occurs twice'],
  ['<r x="1" p:y="2"/>', 'is not declared'],
  ['<r x="1"y="2"/>', 'white space'],
  ['<r x="1234<678"/>', '&lt;'],
  ['<r x="12345678', 'cut short'],
])('%s is refused however often it comes', (xml, fault) => {
  for (const { message } of again(() => refusal(() => parseXml(xml)))) expect(message).toContain(fault);
});

test('attributes that are guessed keep their namespaces, references and white space', () => {
  const xml = `<r a="it's" xmlns="u" p:b="1&amp;2" xmlns:p="v" c="long enough\tto be é" d='"'/>`;
  for (const { name, attributes } of again(() => parseXml(xml))) {
    expect([name, ...attributes.map((each) => `${each.name}=${each.value}`)].join('|')).toBe(
      `{u}r|a=it's|{v}b=1&2|c=long enough to be é|d="`,
    );
  }
});

test('limits hold for attributes that are guessed', () => {
  const xml = '<r first="1" second="2" third="3"/>';
  again(() => parseXml(xml));
  expect(refusal(() => parseXml(xml, { limits: { maxAttributes: 2 } })).code).toBe('LIMIT_EXCEEDED');
  expect(refusal(() => parseXml(xml, { limits: { maxNameLength: 5 } })).code).toBe('LIMIT_EXCEEDED');
});

describe('a number in an attribute', () => {
  class Gauge {}
  annotate(Gauge, {
    class: XmlRootElement(),
    properties: { count: XmlAttribute({ type: 'byte' }), level: XmlAttribute({ type: 'double' }) },
  });
  const read = (attribute) => unmarshal(`<gauge ${attribute}/>`, Gauge, { codeGeneration: false });

  test.each(['0.1', '-12.50', '-0', '1e3', '1.', '.5', ' 7 ', '0.30000000000000004'])(
    'is read from "%s"',
    (text) => {
      expect(read(`level="${text}"`).level).toBe(Number(text));
    },
  );

  test.each(['128', '1.0', '1x', '1 2', '-', ''])('is not taken from "%s" for a byte', (text) => {
    expect(refusal(() => read(`count="${text}"`))).toMatchObject({
      code: 'INVALID_VALUE',
      path: '/gauge/@count',
    });
  });
});
