import { fail } from '../errors/oxbind-error.js';
import { readFile } from '../node/files.js';
import type { Terminal } from './terminal.js';

export type Format = 'xml' | 'json';

/** A document that was named on the command line. */
export interface Document {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly format: Format;
  readonly charset: string | undefined;
}

/** White space, byte order marks, and the zero bytes that pad ASCII in UTF-16. */
const INSIGNIFICANT = [0x20, 0x09, 0x0a, 0x0d, 0xef, 0xbb, 0xbf, 0xfe, 0xff, 0x00];

/** Reads a file, or standard input for `-` or no file. */
export async function readDocument(
  file: string | undefined,
  { from, charset }: { readonly from?: Format; readonly charset?: string },
  terminal: Terminal,
): Promise<Document> {
  const isInput = file === undefined || file === '-';
  const name = isInput ? '<stdin>' : file;
  const bytes = isInput ? await readInput(terminal) : readFile(file).content;
  return { name, bytes, charset, format: from ?? formatOf(name, bytes) };
}

export function inputOf({ input }: Terminal): AsyncIterable<Uint8Array> {
  return input ?? fail('INVALID_OPTION', 'No document is given. Name a file, or pipe one in');
}

async function readInput(terminal: Terminal): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of inputOf(terminal)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

function formatOf(name: string, bytes: Uint8Array): Format {
  const first = String.fromCharCode(bytes.find((byte) => !INSIGNIFICANT.includes(byte)) ?? 0);
  if (first === '<') return 'xml';
  return first === '{' || first === '[' || /\.json$/i.test(name) ? 'json' : 'xml';
}
