import { inspect } from 'node:util';
import { createDynamicContext, DynamicEntity, marshal, parseXml, unmarshal } from 'oxbind';
import { binder, bindings, dynamic, errorOf, item, javaType, javaTypes, LIST } from '../oxm/support.js';

const OXM = item(
  `<xml-attribute java-attribute="id" type="java.lang.Integer"/>
   <xml-element java-attribute="title"/>
   <xml-element java-attribute="maker" type="shop.Maker"/>
   <xml-element java-attribute="sizes" name="size" type="int" ${LIST}/>
   <xml-elements java-attribute="origin"><xml-element name="year" type="int"/><xml-element name="by" type="Maker"/></xml-elements>`,
  javaType('Maker', '<xml-element java-attribute="name"/>') +
    javaType('Studio', '<xml-element java-attribute="city"/>', '', 'super-type="shop.Maker"'),
);
const { context, read, xml } = dynamic(OXM);

test('methods and plain access reach the same values', () => {
  const entity = context.newDynamicEntity('shop.Item').set('id', 7);
  entity.title = 'Cap';
  expect([entity.id, entity.get('title'), entity.isSet('title'), entity.isSet('maker')]).toEqual([
    7,
    'Cap',
    true,
    false,
  ]);
  expect(entity).toBeInstanceOf(DynamicEntity);
  expect(JSON.stringify(entity)).toBe('{"id":7,"title":"Cap"}');
  expect(entity.set('title', undefined).isSet('title')).toBe(false);
  expect(entity.set('title', null).isSet('title')).toBe(true);
});

test('an entity prints as its type and its values', () => {
  expect(inspect(read('<item id="1"><maker><name>A</name></maker></item>'))).toBe(
    "Item { id: 1, maker: Maker { name: 'A' } }",
  );
});

test('the shortcuts find the context of an entity', () => {
  const entity = context.newDynamicEntity('Item', { id: 1 });
  expect(marshal(entity, { fragment: true })).toBe('<item id="1"/>');
  expect(unmarshal('<item id="1"/>', context.getDynamicType('Item').class)).toEqual(entity);
});

test('a dynamic type describes itself', () => {
  const studio = context.getDynamicType('shop.Studio');
  expect(studio).toMatchObject({ name: 'shop.Studio', propertyNames: ['name', 'city'] });
  expect(studio.parent).toBe(context.getDynamicType('Maker'));
  expect([studio.containsProperty('name'), studio.containsProperty('toString')]).toEqual([true, false]);
  expect(studio.newDynamicEntity()).toBeInstanceOf(studio.parent.class);
  expect(context.getDynamicTypes().map(({ name }) => name)).toEqual([
    'shop.Item',
    'shop.Maker',
    'shop.Studio',
  ]);
});

test('a wrong name is refused with the likely one', () => {
  const entity = context.newDynamicEntity('Item');
  for (const action of [
    () => entity.get('titel'),
    () => entity.set('titel', ''),
    () => entity.isSet('titel'),
    () => context.newDynamicEntity('Item', { titel: '' }),
  ]) {
    expect(errorOf(action)).toMatchObject({
      code: 'UNKNOWN_PROPERTY',
      message: expect.stringContaining('Did you mean "title"?'),
    });
  }
  expect(errorOf(() => context.newDynamicEntity('shop.Itme'))).toMatchObject({
    code: 'UNKNOWN_TYPE',
    message: expect.stringContaining('Did you mean "shop.Item"?'),
  });
});

