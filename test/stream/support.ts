import {
  createContext,
  XmlAttribute,
  XmlElement,
  XmlElementWrapper,
  XmlRootElement,
  XmlSeeAlso,
} from 'oxbind';
import { make } from '../support/binding.js';

@XmlRootElement({ name: 'entry' })
@XmlSeeAlso(() => [Notice])
export class Entry {
  @XmlAttribute({ type: 'int', required: true }) id?: number;
  @XmlElement() title?: string;
}

export class Notice extends Entry {
  @XmlElement({ type: 'int' }) level?: number;
}

@XmlRootElement({ name: 'feed' })
export class Feed {
  @XmlAttribute() lang?: string;
  @XmlElement() title?: string;
  @XmlElement({ name: 'entry', type: () => [Entry] }) entries?: Entry[];
  @XmlElementWrapper({ name: 'tags' })
  @XmlElement({ name: 'tag', type: ['int'] })
  tags?: number[];
}

export const context = createContext([Feed]);

export const entries = (count) =>
  Array.from({ length: count }, (_, id) => make(Entry, { id, title: `é ${id}` }));

export async function collect<T>(items: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export const textOf = async (chunks) => Buffer.concat(await collect<Uint8Array>(chunks)).toString();

export const turn = () => new Promise((resolve) => setTimeout(resolve, 20));

export const never = () => new Promise<never>(() => undefined);

/** An endless source that tells how far it was read, and whether it was closed. */
export function endless(item) {
  const state = { pulled: 0, closed: false };
  function* generate() {
    try {
      for (;;) yield item(state.pulled++);
    } finally {
      state.closed = true;
    }
  }
  return { state, items: generate() };
}
