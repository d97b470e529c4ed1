import { OxbindError, type AnyClass } from 'oxbind';
import { read, type AdapterOptions } from '../shared/context.js';
import { NodeBuilder } from '../shared/node-builder.js';

/** What `sax.createStream(true)` gives, with or without its `xmlns` option. */
interface SaxStream {
  on(event: string, listener: (...values: never[]) => void): unknown;
}

interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | { readonly value: string }>>;
}

/**
 * Binds the document that passes through a sax stream of your own, beside any other listeners. Call it before the
 * first write. The promise is settled when the stream ends, or at its first error.
 */
export function fromSax<T extends object>(
  stream: SaxStream,
  type: AnyClass<T>,
  options: AdapterOptions = {},
): Promise<T> {
  const builder = new NodeBuilder({ limits: options.limits });
  const parser = (stream as { _parser?: { line: number } })._parser;
  const place = (): { line?: number } => (parser ? { line: parser.line + 1 } : {});
  return new Promise<T>((resolve, reject) => {
    let failed = false;
    const on = <Value>(event: string, handle: (value: Value) => void): void => {
      stream.on(event, (value: Value) => {
        try {
          if (!failed) handle(value);
        } catch (error) {
          failed = true;
          reject(error as Error);
        }
      });
    };
    on<Tag>('opentag', (tag) => builder.start(tag.name, attributesOf(tag), place()));
    on<string>('text', (text) => builder.text(text));
    on<string>('cdata', (text) => builder.text(text));
    on('closetag', () => builder.end());
    on('end', () => resolve(read(builder.finish(place()), type, options)));
    on<Error>('error', (cause) => {
      throw new OxbindError(
        { code: 'MALFORMED_XML', message: cause.message.split('\n')[0], ...place() },
        { cause },
      );
    });
  });
}

function attributesOf({ attributes }: Tag): [name: string, value: string][] {
  return Object.entries(attributes).map(([name, held]) => [
    name,
    typeof held === 'string' ? held : held.value,
  ]);
}
