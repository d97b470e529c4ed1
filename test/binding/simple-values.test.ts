import {
  CollapsedStringAdapter,
  Decimal,
  HexBinaryAdapter,
  QName,
  TypedValue,
  XmlAdapter,
  XmlAttribute,
  XmlCDATA,
  XmlDate,
  XmlElement,
  XmlEnum,
  XmlList,
  XmlNode,
  XmlPath,
  XmlRootElement,
  XmlSchema,
  XmlSchemaType,
  XmlTypeAdapter,
  XmlValue,
  createDynamicContext,
  marshal,
  simpleType,
  unmarshal,
} from 'oxbind';
import {
  errorOf,
  expectBinding,
  fromJson,
  fromXml,
  make,
  toJson,
  toXml,
  XSD,
  XSI,
} from '../support/binding.js';

describe('direct mappings', () => {
  test('to an attribute', () => {
    @XmlRootElement()
    class Member {
      @XmlAttribute({ type: 'int' }) id;
    }
    expectBinding(make(Member, { id: 12 }), '<member id="12"/>', { id: 12 });
  });

  test('to renamed elements, to elements under a shared parent, and to namesakes by position', () => {
    @XmlRootElement({ name: 'm' })
    class Flat {
      @XmlElement({ name: 'given-name' }) given;
      @XmlElement({ name: 'family-name' }) family;
    }
    @XmlRootElement({ name: 'm' })
    class Nested {
      @XmlPath('about/given/text()') given;
      @XmlPath('about/family/text()') family;
    }
    @XmlRootElement({ name: 'm' })
    class Positional {
      @XmlPath('name[1]/text()') given;
      @XmlPath('name[2]/text()') family;
    }
    const names = { given: 'A', family: 'B' };
    expectBinding(make(Flat, names), '<m><given-name>A</given-name><family-name>B</family-name></m>', {
      'given-name': 'A',
      'family-name': 'B',
    });
    expectBinding(make(Nested, names), '<m><about><given>A</given><family>B</family></about></m>', {
      about: names,
    });
    expectBinding(make(Positional, names), '<m><name>A</name><name>B</name></m>', { name: ['A', 'B'] });
  });

  test('to the text of the root', () => {
    @XmlRootElement({ name: 'fax-number' })
    class Fax {
      @XmlValue() digits;
    }
    expectBinding(make(Fax, { digits: '555-0100' }), '<fax-number>555-0100</fax-number>', '555-0100');
  });

  test('to a stated schema type', () => {
    @XmlRootElement()
    class Member {
      @XmlElement({ type: Date }) @XmlSchemaType('date') joined;
      @XmlElement({ type: Number }) @XmlSchemaType({ name: 'long' }) points;
    }
    const member = make(Member, { joined: new Date('2024-02-29T00:00:00Z'), points: 2 ** 40 });
    expectBinding(member, '<member><joined>2024-02-29</joined><points>1099511627776</points></member>', {
      joined: '2024-02-29',
      points: 2 ** 40,
    });
    expect(
      errorOf(() => fromXml('<member><points>9007199254740993</points></member>', Member)).message,
    ).toContain('9007199254740993');
  });

  test('to two kinds of binary', () => {
    @XmlRootElement()
    class Member {
      essay = new Uint8Array();
      @XmlSchemaType('hexBinary') @XmlTypeAdapter(HexBinaryAdapter) photo;
    }
    const member = make(Member, { essay: Uint8Array.of(1, 2, 3), photo: Uint8Array.of(0xab, 1) });
    expectBinding(member, '<member><essay>AQID</essay><photo>AB01</photo></member>', {
      essay: 'AQID',
      photo: 'AB01',
    });
  });
});

