// Chunks of XML go in, and tokens come out. The tokenizer cannot wait for bytes, so it runs only where lookahead.ts has
// found that a whole tag or record is in the window (byte-window.ts).

import type { Limits } from '../../errors/limits.js';
import type { Place } from '../../errors/oxbind-error.js';
import { LESS_THAN } from '../ascii.js';
import { END, START, type Token } from '../cursor.js';
import { NO_DECLARATIONS } from '../declarations.js';
import type { Utf8Source } from '../encoding.js';
import type { LineAndColumn } from '../line-index.js';
import { skipMisc } from '../markup.js';
import { PathIndex } from '../path-index.js';
import { PathStep } from '../path-step.js';
import type { QName } from '../qname.js';
import { XmlTokenizer } from '../tokenizer.js';
import type { ByteWindow } from './byte-window.js';
import { concatenate } from '../concatenate.js';
import { Lookahead } from './lookahead.js';
import { plainEnd } from './plain-end.js';
import { RecordReplay } from './record-replay.js';
import { findCut } from './text-cut.js';

/** Character data outside the records is checked and dropped in parts of about this size. */
const LONGEST_HELD_TEXT = 64 * 1024;

/**
 * A tokenizer over a window that slides along the document. Between records the caller asks `hasToken` and then
 * calls `step`. On the START of a record it asks `hasRecord`, reads through the END as with any other
 * tokenizer, and calls `leaveRecord`. An answer of `false` means that the window needs more bytes first.
 */
export class StreamTokenizer extends XmlTokenizer {
  private readonly lookahead = new Lookahead();
  private isLooking = false;
  /** The tokens that start before this offset are in the window whole. */
  private ready = 0;
  private heldText = LONGEST_HELD_TEXT;
  private openStep = new PathStep();
  private isInRecord = false;
  private recordPaths: PathIndex | undefined = undefined;
  private scopeBeforeTag = NO_DECLARATIONS;
  private outerExpansion = 0;
  /** -1 if the latest start tag came from an entity, where no replay can begin. */
  private tagOffset = 0;
  private tagDepth = 0;
  private hasMarkupEntities: boolean | undefined = undefined;

  constructor(
    private readonly window: ByteWindow,
    private readonly limits: Limits,
    multipleRoots: boolean,
  ) {
    super('', { limits, forgiving: true, multipleRoots });
  }

  hasToken(): boolean {
    const { scanner, window, lookahead } = this;
    if (this.isEndDue || scanner.entityDepth > 0 || scanner.pos < this.ready) return true;
    if (!this.isLooking) {
      this.heldText = LONGEST_HELD_TEXT;
      this.lookForTag(window.slideTo(scanner.pos));
    }
    if (!lookahead.scan(window.source.bytes) && !window.isComplete) {
      if (lookahead.pos - scanner.pos > this.heldText) {
        this.dropText();
        // To try again with each chunk where no cut is possible would take quadratic time.
        this.heldText = Math.max(LONGEST_HELD_TEXT, 2 * (window.source.bytes.length - scanner.pos));
      }
      window.checkSize(scanner.pos, window.source.bytes.length - LONGEST_HELD_TEXT, this.pathOfOpen);
      return false;
    }
    return this.stopLooking();
  }

  step(): Token {
    const { scanner } = this;
    this.scopeBeforeTag = this.nextScope;
    this.outerExpansion = scanner.expansion;
    const token = this.next();
    if (token === END) this.openStep = this.openStep.leave();
    if (token !== START) return token;
    this.openStep = this.openStep.enter(this.localName);
    this.tagOffset = scanner.entityDepth > 0 ? -1 : this.position();
    this.tagDepth = this.depth - 1;
    return token;
  }

