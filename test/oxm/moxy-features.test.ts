// Each expected document here is what EclipseLink MOXy 2.7.11 writes for the same mapping and input, with Java
// counterparts of the classes and functions. Where oxbind departs from MOXy on purpose, the test says so.
import { createContext, OxmAnnotationHelper, QName, simpleType, XmlAdapter, XmlNode } from 'oxbind';
import { binder, bindings, dynamic, errorOf, javaType, javaTypes, LIST, STRING } from './support.js';

const INT = 'type="java.lang.Integer"';
const element = (name, rest = STRING, inner = '') =>
  `<xml-element java-attribute="${name}" ${rest}>${inner}</xml-element>`;
const attribute = (name, rest = STRING) => `<xml-attribute java-attribute="${name}" ${rest}/>`;
const root = (name, properties, children = '', attributes = '') =>
  javaType(name, properties, `<xml-root-element/>${children}`, attributes);
const file = (...types) => bindings(javaTypes(...types));

/** Reads a document, and expects this XML and JSON. Both must read back with validation, as must plain JSON, and give the same again. */
function expectMoxy({ read, xml, json, context }, input, expectedJson, expectedXml = input) {
  const value = read(input);
  expect(xml(value)).toBe(expectedXml);
  expect(json(value)).toEqual(expectedJson);
  expect(xml(read(expectedXml, { validate: true }), { validate: true })).toBe(expectedXml);
  const text = context.createMarshaller({ format: 'json' }).marshal(value);
  expect(json(read(text, { format: 'json', validate: true }))).toEqual(expectedJson);
  const plain = { format: 'json', jsonShape: 'plain', validate: true };
  const viaPlain = read(context.createMarshaller(plain).marshal(value), plain);
  expect(xml(viaPlain)).toBe(expectedXml);
  return value;
}

function mapping(oxm, registry, type) {
  return binder(createContext([type], { annotationHelper: new OxmAnnotationHelper(oxm, { registry }) }));
}