describe('untyped values', () => {
  @XmlRootElement()
  class Bag {
    @XmlElement({ type: ['anyType'] }) item = [];
  }

  test('carry xsi:type, and stay plain where that leads back to it', () => {
    const bag = make(Bag, {
      item: [613, 'x', 1.5, true, 5n, XmlDate.parse('2024-01-02'), new TypedValue('short', 7)],
    });
    const typed = [
      ['int', 613],
      ['string', 'x'],
      ['double', 1.5],
      ['boolean', true],
      ['long', 5],
      ['date', '2024-01-02'],
      ['short', 7],
    ];
    const xml = typed.map(([type, value]) => `<item xsi:type="xs:${type}">${value}</item>`).join('');
    expectBinding(bag, `<bag>${xml}</bag>`, { item: typed.map(([type, value]) => ({ type, value })) });
  });

  test('gain no xsi:type that the document lacked, until they change', () => {
    const bag = fromXml('<bag><item>plain</item></bag>', Bag);
    expect(bag.item).toEqual(['plain']);
    expect(toXml(bag)).toBe('<bag><item>plain</item></bag>');
    bag.item[0] = 3;
    expect(toXml(bag)).toBe('<bag><item xsi:type="xs:int">3</item></bag>');
  });

  test('keep the prefixes that their text uses', () => {
    const bag = fromXml('<bag xmlns:s="urn:s"><item>s:Client</item></bag>', Bag);
    expect(toXml(bag)).toBe('<bag><item xmlns:s="urn:s">s:Client</item></bag>');
  });

  test('are nodes when they have attributes or children', () => {
    const bag = unmarshal('<bag><item type="a"><b>1</b></item></bag>', Bag);
    expect(bag.item[0]).toBeInstanceOf(XmlNode);
    expectBinding(bag, '<bag><item type="a"><b>1</b></item></bag>', {
      item: [{ '{}type': 'a', b: [{ value: '1' }] }],
    });
  });

  test('lose no digits in JSON that has no type key', () => {
    const bag = unmarshal('{"bag":{"item":[1,1.50,12345678901234567890]}}', Bag, { format: 'json' });
    expect(bag.item).toEqual([1, Decimal.parse('1.50'), 12345678901234567890n]);
  });
});

test('an xsi:type on a simple element changes no value, and is written back', () => {
  @XmlRootElement()
  class Count {
    @XmlElement({ type: 'long' }) n;
  }
  const count = fromXml('<count><n xsi:type="xs:short">7</n></count>', Count);
  expect(count.n).toBe(7n);
  expect(toXml(count)).toBe('<count><n xsi:type="xs:short">7</n></count>');
});

describe('the value of a union is written as the member that its xsi:type names', () => {
  @XmlRootElement()
  class Cell {
    @XmlElement({ type: simpleType({ union: ['int', 'string'] }) }) code;
    @XmlElement({ type: simpleType({ union: ['decimal', 'double'] }) }) amount;
  }

  test.each([
    ['<cell><code xsi:type="xs:string">5</code></cell>', { code: '5' }],
    ['<cell><amount xsi:type="xs:short">1</amount></cell>', { amount: 1 }],
  ])('%s', (xml, values) => {
    const cell = fromXml(xml, Cell);
    expect(cell).toEqual(values);
    expect(toXml(cell)).toBe(xml);
  });

  test('in a root too', () => {
    const context = createDynamicContext({
      xsd: `<xs:schema ${XSD}><xs:element name="r">
        <xs:simpleType><xs:union memberTypes="xs:int xs:string"/></xs:simpleType></xs:element></xs:schema>`,
    });
    const root = context.createUnmarshaller().unmarshal(`<r ${XSD} ${XSI} xsi:type="xs:string">5</r>`);
    expect(context.createMarshaller().marshal(root)).toContain('xsi:type="xs:string">5</r>');
  });
});

test('numbers keep every digit, and special ones are JSON strings', () => {
  @XmlRootElement()
  class Sums {
    @XmlElement({ type: 'long' }) id;
    @XmlElement({ type: 'decimal' }) total;
    @XmlElement({ type: ['double'] }) ratio;
  }
  const sums = make(Sums, { id: 9223372036854775807n, total: Decimal.parse('1.50'), ratio: [Infinity, NaN] });
  const json = marshal(sums, { format: 'json' });
  expect(json).toBe('{"sums":{"id":9223372036854775807,"total":1.50,"ratio":["INF","NaN"]}}');
  expect(unmarshal(json, Sums, { format: 'json' })).toEqual(sums);
});

test('a QName declares its prefix in XML, and is expanded in JSON', () => {
  @XmlRootElement()
  class Fault {
    @XmlElement({ type: QName }) code;
  }
  const fault = make(Fault, { code: new QName('urn:c', 'Busy', 'c') });
  expect(toXml(fault)).toBe('<fault><code xmlns:c="urn:c">c:Busy</code></fault>');
  expect(toJson(fault)).toEqual({ code: '{urn:c}Busy' });
  expect(fromJson({ code: '{urn:c}Busy' }, Fault).code.equals(fault.code)).toBe(true);
});

test('lists in attributes and under @XmlList are separated by spaces', () => {
  @XmlRootElement()
  class Series {
    @XmlAttribute({ type: ['string'] }) flags = new Set();
    @XmlList() @XmlElement({ type: ['int'] }) points;
  }
  const series = make(Series, { flags: new Set(['a', 'b']), points: [1, 2] });
  expectBinding(series, '<series flags="a b"><points>1 2</points></series>', { flags: 'a b', points: '1 2' });
  expect(fromJson({ flags: ['a', 'b'], points: [1, 2] }, Series)).toEqual(series);
  expect(errorOf(() => toXml(make(Series, { flags: new Set(['a b']) }))).code).toBe('INVALID_VALUE');
});

