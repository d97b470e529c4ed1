// JSON text goes in, and a tree of values comes out. `JSON.parse` will not do, because it rounds numbers, accepts a key
// twice and forgets where each value stood. The rest of the folder writes JSON, and splits a stream into records.
import { DEFAULT_LIMITS, failLimit, type Limits } from '../errors/limits.js';
import type { Place } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, OPEN_BRACE, OPEN_BRACKET, QUOTE } from '../xml/ascii.js';
import { toSource, type Utf8Source } from '../xml/encoding.js';
import { LineIndex, type LineAndColumn } from '../xml/line-index.js';
import { formatJsonPath } from './json-path.js';
import { JsonScanner, type Extent } from './json-scanner.js';
import type { JsonValue } from './json-value.js';
import { OpenContainer } from './open-container.js';

export interface JsonDocument {
  readonly root: JsonValue;
  /** The line and column of an offset that one of its arrays or objects holds. */
  locate(offset: number): Partial<LineAndColumn>;
}

export interface ParseJsonOptions {
  readonly limits?: Limits;
  /** The encoding that the transport names. A byte order mark overrides it. */
  readonly charset?: string;
}

/** Reads JSON by RFC 8259, keeping the digits of numbers and the places of values. A key may not occur twice. */
export function parseJson(input: string | Uint8Array, options: ParseJsonOptions = {}): JsonDocument {
  return parseJsonSource(toSource(input, options.charset), options.limits ?? DEFAULT_LIMITS);
}

export function parseJsonSource(source: Utf8Source, limits: Limits, extent?: Extent): JsonDocument {
  const lines = new LineIndex(source.bytes);
  const root = new JsonParser(source, limits, lines, extent).parse();
  return { root, locate: (offset) => lines.locate(offset) };
}

/** Keeps a stack of its own, so that a raised depth limit cannot overflow the call stack. */
export class JsonParser {
  readonly scanner: JsonScanner;
  /** One for each depth so far; those below `depth` are open. */
  private readonly containers: OpenContainer[] = [];
  private depth = 0;

  constructor(
    source: Utf8Source,
    private readonly limits: Limits,
    private readonly lines?: LineIndex,
    extent?: Extent,
  ) {
    this.scanner = new JsonScanner(source, limits, (offset) => this.placeOf(offset), extent);
  }

  parse(): JsonValue {
    const { scanner } = this;
    if (scanner.peekToken() < 0) scanner.fail('The document is empty; expected JSON');
    const value = this.value();
    if (scanner.peekToken() >= 0) scanner.failExpected('nothing more, since a document has only one value');
    return value;
  }

  /** Reads one value, from where the scanner is. */
  value(): JsonValue {
    let value = this.startValue(this.scanner.peekToken());
    while (this.depth > 0) {
      const container = this.containers[this.depth - 1];
      if (value !== undefined) container.addValue(value);
      value = this.closes(container) ? container.finish() : this.startMember(container);
    }
    return value as JsonValue;
  }

  /** Reads a scalar; or opens an array or object, and gives `undefined`. */
  private startValue(first: number): JsonValue | undefined {
    const { scanner, limits } = this;
    if (first !== OPEN_BRACE && first !== OPEN_BRACKET) return scanner.scalar(first);
    const offset = scanner.pos++;
    if (this.depth >= limits.maxDepth) {
      failLimit(limits, 'maxDepth', 'Arrays and objects nest too deeply', this.placeOf(offset));
    }
    (this.containers[this.depth++] ??= new OpenContainer()).start(first === OPEN_BRACE, offset);
    return undefined;
  }

  private startMember(container: OpenContainer): JsonValue | undefined {
    const { scanner } = this;
    if (container.isObject) this.readKey(container);
    const first = scanner.peekToken();
    container.startValue(scanner.pos);
    return this.startValue(first);
  }

  /** Passes the closing bracket, or else the comma that is due. */
  private closes(container: OpenContainer): boolean {
    const { scanner } = this;
    const bracket = container.isObject ? CLOSE_BRACE : CLOSE_BRACKET;
    const byte = scanner.peekToken();
    if (byte === bracket) this.depth--;
    else if (container.size === 0) return false;
    else if (byte !== COMMA) scanner.failExpected(`"," or "${String.fromCharCode(bracket)}"`);
    scanner.pos++;
    return byte === bracket;
  }

  private readKey(object: OpenContainer): void {
    const { scanner } = this;
    if (scanner.peekToken() !== QUOTE) scanner.failExpected('a key in double quotes');
    const offset = scanner.pos;
    const key = scanner.key();
    scanner.checkKeyLength(key, offset);
    if (!object.addKey(key)) scanner.fail(`The key ${quote(key)} occurs twice in one object`, offset);
    if (scanner.peekToken() !== COLON) scanner.failExpected('":" after the key');
    scanner.pos++;
  }

  private placeOf(offset: number): Place {
    const steps = this.containers.slice(0, this.depth).flatMap((container) => container.step() ?? []);
    return { ...this.lines?.locate(offset), path: formatJsonPath(steps) };
  }
}
