/** The character of a reference such as `#233` or `#xE9`; `undefined` if XML does not allow it. */
export function characterNamed(name: string): string | undefined {
  // `#233` and `#xE9` become `0233` and `0xE9`, which `Number` reads.
  const code = Number(`0${name.slice(1)}`);
  return isAllowed(code) ? String.fromCodePoint(code) : undefined;
}

function isAllowed(code: number): boolean {
  if (code < 0x20) return code === 0x9 || code === 0xa || code === 0xd;
  return code < 0xd800 || (code > 0xdfff && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff);
}
