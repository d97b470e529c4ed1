import {
  AnnotationHelper,
  AnnoxAnnotationHelper,
  createContext,
  LayeredAnnotationHelper,
  parseXml,
  XmlAdapter,
  XmlAttribute,
  XmlElement,
  XmlRootElement,
} from 'oxbind';
import { errorOf, make } from '../../support/binding.js';
import { expectXml, field, file } from './support.js';

class Worker {
  id = 0;
  name = '';
  scratch = '';
}
const WORKER = file(
  '<x:XmlRootElement name="staff-member" namespace="urn:hr"/>' +
    field('id', '<x:XmlAttribute/>') +
    field('name', '<x:XmlElement name="prénom"/>') +
    field('scratch', '<x:XmlTransient/>'),
);
const worker = make(Worker, { id: 7, name: 'Sam' });
const workerXml = '<ns0:staff-member xmlns:ns0="urn:hr" id="7"><prénom>Sam</prénom></ns0:staff-member>';

test.each([
  ['text', [[Worker, WORKER]]],
  ['UTF-16 bytes', [[Worker, Buffer.from(`\ufeff${WORKER}`, 'utf16le')]]],
  ['a node', new Map([[Worker, parseXml(WORKER)]])],
  ['a name', Object.entries({ 'hr.Worker': WORKER })],
  ['a function', (name) => (name === 'Worker' ? WORKER : undefined)],
])('maps a class with no decorators from %s', (_, sources) => {
  expectXml(new AnnoxAnnotationHelper(sources as never), worker, workerXml);
});

test.each([
  [[Worker, WORKER], {}, 'Expected pairs of a class and its file'],
  [WORKER, {}, 'Expected pairs of a class and its file'],
  [
    [
      [Worker, WORKER],
      [Worker, WORKER],
    ],
    {},
    'Worker is given two files',
  ],
  [[[Worker, 'Worker.ann.xml']], {}, 'is a path'],
  [[[Worker, '<class/>']], {}, 'Expected <class> in the namespace http://annox.dev.java.net'],
  [[], { registy: {} }, 'Did you mean "registry"?'],
  [[], { registry: [Worker] }, 'must be an object of classes and adapters by name'],
])('refuses wrong arguments (%#)', (sources, options, message) => {
  expect(errorOf(() => new AnnoxAnnotationHelper(sources as never, options as never)).message).toContain(
    message,
  );
});

test('a malformed file is an error at its line', () => {
  const source = { location: 'Worker.ann.xml', content: file('<field>') };
  expect(errorOf(() => new AnnoxAnnotationHelper([[Worker, source]]))).toMatchObject({
    code: 'INVALID_MAPPING',
    file: 'Worker.ann.xml',
    line: 3,
  });
});

test('it replaces the decorators, unless it is layered over them', () => {
  @XmlRootElement({ name: 'decorated' })
  class Item {
    @XmlAttribute() code?: string;
    @XmlElement({ type: 'int' }) count?: number;
  }
  const files = new AnnoxAnnotationHelper([
    [Item, file(`<x:XmlRootElement/>${field('count', '<x:XmlAttribute name="n"/>')}`)],
  ]);
  expectXml(files, make(Item, { code: 'c' }), '<item><code>c</code></item>');
  expectXml(
    new LayeredAnnotationHelper([new AnnotationHelper(), files]),
    make(Item, { code: 'c', count: 2 }),
    '<item code="c" n="2"/>',
  );
});

test("a class is found in the registry, among those with files, or among the context's", () => {
  class A {}
  class B {}
  class C {}
  class Root {}
  const fields = ['A', 'B', 'C'].map((name) =>
    field(name.toLowerCase(), `<x:XmlElement type="org.example.${name}"/>`),
  );
  const helper = new AnnoxAnnotationHelper(
    [
      [Root, file(`<x:XmlRootElement/>${fields.join('')}`)],
      [B, file('')],
    ],
    { registry: { A } },
  );
  expectXml(helper, make(Root, { a: new A(), b: new B(), c: new C() }), '<root><a/><b/><c/></root>', [
    Root,
    C,
  ]);
});

test('a method stands for its property, by getter and setter or by the member of that name', () => {
  class Bean {
    active = false;
    #url = '';
    getURL() {
      return this.#url;
    }
    setURL(url) {
      this.#url = url;
    }
  }
  const content =
    '<x:XmlRootElement/><method name="getURL"><x:XmlAttribute/></method><method name="isActive" arguments=""><x:XmlAttribute/></method>';
  const context = createContext([Bean], {
    annotationHelper: new AnnoxAnnotationHelper([[Bean, file(content)]]),
  });
  const bean = context.createUnmarshaller().unmarshal('<bean URL="u" active="true"/>', Bean);
  expect([bean.getURL(), { ...bean }]).toEqual(['u', { active: true }]);
  expect(context.createMarshaller({ fragment: true }).marshal(bean)).toBe('<bean URL="u" active="true"/>');
});

test('a Java type says how a field is written, and the field how it is held', () => {
  class Held {
    id = 0;
    day = new Date(0);
    constructor(_required) {
      if (!_required) throw new Error('an argument is needed');
    }
    static blank() {
      return new Held(true);
    }
  }
  const content =
    '<x:XmlRootElement/><x:XmlType factoryMethod="blank"/>' +
    field('id', '<x:XmlAttribute type="java.lang.Long"/>') +
    field('day', '<x:XmlAttribute type="date"/>');
  expectXml(
    new AnnoxAnnotationHelper([[Held, file(content)]]),
    Object.assign(Held.blank(), { id: 5 }),
    '<held id="5" day="1970-01-01"/>',
  );
});

