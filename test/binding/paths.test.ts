import {
  createContext,
  XmlAttribute,
  XmlElement,
  XmlPath,
  XmlRootElement,
  XmlSchema,
  annotate,
} from 'oxbind';
import { errorOf, expectBinding, fromXml, make, toXml } from '../support/binding.js';

test('grouping elements are shared, stand where their first property does, and vanish when empty', () => {
  @XmlRootElement()
  class Card {
    @XmlPath('a/b/one/text()') one;
    between;
    @XmlPath('a/two/text()', { type: ['int'] }) two;
    @XmlPath('unused/three/text()') three;
  }
  expectBinding(
    make(Card, { one: '1', between: 'x', two: [2, 3] }),
    '<card><a><b><one>1</one></b><two>2</two><two>3</two></a><between>x</between></card>',
    { a: { b: { one: '1' }, two: [2, 3] }, between: 'x' },
  );
});

test('attributes stand on grouping elements, with or without text', () => {
  @XmlRootElement()
  class Peak {
    @XmlPath('height/text()', { type: 'int' }) height;
    @XmlPath('height/@unit') unit;
  }
  expectBinding(make(Peak, { height: 12, unit: 'm' }), '<peak><height unit="m">12</height></peak>', {
    height: { unit: 'm', value: 12 },
  });
  expectBinding(make(Peak, { unit: 'm' }), '<peak><height unit="m"/></peak>', { height: { unit: 'm' } });
});

test('positions keep their meaning in any property order, and across an unset one', () => {
  @XmlRootElement()
  class Label {
    @XmlPath('line[3]/text()') town;
    @XmlPath('line[1]/text()') name;
    @XmlPath('line[2]/text()') street;
  }
  expectBinding(
    make(Label, { name: 'N', town: 'T' }),
    '<label><line>N</line><line xsi:nil="true"/><line>T</line></label>',
    { line: ['N', null, 'T'] },
  );
});

test('predicates pick elements, and add their attribute', () => {
  class Limit {
    @XmlAttribute({ type: 'int' }) max;
  }
  @XmlRootElement()
  class Settings {
    @XmlPath("entry[@key='a/b']/text()") host;
    @XmlPath('entry[@key="alias"]/text()', { type: ['string'] }) aliases;
    @XmlPath("entry[@key='limit']", { type: Limit }) limit;
    @XmlPath("section[@name='x']/size/text()") size;
  }
  expectBinding(
    make(Settings, { host: 'h', aliases: ['1', '2'], limit: make(Limit, { max: 5 }), size: 's' }),
    '<settings><entry key="a/b">h</entry><entry key="alias">1</entry><entry key="alias">2</entry><entry key="limit" max="5"/><section name="x"><size>s</size></section></settings>',
    {
      entry: [
        { key: 'a/b', value: 'h' },
        { key: 'alias', value: '1' },
        { key: 'alias', value: '2' },
        { key: 'limit', max: 5 },
      ],
      section: [{ name: 'x', size: 's' }],
    },
    { onUnknown: 'error' },
  );
  expect(fromXml('<settings><entry key="other">x</entry></settings>', Settings)).toEqual(new Settings());
});

test('"." merges an object into its owner, and leaves it unset when none of it is there', () => {
  class Address {
    @XmlAttribute() zone;
    city;
  }
  @XmlRootElement()
  class Shop {
    name;
    @XmlPath('.', { type: Address }) address;
  }
  const address = make(Address, { zone: 'n', city: 'C' });
  expectBinding(make(Shop, { name: 'S', address }), '<shop zone="n"><name>S</name><city>C</city></shop>', {
    zone: 'n',
    name: 'S',
    city: 'C',
  });
  expectBinding(make(Shop, { name: 'S' }), '<shop><name>S</name></shop>', { name: 'S' });
});

test('steps match by namespace, whatever the prefixes', () => {
  @XmlRootElement()
  @XmlSchema({ namespace: 'urn:f', elementFormDefault: 'qualified', xmlns: { m: 'urn:m' } })
  class Entry {
    @XmlPath('head/m:editor/text()') editor;
    @XmlPath('head/@xml:lang') language;
  }
  const entry = fromXml(
    '<f:entry xmlns:f="urn:f"><f:head xml:lang="en"><editor>no</editor><editor xmlns="urn:m">E</editor></f:head></f:entry>',
    Entry,
  );
  expect(entry).toEqual({ editor: 'E', language: 'en' });
  expect(toXml(entry)).toBe(
    '<entry xmlns:m="urn:m" xmlns="urn:f"><head xml:lang="en"><m:editor>E</m:editor></head></entry>',
  );
});

test.each(['', 'a//b', '/a', 'a/', 'a[0]', 'a[x]', '@a/b', 'p:a', 'a/text()/b', '../a', 'a b'])(
  'the path "%s" is refused',
  (path) => {
    const type = annotate(class Thing {}, { properties: { part: [XmlElement(), XmlPath(path)] } });
    expect(errorOf(() => createContext([type]))).toMatchObject({
      code: 'INVALID_MAPPING',
      message: expect.stringContaining('Thing.part'),
    });
  },
);