describe('join nodes', () => {
  const ROOM = javaType(
    'Room',
    attribute('building', `${STRING} xml-key="true"`) +
      element('number', `${INT} xml-key="true"`) +
      element('use'),
  );
  const ROOMS = element('rooms', `name="room" type="Room" ${LIST}`);
  const HALL = '<room building="B"><number>1</number><use>hall</use></room>';
  const BOTH = `<room building="A"><number>1</number><use>lab</use></room>${HALL}`;
  const room = [
    { building: 'A', number: 1, use: 'lab' },
    { building: 'B', number: 1, use: 'hall' },
  ];
  const node = (path, referenced) =>
    `<xml-join-node xml-path="${path}" referenced-xml-path="${referenced}"/>`;
  const key = (building, number) => node(building, '@building') + node(number, 'number/text()');
  const plan = (nodes, more = '') =>
    dynamic(
      file(
        root(
          'Plan',
          `<xml-join-nodes java-attribute="venue" type="Room" ${more}>${nodes}</xml-join-nodes>${ROOMS}`,
        ),
        ROOM,
      ),
    );

  test('refer to an object by a composite key', () => {
    const input = `<plan building="B"><at><number>1</number></at>${BOTH}</plan>`;
    const value = expectMoxy(plan(key('@building', 'at/number/text()')), input, {
      building: 'B',
      at: { number: 1 },
      room,
    });
    expect(value.venue).toBe(value.rooms[1]);
  });

  test('in a list, the first step repeats', () => {
    const venue = ['B', 'A'].map((building) => ({ building, number: 1 }));
    const venues = venue
      .map(({ building }) => `<venue building="${building}"><number>1</number></venue>`)
      .join('');
    const value = expectMoxy(
      plan(key('venue/@building', 'venue/number/text()'), LIST),
      `<plan>${venues}${BOTH}</plan>`,
      { venue, room },
    );
    expect(value.venue.map(({ use }) => use)).toEqual(['hall', 'lab']);
  });

  test('with no shared step, the nth values make the nth key', () => {
    const { read, xml } = plan(key('building/text()', 'number/text()'), LIST);
    // MOXy reads both orders, and writes the second.
    const grouped = `<plan><building>B</building><building>A</building><number>1</number><number>1</number>${BOTH}</plan>`;
    const alternating = `<plan><building>B</building><number>1</number><building>A</building><number>1</number>${BOTH}</plan>`;
    expect([grouped, alternating].map((input) => xml(read(input)))).toEqual([grouped, grouped]);
  });

  test.each([
    ['', '<site url="u"/>', { site: { url: 'u' } }],
    [
      LIST,
      '<site url="u"/><venue building="B"><number>1</number></venue>',
      { site: [{ url: 'u' }], venue: [{ building: 'B', number: 1 }] },
    ],
  ])('may be the branches of a choice %s', (list, references, json) => {
    const choice = `<xml-elements java-attribute="place" ${list}>${element('venue', 'type="Room"')}${element('site', 'type="Link"')}
      <xml-join-nodes>${key('venue/@building', 'venue/number/text()')}</xml-join-nodes>
      <xml-join-nodes>${node('site/@url', '@url')}</xml-join-nodes></xml-elements>`;
    const links = element('links', `name="link" type="Link" ${LIST}`);
    const oxm = file(
      root('Plan', choice + ROOMS + links),
      ROOM,
      javaType('Link', attribute('url', `${STRING} xml-id="true"`)),
    );
    const value = expectMoxy(dynamic(oxm), `<plan>${references}${HALL}<link url="u"/></plan>`, {
      ...json,
      room: [room[1]],
      link: [{ url: 'u' }],
    });
    expect([value.place].flat()[0]).toBe(value.links[0]);
  });

  test('a key that finds nothing, or two things, is an error where MOXy leaves the property null', () => {
    const { read } = plan(key('@building', '@number'));
    expect(errorOf(() => read(`<plan building="C" number="01">${BOTH}</plan>`))).toMatchObject({
      code: 'BAD_REFERENCE',
      line: 1,
      message: expect.stringContaining('Nothing has the key ("C", "1")'),
    });
    expect(errorOf(() => read(`<plan building="B" number="1">${BOTH}${HALL}</plan>`)).message).toContain(
      'Several things',
    );
    expect(errorOf(() => read(`<plan building="B">${BOTH}</plan>`)).message).toContain('("B", none)');
  });

  test('a referenced path that is no key is refused', () => {
    expect(errorOf(() => plan(node('@use', 'use/text()')))).toMatchObject({
      line: 2,
      message: expect.stringContaining(
        '"use/text()" is no @XmlKey or @XmlID of shop.Room; expected "@building" or "number/text()"',
      ),
    });
  });
});