test.each([
  ['id', '7', /Cannot set Item\.id: .*"7"/],
  ['id', 1.5, /1\.5/],
  ['title', 7, /string/],
  ['sizes', 7, /Expected an array, but found the number 7/],
  ['sizes', [7, 'x'], /"x"/],
  [
    'maker',
    { name: 'A' },
    /Expected a shop\.Maker, but found a plain object; make one with newDynamicEntity\("shop.Maker"\)/,
  ],
  ['maker', context.newDynamicEntity('Item'), /but found a shop\.Item/],
  ['maker', dynamic(OXM).context.newDynamicEntity('Maker'), /one of another context/],
  ['origin', 'x', /Expected int or shop\.Maker, but found "x"/],
])('set refuses a wrong value for %s, and changes nothing: %#', (name, value, message) => {
  const entity = context.newDynamicEntity('Item');
  expect(errorOf(() => entity.set(name, value))).toMatchObject({
    code: 'INVALID_VALUE',
    message: expect.stringMatching(message),
  });
  expect(entity.isSet(name)).toBe(false);
});

test('set takes subtypes, lists and each branch', () => {
  const maker = context.newDynamicEntity('Studio', { city: 'B' });
  const entity = context.newDynamicEntity('Item', { maker, sizes: [1], origin: 1999 });
  expect(read(xml(entity))).toEqual(entity);
  expect(entity.set('origin', maker).origin).toBe(maker);
});

test('a property may have the name of a method', () => {
  const names = ['get', 'set', 'isSet', 'constructor', 'toString', '__proto__', 'hasOwnProperty'];
  const odd = dynamic(item(names.map((name) => `<xml-element java-attribute="${name}"/>`).join('')));
  const document = `<item>${names.map((name) => `<${name}>my ${name}</${name}>`).join('')}</item>`;
  const entity = odd.read(document);
  expect(names.map((name) => entity.get(name))).toEqual(names.map((name) => `my ${name}`));
  expect(names.filter((name) => odd.context.newDynamicEntity('Item').isSet(name))).toEqual([]);
  expect(odd.xml(entity)).toBe(document);
  expect(inspect(entity)).toContain("'my constructor'");
  expect(entity.set('set', 'new').get('set')).toBe('new');
});

test('a mapping may be text, bytes or a parsed node', () => {
  for (const oxm of [
    Buffer.from(`\ufeff${OXM}`, 'utf16le'),
    parseXml(OXM),
    [{ location: 'a.xml', content: OXM }],
  ]) {
    expect(dynamic(oxm).read('<item id="2"/>').id).toBe(2);
  }
});

test('options are checked', () => {
  expect(errorOf(() => createDynamicContext({})).message).toContain('xsd, oxm or projects');
  expect(errorOf(() => createDynamicContext({ omx: OXM })).message).toContain('Did you mean "oxm"?');
  expect(errorOf(() => createDynamicContext({ oxm: 7 })).code).toBe('INVALID_OPTION');
});

describe('a class that the caller supplies', () => {
  class Maker {
    name?: string;
    shout() {
      return this.name.toUpperCase();
    }
  }

  test('is used in place of the dynamic type, and dynamic types may extend it', () => {
    const own = binder(createDynamicContext({ oxm: OXM, registry: { Maker } }));
    expect(own.read('<item><maker><name>a</name></maker></item>').maker.shout()).toBe('A');
    const studio = own.context.newDynamicEntity('Studio').set('name', 'b');
    expect([studio instanceof Maker, studio.shout()]).toEqual([true, 'B']);
  });

  test('must extend the class of its base', () => {
    const error = errorOf(() => createDynamicContext({ oxm: OXM, registry: { Studio: class {} } }));
    expect(error.message).toContain('shop.Studio: its class must extend that of shop.Maker');
  });

  test('needs its package where two types share a name', () => {
    const oxm = [OXM, bindings(javaTypes(javaType('Maker', '')), 'package-name="other"')];
    expect(errorOf(() => createDynamicContext({ oxm, registry: { Maker } })).message).toContain(
      'register it with its package',
    );
    const both = createDynamicContext({ oxm, registry: { 'other.Maker': Maker } });
    expect(both.newDynamicEntity('other.Maker')).toBeInstanceOf(Maker);
    expect(both.newDynamicEntity('shop.Maker')).toBeInstanceOf(DynamicEntity);
  });
});
