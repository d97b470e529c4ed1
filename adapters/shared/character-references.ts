import { isXmlChar } from '../../src/internal.js';

/** The character of a reference such as `#233` or `#xE9`; `undefined` if XML does not allow it. */
export function characterNamed(name: string): string | undefined {
  // `#233` and `#xE9` become `0233` and `0xE9`, which `Number` reads.
  const code = Number(`0${name.slice(1)}`);
  return isXmlChar(code) ? String.fromCodePoint(code) : undefined;
}
