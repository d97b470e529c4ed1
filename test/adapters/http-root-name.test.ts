import { NamedValue, XmlAttribute, XmlType } from 'oxbind';
import { oxbind } from 'oxbind/express';
import { respond } from 'oxbind/fetch';

@XmlType()
class Parcel {
  @XmlAttribute({ type: 'int' }) id = 1;
}

const parcel = new Parcel();
const options = { xmlRootName: 'parcel', declaredType: Parcel };
const get = (accept = '*/*') => new Request('http://localhost/', { headers: { accept } });
const ONE = '<parcel id="1"/>';

async function* arriving() {
  yield parcel;
}

test.each([
  ['a value', parcel, ONE],
  ['an array', [parcel, parcel], `<list>${ONE}${ONE}</list>`],
  ['an iterator', [parcel].values(), `<list>${ONE}</list>`],
  ['an async iterable', arriving(), `<list>${ONE}</list>`],
  ['the items of a named list', new NamedValue('all', [parcel]), `<all>${ONE}</all>`],
  ['nothing that the handler has named', new NamedValue('own', parcel), '<own id="1"/>'],
])('xmlRootName names %s', async (_, value, xml) => {
  expect((await respond(get(), value, options).text()).replace(/^<\?.*?\?>/, '')).toBe(xml);
});

test('it may have a namespace, and leaves JSON alone', async () => {
  const qualified = { xmlRootName: '{urn:shop}parcel' };
  expect(await respond(get(), parcel, qualified).text()).toContain('<parcel xmlns="urn:shop"');
  expect(await respond(get('application/json'), parcel, qualified).json()).toEqual({ id: 1 });
});

@XmlType()
class ExpressParcel extends Parcel {}

@XmlType({ name: '' })
class Anonymous {}

test.each([
  ['a value', parcel, {}, ONE],
  ['each item', [parcel].values(), {}, `<list>${ONE}</list>`],
  ['a plain object of the declared type', { id: 1 }, { declaredType: Parcel }, ONE],
  ['a subclass', new ExpressParcel(), { declaredType: Parcel }, /^<parcel .*xsi:type="expressParcel"/],
  ['an anonymous type, by its class', new Anonymous(), {}, '<anonymous/>'],
])('without it, the type names %s', async (_, value, more, xml) => {
  expect((await respond(get(), value, more).text()).replace(/^<\?.*?\?>/, '')).toMatch(xml);
});

test('the source of named items is closed when the client leaves', async () => {
  const close = jest.fn(async () => ({ done: true, value: undefined }));
  const endless = {
    [Symbol.asyncIterator]: () => ({ next: async () => ({ value: parcel }), return: close }),
  };
  const reader = respond(get(), endless, options).body!.getReader();
  await reader.read();
  await reader.cancel();
  await new Promise((resolve) => setImmediate(resolve));
  expect(close).toHaveBeenCalled();
});

test.each([{ xmlRootName: 'a b' }, { xmlRootName: '{urn:a' }, { xmlRootName: 'a', path: '/b/c' }])(
  '%j is refused when the route is made',
  (wrong) => {
    expect(() => oxbind()({ response: { type: Parcel, ...wrong } }, () => parcel)).toThrow('xmlRootName');
  },
);
