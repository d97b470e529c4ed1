import type { Scanner } from './scanner.js';

/** Checks the syntax of what an element declaration allows. Nothing is validated against it. */
export function skipContentModel(scanner: Scanner): void {
  if (scanner.accept('EMPTY') || scanner.accept('ANY')) return;
  scanner.expect('(', 'or EMPTY or ANY');
  scanner.skipSpace();
  if (scanner.accept('#PCDATA')) skipMixed(scanner);
  else skipGroups(scanner);
}

function skipMixed(scanner: Scanner): void {
  let hasNames = false;
  for (scanner.skipSpace(); scanner.accept('|'); scanner.skipSpace()) {
    scanner.skipSpace();
    scanner.anyName('the name of an element');
    hasNames = true;
  }
  scanner.expect(hasNames ? ')*' : ')', 'to end the mixed content');
  if (!hasNames) scanner.accept('*');
}

function skipGroups(scanner: Scanner): void {
  /** For each open group, its separator once that is known. */
  const separators: (string | undefined)[] = [undefined];
  for (;;) {
    for (scanner.skipSpace(); scanner.accept('('); scanner.skipSpace()) separators.push(undefined);
    scanner.anyName('the name of an element');
    do {
      if (scanner.sees('?') || scanner.sees('*') || scanner.sees('+')) scanner.pos++;
      if (separators.length === 0) return;
      scanner.skipSpace();
    } while (closeGroup(scanner, separators));
    const separator = (separators[separators.length - 1] ??= scanner.sees('|') ? '|' : ',');
    scanner.expect(separator, 'or ")" in the content model');
  }
}

function closeGroup(scanner: Scanner, separators: unknown[]): boolean {
  if (!scanner.accept(')')) return false;
  separators.pop();
  return true;
}
