/**
 * Has `console.log`, and the messages and snapshots of Jest and Vitest, show the instances of a class as `Name(text)`.
 * Those test runners would otherwise print what `toJSON` gives, so that a value looks just like a string. They offer a
 * class no other way to print itself than that of their matchers, and compare as a matcher only what has `asymmetricMatch`.
 */
export function printWithClassName({ prototype }: { readonly prototype: object }): void {
  function print(this: { toString(): string }): string {
    return `${this.constructor.name}(${this.toString()})`;
  }
  Object.defineProperties(prototype, {
    [Symbol.for('nodejs.util.inspect.custom')]: { value: print, writable: true, configurable: true },
    $$typeof: { value: Symbol.for('jest.asymmetricMatcher') },
    toAsymmetricMatcher: { value: print },
  });
}
