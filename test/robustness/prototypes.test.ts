import * as ox from 'oxbind';
import { respond } from 'oxbind/fetch';
import { field, file } from '../annotations/annox/support.js';
import { item } from '../oxm/support.js';
import { errorOf, fromJson, fromXml } from '../support/binding.js';
import { element, schema, sequence, type } from '../xsd/support.js';
import { Depot, Item } from './fixtures/depot.js';
import { outcomeOf } from './fuzz/trial.js';

const FORMATS = ['xml', 'json'] as const;
const SHARED = [Object, Array, Function, Map, String, Depot, Item, ox.DynamicEntity, ox.XmlNode];
const sharedState = () =>
  SHARED.flatMap((type) => [type, type.prototype]).map((object) => [
    Object.getPrototypeOf(object),
    ...Reflect.ownKeys(object).flatMap((key) => [key, Object.getOwnPropertyDescriptor(object, key)!.value]),
  ]);

let before;
beforeAll(() => {
  ox.marshal(fromXml('<depot/>', Depot));
  before = sharedState();
});
afterEach(() =>
  expect(
    sharedState()
      .flat()
      .filter((part, index) => part !== before.flat()[index]),
  ).toEqual([]),
);

/** Reads the XML, and gives what is written after a journey through JSON and each object function. */
function journey(context, xml) {
  const read = context.createUnmarshaller().unmarshal(xml);
  const json = context.createMarshaller({ format: 'json' }).marshal(read);
  const value = context.createUnmarshaller({ format: 'json' }).unmarshal(json);
  const results = [ox.copy(value), ox.merge(value, read), ox.builder(value).build()];
  for (const result of [read, value, ...results]) {
    expect(Object.getPrototypeOf(result)).toBe(Object.getPrototypeOf(read));
  }
  expect(results.map((result) => ox.equals(result, read))).toEqual([true, true, true]);
  return context.createMarshaller({ fragment: true }).marshal(results[1]);
}

