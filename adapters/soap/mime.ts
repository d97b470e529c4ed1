// The multipart bodies of RFC 2046. The parsers on npm are made for HTML forms: they refuse the folded headers that
// SOAP stacks send, or need Node's streams, or cannot be loaded by `require`.
import { fail } from '../../src/errors/oxbind-error.js';
import { quote } from '../../src/errors/wording.js';
import { concatenate } from '../../src/xml/concatenate.js';

export interface MimePart {
  /** By name. Those that were read are in lower case. */
  readonly headers: ReadonlyMap<string, string>;
  readonly body: Uint8Array;
}

/** A line that holds the boundary. */
interface Delimiter {
  readonly start: number;
  /** Where the next line starts. */
  readonly end: number;
  readonly isLast: boolean;
}

const [TAB, LINE_FEED, CARRIAGE_RETURN, SPACE, HYPHEN] = [9, 10, 13, 32, 45];
/** The RFC allows 70 characters, and real senders pass that. The bound keeps the search linear. */
const LONGEST_BOUNDARY = 256;
const LONGEST_HEADERS = 16_384;

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder();

/** The parts of a body. Each is a view of `bytes`. */
export function readMultipart(bytes: Uint8Array, boundary: string | undefined): MimePart[] {
  if (!boundary || boundary.length > LONGEST_BOUNDARY) {
    failMime(`needs a boundary of 1 to ${LONGEST_BOUNDARY} characters in its Content-Type`);
  }
  const marker = encoder.encode(`--${boundary}`);
  let delimiter =
    nextDelimiter(bytes, marker, 0) ?? failMime(`does not hold its boundary ${quote(boundary)}`);
  // Where lines end in a line feed alone, a carriage return before one is the last byte of a part.
  const endsInCrLf = bytes[delimiter.end - 2] === CARRIAGE_RETURN;
  const parts: MimePart[] = [];
  while (!delimiter.isLast) {
    const from = delimiter.end;
    delimiter = nextDelimiter(bytes, marker, from) ?? failMime('ends before its closing boundary');
    const lineBreak = endsInCrLf && bytes[delimiter.start - 2] === CARRIAGE_RETURN ? 2 : 1;
    parts.push(readPart(bytes.subarray(from, Math.max(from, delimiter.start - lineBreak)), parts.length + 1));
  }
  return parts;
}

/** `from` is the start of a line. */
function nextDelimiter(bytes: Uint8Array, marker: Uint8Array, from: number): Delimiter | undefined {
  for (let start = from; ;) {
    const delimiter = bytes[start] === HYPHEN ? delimiterAt(bytes, marker, start) : undefined;
    if (delimiter) return delimiter;
    start = bytes.indexOf(LINE_FEED, start) + 1;
    if (start === 0) return undefined;
  }
}

function delimiterAt(bytes: Uint8Array, marker: Uint8Array, start: number): Delimiter | undefined {
  if (!marker.every((byte, index) => bytes[start + index] === byte)) return undefined;
  let at = start + marker.length;
  if (bytes[at] === HYPHEN && bytes[at + 1] === HYPHEN) return { start, end: at + 2, isLast: true };
  while (bytes[at] === SPACE || bytes[at] === TAB || bytes[at] === CARRIAGE_RETURN) at++;
  return bytes[at] === LINE_FEED ? { start, end: at + 1, isLast: false } : undefined;
}

function readPart(bytes: Uint8Array, ordinal: number): MimePart {
  const lines: string[] = [];
  let at = 0;
  while (at < bytes.length) {
    const end = bytes.indexOf(LINE_FEED, at) + 1 || bytes.length;
    if (end > LONGEST_HEADERS) failMime(`has over ${LONGEST_HEADERS} bytes of headers in part ${ordinal}`);
    const line = decoder.decode(bytes.subarray(at, end)).replace(/\r?\n?$/, '');
    at = end;
    if (line === '') break;
    if (/^[ \t]/.test(line) && lines.length > 0) lines[lines.length - 1] += line;
    else lines.push(line);
  }
  const headers = lines.map((line): [string, string] => {
    const colon = line.indexOf(':');
    if (colon < 1) failMime(`has the line ${quote(line)} among the headers of part ${ordinal}`);
    return [line.slice(0, colon).trim().toLowerCase(), line.slice(colon + 1).trim()];
  });
  return { headers: new Map(headers), body: bytes.subarray(at) };
}

export function writeMultipart(parts: readonly MimePart[], boundary: string): Uint8Array {
  const pieces = parts.flatMap(({ headers, body }, index) => {
    const lines = [...headers].map(([name, value]) => `${name}: ${value}\r\n`).join('');
    return [encoder.encode(`${index > 0 ? '\r\n' : ''}--${boundary}\r\n${lines}\r\n`), body];
  });
  return concatenate([...pieces, encoder.encode(`\r\n--${boundary}--\r\n`)]);
}

/** `fault` goes on from "The multipart body". */
export function failMime(fault: string): never {
  return fail('HTTP_ERROR', `The multipart body ${fault}`);
}
