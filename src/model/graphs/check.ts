import { OxbindError, type Problem } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import type { Model } from '../model.js';
import { ALL, NONE, type Selection } from './selection.js';
import { isSubtype, type Property } from '../types.js';
import { graphNames } from './named-rules.js';
import { WHOLE, type Rule, type Subgraph } from './rule.js';
import { isType, sitesOf, sitesOfTerm, typesAt, type Site } from './sites.js';

/** Sites, each with the selections that bound what may be named there. */
type Reach = Map<Site, Set<Selection>>;

interface Member {
  readonly sites: () => Site[];
  readonly bound: Selection;
}

/** Throws at the first name in a graph that is wrong. */
export function requireValid(model: Model, subgraph: Subgraph, sites: readonly Site[], within = ALL): void {
  const refuse = (problem: Problem): never => {
    throw new OxbindError(problem);
  };
  new GraphCheck(model, refuse).run(subgraph, sites, within);
}

/**
 * Finds the names in a graph that the model does not have. The messages may reach an HTTP client, so they name
 * no class, and nothing outside the graph that is being narrowed.
 */
export class GraphCheck {
  readonly #seen = new Map<Rule, Set<Site>>();

  constructor(
    private readonly model: Model,
    private readonly report: (problem: Problem) => void,
    /** Sites that lack members because of some other fault. */
    private readonly isDamaged: (site: Site) => boolean = () => false,
  ) {}

  /** `within` is the selection that the graph narrows. */
  run(subgraph: Subgraph, sites: readonly Site[], within = ALL): void {
    this.#subgraph(subgraph, new Map(sites.map((site) => [site, new Set([within])])), []);
  }

  #subgraph(subgraph: Subgraph, reach: Reach, trail: readonly string[]): void {
    if ([...reach.keys()].some(this.isDamaged)) return;
    for (const part of subgraph) {
      if (typeof part === 'string') this.#name(part, reach, trail);
      else if (!part.scope) this.#rule(part, reach, trail);
      else this.#scoped(part, reach, trail);
    }
  }

  #name(name: string, reach: Reach, trail: readonly string[]): void {
    const known = new Set(typesAt([...reach.keys()], this.model).flatMap((type) => graphNames(type)));
    if (!known.has(name)) {
      this.#fault(`Unknown object graph ${quote(name)}${where(trail)}. ${suggest(name, known)}`);
    }
  }

  #scoped(rule: Rule, reach: Reach, trail: readonly string[]): void {
    const types = typesAt([...reach.keys()], this.model).filter((type) => isSubtype(type, rule.scope!));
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

  /** Ends the walk of a recursive graph. */
  #isNew(rule: Rule, reach: Reach): boolean {
    const seen = this.#seen.get(rule) ?? new Set();
    const before = seen.size;
    for (const site of reach.keys()) seen.add(site);
    this.#seen.set(rule, seen);
    return seen.size > before;
  }

  #membersAt(reach: Reach, forClient: boolean): Map<string, Member[]> {
    const members = new Map<string, Member[]>();
    const open = forClient ? undefined : this.model;
    const add = (name: string, bound: Selection, sites: () => Site[]): void => {
      if (bound === NONE) return;
      if (!members.has(name)) members.set(name, []);
      members.get(name)!.push({ bound, sites });
    };
    for (const [site, bounds] of reach) {
      for (const bound of bounds) {
        if (isType(site)) {
          for (const property of forClient ? site.properties.filter(isWritten) : site.properties) {
            add(property.name, bound.select(site, property), () => sitesOf(property, open));
          }
        } else {
          for (const term of site.terms) {
            add(term.key!, bound.selectKey(term.key!), () => sitesOfTerm(term, open));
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
  for (const { sites, bound } of members) {
    for (const site of sites()) reach.set(site, (reach.get(site) ?? new Set()).add(bound));
  }
  return reach;
}

function isWritten({ kind, readOnly }: Property): boolean {
  return !readOnly && kind !== 'transient' && kind !== 'location' && kind !== 'inverse';
}

function where(trail: readonly string[]): string {
  return trail.length > 0 ? ` in ${quote(trail.join('.'))}` : '';
}
