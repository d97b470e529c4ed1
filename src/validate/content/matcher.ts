// Matches the children of an element against its content model, one child at a time. The state is the leaf that took
// the last child, with counters for bounds such as {2,5}, so that large bounds are never unrolled.
import { allows, apply, movesBetween, needsNothing, type Counters, type Move } from './moves.js';
import { addState, type State } from './states.js';
import type { ContentNode, ContentTree } from './tree.js';

const MOST_TAKERS = 2 ** 30 - 1;

/** A move, with the index of its leaf among those of a letter. */
interface LetterMove extends Move {
  readonly taker: number;
}

/** A letter of the automaton's alphabet: the child elements that the same leaves take. */
export class Letter {
  /** By the id of the leaf before, and worked out when first needed. */
  private readonly moves: (readonly LetterMove[] | undefined)[] = [];

  /** By the same id: the leaf that comes next, if there is just one move, to the first leaf, and it involves no counter. */
  readonly plainMoves: (ContentNode | undefined)[] = [];

  /** `leaves` are those that take such an element, the preferred one first. */
  constructor(readonly leaves: readonly ContentNode[]) {}

  movesFrom(at: ContentNode | undefined): readonly LetterMove[] {
    return (this.moves[at === undefined ? 0 : at.id] ??= this.findMoves(at));
  }

  private findMoves(at: ContentNode | undefined): LetterMove[] {
    const moves = this.leaves.flatMap((leaf, taker) =>
      movesBetween(at, leaf).map(({ to, kept, width, spends, starts }) => {
        return { to, kept, width, spends, starts, taker };
      }),
    );
    if (moves.length === 1 && isPlain(moves[0])) this.plainMoves[at === undefined ? 0 : at.id] = moves[0].to;
    return moves;
  }
}

function isPlain({ taker, kept, width, spends, starts }: LetterMove): boolean {
  return taker === 0 && spends < 0 && kept >= width && starts.length === 0;
}

/** Follows the children of one element through a content model. It allocates only while they are ambiguous. */
export class Matcher {
  private at: ContentNode | undefined = undefined;
  private counters: Counters = [];
  /** Takes the place of `at` and `counters` while the children so far match in several ways. */
  private several: State[] | undefined = undefined;

  reset(): void {
    this.at = this.several = undefined;
  }

  /** Takes one child, and gives the index of its leaf in the letter; or gives -1, and stays as it was. Only the letter's first `takers` leaves count. */
  step(letter: Letter, takers = MOST_TAKERS): number {
    const { at, several } = this;
    const { plainMoves } = letter;
    const id = at === undefined ? 0 : at.id;
    const next = id < plainMoves.length && several === undefined ? plainMoves[id] : undefined;
    if (next === undefined) return this.stepCounting(letter, takers);
    this.at = next;
    return 0;
  }

  private stepCounting(letter: Letter, takers: number): number {
    if (this.several !== undefined) return this.stepAll(letter, takers);
    const moves = letter.movesFrom(this.at);
    let chosen: LetterMove | undefined;
    for (let index = 0; index < moves.length; index++) {
      if (!allows(moves[index], this.counters)) continue;
      if (chosen !== undefined) return this.stepAll(letter, takers);
      chosen = moves[index];
    }
    if (chosen === undefined || chosen.taker >= takers) return -1;
    apply(chosen, this.counters);
    this.at = chosen.to;
    return chosen.taker;
  }

  mayEnd(tree: ContentTree): boolean {
    if (this.several === undefined) return isFinal(tree, this.at, this.counters);
    return this.several.some(({ at, counters }) => isFinal(tree, at, counters));
  }

  /** The leaves that could take the next child. */
  expected({ leaves }: ContentTree): ContentNode[] {
    const states = this.states();
    return leaves.filter((leaf) =>
      states.some(({ at, counters }) => movesBetween(at, leaf).some((move) => allows(move, counters))),
    );
  }

  /** Whether the last child may have been taken by this leaf. */
  isAt(leaf: ContentNode): boolean {
    return this.states().some(({ at }) => at === leaf);
  }

  /** Whether the last child was taken by a leaf that comes after this member of the outermost sequence. */
  isPast({ parent, id }: ContentNode): boolean {
    return (
      parent?.kind === 'sequence' &&
      !parent.parent &&
      this.states().every(({ at }) => at !== undefined && at.id > id)
    );
  }

  /** After a misplaced child, matching goes on in two ways: without that child, and from that child's own leaf. */
  alsoResumeAt(leaf: ContentNode): void {
    const counters: Counters = [];
    for (let node: ContentNode | undefined = leaf; node; node = node.parent) {
      if (node.kind === 'all') return;
      if (node.counter >= 0) counters.unshift(0, node.maxOccurs - 1);
    }
    const states = this.states();
    addState(states, { at: leaf, counters });
    this.adopt(states);
  }

  private stepAll(letter: Letter, takers: number): number {
    const next: State[] = [];
    let best = Infinity;
    for (const state of this.states()) {
      for (const move of letter.movesFrom(state.at)) {
        if (!allows(move, state.counters)) continue;
        const counters = state.counters.slice(0, 2 * move.kept);
        apply(move, counters);
        addState(next, { at: move.to, counters });
        best = Math.min(best, move.taker);
      }
    }
    if (best >= takers) return -1;
    this.adopt(next);
    return best;
  }

  private states(): State[] {
    return this.several ?? [{ at: this.at, counters: this.counters }];
  }

  private adopt(states: State[]): void {
    this.several = states.length > 1 ? states : undefined;
    ({ at: this.at, counters: this.counters } = states[0]);
  }
}

function isFinal({ root }: ContentTree, at: ContentNode | undefined, counters: Counters): boolean {
  return at === undefined ? root.minOccurs === 0 : at.isLast && needsNothing(counters, 0, at.width);
}
