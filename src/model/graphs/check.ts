import { OxbindError, type Problem } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import { getOrAdd } from '../../get-or-add.js';
import type { Model } from '../model.js';
import { isSubtype, type Property, type TypeModel } from '../types.js';
import { graphNames, WHOLE, type Rule, type Subgraph } from './rule.js';
import { ALL, NONE, type Selection } from './selection.js';
import { isType, targetsOf, targetsOfTerm, typesAt, type GraphTarget } from './targets.js';

/** The targets that a part of a graph may apply to, each with the outer graphs' limits on what it may name. */
type Reach = Map<GraphTarget, Set<Selection>>;

interface Member {
  readonly targets: () => GraphTarget[];
  readonly bound: Selection;
}

/** Throws at the first name in a graph that is wrong. */
export function requireValid(
  model: Model,
  subgraph: Subgraph,
  targets: readonly GraphTarget[],
  within = ALL,
): void {
  const refuse = (problem: Problem): never => {
    throw new OxbindError(problem);
  };
  new GraphCheck(model, refuse).run(subgraph, targets, within);
}

/**
 * Finds the names in a graph that the model does not have. The messages may reach an HTTP client, so they name
 * no class, and nothing outside the graph that is being narrowed.
 */
export class GraphCheck {
  readonly #seen = new Map<Rule, Set<GraphTarget>>();

  constructor(
    private readonly model: Model,
    private readonly report: (problem: Problem) => void,
    /** Whether a target lacks members because of a fault in its mapping, which is reported elsewhere. */
    private readonly isDamaged: (target: GraphTarget) => boolean = () => false,
  ) {}

  /** `within` is the selection that the graph narrows. */
  run(subgraph: Subgraph, targets: readonly GraphTarget[], within = ALL): void {
    this.#subgraph(subgraph, new Map(targets.map((target) => [target, new Set([within])])), []);
  }

  #subgraph(subgraph: Subgraph, reach: Reach, trail: readonly string[]): void {
    if ([...reach.keys()].some(this.isDamaged)) return;
    for (const part of subgraph) {
      if (typeof part === 'string') this.#name(part, reach, trail);
      else if (!part.scope) this.#rule(part, reach, trail);
      else this.#scoped(part, part.scope, reach, trail);
    }
  }

  #name(name: string, reach: Reach, trail: readonly string[]): void {
    const known = new Set(typesAt([...reach.keys()], this.model).flatMap((type) => graphNames(type)));
    if (!known.has(name)) {
      this.#fault(`Unknown object graph ${quote(name)}${where(trail)}. ${suggest(name, known)}`);
    }
  }

  #scoped(rule: Rule, scope: TypeModel, reach: Reach, trail: readonly string[]): void {
    const types = typesAt([...reach.keys()], this.model).filter((type) => isSubtype(type, scope));
    if (types.length === 0) this.#fault(`The graph${where(trail)} is for a type that cannot occur there`);
    else this.#rule(rule, new Map(types.map((type) => [type, new Set([ALL])])), trail);
  }

  #rule(rule: Rule, reach: Reach, trail: readonly string[]): void {
    if (!this.#isNew(rule, reach) || [...reach.keys()].some(this.isDamaged)) return;
    const members = this.#membersAt(reach, rule.columns !== undefined);
    for (const [name, node] of rule.nodes) {
      const column = rule.columns?.get(name);
      const named = members.get(name);
      if (!named) {
        this.#fault(
          `Unknown property ${quote(name)}${where(trail)}. ${suggest(name, members.keys())}`,
          column,
        );
      } else if (node !== WHOLE) {
        const next = reachOf(named);
        if (next.size > 0) this.#subgraph(node, next, [...trail, name]);
        else {
          this.#fault(`The property ${quote(name)}${where(trail)} has no properties to choose from`, column);
        }
      }
    }
  }

  /** Whether the rule has a target that it has not been checked against. This ends the walk of a recursive graph. */
  #isNew(rule: Rule, reach: Reach): boolean {
    const seen = getOrAdd(this.#seen, rule, () => new Set());
    const before = seen.size;
    for (const target of reach.keys()) seen.add(target);
    return seen.size > before;
  }

  #membersAt(reach: Reach, forClient: boolean): Map<string, Member[]> {
    const members = new Map<string, Member[]>();
    const open = forClient ? undefined : this.model;
    const add = (name: string, bound: Selection, targets: () => GraphTarget[]): void => {
      if (bound !== NONE) getOrAdd(members, name, () => []).push({ bound, targets });
    };
    for (const [target, bounds] of reach) {
      for (const bound of bounds) {
        if (isType(target)) {
          for (const property of forClient ? target.properties.filter(isWritten) : target.properties) {
            add(property.name, bound.select(target, property), () => targetsOf(property, open));
          }
        } else {
          for (const term of target.terms) {
            if (term.key !== undefined) {
              add(term.key, bound.selectKey(term.key), () => targetsOfTerm(term, open));
            }
          }
        }
      }
    }
    return members;
  }

  #fault(message: string, column?: number): void {
    this.report({ code: 'INVALID_GRAPH', message, ...(column === undefined ? {} : { column }) });
  }
}

function reachOf(members: readonly Member[]): Reach {
  const reach: Reach = new Map();
  for (const { targets, bound } of members) {
    for (const target of targets()) reach.set(target, (reach.get(target) ?? new Set()).add(bound));
  }
  return reach;
}

function isWritten({ kind, readOnly }: Property): boolean {
  return !readOnly && kind !== 'transient' && kind !== 'location' && kind !== 'inverse';
}

function where(trail: readonly string[]): string {
  return trail.length > 0 ? ` in ${quote(trail.join('.'))}` : '';
}
