import {
  builder,
  copy,
  deepFreeze,
  diff,
  equals,
  hashCode,
  merge,
  metamodel,
  toString,
  unset,
  visit,
} from 'oxbind';
import { sharedParts } from './shop.js';

/** Unsets or empties all that can be reached, the innermost first. */
function wreck(root) {
  const changes: (() => void)[] = [];
  visit(root, {
    property(property, owner) {
      const value = property.get(owner);
      changes.push(() => {
        if (Array.isArray(value)) value.length = 0;
        else if (value instanceof Set || value instanceof Map) value.clear();
        else if (value instanceof Uint8Array) value.fill(0xee);
        else if (value instanceof Date) value.setTime(1);
        property.unset(owner);
      });
    },
  });
  for (const change of changes.reverse()) change();
}

function emptyLike(value) {
  const empty = new value.constructor();
  for (const name of Object.keys(metamodel(value.constructor).properties)) unset(empty, name);
  return empty;
}

/** What must hold for any mapped object. `write` and `read` go to and from its document. */
export function expectLaws(value, write, read) {
  const document = write(value);
  const text = toString(value);
  const expectSame = (other) => {
    expect(diff(value, other)).toEqual([]);
    expect([equals(other, value), hashCode(other)]).toEqual([true, hashCode(value)]);
  };
  expectSame(read(document));

  const results = [
    copy(value),
    merge(value, emptyLike(value)),
    merge(value, read(document)),
    builder(value).build(),
  ];
  for (const result of results) {
    expectSame(result);
    expect([write(result) === document, toString(result) === text]).toEqual([true, true]);
    expect(sharedParts(value, result).length).toBe(0);
    wreck(result);
  }
  expectSame(merge(emptyLike(value), value));
  expect(write(value) === document).toBe(true);
  expect(write(deepFreeze(copy(value))) === document).toBe(true);
}
