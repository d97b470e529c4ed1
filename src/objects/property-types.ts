export type Callable = (...args: never[]) => unknown;

export type Collection = readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

/** The names of a class's properties, without its methods. */
export type PropertyName<T> = keyof {
  [
    Key in keyof T as Key extends string
      ? unknown extends T[Key]
        ? Key
        : T[Key] extends Callable
          ? never
          : Key
      : never
  ]: Key;
} &
  keyof T &
  string;
