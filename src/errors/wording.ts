const LONGEST_QUOTE = 80;
const LONGEST_LIST = 20;
const LONGEST_STEP = 200;
/** Controls, spaces other than the plain one, and marks of direction or byte order. */
const INVISIBLE = /[\x7f-\xa0\xad\u2000-\u200f\u2028-\u202f\u205f-\u206f\u3000\ufeff]/g;

/** Text as a message shows it: in quotes, on one line, cut short if it is long, and with nothing invisible. */
export function quote(text: string): string {
  const quoted = JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
  return quoted.replace(INVISIBLE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A name as a path shows it. Each problem has a path, and a path may have hundreds of names. */
export function stepName(name: string): string {
  return name.length > LONGEST_STEP ? `${name.slice(0, LONGEST_STEP)}…` : name;
}

/** Any value as a message shows it: `"abc"`, `the number 3`, `an instance of Date`. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (value === null || value === undefined) return String(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object') return `the ${typeof value} ${String(value)}`;
  if (Array.isArray(value)) return 'an array';
  const name = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  return !name || name === 'Object' ? 'a plain object' : `an instance of ${name}`;
}

/** `a, b or c`, cut short if there are many. */
export function listOf(words: Iterable<string>, conjunction: 'or' | 'and' = 'or'): string {
  const all = [...words];
  if (all.length > LONGEST_LIST) {
    return `${all.slice(0, LONGEST_LIST).join(', ')} ${conjunction} ${all.length - LONGEST_LIST} more`;
  }
  if (all.length < 2) return all[0] ?? 'none';
  return `${all.slice(0, -1).join(', ')} ${conjunction} ${all.at(-1)}`;
}

/** The sentences that follow a complaint about an unknown name: a likely spelling, and the known names. */
export function suggest(wrong: string, known: Iterable<string>): string {
  const names = [...known];
  const likely = closest(wrong, names);
  return `${likely === undefined ? '' : `Did you mean ${quote(likely)}? `}Known: ${listOf(names, 'and')}.`;
}

/** The name that `wrong` is most likely a slip for, if any is near. */
export function closest(wrong: string, names: readonly string[]): string | undefined {
  const typed = wrong.slice(0, LONGEST_QUOTE).toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(typed.length / 3) + 1);
  for (const name of names) {
    const known = name.toLowerCase();
    const distance = known.endsWith(`.${typed}`) ? 0 : editDistance(typed, known);
    if (distance < bestDistance) [best, bestDistance] = [name, distance];
  }
  return best;
}

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], older[j - 2] + 1);
      }
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** The words of something that the program's own code threw. */
export function reasonOf(thrown: unknown): string {
  return (thrown as Partial<Error> | undefined)?.message ?? String(thrown);
}

/** The fix for a property whose type is only a guess. */
export const GIVE_TYPE = 'give it a `type`, as in @XmlElement({ type: () => Address })';
