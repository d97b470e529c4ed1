import { DEFAULT_LIMITS, failLimit, type Limits } from '../errors/limits.js';
import type { Place } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { toSource, type Source } from '../xml/encoding.js';
import { LineIndex, type Position } from '../xml/line-index.js';
import { formatJsonPath } from './json-path.js';
import { JsonScanner } from './json-scanner.js';
import { JsonArray, JsonObject, type JsonValue } from './json-value.js';

export interface JsonDocument {
  readonly root: JsonValue;
  /** The line and column of an offset that one of its arrays or objects holds. */
  locate(offset: number): Position;
}

export interface ParseJsonOptions {
  readonly limits?: Limits;
  /** The encoding that the transport names. A byte order mark overrides it. */
  readonly charset?: string;
}

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** Reads JSON by RFC 8259, keeping the digits of numbers and the places of values. A key may not occur twice. */
export function parseJson(input: string | Uint8Array, options: ParseJsonOptions = {}): JsonDocument {
  const source = toSource(input, options.charset);
  const lines = new LineIndex(source.bytes);
  const root = new JsonParser(source, options.limits ?? DEFAULT_LIMITS, lines).parse();
  return { root, locate: (offset) => lines.locate(offset) };
}

/** Keeps a stack of its own, so that a raised depth limit cannot overflow the call stack. */
class JsonParser {
  private readonly scanner: JsonScanner;
  private readonly open: (JsonArray | JsonObject)[] = [];

  constructor(
    source: Source,
    private readonly limits: Limits,
    private readonly lines: LineIndex,
  ) {
    this.scanner = new JsonScanner(source, limits, (offset) => this.placeOf(offset));
  }

  parse(): JsonValue {
    const { scanner, open } = this;
    if (scanner.peekToken() < 0) scanner.fail('The document is empty; expected JSON');
    let value = this.startValue();
    while (open.length > 0) {
      const parent = open[open.length - 1];
      value =
        parent instanceof JsonObject ? this.continueObject(parent, value) : this.continueArray(parent, value);
    }
    if (scanner.peekToken() >= 0) scanner.failExpected('nothing more, since a document has only one value');
    return value as JsonValue;
  }

  /** Reads a scalar; or opens an array or object, and gives `undefined`. */
  private startValue(): JsonValue | undefined {
    const { scanner, open, limits } = this;
    const first = scanner.peekToken();
    if (first !== OPEN_OBJECT && first !== OPEN_ARRAY) return scanner.scalar(first);
    const offset = scanner.pos++;
    if (open.length >= limits.maxDepth) {
      failLimit(limits, 'maxDepth', 'Arrays and objects nest too deeply', this.placeOf(offset));
    }
    open.push(first === OPEN_OBJECT ? new JsonObject(offset) : new JsonArray(offset));
    return undefined;
  }

  /** Takes the member just read, if any, and reads on until the object ends or something in it opens. */
  private continueObject(object: JsonObject, member: JsonValue | undefined): JsonValue | undefined {
    const { scanner } = this;
    for (let value = member; ;) {
      if (value !== undefined) object.values.push(value);
      if (this.closes(CLOSE_OBJECT, value === undefined)) return object;
      this.readKey(object);
      scanner.peekToken();
      object.offsets.push(scanner.pos);
      if ((value = this.startValue()) === undefined) return undefined;
    }
  }

  private continueArray(array: JsonArray, item: JsonValue | undefined): JsonValue | undefined {
    const { scanner } = this;
    for (let value = item; ;) {
      if (value !== undefined) array.items.push(value);
      if (this.closes(CLOSE_ARRAY, value === undefined)) return array;
      scanner.peekToken();
      array.offsets.push(scanner.pos);
      if ((value = this.startValue()) === undefined) return undefined;
    }
  }

  /** Passes the closing bracket, or else the comma that is due. */
  private closes(bracket: number, isFirst: boolean): boolean {
    const { scanner } = this;
    const byte = scanner.peekToken();
    if (byte === bracket) this.open.pop();
    else if (isFirst) return false;
    else if (byte !== COMMA) scanner.failExpected(`"," or "${String.fromCharCode(bracket)}"`);
    scanner.pos++;
    return byte === bracket;
  }

  private readKey(object: JsonObject): void {
    const { scanner } = this;
    if (scanner.peekToken() !== QUOTE) scanner.failExpected('a key in double quotes');
    const offset = scanner.pos;
    const key = scanner.key();
    if (object.indexOf(key) >= 0) scanner.fail(`The key ${quote(key)} occurs twice in one object`, offset);
    object.keys.push(key);
    if (scanner.peekToken() !== COLON) scanner.failExpected('":" after the key');
    scanner.pos++;
  }

  private placeOf(offset: number): Place {
    const steps = this.open.flatMap<string | number>((parent) => {
      if (parent instanceof JsonObject) return parent.keys.slice(parent.values.length);
      return parent.offsets.length > parent.items.length ? [parent.items.length] : [];
    });
    return { ...this.lines.locate(offset), path: formatJsonPath(steps) };
  }
}
