import type { Chunks } from './chunks.js';

/** What is needed of a request or a response, whichever framework made it. */
export interface Incoming {
  /** Absolute, or from the path on. */
  readonly url: string;
  /** `name` is in lower case. */
  header(name: string): string | undefined;
}

/** A response, for a framework to send. The names of its headers are in lower case. */
export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string | string[]>>;
  readonly body: Uint8Array | Chunks | undefined;
}

export function isStream(body: Reply['body']): body is Chunks {
  return body !== undefined && 'next' in body;
}

/** A Vary header that has the names of both. */
export function joinVary(existing: unknown, added: unknown): string {
  const names = [existing, added].flatMap((header) => String(header ?? '').match(/[^,\s]+/g) ?? []);
  const folded = names.map((name) => name.toLowerCase());
  return names.includes('*')
    ? '*'
    : names.filter((_, index) => folded.indexOf(folded[index]) === index).join(', ');
}

/** Text from a client, as a message shows it. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
