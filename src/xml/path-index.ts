import { END, END_OF_DOCUMENT, START, type XmlCursor } from './cursor.js';
import { PathStep } from './path-step.js';
import { OxbindError } from '../errors/oxbind-error.js';
import { lastAtOrBefore } from './sorted.js';

/** A second reading of a document, which gives the same tokens and positions as the first. */
export interface Replay extends Pick<XmlCursor, 'next' | 'position' | 'localName'> {
  /** After an error inside a start tag: the local name of its element. */
  readonly unfinishedName: string | undefined;
}

/**
 * Finds the paths of tokens by reading the document again. It forgets all but the open elements until it is asked
 * for something that it has passed; then it starts over and remembers, so no order of calls takes more than two readings.
 */
export class PathIndex {
  private replay: Replay;
  private open = new PathStep();
  private positions: number[] = [];
  private steps: PathStep[] = [];
  /** The start tags of the open elements. What an element lacks is reported there, after the problems inside it. */
  private openTags: { readonly position: number; readonly step: PathStep }[] = [];
  private remembers = false;
  private isFinished = false;

  constructor(private readonly startReplay: () => Replay) {
    this.replay = startReplay();
  }

  pathOf(position: number): string {
    this.advanceTo(position);
    if (!this.remembers && position < this.positions[0]) {
      const tag = this.openTags.findLast((each) => each.position === position);
      if (tag) return tag.step.path();
      this.startOver();
      this.advanceTo(position);
    }
    return this.steps[lastAtOrBefore(this.positions, position)]?.path() ?? '/';
  }

  /** The path of the element in which the document stops being well-formed. */
  pathOfFault(): string {
    while (!this.isFinished) this.advance();
    return this.open.path();
  }

  private startOver(): void {
    this.replay = this.startReplay();
    this.open = new PathStep();
    this.positions = [];
    this.steps = [];
    this.openTags = [];
    this.remembers = true;
    this.isFinished = false;
  }

  private advanceTo(position: number): void {
    while (!this.isFinished && !(this.positions[this.positions.length - 1] >= position)) this.advance();
  }

  private advance(): void {
    const { replay } = this;
    try {
      const token = replay.next();
      if (token === START) {
        this.open = this.open.enter(replay.localName);
        this.openTags.push({ position: replay.position(), step: this.open });
      }
      const slot = this.remembers ? this.positions.length : 0;
      this.positions[slot] = replay.position();
      this.steps[slot] = this.open;
      if (token === END) {
        this.open = this.open.leave();
        this.openTags.pop();
      }
      this.isFinished = token === END_OF_DOCUMENT;
    } catch (error) {
      if (!(error instanceof OxbindError)) throw error;
      if (replay.unfinishedName !== undefined) this.open = this.open.enter(replay.unfinishedName);
      this.isFinished = true;
    }
  }
}
