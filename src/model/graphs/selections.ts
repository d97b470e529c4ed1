import { getOrAdd } from '../../get-or-add.js';
import { isSubtype, type Property, type TypeModel } from '../types.js';
import { namedRules, unite, WHOLE, type Rule, type RuleNode, type Subgraph } from './rule.js';
import { ALL, NONE, type Selection } from './selection.js';
import { isMapEntry } from './targets.js';

/** Makes selections of rules. The same rules give the same object, by which a walk notices a cycle. */
export class Selections {
  readonly #numbers = new Map<Rule | string, number>();
  readonly #made = new Map<string, Selection>();

  of(subgraph: Subgraph): Selection {
    const numbers = subgraph.map((part) => getOrAdd(this.#numbers, part, () => this.#numbers.size));
    return getOrAdd(this.#made, numbers.sort().join(), () => new RuleSelection(subgraph, this));
  }
}

type Answers = Map<string, Selection>;

class RuleSelection implements Selection {
  readonly #byType = new Map<TypeModel, Answers>();
  readonly #byKey = new Map<string, Selection>();
  // Readers and writers ask about all the properties of one type in a row, so the last answers are kept at hand.
  #lastType: TypeModel | undefined;
  #lastAnswers: Answers | undefined;

  constructor(
    private readonly subgraph: Subgraph,
    private readonly selections: Selections,
  ) {}

  select(type: TypeModel, property: Property): Selection {
    if (type !== this.#lastType) {
      this.#lastType = type;
      this.#lastAnswers = getOrAdd(this.#byType, type, () => this.#answersFor(type));
    }
    return this.#lastAnswers?.get(property.name) ?? NONE;
  }

  selectKey(key: string): Selection {
    return getOrAdd(this.#byKey, key, () => this.#answerForKey(key));
  }

  #answersFor(type: TypeModel): Answers {
    const answers: Answers = new Map();
    if (isMapEntry(type)) return answers.set('key', ALL).set('value', this);
    const nodes: Rule['nodes'] = new Map();
    for (const rule of this.subgraph.flatMap((part) =>
      typeof part === 'string' ? namedRules(type, part) : part,
    )) {
      if (rule.scope && !isSubtype(type, rule.scope)) continue;
      for (const [name, node] of rule.nodes) nodes.set(name, unite(nodes.get(name), node));
    }
    for (const [name, node] of nodes) answers.set(name, node === WHOLE ? ALL : this.selections.of(node));
    return answers;
  }

  /** A part that selects properties of a type, and not keys of the choice, applies to every branch. */
  #answerForKey(key: string): Selection {
    let united: RuleNode | undefined;
    for (const part of this.subgraph) {
      const node = typeof part === 'string' || part.scope ? [part] : part.nodes.get(key);
      if (node) united = unite(united, node);
    }
    return united === undefined ? NONE : united === WHOLE ? ALL : this.selections.of(united);
  }
}
