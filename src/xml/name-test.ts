import type { Name } from './qname.js';

/** One step of a path. What it leaves undefined may be anything. */
export interface NameTest {
  readonly namespace: string | undefined;
  readonly localName: string | undefined;
}

export const ANY_NAME: NameTest = { namespace: undefined, localName: undefined };

export function passes({ namespace, localName }: NameTest, name: Name): boolean {
  return (localName ?? name.localName) === name.localName && (namespace ?? name.namespace) === name.namespace;
}
