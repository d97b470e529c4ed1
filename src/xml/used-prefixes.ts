const PREFIX = /(?:^|[^\p{L}\p{N}_.-])([\p{L}_][\p{L}\p{N}_.-]*):/gu;

/** The bound prefixes that a text seems to use, each with its namespace, in case it holds QNames. */
export function prefixesUsedIn(
  text: string,
  resolve: (prefix: string) => string | undefined,
): Map<string, string> {
  const found = new Map<string, string>();
  for (const [, prefix] of text.matchAll(PREFIX)) {
    const namespace = prefix === 'xml' || prefix === 'xmlns' ? undefined : resolve(prefix);
    if (namespace) found.set(prefix, namespace);
  }
  return found;
}
