import { ALL, NONE, type Selection } from './selection.js';
import { isSubtype, type Property, type TypeModel } from '../types.js';
import { namedRules } from './named-rules.js';
import { unite, WHOLE, type Rule, type Subgraph } from './rule.js';
import { isMapEntry } from './sites.js';

/** Gives one selection for each set of rules, so that a walk can tell when it has come round in a circle. */
export class Selections {
  readonly #numbers = new Map<Rule | string, number>();
  readonly #made = new Map<string, Selection>();

  of(subgraph: Subgraph): Selection {
    const key = subgraph
      .map((part) => this.#numberOf(part))
      .sort()
      .join();
    let selection = this.#made.get(key);
    if (!selection) this.#made.set(key, (selection = new RuleSelection(subgraph, this)));
    return selection;
  }

  #numberOf(part: Rule | string): number {
    if (!this.#numbers.has(part)) this.#numbers.set(part, this.#numbers.size);
    return this.#numbers.get(part)!;
  }
}

type Answers = Map<string, Selection>;

class RuleSelection implements Selection {
  readonly #byType = new Map<TypeModel, Answers>();
  readonly #byKey = new Map<string, Selection>();
  // Questions come in runs about one type.
  #lastType: TypeModel | undefined;
  #lastAnswers: Answers | undefined;

  constructor(
    private readonly subgraph: Subgraph,
    private readonly selections: Selections,
  ) {}

  select(type: TypeModel, property: Property): Selection {
    if (type !== this.#lastType) {
      let answers = this.#byType.get(type);
      if (!answers) this.#byType.set(type, (answers = this.#answersFor(type)));
      this.#lastType = type;
      this.#lastAnswers = answers;
    }
    return this.#lastAnswers?.get(property.name) ?? NONE;
  }

  selectKey(key: string): Selection {
    let answer = this.#byKey.get(key);
    if (answer === undefined) this.#byKey.set(key, (answer = this.#answerForKey(key)));
    return answer;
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

  /** A part that is about a type, rather than about keys, passes on to every branch. */
  #answerForKey(key: string): Selection {
    let united: Subgraph | typeof WHOLE | undefined;
    for (const part of this.subgraph) {
      const node = typeof part === 'string' || part.scope ? [part] : part.nodes.get(key);
      if (node) united = unite(united, node);
    }
    return united === undefined ? NONE : united === WHOLE ? ALL : this.selections.of(united);
  }
}
