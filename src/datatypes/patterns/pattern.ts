// XSD's regular expressions. The text of a `pattern` facet goes in, and a matcher comes out. syntax.ts parses the text,
// and the automaton here runs it without backtracking, which in JavaScript's own RegExp can take exponential time.

import type { CharacterTest } from './character-class.js';
import { parsePatterns, type Expression } from './syntax.js';

/** What is left to match on one way through the expression: the rest of `term`, and then `next`. */
interface Thread {
  readonly id: number;
  readonly term: Expression;
  /** The parts of a sequence, or the rounds of a repeat, that are done. */
  readonly done: number;
  readonly next: Thread | undefined;
}

/** All the ways through the expression after some text. */
export interface MatchState {
  readonly accepting: boolean;
  /** Each is waiting for a character. */
  readonly threads: readonly Thread[];
  readonly afterAscii: (MatchState | undefined)[];
  afterOthers: Map<number, MatchState> | undefined;
}

/** About how many words of memory one pattern may keep before it starts afresh. */
const BUDGET = 1_000_000;
const ASCII = 128;
const LONG_RUN = 256;

/**
 * The values of one `pattern` facet, as an automaton that is built while it runs. It never backtracks and never
 * unrolls a count, and a character that it has met in the same state before costs one look-up.
 */
export class Pattern {
  private readonly root: Expression;
  private readonly threads = new Map<string, Thread>();
  private readonly states = new Map<string, MatchState>();
  private first: MatchState | undefined;
  private asciiInRun: Uint8Array | undefined;
  private threadCount = 0;
  private spent = 0;

  constructor(readonly sources: readonly string[]) {
    this.root = parsePatterns(sources);
  }

  matches(text: string): boolean {
    const { root } = this;
    if (root.kind === 'repeat' && root.term.kind === 'character' && isLongRun(root.min, root.max)) {
      const length = runLength(text, root.term.test, (this.asciiInRun ??= asciiPassing(root.term.test)));
      return length >= root.min && length <= root.max;
    }
    return this.advance(this.start(), text)?.accepting === true;
  }

  start(): MatchState {
    return (this.first ??= this.stateOf([this.thread(this.root, 0, undefined)]));
  }

  /** The state after `text`, or `undefined` if nothing that goes on from there can match. */
  advance(from: MatchState, text: string): MatchState | undefined {
    let state = from;
    for (let at = 0; at < text.length; at++) {
      let code = text.charCodeAt(at);
      let next: MatchState | undefined;
      if (code < ASCII) {
        next = state.afterAscii[code];
      } else {
        code = text.codePointAt(at) as number;
        if (code > 0xffff) at++;
        next = state.afterOthers?.get(code);
      }
      next ??= this.step(state, code);
      if (next === undefined) return undefined;
      state = next;
    }
    return state;
  }

  private step(state: MatchState, code: number): MatchState | undefined {
    const passed = state.threads.filter(({ term }) => term.kind === 'character' && term.test(code));
    if (passed.length === 0) return undefined;
    if (this.spent > BUDGET) this.forget();
    const next = this.stateOf(passed.map((thread) => thread.next));
    if (code < ASCII) return (state.afterAscii[code] = next);
    this.spent += 4;
    (state.afterOthers ??= new Map()).set(code, next);
    return next;
  }

  private stateOf(pending: (Thread | undefined)[]): MatchState {
    const reached = this.reachable(pending);
    const accepting = reached.has(undefined);
    const threads = [...reached].filter((thread): thread is Thread => thread?.term.kind === 'character');
    const key = `${accepting} ${threads
      .sort((a, b) => a.id - b.id)
      .map((thread) => thread.id)
      .join()}`;
    let state = this.states.get(key);
    if (state === undefined) {
      state = { accepting, threads, afterAscii: new Array(ASCII), afterOthers: undefined };
      this.states.set(key, state);
      this.spent += ASCII + 2 * threads.length;
    }
    return state;
  }

  /** Every thread that needs no character to be reached; `undefined` is the end of the expression. */
  private reachable(pending: (Thread | undefined)[]): Set<Thread | undefined> {
    const reached = new Set(pending);
    const fewestRounds = new Map<string, number>();
    for (const thread of reached) {
      if (thread === undefined || isCovered(thread, fewestRounds)) continue;
      for (const successor of this.successors(thread)) reached.add(successor);
    }
    return reached;
  }

  private successors({ term, done, next }: Thread): (Thread | undefined)[] {
    switch (term.kind) {
      case 'character':
        return [];
      case 'choice':
        return term.terms.map((branch) => this.thread(branch, 0, next));
      case 'sequence':
        if (done === term.terms.length) return [next];
        return [this.thread(term.terms[done], 0, this.thread(term, done + 1, next))];
      case 'repeat': {
        if (done === term.max) return [next];
        const rounds = term.max === Infinity ? Math.min(done + 1, term.min) : done + 1;
        const again = this.thread(term.term, 0, this.thread(term, rounds, next));
        return done < term.min ? [again] : [again, next];
      }
    }
  }

  private thread(term: Expression, done: number, next: Thread | undefined): Thread {
    const key = `${term.id} ${done} ${next?.id}`;
    let thread = this.threads.get(key);
    if (thread === undefined) {
      thread = { id: this.threadCount++, term, done, next };
      this.threads.set(key, thread);
      this.spent += 16;
    }
    return thread;
  }

  private forget(): void {
    this.threads.clear();
    this.states.clear();
    this.first = undefined;
    this.spent = 0;
  }
}

/** Once a repeat has its minimum, a thread that has used fewer rounds can match whatever this one can. */
function isCovered({ term, done, next }: Thread, fewestRounds: Map<string, number>): boolean {
  if (term.kind !== 'repeat' || done < term.min) return false;
  const key = `${term.id} ${next?.id}`;
  if ((fewestRounds.get(key) ?? Infinity) <= done) return true;
  fewestRounds.set(key, done);
  return false;
}

/** A pattern such as `.{1,32000}` would take a state for each count, where a counter does. */
function isLongRun(min: number, max: number): boolean {
  return (max === Infinity ? min : max) > LONG_RUN;
}

/** By character code: 1 if it passes. */
function asciiPassing(test: CharacterTest): Uint8Array {
  return Uint8Array.from({ length: ASCII }, (_, code) => Number(test(code)));
}

/** The number of characters in `text`, or -1 if one of them fails `test`. `ascii` has the answers below 128. */
function runLength(text: string, test: CharacterTest, ascii: Uint8Array): number {
  let length = text.length;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit < ASCII && ascii[unit] === 1) continue;
    const code = text.codePointAt(at) as number;
    if (!test(code)) return -1;
    if (code > 0xffff) {
      at++;
      length--;
    }
  }
  return length;
}