describe('the branches of <xml-elements>', () => {
  const log = (branches, rest = '', ...others) =>
    dynamic(
      file(root('Log', `<xml-elements java-attribute="entry" ${rest}>${branches}</xml-elements>`), ...others),
    );
  const at = (path, type) => `<xml-element xml-path="${path}" ${type}/>`;
  const APART = at('counts/count/text()', INT) + at('notes/note/text()', STRING);

  test('are named by java-attribute, and cdata on one changes nothing', () => {
    const input = '<log><note>a&lt;</note><count>1</count><note>b</note></log>';
    expectMoxy(log(element('note', `${STRING} cdata="true"`) + element('count', INT), LIST), input, {
      note: ['a<', 'b'],
      count: [1],
    });
  });

  test.each(['xml-list="true"', 'read-only="true"', 'xml-accessor-type="FIELD"'])('pass over %s', (flag) => {
    const note = element('note', `${STRING} ${flag}`, '<xml-properties/>');
    const input = '<log><count>1</count><note>a b</note></log>';
    expectMoxy(log(element('count', INT) + note, LIST), input, { count: [1], note: ['a b'] });
  });

  test('may have different parents', () => {
    expect(
      expectMoxy(log(APART), '<log><notes><note>a</note></notes></log>', { notes: { note: 'a' } }).entry,
    ).toBe('a');
    const both = '<log><counts><count>1</count></counts><notes><note>a</note></notes></log>';
    expect(errorOf(() => log(APART).read(both))).toMatchObject({ code: 'CHOICE_CONFLICT', line: 1 });
  });

  test('in a list each keeps its parent, where MOXy writes all under the first', () => {
    const { read, xml } = log(APART, LIST);
    const value = read(
      '<log><notes><note>a</note></notes><counts><count>1</count><count>2</count></counts></log>',
    );
    expect(value.entry).toEqual([1, 2, 'a']);
    expect(xml(value)).toBe(
      '<log><counts><count>1</count><count>2</count></counts><notes><note>a</note></notes></log>',
    );
  });

  test('may be attributes', () => {
    const context = log(at('total/@count', INT) + at('note/text()', STRING));
    expect(expectMoxy(context, '<log><total count="3"/></log>', { total: { count: 3 } }).entry).toBe(3);
  });

  test('may differ in a predicate alone', () => {
    const types = [javaType('Mail', element('to')), javaType('Call', element('number'))];
    const { read, xml, json, context } = log(
      at("by[@kind='mail']", 'type="Mail"') + at("by[@kind='call']", 'type="Call"'),
      LIST,
      ...types,
    );
    const input =
      '<log><by kind="call"><number>1</number></by><by kind="mail"><to>a</to></by><by kind="call"><number>2</number></by></log>';
    expect(xml(read(input, { validate: true }))).toBe(input);
    // MOXy writes the key `by` twice.
    const by = [
      { kind: 'call', number: '1' },
      { kind: 'mail', to: 'a' },
      { kind: 'call', number: '2' },
    ];
    expect(json(read(input))).toEqual({ by });
    expect(
      xml(context.createUnmarshaller({ format: 'json' }).unmarshal(JSON.stringify({ log: { by } }))),
    ).toBe(input);
  });

  test('that no value could tell apart are refused', () => {
    const error = errorOf(() => log(at('home/phone/text()', STRING) + at('work/phone/text()', STRING)));
    expect(error.message).toContain('two branches have the name phone and the same kind of value');
  });
});

describe('a list at the path of an attribute', () => {
  const page = (...properties) =>
    dynamic(
      file(root('Page', properties.join('')), javaType('Site', attribute('id', `${STRING} xml-id="true"`))),
    );

  test.each([element, attribute])('repeats the last element', (mapped) => {
    const links = page(mapped('links', `${STRING} ${LIST} xml-list="false" xml-path="head/link/@href"`));
    const input = '<page><head><link href="1"/><link href="2 3"/></head></page>';
    const json = { head: { link: [{ href: '1' }, { href: '2 3' }] } };
    expect(expectMoxy(links, input, json).links).toEqual(['1', '2 3']);
    expect(links.read(input.replace('<link', '<link/>$&')).links).toEqual(['1', '2 3']);
  });

  test('may hold references', () => {
    const context = page(
      element('links', `type="Site" ${LIST} xml-idref="true" xml-list="false" xml-path="link/@to"`),
      element('sites', `name="site" type="Site" ${LIST}`),
    );
    const input = '<page><link to="b"/><link to="a"/><site id="a"/><site id="b"/></page>';
    const json = { link: [{ to: 'b' }, { to: 'a' }], site: [{ id: 'a' }, { id: 'b' }] };
    const { links, sites } = expectMoxy(context, input, json);
    expect(links.map((site) => sites.indexOf(site))).toEqual([1, 0]);
  });

  test('is one attribute if the file says nothing, unlike in MOXy, so that stored documents open', () => {
    const sizes = page(element('sizes', `${INT} ${LIST} xml-path="font/@sizes"`));
    expect(sizes.read('<page><font sizes="1 2"/></page>').sizes).toEqual([1, 2]);
  });

  test('is one attribute with xml-list', () => {
    const sizes = page(element('sizes', `${INT} ${LIST} xml-list="true" xml-path="font/@sizes"`));
    expectMoxy(sizes, '<page><font sizes="1 2"/></page>', { font: { sizes: '1 2' } });
  });

  test('is one attribute if the element holds more, where MOXy loses the values', () => {
    const { read, xml } = page(
      element('sizes', `${INT} ${LIST} xml-list="false" xml-path="font/@sizes"`),
      element('font', `${STRING} xml-path="font/text()"`),
    );
    const input = '<page><font sizes="1 2">serif</font></page>';
    expect([read(input).sizes, xml(read(input))]).toEqual([[1, 2], input]);
  });
});