  hasRecord(): boolean {
    const { scanner, window, lookahead } = this;
    this.isInRecord = true;
    if (this.isEndDue || scanner.entityDepth > 0) return true;
    const end = this.isLooking ? -1 : plainEnd(window.source.bytes, this.tagOffset, scanner.pos);
    if (!this.isLooking) lookahead.restart(Math.max(end, scanner.pos), 'content', 1);
    this.isLooking = true;
    const isWhole = end >= 0 || lookahead.scan(window.source.bytes);
    if (!isWhole && (window.isComplete || this.isMalformedSoFar())) return this.stopLooking();
    window.checkSize(this.tagOffset, lookahead.pos, this.pathOfOpen);
    return isWhole && this.stopLooking();
  }

  /** On the START of a whole record: looks ahead at the names of its children. A record inside an entity shows none. */
  childNames(): Iterable<QName> {
    return this.tagOffset < 0 ? [] : this.replay(this.window.source).childNames();
  }

  leaveRecord(): void {
    this.isInRecord = false;
    this.recordPaths = undefined;
    this.openStep = this.openStep.leave();
  }

  override lineAndColumn(position: number): LineAndColumn {
    return this.window.locate(Math.floor(position));
  }

  override locate(position: number): Place {
    const path =
      position === this.tagOffset
        ? this.openStep.path()
        : this.pathInRecord((paths) => paths.pathOf(position));
    return { ...this.lineAndColumn(position), path };
  }

  protected override placeOfFault(offset: number): Place {
    const { unfinishedName, isInRecord } = this;
    if (!isInRecord && unfinishedName !== undefined) this.openStep = this.openStep.enter(unfinishedName);
    return { ...this.lineAndColumn(offset), path: this.pathInRecord((paths) => paths.pathOfFault()) };
  }

  private readonly pathOfOpen = (): string => this.openStep.path();

  private pathInRecord(find: (paths: PathIndex) => string): string {
    if (!this.isInRecord || this.tagOffset < 0) return this.openStep.path();
    const within = find((this.recordPaths ??= new PathIndex(() => this.replay(this.window.source))));
    return this.openStep.path() + within.replace(/^\/[^/]*/, '');
  }

  private replay(source: Utf8Source): RecordReplay {
    const { tagOffset: offset, tagDepth: depth, scopeBeforeTag: scope, outerExpansion: expansion } = this;
    return new RecordReplay(source, { offset, depth, scope, expansion, dtd: this.scanner.dtd }, this.limits);
  }

  private isMalformedSoFar(): boolean {
    if (!this.window.isSuspicious(this.tagOffset)) return false;
    const { bytes } = this.window.source;
    // No name, reference or character can reach past a "<", so to cut there makes no fault.
    return this.replay({ bytes: bytes.subarray(0, bytes.lastIndexOf(LESS_THAN)) }).failsEarly();
  }

  private lookForTag(offset: number): void {
    this.scanner.pos = offset;
    this.ready = 0;
    this.isLooking = true;
    this.lookahead.restart(offset, this.depth > 0 ? 'content' : this.hasStarted ? 'epilog' : 'prolog', 0);
  }

  private stopLooking(): true {
    this.isLooking = false;
    this.ready = this.lookahead.pos;
    this.show(this.window.source);
    return true;
  }

  private show(source: Utf8Source): void {
    this.scanner.source = source;
    this.scanner.use(source.bytes);
  }

  /** Checks as much as it can of some long character data that is in no record, and lets go of it. */
  private dropText(): void {
    const { scanner, window } = this;
    if (!this.hasStarted) return;
    this.hasMarkupEntities ??= [...scanner.dtd.entities.values()].some(({ text }) =>
      text?.includes(LESS_THAN),
    );
    const cut = this.hasMarkupEntities
      ? undefined
      : findCut(window.source.bytes, scanner.pos, this.lookahead);
    if (!cut) return;
    this.show({
      ...window.source,
      bytes: concatenate([window.source.bytes.subarray(0, cut.offset), cut.closer]),
    });
    if (this.depth > 0) this.characters.read(0);
    else skipMisc(scanner);
    window.drop(cut.offset, cut.opener);
    this.lookForTag(0);
  }
}
