/** The names of the definitions that a value refers to, directly or through other definitions. */
export function namesReachedFrom(root: unknown, definitionOf: (name: string) => unknown): Set<string> {
  const names = new Set<string>();
  const pending = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== 'object' || value === null) continue;
    for (const [key, part] of Object.entries(value)) {
      const name = key === '$ref' && typeof part === 'string' ? part.replace(/.*\//, '') : undefined;
      if (name === undefined) pending.push(part);
      else if (!names.has(name)) {
        names.add(name);
        pending.push(definitionOf(name));
      }
    }
  }
  return names;
}