test.each([
  element('title', `${STRING} xml-path="/head/title/text()"`),
  attribute('title', `${STRING} xml-path="head/title/text()"`),
])('the path says everything in %s', (property) => {
  const input = '<page><head><title>a</title></head></page>';
  expectMoxy(dynamic(file(root('Page', property))), input, { head: { title: 'a' } });
});

test('a transformation reads and writes one value at several paths', () => {
  class Shift {
    hours?: string[];
    name?: string;
    endHour() {
      return Number(this.hours![1]);
    }
  }
  class Hours {
    buildAttributeValue(record, shift) {
      expect(shift.name).toBe('day');
      return [record.get('hours/start/text()'), record.get('hours/@end')];
    }
    buildFieldValue(shift, path) {
      expect(path).toBe('hours/start/text()');
      return shift.hours[0];
    }
  }
  const transformation = `<xml-transformation java-attribute="hours" optional="true"><xml-read-transformer transformer-class="shop.Hours"/>
    <xml-write-transformer xml-path="hours/start/text()" transformer-class="shop.Hours"/>
    <xml-write-transformer xml-path="hours/@end" method="endHour"/></xml-transformation>`;
  const context = mapping(file(root('Shift', transformation + element('name'))), { Shift, Hours }, Shift);
  // MOXy has the number 17 in JSON, and still reads it as a string. Here a field with no type is a string both ways.
  const json = { hours: { end: '17', start: '9' }, name: 'day' };
  const input = '<shift><hours end="17"><start>9</start></hours><name>day</name></shift>';
  expect(expectMoxy(context, input, json).hours).toEqual(['9', '17']);
  expect(
    context.xml(context.read('{"shift":{"hours":{"end":17,"start":"9"},"name":"day"}}', { format: 'json' })),
  ).toBe(input);
  expect(context.xml(new Shift())).toBe('<shift/>');
});

test('a property may have several mappings', () => {
  const rate = (...more) => dynamic(file(root('Rate', attribute('code') + more.join(''))));
  const old = element('code', `${STRING} xml-path="old/code/text()" write-only="true"`);
  expectMoxy(
    rate(old, element('code', `${STRING} name="legacy" read-only="true"`)),
    '<rate><legacy>EUR</legacy></rate>',
    { code: 'EUR', old: { code: 'EUR' } },
    '<rate code="EUR"><old><code>EUR</code></old></rate>',
  );
  expectMoxy(
    rate(element('code', `${STRING} name="legacy"`)),
    '<rate code="USD"><legacy>EUR</legacy></rate>',
    { code: 'EUR', legacy: 'EUR' },
    '<rate code="EUR"><legacy>EUR</legacy></rate>',
  );
});

describe('an inverse reference inside <xml-element>', () => {
  const inverse = (name, rest, mappedBy) =>
    element(name, rest, `<xml-inverse-reference mapped-by="${mappedBy}"/>`);
  const league = dynamic(
    file(
      root('Team', element('name') + inverse('players', `type="Player" ${LIST}`, 'team')),
      root('Player', element('name') + inverse('team', 'type="Team"', 'players')),
    ),
  );

  test('is written from either end, but not back to its container', () => {
    const input =
      '<team><name>T</name><players><name>a</name></players><players><name>b</name></players></team>';
    const team = expectMoxy(league, input, { name: 'T', players: [{ name: 'a' }, { name: 'b' }] });
    expect(team.players[1].team).toBe(team);
    const player = expectMoxy(league, '<player><name>a</name><team><name>T</name></team></player>', {
      name: 'a',
      team: { name: 'T' },
    });
    expect(player.team.players).toEqual([player]);
  });

  test('keeps the other items of a list, which MOXy drops', () => {
    const input =
      '<player><name>a</name><team><name>T</name><players><name>b</name></players></team></player>';
    const player = league.read(input);
    expect(player.team.players.map(({ name }) => name)).toEqual(['a', 'b']);
    expect(league.xml(player)).toBe(input);
  });
});