test('XmlPaths gives each element of a choice its place', () => {
  class Contact {
    ways: unknown[] = [];
  }
  const content = `<x:XmlRootElement/><x:XmlSchema><xmlns><x:XmlNs prefix="p" namespaceURI="urn:p"/></xmlns></x:XmlSchema>
    <field name="ways">
      <x:XmlElements><x:XmlElement type="String"/><x:XmlElement type="Integer"/></x:XmlElements>
      <m:XmlPaths><m:XmlPath value="reach/mail/text()"/><m:XmlPath value="reach/p:room/text()"/></m:XmlPaths>
    </field>`;
  expectXml(
    new AnnoxAnnotationHelper([[Contact, file(content)]]),
    make(Contact, { ways: [12, 'm'] }),
    '<contact xmlns:p="urn:p"><reach><p:room>12</p:room><mail>m</mail></reach></contact>',
  );
});

describe('an enum', () => {
  enum Size {
    SMALL,
    LARGE,
  }
  const SIZE = file(`<x:XmlEnum/>${field('SMALL', '<x:XmlEnumValue value="s"/>')}`);
  class Shirt {}
  const SHIRT = file(`<x:XmlRootElement/>${field('sizes', '<x:XmlAttribute type="shop.Size[]"/>')}`);

  test('in the registry takes its spellings from its file', () => {
    const helper = new AnnoxAnnotationHelper(
      [
        [Shirt, SHIRT],
        ['Size', SIZE],
      ],
      { registry: { Size } },
    );
    expectXml(helper, make(Shirt, { sizes: [Size.SMALL, Size.LARGE] }), '<shirt sizes="s LARGE"/>');
  });

  test('that only a file knows holds the names of its constants', () => {
    expectXml(
      new AnnoxAnnotationHelper([
        [Shirt, SHIRT],
        ['Size', SIZE],
      ]),
      make(Shirt, { sizes: ['SMALL'] }),
      '<shirt sizes="s"/>',
    );
  });

  test('must have the constants that its file lists', () => {
    const action = () =>
      new AnnoxAnnotationHelper(
        [
          [Shirt, SHIRT],
          ['Size', SIZE.replace('SMALL', 'SMAL')],
        ],
        { registry: { Size } },
      );
    expect(errorOf(action).problems).toMatchObject([
      { line: 2, message: expect.stringContaining('Did you mean "SMALL"?') },
    ]);
  });
});

describe('a package file', () => {
  class Cents {
    constructor(readonly amount = 0) {}
  }
  class CentsAdapter extends XmlAdapter<string, Cents> {
    marshal = (cents) => `${cents.amount}c`;
    unmarshal = (text) => new Cents(parseInt(text));
  }
  class Line {
    price = new Cents();
  }
  class Bill {
    line = new Line();
    due = new Date(0);
  }
  const PACKAGE = `<x:XmlSchema namespace="urn:b" elementFormDefault="QUALIFIED"><xmlns><x:XmlNs prefix="b" namespaceURI="urn:b"/></xmlns></x:XmlSchema>
    <x:XmlAccessorOrder value="ALPHABETICAL"/>
    <x:XmlSchemaTypes><x:XmlSchemaType name="date" type="java.util.Date"/></x:XmlSchemaTypes>
    <a:XmlJavaTypeAdapters><a:XmlJavaTypeAdapter value="b.CentsAdapter" type="b.Cents"/></a:XmlJavaTypeAdapters>
    <class name="Bill$Line"/>
    <class name="Bill"><x:XmlRootElement name="listed"/></class>`;
  const helperOf = (content, ...others) =>
    new AnnoxAnnotationHelper([['package-info', file(content, 'package')], ...others], {
      registry: { Cents, CentsAdapter },
    });
  const xml = (root) =>
    `<b:${root} xmlns:b="urn:b"><b:due>1970-01-01</b:due><b:line><b:price>0c</b:price></b:line></b:${root}>`;

  test('speaks for the classes that it lists', () => {
    expectXml(helperOf(PACKAGE), new Bill(), xml('listed'));
  });

  test("and for those with a file, which wins over the package's entry", () => {
    expectXml(helperOf(PACKAGE, [Bill, file('<x:XmlRootElement name="own"/>')]), new Bill(), xml('own'));
  });

  test('leaves other classes alone', () => {
    expect(helperOf(PACKAGE).getAnnotations({ type: Worker })).toEqual([]);
  });

  test.each([
    ['<x:XmlRootElement/>', 'belongs on a class, not in a package'],
    ['<a:XmlJavaTypeAdapter value="CentsAdapter"/>', 'needs a boundType'],
    ['<x:XmlSchemaType name="date"/>', 'needs the type'],
    ['<class/>', 'needs a name'],
    ['<class name="A"><x:Wrong/></class>', 'Unknown annotation "Wrong"'],
  ])('refuses %s', (content, message) => {
    expect(errorOf(() => helperOf(content)).problems).toMatchObject([
      { line: 2, message: expect.stringContaining(message) },
    ]);
  });
});
