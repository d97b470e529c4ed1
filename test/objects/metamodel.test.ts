import {
  deepFreeze,
  getOrDefault,
  isSet,
  metamodel,
  QName,
  unset,
  visit,
  XmlAttribute,
  XmlElement,
  type SimpleType,
} from 'oxbind';
import { make } from '../support/binding.js';
import {
  Address,
  chainOf,
  Colour,
  ColourAdapter,
  failsWith,
  fullOrder,
  Line,
  Measure,
  Order,
  UsAddress,
} from './shop.js';

describe('metamodel', () => {
  test('describes a class and its properties', () => {
    const { properties, elementName } = metamodel(Order);
    expect(elementName).toEqual(new QName('', 'order'));
    expect(properties.lines).toMatchObject({
      name: 'lines',
      kind: 'elements',
      xmlName: new QName('', 'line'),
      type: Line,
      collection: 'array',
      minOccurs: 0,
      maxOccurs: Infinity,
    });
    expect(properties.id).toMatchObject({
      kind: 'attribute',
      minOccurs: 1,
      maxOccurs: 1,
      nullability: 'unknown',
    });
    expect((properties.id.type as SimpleType).builtIn).toBe('int');
    expect([properties.note.nullability, properties.insured.defaultValue, properties.sizes.type]).toEqual([
      'nullable',
      true,
      Measure,
    ]);
    expect([properties.payment.xmlName, properties.payment.xmlNames.join()]).toEqual([
      undefined,
      'iban,bic,card',
    ]);
    expect(Object.keys(metamodel(UsAddress).properties)).toEqual(['street', 'city', 'zip']);
  });

  test('gets and sets', () => {
    const { city } = metamodel(Address).properties;
    const address = new UsAddress();
    city.set(address, 'C');
    expect([city.get(address), city.isSet(address)]).toEqual(['C', true]);
    city.unset(address);
    expect(address.city).toBeUndefined();
    expect(() => city.set(deepFreeze(address), 'D')).toThrow(failsWith('FROZEN', 'UsAddress'));
  });
});

describe('isSet, unset and getOrDefault', () => {
  test('null, false and an optional empty list are set; a list that starts empty is not', () => {
    const order = make(Order, { note: null, insured: false, codes: [] });
    const names = ['note', 'insured', 'codes', 'lines', 'tags', 'id'] as const;
    expect(names.filter((name) => isSet(order, name))).toEqual(['note', 'insured', 'codes']);
  });

  test('unset leaves a list that starts empty usable', () => {
    const order = fullOrder();
    for (const name of ['tags', 'codes', 'id'] as const) unset(order, name);
    expect([order.tags, order.codes, order.id]).toEqual([new Set(), undefined, undefined]);
    expect(() => unset(order, 'tag' as never)).toThrow(failsWith('UNKNOWN_PROPERTY', 'Did you mean "tags"'));
  });

  test('a default is typed as its property, and is not stored', () => {
    class Style {
      @XmlAttribute({ type: { set: 'int' }, defaultValue: '1 2' }) sizes?: Set<number>;
      @XmlAttribute({ type: 'QName', fixed: '{urn:a}b' }) name?: QName;
      @XmlElement({ type: ColourAdapter, defaultValue: '#fff' }) colour?: Colour;
      @XmlElement({ type: ['int'], defaultValue: '3' }) steps?: number[];
    }
    const style = new Style();
    expect([
      getOrDefault(style, 'sizes'),
      getOrDefault(style, 'name'),
      getOrDefault(style, 'colour')!.hex,
      getOrDefault(style, 'steps'),
    ]).toEqual([new Set([1, 2]), new QName('urn:a', 'b'), '#fff', undefined]);
    expect(style).toStrictEqual(new Style());
    expect(getOrDefault(make(Order, { insured: false }), 'insured')).toBe(false);
  });
});

describe('visit', () => {
  test('meets the root and each contained object once, in document order', () => {
    const order = fullOrder();
    order.shipping = order.billing;
    const paths: string[] = [];
    expect(visit(order, (_, { path }) => void paths.push(path))).toBe(order);
    expect(paths).toEqual([
      '',
      'billing',
      'lines[0]',
      'lines[1]',
      'sizes["box"]',
      'events[1].stop',
      'weight',
      'settings[0]',
    ]);
  });

  test('can change properties, skip and stop', () => {
    const order = fullOrder();
    const met: string[] = [];
    visit(order, {
      object: (_, { path }) => (met.push(path) && path.startsWith('events') ? 'stop' : undefined),
      property(property, owner) {
        if (property.name === 'city') property.set(owner, 'X');
        return property.name === 'lines' ? 'skip' : undefined;
      },
    });
    expect(met).toEqual(['', 'billing', 'sizes["box"]', 'events[1].stop']);
    expect([order.billing!.city, order.events[1].stop!.city]).toEqual(['X', 'Midway']);
  });

  test('takes a long ring', () => {
    const { first, last } = chainOf(10_000, 'next');
    last.next = first;
    let count = 0;
    visit(first, () => void count++);
    expect(count).toBe(10_000);
  });
});
