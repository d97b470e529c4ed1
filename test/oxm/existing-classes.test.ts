import {
  createContext,
  OxmAnnotationHelper,
  XmlAttribute,
  XmlElement,
  XmlElementWrapper,
  XmlRootElement,
  XmlSchema,
  XmlTransient,
} from 'oxbind';
import { binder, bindings, errorOf, item, javaType, javaTypes, XSI } from './support.js';

function mapped(oxm, registry) {
  return binder(
    createContext([registry.Item], { annotationHelper: new OxmAnnotationHelper(oxm, { registry }) }),
  );
}

describe('over decorators', () => {
  @XmlRootElement({ name: 'article' })
  class Item {
    @XmlAttribute({ type: 'int' }) id?: number;
    @XmlElement({ name: 'title' }) name?: string;
    @XmlElementWrapper({ name: 'sizes' }) @XmlElement({ name: 'size', type: ['int'] }) sizes?: number[];
    @XmlTransient() cache?: string;
  }
  const sample = Object.assign(new Item(), { id: 1, name: 'Cap', sizes: [7, 8], cache: 'c' });
  const change = (properties, attributes = '') =>
    bindings(javaTypes(javaType('Item', properties)), `package-name="shop" ${attributes}`);

  test('a file replaces the mapping of the properties that it lists, which keep their types', () => {
    const { xml, read } = mapped(
      change('<xml-element java-attribute="id"/><xml-element java-attribute="sizes"/>'),
      { Item },
    );
    const document = '<article><id>1</id><title>Cap</title><sizes>7</sizes><sizes>8</sizes></article>';
    expect(xml(sample)).toBe(document);
    expect(read(document)).toEqual({ ...sample, cache: undefined });
  });

  test('a file can hide a property, and map a hidden one', () => {
    const { xml } = mapped(
      change('<xml-transient java-attribute="sizes"/><xml-attribute java-attribute="cache"/>'),
      { Item },
    );
    expect(xml(sample)).toBe('<article id="1" cache="c"><title>Cap</title></article>');
  });

  test('with complete metadata the decorators give only the types', () => {
    const { json } = mapped(
      change('<xml-attribute java-attribute="name"/>', 'xml-mapping-metadata-complete="true"'),
      { Item },
    );
    expect(json(sample, { attributePrefix: '@' })).toEqual({
      '@name': 'Cap',
      id: 1,
      sizes: [7, 8],
      cache: 'c',
    });
  });

  test('with complete metadata and the accessor type NONE, only the file counts', () => {
    const oxm = change(
      '<xml-attribute java-attribute="name"/>',
      'xml-mapping-metadata-complete="true" xml-accessor-type="NONE"',
    );
    expect(mapped(oxm, { Item }).json(sample)).toEqual({ name: 'Cap' });
  });

  test('another context still sees the decorators', () => {
    mapped(change('<xml-transient java-attribute="id"/>'), { Item });
    expect(binder(createContext([Item])).json(sample).id).toBe(1);
  });
});

test('a class keeps the schema that it inherits', () => {
  @XmlSchema({ namespace: 'urn:shop', xmlns: { s: 'urn:shop' } })
  class Base {}
  class Item extends Base {}
  expect(mapped(item(''), { Item }).xml(new Item())).toBe('<s:item xmlns:s="urn:shop"/>');
});

test('a field holds a Java type in the way that its initial value does', () => {
  class Item {
    count = 0;
    since = new Date(0);
    tags = new Set();
  }
  const oxm = item(`<xml-element java-attribute="count" type="java.lang.Long"/>
    <xml-element java-attribute="since" type="java.util.Calendar"><xml-schema-type name="date"/></xml-element>
    <xml-element java-attribute="tags" type="java.lang.Integer"/>`);
  const value = mapped(oxm, { Item }).read(
    '<item><count>5</count><since>2024-01-02Z</since><tags>1</tags></item>',
  );
  expect(value).toEqual({ count: 5, since: new Date('2024-01-02'), tags: new Set([1]) });
});

test("a package's defaults reach the fields that the file does not list", () => {
  class Item {
    day = new Date('2024-01-02');
    note?: string = undefined;
    listed?: string = undefined;
    _secret = 'x';
  }
  const oxm = item(
    '<xml-element java-attribute="listed"/>',
    '',
    '<xml-schema-type name="date" type="java.util.Date"/><xml-element-nillable/>',
  );
  expect(mapped(oxm, { Item }).xml(new Item()).replace(` ${XSI}`, '')).toMatch(
    /^<item><day>2024-01-02Z?<\/day><note xsi:nil="true"\/><\/item>$/,
  );
});

test('every type of the file joins the context', () => {
  class Item {}
  class Note {
    text = '';
  }
  const { read } = mapped(item('', javaType('Note', '', '<xml-root-element/>')), { Item, Note });
  expect(read('<note><text>a</text></note>')).toBeInstanceOf(Note);
});

test('access methods, virtual properties, factories and is-set methods are called', () => {
  class Item {
    #code;
    #extras = new Map();
    note = 'default';
    constructor(readonly _origin) {}
    static make() {
      return new Item('factory');
    }
    getCode() {
      return this.#code;
    }
    setCode(code) {
      this.#code = code;
    }
    get(name) {
      return this.#extras.get(name);
    }
    set(name, value) {
      this.#extras.set(name, value);
    }
    hasNote() {
      return this.note !== 'default';
    }
  }
  const properties = `
    <xml-attribute java-attribute="code"><xml-access-methods get-method="getCode" set-method="setCode"/></xml-attribute>
    <xml-element java-attribute="colour"/>
    <xml-element java-attribute="note"><xml-is-set-null-policy is-set-method-name="hasNote"/></xml-element>`;
  const children = '<xml-root-element/><xml-type factory-method="make"/><xml-virtual-access-methods/>';
  const { read, xml } = mapped(bindings(javaTypes(javaType('Item', properties, children))), { Item });
  const value = read('<item code="A1"><colour>red</colour></item>');
  expect([value._origin, value.getCode(), value.get('colour')]).toEqual(['factory', 'A1', 'red']);
  expect(xml(value)).toBe('<item code="A1"><colour>red</colour></item>');
});

test.each([
  [item('', javaType('Lost', '')), 'The registry has no class "shop.Lost"'],
  [
    item('<xml-element java-attribute="a"><xml-access-methods get-method="getA"/></xml-element>'),
    'Item has no method "getA"',
  ],
  [bindings(javaTypes(javaType('Item', '', '', 'super-type="Other"'))), 'is not the class that Item extends'],
])('a file that does not fit the classes is refused: %#', (oxm, message) => {
  const registry = { Item: class Item {}, Other: class Other {} };
  expect(errorOf(() => new OxmAnnotationHelper(oxm, { registry }))).toMatchObject({
    line: 2,
    message: expect.stringContaining(message),
  });
});
