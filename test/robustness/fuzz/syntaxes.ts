import assert from 'node:assert';
import * as ox from 'oxbind';
import { parseLenient } from '../../../adapters/sax.js';
import { parseJson } from '../../../src/json/parse-json.js';
import { Depot } from '../fixtures/depot.js';
import { fixture, MAPPINGS } from '../fixtures/index.js';
import { mutateBytes, mutateText } from './mutate.js';
import { accepts, isRefusal, outcomeOf, type Target } from './trial.js';

export const XML_SAMPLES = [
  `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n<?p d?><a xmlns="urn:a" xmlns:p="urn:p" p:k='1&amp;'>` +
    '<!-- c --><p:b k="é" xml:lang="en"/>x&#65;&#x1F600;<![CDATA[<]]><c xmlns=""></c ></a>\n',
  '<a><b c="1" d="2">text</b><b/></a>',
];

export const DTD_SAMPLES = [
  '<!DOCTYPE a [<!ENTITY e "x&f;"><!ENTITY f "<b k=\'&g;\'>&#38;#60;</b>"><!ENTITY g "y">]><a k="&g;">&e;</a>',
  '<!DOCTYPE a [<!ELEMENT a (b,(c|d)*,e?)+><!ELEMENT b (#PCDATA|c)*><!ELEMENT c EMPTY><!-- c --><?p d?>]><a/>',
  '<!DOCTYPE a [<!ATTLIST a k CDATA #FIXED "1" t (x|y) "x" i ID #IMPLIED xmlns:p CDATA "urn:p">]><a i=" z "><p:b/></a>',
  '<!DOCTYPE a [<!NOTATION n PUBLIC "n"><!ENTITY u SYSTEM "u" NDATA n><!ENTITY % p "<!ENTITY e \'1\'>">%p;]><a>&e;</a>',
];

const JSON_SAMPLES = [
  '{"a":[1,-0.5e+3,true,null],\r\n "b":{"c":"é\\n\\u00e9\\ud83d\\ude00"},"":[]}',
  '[0, "x", {}]',
];
const PATHS = ['a/b/text()', 'a/@b', 'a[2]/b', "n:a[@k='v']/text()", './a', '@xml:lang', '.'];
const CONTENT_MODELS = ['a, (b | c)*', '(a & b?) | c{2,3}', '(a{0,2}, b+){1,}, c?'];
const PATTERNS = [
  '[A-Z]{2}\\d{1,3}(-\\w+)?',
  '(a|b*)+[^\\s-[x]]\\p{IsGreek}?\\P{Lu}*',
  '\\i\\c*\\.[+\\-]?.{0,2}',
];
const FIELDS = ['name,items(id,price(amount),twin),site(town)', 'payment(cash(currency)), steps, stock'];
const RECORD_PATHS = ['/depot/items/item', '/*/{urn:notes}note', '/depot/n:note', '/{}depot/*'];

const ENCODED = [
  Buffer.from(`\ufeff${XML_SAMPLES[0]}`),
  Buffer.from(`\ufeff${XML_SAMPLES[0].replace('UTF-8', 'UTF-16')}`, 'utf16le'),
  Buffer.from(XML_SAMPLES[0].replace('UTF-8', 'UTF-16BE'), 'utf16le').swap16(),
  Buffer.from(XML_SAMPLES[0].replace('UTF-8', 'windows-1252'), 'latin1'),
];

const mutating =
  (samples: string[], check: (input: string) => boolean | Promise<boolean>): Target =>
  (random) => {
    const input = mutateText(samples, random);
    return { input, check: () => check(input) };
  };

const writeNode = (node) => ox.marshal(new ox.NamedValue(node.name, node), { fragment: true });

function checkTree(parse: () => ox.XmlNode) {
  const root = outcomeOf(parse);
  if (isRefusal(root)) return false;
  ox.parseXml(writeNode(root));
  return true;
}

function checkJson(input: string) {
  const outcome = outcomeOf(() => parseJson(input));
  let isJson = input.isWellFormed() || !isRefusal(outcome);
  try {
    JSON.parse(input.replace(/^\ufeff/, ''));
  } catch {
    isJson = false;
  }
  // JSON.parse would drop one of two values.
  if (!(isRefusal(outcome) && /twice/.test(outcome.message))) assert.equal(!isRefusal(outcome), isJson);
  return !isRefusal(outcome);
}

/** Maps a class of three strings, and takes an instance through both formats. */
function checkMapping(onClass, onFirst) {
  return accepts(() => {
    class Subject {
      a = 'AB1';
      b = 'b';
      c = 'c';
    }
    const always = [ox.XmlRootElement(), ox.XmlSchema({ xmlns: { n: 'urn:n' } })];
    ox.annotate(Subject, { class: [...always, ...onClass()], properties: { a: onFirst() } });
    for (const format of ['xml', 'json'] as const) {
      const written = ox.marshal(new Subject(), { format });
      ox.unmarshal(written, Subject, { format, validate: { onProblem: () => true } });
    }
  });
}

const none = () => [];
const depot = ox.unmarshal(fixture('depot.xml'), Depot);

async function checkRecordPath(path: string) {
  try {
    const { context, xml } = MAPPINGS.decorators;
    for await (const record of context.createUnmarshaller().stream(xml, { path })) {
      assert.notEqual(record, undefined);
    }
    return true;
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}

/** The grammars that oxbind parses by itself. */
export const SYNTAXES: Record<string, Target> = {
  xml: mutating(XML_SAMPLES, (input) => checkTree(() => ox.parseXml(input))),
  dtd: mutating(DTD_SAMPLES, (input) => checkTree(() => ox.parseXml(input))),
  encodings(random) {
    const input = mutateBytes(random.pick(ENCODED), random);
    return { input, check: () => checkTree(() => ox.parseXml(input)) };
  },
  lenient: mutating([...XML_SAMPLES, ...DTD_SAMPLES], (input) => checkTree(() => parseLenient(input))),
  json: mutating(JSON_SAMPLES, checkJson),
  paths: mutating(PATHS, (path) => checkMapping(none, () => [ox.XmlPath(path)])),
  'content-models': mutating(CONTENT_MODELS, (content) =>
    checkMapping(() => [ox.XmlType({ content })], none),
  ),
  patterns: mutating(PATTERNS, (pattern) => checkMapping(none, () => [ox.XmlFacets({ pattern })])),
  fields: mutating(FIELDS, (text) => accepts(() => ox.marshal(depot, { objectGraph: ox.parseFields(text) }))),
  'record-paths': mutating(RECORD_PATHS, checkRecordPath),
};