describe.each(['__proto__', 'constructor', 'prototype', 'toString', 'hasOwnProperty'])('%s', (key) => {
  const payload = () => JSON.parse(`{"${key}":{"polluted":"yes","prototype":{"polluted":"yes"}}}`);
  const inner = `<${key}><polluted>yes</polluted></${key}>`;

  test('is an unknown name like any other in a document', () => {
    const values = [
      fromJson({ carrier: payload() }, Depot),
      fromXml(`<depot><carrier>${inner}</carrier></depot>`, Depot),
    ];
    for (const { carrier } of values) {
      expect([Object.keys(carrier), carrier['polluted']]).toEqual([['insured'], undefined]);
    }
    const strict = () => fromJson({ carrier: payload() }, Depot, { onUnknown: 'error' });
    expect(errorOf(strict).code).toBe('UNEXPECTED_CONTENT');
  });

  test.each([
    ['a wildcard attribute', `<depot ${key}="1"/>`],
    ['the key of a map', `<depot><stock><entry><key>${key}</key><value>1</value></entry></stock></depot>`],
    [
      'a variable node',
      `<depot><gauges><${key}>1</${key}></gauges><labels><${key}>a</${key}></labels></depot>`,
    ],
    ['an ID', `<depot><items><item id="${key}" twin="${key}"/></items></depot>`],
    ['untyped content', `<depot><free><b ${key}="1"/>${inner}</free></depot>`],
  ])('is data as %s', (_, nameless) => {
    const xml = nameless.replace('<depot', '$& name="a"');
    const written = ox.parseXml(journey(ox.createContext([Depot]), xml));
    expect(String(written).replace(/ xmlns:\w+="[^"]*"/g, '')).toBe(xml);
  });

  test('is data as a prefix and in a wildcard', () => {
    const { others } = fromXml(
      `<depot><${key}:${key} xmlns:${key}="urn:x">${inner}</${key}:${key}></depot>`,
      Depot,
    ) as Depot;
    const json = ox.marshal(others[0], { format: 'json' });
    expect(json).toBe(`{"${key}":{"${key}":[{"polluted":[{"value":"yes"}]}]}}`);
  });

  test('is an unknown field in a selection', async () => {
    const request = new Request(`http://localhost/?fields=${key}(polluted)`);
    expect(respond(request, new Depot()).status).toBe(400);
    for (const objectGraph of [ox.parseFields(`${key}(prototype(polluted))`), payload()]) {
      expect(errorOf(() => ox.marshal(new Depot(), { objectGraph })).code).toBe('INVALID_GRAPH');
    }
  });

  test('is an unknown option, limit and property', () => {
    const context = ox.createDynamicContext({ oxm: item('<xml-element java-attribute="a"/>') });
    const attempts = [
      () => ox.marshal(new Depot(), payload()),
      () => ox.parseXml('<a/>', { limits: payload() }),
      () => ox.create(Item, payload()),
      () => context.newDynamicEntity('Item', payload()),
      () => context.newDynamicEntity('Item').set(key, { polluted: 'yes' }),
      () => context.newDynamicEntity('Item').get(key),
      () => context.newDynamicEntity(key),
    ];
    for (const attempt of attempts) expect(errorOf(attempt).code).toMatch(/^(UNKNOWN_|INVALID_OPTION)/);
  });

  test('on an object is passed over by copy, merge and builders', () => {
    const tainted = Object.defineProperties(new Item(), Object.getOwnPropertyDescriptors(payload()));
    const results = [
      ox.copy(tainted),
      ox.merge(tainted, new Item()),
      ox.merge(new Item(), tainted),
      ox.builder(tainted).build(),
    ];
    for (const result of results) {
      expect([Object.getPrototypeOf(result), result['polluted']]).toEqual([Item.prototype, undefined]);
    }
  });

  test.each([
    [
      'a schema',
      {
        xsd: schema(
          element('item', `type="${key}"`) +
            type(key, sequence([element(key, 'type="inner"')])) +
            type('inner', sequence([element('polluted')])),
        ),
      },
    ],
    [
      'an oxm.xml',
      {
        oxm: item(
          `<xml-element java-attribute="${key}" type="Inner"/>`,
          '<java-type name="Inner"><java-attributes><xml-element java-attribute="polluted"/></java-attributes></java-type>',
        ),
      },
    ],
  ])('is a property like any other in %s', (_, mapping) => {
    expect(journey(ox.createDynamicContext(mapping), `<item>${inner}</item>`)).toBe(`<item>${inner}</item>`);
  });

  test('in a mapping file of a class reaches no prototype', () => {
    class Subject {}
    const annox = file(`<x:XmlRootElement name="item"/>${field(key, '<x:XmlElement type="Object"/>')}`);
    const oxm = item(`<xml-element java-attribute="${key}" type="java.lang.Object"/>`);
    const helpers = [
      () => new ox.AnnoxAnnotationHelper([[Subject, annox]]),
      () => new ox.OxmAnnotationHelper(oxm, { registry: { Item: Subject } }),
    ];
    for (const helper of helpers) {
      for (const format of FORMATS) {
        const input = format === 'xml' ? `<item>${inner}</item>` : JSON.stringify({ item: payload() });
        const read = outcomeOf(() =>
          ox
            .createContext([Subject], { annotationHelper: helper() })
            .createUnmarshaller({ format })
            .unmarshal(input),
        );
        expect([Subject.prototype, ox.OxbindError.prototype]).toContain(Object.getPrototypeOf(read));
      }
    }
    expect(Reflect.ownKeys(Subject.prototype)).toEqual(['constructor']);
  });

  test('in a mapping file names nothing in the registry', () => {
    const oxm = item(`<xml-element java-attribute="a"><xml-java-type-adapter value="${key}"/></xml-element>`);
    expect(errorOf(() => ox.createDynamicContext({ oxm, registry: {} })).code).toBe('INVALID_MAPPING');
  });
});

test('names in a mapping stay text in the code that is generated for speed', () => {
  const name = '"\'`${globalThis.polluted=1}*/\\\u2028];globalThis.polluted=1;//';
  const mappings = { [name]: { path: 'a/text()' }, b: { path: '@b' } };
  const context = ox.createDynamicContext({
    projects: { descriptors: [{ name: 'Item', rootElement: 'item', mappings }] },
  });
  for (let round = 0; round < 50; round++) {
    expect(journey(context, '<item b="1"><a>2</a></item>')).toBe('<item b="1"><a>2</a></item>');
  }
  expect('polluted' in globalThis).toBe(false);
});
