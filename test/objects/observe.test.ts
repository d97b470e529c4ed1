import fc from 'fast-check';
import { copy, deepFreeze, equals, marshal, merge, observe, unmarshal, type Change } from 'oxbind';
import { make } from '../support/binding.js';
import { Account, ACCOUNT_XML, failsWith, fullOrder, Order } from './shop.js';

function record<T extends object>(object: T, options = {}) {
  const changes: object[] = [];
  const stop = observe(
    object,
    (change) => changes.push({ ...change, object: change.object === object }),
    options,
  );
  return { changes, stop };
}

describe('observe', () => {
  test('tells of a new value, and not of the same one', () => {
    const order = make(Order, { id: 1 });
    const { changes } = record(order);
    order.id = 1;
    order.id = 2;
    const { lines } = order;
    order.lines = lines;
    expect(changes).toEqual([{ kind: 'set', object: true, property: 'id', oldValue: 1, newValue: 2 }]);
  });

  test('tells of each operation on a list, a Set or a Map as one change', () => {
    const order = make(Order, { codes: ['a'], others: new Map() });
    const seen: unknown[] = [];
    observe(
      order,
      (change) =>
        change.kind !== 'set' && seen.push([change.kind, change.index, change.added, change.removed]),
    );
    order.codes!.push('b', 'c');
    order.codes![0] = 'x';
    order.codes!.length = 1;
    order.tags.add('t').add('t').delete('t');
    order.others!.set('k', '1').set('k', '2').clear();
    expect(seen).toEqual([
      ['add', 1, ['b', 'c'], []],
      ['replace', 0, ['x'], ['a']],
      ['remove', 1, [], ['b', 'c']],
      ['add', undefined, ['t'], []],
      ['remove', undefined, [], ['t']],
      ['add', undefined, [['k', '1']], []],
      ['replace', undefined, [['k', '2']], [['k', '1']]],
      ['remove', undefined, [], [['k', '2']]],
    ]);
  });

  const small = fc.integer({ min: -5, max: 5 });
  const call = fc.tuple(
    fc.constantFrom('push', 'pop', 'shift', 'unshift', 'splice', 'reverse', 'fill', 'copyWithin'),
    fc.array(small, { maxLength: 4 }),
  );

  test('an observed list behaves as a plain one, and its changes replay', () => {
    const property = fc.property(fc.array(small), fc.array(call), (start, calls) => {
      const [plain, replayed] = [[...start], [...start]];
      const order = make(Order, { extensions: [...start] });
      observe(
        order,
        (change) =>
          change.kind !== 'set' &&
          replayed.splice(change.index!, change.removed.length, ...(change.added as number[])),
      );
      for (const [name, values] of [...calls, ['sort', []] as const]) {
        if (name === 'fill' && values.length === 0) continue;
        expect(Reflect.apply(order.extensions[name], order.extensions, values)).toEqual(
          Reflect.apply(plain[name], plain, values),
        );
      }
      expect([[...order.extensions], replayed]).toEqual([plain, plain]);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test.each<(order: Order) => unknown>([
    (order) => (order.id = 0),
    (order) => order.lines.reverse(),
    (order) => order.lines.splice(0, 1, order.lines[1]),
    (order) => delete order.lines[0],
    (order) => (order.lines.length = 0),
    (order) => order.tags.clear(),
    (order) => order.sizes!.forEach((_, key, map) => map.delete(key)),
  ])('a veto leaves the object unchanged: %s', (change) => {
    const order = fullOrder();
    const after = jest.fn();
    observe(order, after);
    observe(order, { beforeChange: () => false });
    expect(() => change(order)).toThrow(failsWith('VETOED', 'Order.'));
    expect(marshal(order)).toBe(marshal(fullOrder()));
    expect(after).not.toHaveBeenCalled();
  });

  test('follows the list that the property holds now', () => {
    const order = make(Order, { codes: [] });
    const old = order.codes!;
    const { changes } = record(order, { properties: ['codes'] });
    const view = order.codes!;
    order.id = 1;
    order.codes = [];
    view.push('a');
    order.codes.push('b');
    expect([changes.map((change) => (change as Change).kind), old]).toEqual([['set', 'add'], ['a']]);
  });

  test('works through accessors', () => {
    const account = unmarshal(ACCOUNT_XML, Account);
    const { changes, stop } = record(account);
    account.balance = 6;
    stop();
    account.balance++;
    expect([changes.length, account.balance, Object.hasOwn(account, 'balance')]).toEqual([1, 7, false]);
    expect(() => record(account, { properties: ['pin'] })).toThrow(
      failsWith('INVALID_OPTION', 'cannot be observed'),
    );
  });

  test('touches one object, its copies not, and leaves no trace', () => {
    const order = fullOrder();
    const descriptors = Object.getOwnPropertyDescriptors(order);
    const [first, second] = [record(order), record(order)];
    const copied = copy(order);
    expect(equals(copied, order)).toBe(true);
    copied.lines.pop();
    first.stop();
    first.stop();
    order.id = 1;
    order.id = 7;
    second.stop();
    expect([first.changes.length, second.changes.length]).toEqual([0, 2]);
    expect(Object.getOwnPropertyDescriptors(order)).toEqual(descriptors);
  });

  test('a list that is put back is stored as itself', () => {
    const order = fullOrder();
    const { lines } = order;
    const { stop } = record(order);
    const view = order.lines;
    order.lines = [];
    order.lines.push(lines[0]);
    order.lines = view;
    stop();
    expect(order.lines).toBe(lines);
  });

  test('an observer that throws after a change leaves the target of a merge as it was', () => {
    const order = make(Order, { id: 1, note: 'a' });
    observe(order, (change) => {
      if (change.kind === 'set' && change.newValue === 'b') throw new Error('no');
    });
    expect(() => merge({ id: 2, note: 'b' }, order, { into: order })).toThrow('no');
    expect([order.id, order.note]).toEqual([1, 'a']);
  });

  test('freezing wins over observing', () => {
    const order = fullOrder();
    const { lines } = order;
    const { changes } = record(order);
    deepFreeze(order);
    expect(() => (order.id = 1)).toThrow(failsWith('FROZEN', 'Order'));
    expect(() => order.tags.add('x')).toThrow(failsWith('FROZEN', 'Set'));
    expect([Object.isFrozen(lines), changes]).toEqual([true, []]);
    expect(() => record(order)).toThrow(failsWith('FROZEN', 'Cannot observe'));
  });

  test('refuses what is no observer, and an unknown property', () => {
    expect(() => observe(new Order(), { onChange() {} } as never)).toThrow(
      failsWith('INVALID_OPTION', 'beforeChange or afterChange'),
    );
    expect(() => record(new Order(), { properties: ['idd'] })).toThrow(
      failsWith('UNKNOWN_PROPERTY', 'Did you mean "id"'),
    );
  });
});
