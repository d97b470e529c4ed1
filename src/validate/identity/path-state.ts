// Follows many paths down a document at once. The automaton is built while it runs, so an element costs one look-up,
// however many constraints the schema has.
import { getOrAdd } from '../../get-or-add.js';
import { passes, type NameTest } from '../../xml/name-test.js';
import type { Name } from '../../xml/qname.js';
import type { Path } from './paths.js';

/** Documents choose their namespaces, so only this many are remembered for one local name. */
const MOST_EDGES = 16;

/** A path of which `done` steps have been taken. */
interface Progress {
  /** The index of the union that has the path. */
  readonly union: number;
  readonly path: Path;
  readonly done: number;
}

interface Edge {
  readonly namespace: string;
  readonly to: PathState;
}

/** The attributes that one union selects. */
interface SelectedAttributes {
  readonly union: number;
  readonly tests: readonly NameTest[];
}

/** The state at the element from which some unions of paths start. */
export function startOfPaths(unions: readonly (readonly Path[])[]): PathState {
  const starts = unions.flatMap((paths, union) => paths.map((path) => ({ union, path, done: 0 })));
  return new PathState(
    new Automaton(starts),
    starts.filter(({ path }) => !path.atAnyDepth),
  );
}

class Automaton {
  /** The paths that begin with `.//`, and so start afresh at every element. */
  readonly anywhere: readonly Progress[];
  /** The local names that some step has. All others lead to the same states. */
  readonly localNames: ReadonlySet<string | undefined>;
  readonly #ids: ReadonlyMap<Path, number>;
  readonly #states = new Map<string, PathState>();

  constructor(starts: readonly Progress[]) {
    this.anywhere = starts.filter(({ path }) => path.atAnyDepth);
    this.localNames = new Set(starts.flatMap(({ path }) => path.steps.map(({ localName }) => localName)));
    this.#ids = new Map(starts.map(({ path }, id) => [path, id]));
  }

  stateOf(progress: readonly Progress[]): PathState {
    const key = progress.map(({ path, done }) => `${this.#ids.get(path)}.${done}`).join();
    return getOrAdd(this.#states, key, () => new PathState(this, progress));
  }
}

/** How far each path has come at one element. */
export class PathState {
  /** The indexes of the unions that select the element, in order. */
  readonly selecting: readonly number[];
  readonly attributes: readonly SelectedAttributes[];
  /** Whether some path may go on into the element's children. */
  readonly goesOn: boolean;
  readonly #edges = new Map<string, Edge[]>();
  readonly #otherEdges: Edge[] = [];

  constructor(
    private readonly automaton: Automaton,
    private readonly progress: readonly Progress[],
  ) {
    const ended = this.#all().filter(({ path, done }) => done === path.steps.length);
    const unions = [...new Set(ended.map(({ union }) => union))].sort((a, b) => a - b);
    const endsOf = (union: number): (NameTest | undefined)[] =>
      ended.filter((each) => each.union === union).map(({ path }) => path.attribute);
    this.selecting = unions.filter((union) => endsOf(union).includes(undefined));
    this.attributes = unions
      .map((union) => ({ union, tests: endsOf(union).filter((test) => test !== undefined) }))
      .filter(({ tests }) => tests.length > 0);
    this.goesOn = automaton.anywhere.length > 0 || ended.length < progress.length;
  }

  /** The state at a child of this name. */
  after(name: Name): PathState {
    const edges = this.#edges.get(name.localName) ?? this.#edgesFor(name.localName);
    for (const { namespace, to } of edges) if (namespace === name.namespace) return to;
    const moving = this.#all().filter(
      ({ path: { steps }, done }) => done < steps.length && passes(steps[done], name),
    );
    const to = this.automaton.stateOf(moving.map((each) => ({ ...each, done: each.done + 1 })));
    if (edges.length < MOST_EDGES) edges.push({ namespace: name.namespace, to });
    return to;
  }

  #edgesFor(localName: string): Edge[] {
    return this.automaton.localNames.has(localName)
      ? getOrAdd(this.#edges, localName, () => [])
      : this.#otherEdges;
  }

  #all(): Progress[] {
    return [...this.progress, ...this.automaton.anywhere];
  }
}