test.each([
  `<xml-element-ref java-attribute="items" type="Item" ${LIST}><xml-java-type-adapter value="Sku"/></xml-element-ref>`,
  `<xml-any-element java-attribute="items" lax="true" ${LIST}><xml-java-type-adapter value="Sku"/></xml-any-element>`,
])('an adapter converts each item of %s', (property) => {
  class Item {}
  class Sku extends XmlAdapter<Item, string> {
    marshal = (sku) => Object.assign(new Item(), { sku });
    unmarshal = (item) => item.sku.toUpperCase();
  }
  const context = dynamic(file(root('Cart', property), root('Item', attribute('sku'))), {
    registry: { Item, Sku },
  });
  const [input, output] = ['ab', 'AB'].map(([a, b]) => `<cart><item sku="${a}"/><item sku="${b}"/></cart>`);
  expect(expectMoxy(context, input, { item: [{ sku: 'A' }, { sku: 'B' }] }, output).items).toEqual([
    'A',
    'B',
  ]);
});

test('a dom-handler is an adapter from nodes', () => {
  const Name = {
    unmarshal: (node) => node.name.localName.toUpperCase(),
    marshal: (name) => new XmlNode(new QName('', name)),
  };
  const oxm = file(root('Page', '<xml-any-element java-attribute="extra" dom-handler="shop.Name"/>'));
  const { read, xml } = dynamic(oxm, { registry: { Name } });
  expect([read('<page><hr/></page>').extra, xml(read('<page><hr/></page>'))]).toEqual([
    'HR',
    '<page><HR/></page>',
  ]);
});

test('a number or a boolean may have the schema type string, and any value a type of its own', () => {
  const typed = (name, type, schemaType) => element(name, type, `<xml-schema-type ${schemaType}/>`);
  const oxm = file(
    root(
      'Item',
      typed('code', INT, 'name="string"') +
        typed('sold', 'type="java.lang.Boolean"', 'name="string"') +
        typed('own', INT, 'name="mine" namespace="urn:x"'),
    ),
  );
  const value = expectMoxy(
    dynamic(oxm),
    '<item><code>007</code><sold>1</sold><own>05</own></item>',
    { code: '7', sold: 'true', own: 5 },
    '<item><code>7</code><sold>true</sold><own>5</own></item>',
  );
  expect({ ...value }).toEqual({ code: 7, sold: true, own: 5 });
  expect(errorOf(() => dynamic(oxm).read('<item><code>x</code></item>'))).toMatchObject({
    code: 'INVALID_VALUE',
    line: 1,
  });
  const Mine = simpleType({ name: 'mine', namespace: 'urn:x', base: 'int', maxInclusive: 4 });
  const checked = dynamic(oxm, { registry: { Mine } });
  expect(errorOf(() => checked.read('<item><own>5</own></item>', { validate: true })).message).toContain('4');
});

test('an element declaration may have no type, and may have a scope', () => {
  const registries = `<xml-registries><xml-registry name="shop.Factory"><xml-element-decl java-method="createOrder" name="order"/>
    <xml-element-decl java-method="createNote" name="note" ${INT} scope="shop.OrderType"/></xml-registry></xml-registries>`;
  const context = dynamic(
    bindings(
      registries + javaTypes(javaType('OrderType', '<xml-element-ref java-attribute="note" name="note"/>')),
    ),
  );
  expectMoxy(context, '<order><note>07</note></order>', { note: 7 }, '<order><note>7</note></order>');
  expect(errorOf(() => context.read('<note>7</note>')).code).toBe('UNEXPECTED_ROOT');
});

