import { attributeOf } from '../xml/cursor.js';
import type { Name } from '../xml/qname.js';
import type { ChildGrammar, ChildKind, NamedChild, Taker } from './child-grammar.js';
import { misfitFault, missingElement, surplusElement, unexpectedElement } from './content-faults.js';
import { Matcher } from './content/matcher.js';
import { misfitsOf } from './content/tally.js';
import type { ContentNode } from './content/tree.js';
import type { Report, Source } from './source.js';

/** Checks the child elements of one element at a time. */
export class Children {
  private grammar!: ChildGrammar;
  private readonly matcher = new Matcher();
  /** How many children of each kind there are, for a source whose order means nothing. */
  private counts: Map<ChildKind, number> | undefined = undefined;
  /** How many of each name there are, for names that are picked by position. */
  private positions: Map<string, number> | undefined = undefined;
  /** The leaves already reported, so that a misplaced child is not also reported as missing from its place. */
  private blamed: Map<ContentNode, 'misplaced' | 'missed'> | undefined = undefined;
  /** Whether the last child had an unknown name, which may be a misspelling of the one that is then missing. */
  private isAfterStranger = false;

  constructor(
    private readonly source: Source,
    private readonly report: Report,
    private readonly parent: Name & { readonly position: unknown },
  ) {}

  begin(grammar: ChildGrammar): void {
    this.grammar = grammar;
    this.matcher.reset();
    this.counts = this.source.isUnordered ? new Map() : undefined;
    this.positions = this.blamed = undefined;
    this.isAfterStranger = false;
  }

  /** What takes the element that is starting, even if it is out of place; `undefined` if nothing does. */
  take(): Taker | undefined {
    const kind = this.kindOfChild();
    if (kind === undefined) return undefined;
    if (this.counts !== undefined && kind.takers.length > 0) {
      this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
      return kind.takers[0].anywhere ?? kind.takers[0];
    }
    const index = this.matcher.step(kind);
    if (index < 0) return this.recover(kind);
    this.isAfterStranger = false;
    return kind.takers[index];
  }

  /** Takes a child if one of its first `takers` leaves may come next. If not, nothing changes and nothing is reported. */
  accept(kind: ChildKind, takers: number): boolean {
    if (this.matcher.step(kind, takers) < 0) return false;
    this.isAfterStranger = false;
    return true;
  }

  end(): void {
    const { grammar, parent, counts } = this;
    if (counts !== undefined) {
      for (const misfit of misfitsOf(grammar.tree, counts)) this.report(misfitFault(misfit), parent.position);
    } else if (!this.matcher.mayEnd(grammar.tree)) {
      const expected = this.expected();
      if (!this.isExplained(expected)) this.report(missingElement(parent, expected), parent.position);
    }
  }

  /** `undefined` for a filler: an element that is there only so that a later one of its name has the right ordinal. */
  private kindOfChild(): ChildKind | undefined {
    const { localName, namespace } = this.source.events;
    const namesakes = this.grammar.named.get(localName);
    if (namesakes === undefined) return this.grammar.kindOfOther(namespace);
    const { name, ordinal, predicate } = namesakes[0].step;
    if (ordinal === undefined && predicate === undefined && name.namespace === namespace) {
      return this.grammar.kindOfNamed(namesakes[0]);
    }
    return this.pick(namesakes.filter(({ step }) => step.name.namespace === namespace));
  }

  private pick(namesakes: readonly NamedChild[]): ChildKind | undefined {
    const { events } = this.source;
    const own = namesakes.some(({ step }) => step.ordinal)
      ? this.count(namesakes[0].step.name.toString())
      : 0;
    const child = namesakes.find(
      ({ step: { ordinal = own, predicate } }) =>
        ordinal === own && (!predicate || attributeOf(events, predicate.name) === predicate.value),
    );
    if (child) return this.grammar.kindOfNamed(child);
    const isFiller = namesakes.some(({ step: { ordinal = 0 } }) => ordinal > own);
    return isFiller ? undefined : this.grammar.kindOfOther(events.namespace);
  }

  private count(name: string): number {
    const positions = (this.positions ??= new Map<string, number>());
    const count = (positions.get(name) ?? 0) + 1;
    positions.set(name, count);
    return count;
  }

  private recover({ takers, leaves }: ChildKind): Taker | undefined {
    const [leaf] = leaves;
    if (leaf === undefined) {
      this.reportUnexpected(leaves, this.counts ? this.grammar.tree.leaves : this.expected());
    } else {
      if (!this.blamed?.has(leaf)) this.blame(leaves);
      this.blamed?.set(leaf, 'misplaced');
      if (!leaves.some((each) => this.matcher.isAt(each))) this.matcher.alsoResumeAt(leaf);
    }
    this.isAfterStranger = leaf === undefined;
    return takers[0];
  }

  /** For the first child of a known name that is out of place. */
  private blame(leaves: readonly ContentNode[]): void {
    const expected = this.expected();
    if (!this.isExplained(expected)) this.reportUnexpected(leaves, expected);
    const blamed = (this.blamed ??= new Map());
    for (const leaf of expected) if (leaf.id < leaves[0].id && !blamed.has(leaf)) blamed.set(leaf, 'missed');
    for (const leaf of leaves) blamed.set(leaf, 'misplaced');
  }

  private reportUnexpected(leaves: readonly ContentNode[], expected: readonly ContentNode[]): void {
    const { events } = this.source;
    const isSurplus = leaves.length === 1 && this.matcher.isAt(leaves[0]) && !repeatsAround(leaves[0]);
    const ending = !this.counts && this.matcher.mayEnd(this.grammar.tree) ? this.parent : undefined;
    const fault = isSurplus ? surplusElement(events, leaves[0]) : unexpectedElement(events, expected, ending);
    const isLate = leaves.length === 1 && !repeatsAround(leaves[0]) && this.matcher.isPast(leaves[0]);
    this.report(
      isLate ? { ...fault, message: `${fault.message}, whose place is earlier` } : fault,
      events.position(),
    );
  }

  /** What could come next, without what has been reported as missing already. */
  private expected(): ContentNode[] {
    const all = this.matcher.expected(this.grammar.tree);
    const fresh = all.filter((leaf) => this.blamed?.get(leaf) !== 'missed');
    return fresh.length > 0 ? fresh : all;
  }

  /** Whether an earlier problem accounts for the lack of what is expected. */
  private isExplained(expected: readonly ContentNode[]): boolean {
    if (this.matcher.mayEnd(this.grammar.tree)) return false;
    const cameElsewhere = (leaf: ContentNode): boolean =>
      leaf.minOccurs > 0 && this.blamed?.get(leaf) === 'misplaced' && !this.matcher.isAt(leaf);
    return this.isAfterStranger || expected.some(cameElsewhere);
  }
}

function repeatsAround({ parent }: ContentNode): boolean {
  return parent !== undefined && (parent.maxOccurs > 1 || repeatsAround(parent));
}
