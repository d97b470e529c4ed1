/** The suffix that says how often in a content model: none, `?`, `*`, `+` or `{min,max}`. */
export function quantifier(min: number, max: number): string {
  if (max === 1) return min === 0 ? '?' : '';
  if (max === Infinity && min <= 1) return min === 0 ? '*' : '+';
  return `{${min},${max === Infinity ? '' : max}}`;
}
