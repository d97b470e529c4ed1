import type { Limits } from '../errors/limits.js';
import { OxbindError, type Place } from '../errors/oxbind-error.js';
import { CLOSE_BRACE, CLOSE_BRACKET, COMMA, LINE_FEED, OPEN_BRACKET } from '../xml/ascii.js';
import { isSpace } from '../xml/chars.js';
import type { ByteWindow } from '../xml/stream/byte-window.js';
import { formatJsonPath } from './json-path.js';
import { JsonScanner } from './json-scanner.js';
import { parseJsonSource, type JsonDocument } from './parse-json.js';
import { ValueEnd } from './value-end.js';

/** Enough for an error to show the word or character that it found. */
const SHOWN_BYTES = 16;

/** Parses the lines of JSON Lines, or the items of a top-level array, one at a time as they come in whole. */
export class JsonSplitter {
  isFinished = false;
  private due: 'document' | 'line' | 'first item' | 'item' | 'comma' | 'nothing';
  private pos = 0;
  /** Where the latest record starts, and how many came before it. */
  private start = 0;
  private index = -1;
  private isInRecord = false;
  private readonly valueEnd: ValueEnd;

  constructor(
    private readonly window: ByteWindow,
    private readonly limits: Limits,
    private readonly lines: boolean | undefined,
  ) {
    this.due = lines ? 'line' : 'document';
    this.valueEnd = new ValueEnd(limits.maxDepth);
  }

  /** The next record. `undefined` at the end, or until the window holds more. */
  next(): JsonDocument | undefined {
    if (!this.isInRecord && !this.findRecord()) return undefined;
    const { window } = this;
    const { bytes } = window.source;
    const found =
      this.due === 'line' ? bytes.indexOf(LINE_FEED, this.pos) : this.valueEnd.find(bytes, this.pos);
    this.pos = found < 0 ? bytes.length : found;
    if (found < 0 && window.isSuspicious(this.start)) this.checkSoFar();
    window.checkSize(this.start, this.pos, this.pathOfRecord);
    if (found < 0 && !window.isComplete) return undefined;
    this.isInRecord = false;
    if (this.due !== 'line') this.due = 'comma';
    return this.parse(this.pos);
  }

  /** Turns a place in the latest record into one in the document. */
  placeOf({ line = 1, column = 1, path = '/' }: Place): Place {
    const { window } = this;
    const position = window.relativeTo({ line, column }, window.locate(this.start));
    return { ...position, path: this.pathOfRecord() + path.replace(/^\/(?=\[|$)/, '') };
  }

  private readonly pathOfRecord = (): string => formatJsonPath([this.index]);

  /** Passes white space and punctuation, and tells whether a record starts. */
  private findRecord(): boolean {
    const { window } = this;
    for (;;) {
      const spaced = window.source.bytes;
      while (this.pos < spaced.length && isSpace(spaced[this.pos])) this.pos++;
      this.pos = window.slideTo(this.pos);
      const byte = window.source.bytes[this.pos] as number | undefined;
      if (byte === undefined) return window.isComplete && this.finish();
      if (this.due === 'document' && byte !== OPEN_BRACKET && this.lines === undefined) this.due = 'line';
      if (this.passPunctuation(byte)) continue;
      if (this.due === 'line' || this.due === 'first item' || this.due === 'item') {
        if (byte !== COMMA && byte !== CLOSE_BRACKET && byte !== CLOSE_BRACE) return this.startRecord();
      }
      return (window.isComplete || this.pos + SHOWN_BYTES < window.source.bytes.length) && this.failUndue();
    }
  }

  private passPunctuation(byte: number): boolean {
    const { due } = this;
    if (due === 'document' && byte === OPEN_BRACKET) this.due = 'first item';
    else if (due === 'comma' && byte === COMMA) this.due = 'item';
    else if ((due === 'comma' || due === 'first item') && byte === CLOSE_BRACKET) this.due = 'nothing';
    else return false;
    this.pos++;
    return true;
  }

  private startRecord(): true {
    this.start = this.pos;
    this.index++;
    this.valueEnd.restart();
    return (this.isInRecord = true);
  }

  /** An empty input counts as JSON Lines with no records. */
  private finish(): false {
    const { due } = this;
    if (due !== 'line' && due !== 'nothing' && !(due === 'document' && this.lines === undefined)) {
      this.failUndue();
    }
    this.isFinished = true;
    return false;
  }

  private failUndue(): never {
    const { due, window } = this;
    const expected = {
      document: '"[" to start an array',
      comma: '"," or "]"',
      nothing: 'nothing more, since a document has only one value',
    }[due as string];
    const path = expected ? '/' : formatJsonPath([this.index + 1]);
    const scanner = new JsonScanner(window.source, this.limits, (offset) => ({
      ...window.locate(offset),
      path,
    }));
    scanner.pos = this.pos;
    return scanner.failExpected(expected ?? 'a value');
  }

  private parse(end: number): JsonDocument {
    const { source } = this.window;
    const extent = this.due === 'line' && source.bytes[end] === LINE_FEED ? 'line' : 'document';
    try {
      return parseJsonSource(
        { ...source, bytes: source.bytes.subarray(this.start, end) },
        this.limits,
        extent,
      );
    } catch (error) {
      throw error instanceof OxbindError
        ? new OxbindError({ ...error.problems[0], ...this.placeOf(error) })
        : error;
    }
  }

  /** Reports a fault in a long, unfinished record early. It looks only up to the last comma, where no value is cut in two. */
  private checkSoFar(): void {
    const end = this.window.source.bytes.lastIndexOf(COMMA);
    try {
      if (end > this.start) this.parse(end);
    } catch (error) {
      const { line, column } = this.window.locate(end);
      if (!(error instanceof OxbindError) || error.line !== line || error.column !== column) throw error;
    }
  }
}
