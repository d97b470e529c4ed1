import type { Limits } from '../errors/limits.js';
import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { concatenate } from '../xml/concatenate.js';
import {
  hasUtf8Mark,
  isTextOrBytes,
  plainBytes,
  toSource,
  wideEncoding,
  type TextOrBytes,
} from '../xml/encoding.js';
import { outputEncoding, UTF_8, type OutputEncoding } from '../xml/output-encoding.js';
import { declaredEncoding } from '../xml/prolog.js';
import { XmlTokenizer } from '../xml/tokenizer.js';
import { END_OF_DOCUMENT } from '../xml/cursor.js';
import { decodeUtf8 } from '../xml/utf8.js';

const MARK = '\ufeff';

/** A document as it was given, and the way back from UTF-8 to its encoding and byte order mark. */
export class SavedFile {
  /** The document in UTF-8, with no byte order mark. */
  readonly utf8: Uint8Array;
  readonly #input: string | Uint8Array;
  readonly #label: string;
  readonly #isMarked: boolean;
  readonly #isDecoded: boolean;
  #encoding: OutputEncoding | undefined = undefined;

  constructor(input: TextOrBytes, charset: string | undefined) {
    if (!isTextOrBytes(input)) {
      fail('INVALID_OPTION', `edit takes a document as text or bytes, but found ${describeValue(input)}`);
    }
    // The caller may reuse its buffer.
    const given = (this.#input = typeof input === 'string' ? input : plainBytes(input).slice());
    const { bytes, fault } = toSource(given, charset, (head) => declaredEncoding(head, true));
    this.utf8 = bytes;
    this.#isDecoded = fault === undefined;
    if (typeof given === 'string') {
      this.#isMarked = given.startsWith(MARK);
      const wide = /^\s*<\?xml[^>]*\sencoding\s*=\s*["'](utf-16(?:le|be)?)["']/i.exec(given)?.[1];
      this.#label = wide ?? (this.#isMarked ? undefined : declaredEncoding(bytes, true)) ?? UTF_8.name;
    } else {
      const wide = wideEncoding(given);
      this.#isMarked = hasUtf8Mark(given) || (wide !== undefined && given[0] >= 0xfe);
      this.#label =
        wide ?? (this.#isMarked ? undefined : (charset ?? declaredEncoding(given, true))) ?? UTF_8.name;
    }
  }

  get encoding(): OutputEncoding {
    return (this.#encoding ??= outputEncoding(this.#label));
  }

  /** Throws the reader's own error, with its place, if the input is not valid in its encoding. */
  checkDecoded(limits: Limits): void {
    if (this.#isDecoded) return;
    const tokenizer = new XmlTokenizer(this.#input, { limits, charset: this.#label, forgiving: true });
    while (tokenizer.next() !== END_OF_DOCUMENT);
  }

  toString(edited: Uint8Array | undefined): string {
    return (this.#isMarked ? MARK : '') + textOf(edited ?? this.utf8);
  }

  toBytes(edited: Uint8Array | undefined): Uint8Array {
    const input = this.#input;
    if (!edited && typeof input !== 'string') return input.slice();
    const { encoding } = this;
    if (edited && !this.#isMarked && encoding.encode === UTF_8.encode) return edited;
    const mark = encoding.encode(this.#isMarked || encoding.isMarked ? MARK : '');
    if (encoding.encode === UTF_8.encode) return concatenate([mark, edited ?? this.utf8]);
    if (encoding.has) this.#checkReversible();
    return concatenate([mark, encoding.encode(textOf(edited ?? this.utf8))]);
  }

  /** A few encodings have two ways to write one character, and a string may hold any character at all. */
  #checkReversible(): void {
    const input = this.#input;
    const bytes = this.encoding.encode(textOf(this.utf8));
    const [found, wanted] =
      typeof input === 'string' ? [toSource(bytes, this.#label).bytes, this.utf8] : [bytes, input];
    if (found.length === wanted.length && found.every((byte, at) => byte === wanted[at])) return;
    const fault = `Cannot edit this document faithfully: not all of its text can be written back in ${this.#label}`;
    fail('BAD_ENCODING', `${fault}; save it as UTF-8 first`);
  }
}

function textOf(utf8: Uint8Array): string {
  return decodeUtf8(utf8, 0, utf8.length);
}
