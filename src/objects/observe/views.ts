import { collectionOf } from '../../model/instances/containers.js';
import { isSame } from '../../model/instances/value-kinds.js';

/** What one operation does to a collection. */
export interface Edit {
  readonly index: number | undefined;
  readonly added: readonly unknown[];
  readonly removed: readonly unknown[];
}

/** Announces an edit, and makes it unless it is vetoed. */
export type Commit = (edit: Edit, apply: () => void) => void;

type Methods = Record<string | symbol, unknown>;

/** A stand-in for a collection, which sends each change through `commit` as one edit. */
export function viewOf(collection: object, commit: Commit): object {
  if (Array.isArray(collection)) return listView(collection, commit);
  const view: object = new Proxy(collection, {
    get(target, name) {
      if (Object.hasOwn(methods, name)) return methods[name];
      // The methods of a Set or a Map work on the real thing only.
      const value: unknown = Reflect.get(target, name);
      return typeof value === 'function' && name !== 'constructor' ? (value.bind(target) as unknown) : value;
    },
  });
  const self = (): object => view;
  const methods =
    collectionOf(collection) === 'set'
      ? setMethods(collection as Set<unknown>, commit, self)
      : mapMethods(collection as Map<unknown, unknown>, commit, self);
  return view;
}

function listView(list: unknown[], commit: Commit): unknown[] {
  const splice = (index: number, count: number, added: readonly unknown[]): unknown[] => {
    const removed = list.slice(index, index + count);
    const isIdle = removed.length === added.length && removed.every((item, at) => isSame(item, added[at]));
    if (!isIdle) commit({ index, added, removed }, () => replaceRange(list, index, removed.length, added));
    return [...removed];
  };
  const rewrite =
    (name: 'sort' | 'reverse' | 'fill' | 'copyWithin') =>
    (...values: unknown[]) => {
      splice(0, list.length, Reflect.apply(Array.prototype[name], [...list], values) as unknown[]);
      return view;
    };
  const methods: Methods = {
    push: (...items: unknown[]) => (splice(list.length, 0, items), list.length),
    unshift: (...items: unknown[]) => (splice(0, 0, items), list.length),
    pop: () => splice(Math.max(0, list.length - 1), 1, [])[0],
    shift: () => splice(0, 1, [])[0],
    splice: (...values: unknown[]) => splice(...spliceRange(list.length, values), values.slice(2)),
    ...Object.fromEntries(
      (['sort', 'reverse', 'fill', 'copyWithin'] as const).map((name) => [name, rewrite(name)]),
    ),
  };
  const gapTo = (length: number): unknown[] =>
    new Array<unknown>(Math.max(0, length - list.length)).fill(undefined);
  const resize = (length: number): unknown[] =>
    splice(Math.min(length, list.length), list.length, gapTo(length));
  const view: unknown[] = new Proxy(list, {
    get: (target, name) =>
      Object.hasOwn(methods, name) ? methods[name] : (Reflect.get(target, name) as unknown),
    set(target, name, value: unknown) {
      const index = indexOf(name);
      if (index !== undefined) splice(Math.min(index, list.length), 1, [...gapTo(index), value]);
      else if (name === 'length' && indexOf(String(value)) !== undefined) resize(Number(value));
      else return Reflect.set(target, name, value);
      return true;
    },
    deleteProperty(target, name) {
      const index = indexOf(name);
      if (index !== undefined && index < list.length) splice(index, 1, [undefined]);
      return index !== undefined || Reflect.deleteProperty(target, name);
    },
  });
  return view;
}

function indexOf(name: string | symbol): number | undefined {
  return typeof name === 'string' && /^(?:0|[1-9]\d*)$/.test(name) ? Number(name) : undefined;
}

/** The start and the count that `Array.prototype.splice` takes its arguments for. */
function spliceRange(length: number, values: readonly unknown[]): [index: number, count: number] {
  const [start, count] = [values[0], values[1]].map((value) => Math.trunc(Number(value)) || 0);
  const index = start < 0 ? Math.max(0, length + start) : Math.min(start, length);
  return [index, values.length === 1 ? length : Math.max(0, count)];
}

/** Without spreading the items, of which there may be more than a call can take. */
function replaceRange(list: unknown[], index: number, count: number, added: readonly unknown[]): void {
  if (count === added.length) return added.forEach((item, at) => (list[index + at] = item));
  if (added.length === 0) return void list.splice(index, count);
  const rest = list.splice(index).slice(count);
  for (const item of added.concat(rest)) list.push(item);
}

function setMethods(set: Set<unknown>, commit: Commit, view: () => object): Methods {
  return {
    add(item: unknown) {
      if (!set.has(item)) commit({ index: undefined, added: [item], removed: [] }, () => set.add(item));
      return view();
    },
    ...commonMethods(set, commit, (item) => item, view),
  };
}

function mapMethods(map: Map<unknown, unknown>, commit: Commit, view: () => object): Methods {
  const entry = (key: unknown): unknown => [key, map.get(key)];
  return {
    set(key: unknown, value: unknown) {
      const removed = map.has(key) ? [entry(key)] : [];
      const isIdle = map.has(key) && isSame(map.get(key), value);
      if (!isIdle) commit({ index: undefined, added: [[key, value]], removed }, () => map.set(key, value));
      return view();
    },
    ...commonMethods(map, commit, entry, view),
  };
}

function commonMethods(
  collection: Set<unknown> | Map<unknown, unknown>,
  commit: Commit,
  memberOf: (key: unknown) => unknown,
  view: () => object,
): Methods {
  return {
    delete(key: unknown) {
      if (!collection.has(key)) return false;
      commit({ index: undefined, added: [], removed: [memberOf(key)] }, () => collection.delete(key));
      return true;
    },
    clear() {
      if (collection.size > 0) {
        commit({ index: undefined, added: [], removed: [...collection] }, () => collection.clear());
      }
    },
    // The callback must not be handed the real collection.
    forEach(callback: (...values: unknown[]) => void, self?: unknown) {
      for (const [key, value] of collection.entries()) callback.call(self, value, key, view());
    },
  };
}