test('a name transformer gives the names that the file leaves out', () => {
  class Names {
    transformRootElementName = (name) => name.replace(/.*\./, '').toUpperCase();
    transformElementName = (name) => `e_${name}`;
    transformAttributeName = (name) => `a_${name}`;
  }
  const properties = attribute('orderId') + element('shipTo') + element('billTo', `${STRING} name="payer"`);
  const named = 'xml-name-transformer="shop.Names"';
  for (const oxm of [
    bindings(javaTypes(root('SalesOrder', properties)), `package-name="shop" ${named}`),
    file(root('SalesOrder', properties, '', named)),
  ]) {
    const input = '<SALESORDER a_orderId="1"><e_shipTo>x</e_shipTo><payer>y</payer></SALESORDER>';
    expectMoxy(dynamic(oxm, { registry: { Names } }), input, { a_orderId: '1', e_shipTo: 'x', payer: 'y' });
  }
});

test('a class extractor picks the subtype, which the document then does not name', () => {
  class Kind {
    extractClassFromRow(row) {
      return row.wings === undefined ? 'Pet' : 'Bird';
    }
  }
  const oxm = file(
    root('Zoo', element('pets', `name="pet" type="Pet" ${LIST}`)),
    javaType('Pet', attribute('name'), '<xml-class-extractor class="shop.Kind"/>'),
    javaType('Bird', attribute('wings'), '', 'super-type="Pet"'),
  );
  const json = { pet: [{ name: 'a' }, { name: 'b', wings: '2' }] };
  const zoo = expectMoxy(
    dynamic(oxm, { registry: { Kind } }),
    '<zoo><pet name="a"/><pet name="b" wings="2"/></zoo>',
    json,
  );
  expect(zoo.pets.map((pet) => pet.constructor.name)).toEqual(['Pet', 'Bird']);
});

test('a super-type may skip classes', () => {
  class Top {
    a = '';
  }
  class Mid extends Top {
    b = 'own';
  }
  class Leaf extends Mid {
    c = '';
  }
  const oxm = file(javaType('Top', element('a')), root('Leaf', element('c'), '', 'super-type="Top"'));
  const input = '<leaf><a>1</a><b>2</b><c>3</c></leaf>';
  const leaf = expectMoxy(
    mapping(oxm, { Top, Leaf }, Leaf),
    input,
    { a: '1', c: '3' },
    '<leaf><a>1</a><c>3</c></leaf>',
  );
  expect(leaf.b).toBe('own');
});

describe('a mapping file in JSON', () => {
  const MAPPING = {
    'package-name': 'shop',
    'xml-enums': {
      'xml-enum': { 'java-enum': 'Size', 'xml-enum-value': [{ 'java-enum-value': 'SMALL', value: 'S' }] },
    },
    'java-types': {
      'java-type': [
        {
          name: 'Item',
          'xml-root-element': { name: 'article' },
          'xml-type': { 'prop-order': 'tags size' },
          'java-attributes': {
            'xml-attribute': { 'java-attribute': 'sku', type: 'java.lang.String', required: true },
            'xml-element': [
              { 'java-attribute': 'size', type: 'shop.Size' },
              {
                'java-attribute': 'tags',
                name: 'tag',
                type: 'java.lang.String',
                'container-type': 'java.util.List',
              },
            ],
          },
        },
      ],
    },
  };
  const text = JSON.stringify(MAPPING, undefined, 2);

  test.each([
    ['as MOXy has it', text],
    ['under a root key', JSON.stringify({ 'xml-bindings': MAPPING })],
    ['with an array of words', text.replace('"tags size"', '["tags", "size"]')],
  ])('%s', (_, oxm) => {
    const json = { sku: 'a', tag: ['t'], size: 'S' };
    expect(expectMoxy(dynamic(oxm), '<article sku="a"><tag>t</tag><size>S</size></article>', json).size).toBe(
      'SMALL',
    );
  });

  test.each([
    ['"prop-order"', '"prop-oder"', 'Did you mean "prop-order"?', 21],
    ['"tags size"', '"tags size",', 'key', 23],
    ['"java-type": [', '"java-type": [1,', 'Expected an object for "java-type", but found 1', 15],
  ])('with %s as %s is refused with its file and line', (right, wrong, words, line) => {
    const error = errorOf(() => dynamic({ location: 'oxm.json', content: text.replace(right, wrong) }));
    expect(error).toMatchObject({
      code: 'INVALID_MAPPING',
      file: 'oxm.json',
      line,
      message: expect.stringContaining(words),
    });
  });
});
