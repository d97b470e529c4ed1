type Callable = (...args: never[]) => unknown;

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