test('CDATA holds any text, its own end marker included', () => {
  @XmlRootElement()
  class Page {
    @XmlCDATA() body;
  }
  expectBinding(make(Page, { body: '<b>&' }), '<page><body><![CDATA[<b>&]]></body></page>', { body: '<b>&' });
  expect(fromXml(toXml(make(Page, { body: 'a]]>b\r' })), Page).body).toBe('a]]>b\r');
});

describe('enumerations', () => {
  enum Level {
    Low,
    High,
  }
  enum Size {
    Small = 's',
    Large = 'l',
  }
  @XmlRootElement()
  class Pick {
    @XmlEnum(['red', 'green']) colour;
    @XmlEnum(Level) level;
    @XmlEnum(Level) @XmlElement({ type: 'int' }) rank;
    @XmlEnum(Size, { Large: 'extra large' }) @XmlElement({ type: ['string'] }) size;
  }

  test('are literals, or TypeScript enums by name, number or a text of their own', () => {
    expectBinding(
      make(Pick, { colour: 'red', level: Level.High, rank: Level.High, size: [Size.Small, Size.Large] }),
      '<pick><colour>red</colour><level>High</level><rank>1</rank><size>s</size><size>extra large</size></pick>',
      { colour: 'red', level: 'High', rank: 1, size: ['s', 'extra large'] },
    );
  });

  test.each([
    ['colour', 'blue'],
    ['level', 'Mid'],
    ['rank', 5],
  ])('refuse a %s of %s both ways', (name, value) => {
    expect(errorOf(() => fromXml(`<pick><${name}>${value}</${name}></pick>`, Pick)).message).toContain(
      String(value),
    );
    expect(errorOf(() => toXml(make(Pick, { [name]: value }))).code).toBe('INVALID_VALUE');
  });
});

describe('adapters', () => {
  class UrlAdapter extends XmlAdapter<string, URL> {
    override readonly boundType = URL;
    marshal = (url) => url.href;
    unmarshal = (text) => new URL(text);
  }

  test('apply to a property, as a type, to each item, and through the schema', () => {
    @XmlRootElement()
    @XmlSchema({ adapters: [UrlAdapter] })
    class Site {
      @XmlAttribute({ type: URL }) home;
      @XmlElement({ type: [UrlAdapter] }) mirror;
      @XmlTypeAdapter(CollapsedStringAdapter) title;
    }
    const site = make(Site, { home: new URL('urn:a'), mirror: [new URL('urn:b')], title: 'a b' });
    expectBinding(site, '<site home="urn:a"><mirror>urn:b</mirror><title>a b</title></site>', {
      home: 'urn:a',
      mirror: ['urn:b'],
      title: 'a b',
    });
    expect(fromXml('<site><title> a \n b </title></site>', Site).title).toBe('a b');
  });

  test('on a class stand for it everywhere, and may convert to another class or a whole list', () => {
    class Wire {
      @XmlAttribute() x = 0;
    }
    class PointAdapter extends XmlAdapter<Wire, object> {
      override readonly valueType = Wire;
      marshal = (point) => make(Wire, { x: point.x });
      unmarshal = (wire) => new Point(wire.x);
    }
    @XmlTypeAdapter(PointAdapter)
    class Point {
      constructor(readonly x) {}
    }
    class Csv extends XmlAdapter<string, string[]> {
      override readonly boundType = Array;
      marshal = (items) => items.join(',');
      unmarshal = (text) => text.split(',');
    }
    @XmlRootElement()
    class Shape {
      @XmlElement({ type: [Point] }) point;
      @XmlTypeAdapter(Csv) tags = [];
    }
    const shape = make(Shape, { point: [new Point(1)], tags: ['a', 'b'] });
    expectBinding(shape, '<shape><point x="1"/><tags>a,b</tags></shape>', { point: [{ x: 1 }], tags: 'a,b' });
  });

  test('that throw give an error with the place and the cause', () => {
    @XmlRootElement()
    class Site {
      @XmlElement({ type: UrlAdapter }) home;
    }
    const error = errorOf(() => unmarshal('<site>\n<home>no url</home></site>', Site));
    expect(error).toMatchObject({
      code: 'INVALID_VALUE',
      line: 2,
      path: '/site/home',
      cause: { code: 'ERR_INVALID_URL' },
    });
  });
});
