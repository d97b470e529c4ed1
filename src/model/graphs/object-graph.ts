import type { AnyClass } from '../../datatypes/type-reference.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import type { Model } from '../model.js';
import type { Selection } from './selection.js';
import { isSubtype, withSubtypes, type TypeModel } from '../types.js';
import { requireValid } from './check.js';
import {
  RESOLVE,
  type GraphExpression,
  type GraphResolver,
  type ObjectsIn,
  type SelectableName,
  type SelectedValue,
} from './graph-types.js';
import { emptyRule, unite, WHOLE, type Rule, type RuleNode, type Subgraph } from './rule.js';
import { Selections } from './selections.js';
import { isType, targetsOf, targetsOfTerm, type GraphTarget } from './targets.js';

/** Counts changes to any graph, since one graph may be part of another. */
let changes = 0;

/** An object graph that is put together in code. `context.createObjectGraph` makes one. */
export class ObjectGraph<T = unknown> implements GraphExpression {
  readonly #model: Model;
  readonly #targets: readonly GraphTarget[];
  readonly #rule: Rule;
  readonly #subgraphs = new Map<Rule | string, ObjectGraph>();
  readonly #resolved = new WeakMap<TypeModel, { readonly changes: number; readonly selection: Selection }>();
  readonly [RESOLVE]: GraphResolver = (type) => this.#resolve(type);

  /** @internal Use `context.createObjectGraph`. */
  constructor(model: Model, targets: readonly GraphTarget[], scope: TypeModel | undefined) {
    this.#model = model;
    this.#targets = targets;
    this.#rule = emptyRule(scope);
  }

  /** Selects these properties with everything in them, except that one with a subgraph keeps it. */
  addAttributeNodes(...properties: SelectableName<T>[]): this {
    for (const property of properties) this.#check(property, WHOLE);
    for (const property of properties) if (!this.#rule.nodes.has(property)) this.#set(property, WHOLE);
    return this;
  }

  /** Selects a property, and returns the graph of what to take from its value. */
  addSubgraph<Name extends SelectableName<T>>(property: Name): ObjectGraph<ObjectsIn<SelectedValue<T, Name>>>;
  /** The same for values of one subclass, which take these nodes on top of those of their bases. */
  addSubgraph<Sub>(property: SelectableName<T>, subclass: AnyClass<Sub>): ObjectGraph<Sub>;
  /** The same for a type given by name. */
  addSubgraph(property: SelectableName<T>, subclass: string): ObjectGraph;
  /** Applies a graph that exists already. Giving a graph to itself makes it recursive. */
  addSubgraph<Sub>(property: SelectableName<T>, graph: ObjectGraph<Sub>): ObjectGraph<Sub>;
  addSubgraph(property: string, of?: unknown): object {
    const graph = of instanceof ObjectGraph ? of : this.#subgraphFor(property, of as AnyClass | undefined);
    if (graph.#model !== this.#model) fail('INVALID_GRAPH', 'The subgraph was made by another context');
    this.#check(property, [graph.#rule]);
    const node = this.#rule.nodes.get(property);
    this.#set(property, unite(node === WHOLE ? undefined : node, [graph.#rule]));
    if (graph !== of) this.#subgraphs.set(graph.#rule, graph);
    return graph;
  }

  /** A graph works with any model that maps its classes, such as the default one that `marshal` uses. */
  #resolve(type: TypeModel): Selection {
    const known = this.#resolved.get(type);
    if (known?.changes === changes) return known.selection;
    const { model } = type;
    const targets = this.#targets.filter(isType).flatMap((target) => model.types.get(target.class) ?? []);
    if (!targets.some((target) => isSubtype(target, type))) {
      fail('INVALID_GRAPH', 'The object graph was made for another type');
    }
    const subgraph = snapshot([this.#rule], model);
    if (model !== this.#model) requireValid(model, subgraph, targets);
    const selection = new Selections().of(subgraph);
    this.#resolved.set(type, { changes, selection });
    return selection;
  }

  #subgraphFor(property: string, subclass: AnyClass | string | undefined): ObjectGraph {
    const scope = subclass === undefined ? undefined : this.#model.requireType(subclass);
    const node = this.#rule.nodes.get(property);
    const made = (node === WHOLE || !node ? [] : node).flatMap((part) => this.#subgraphs.get(part) ?? []);
    const targets = scope
      ? withSubtypes(scope)
      : this.#targets.flatMap((target) => this.#targetsIn(target, property));
    return (
      made.find((graph) => graph.#rule.scope === scope) ??
      new ObjectGraph(this.#model, [...new Set(targets)], scope)
    );
  }

  #targetsIn(target: GraphTarget, name: string): GraphTarget[] {
    return isType(target)
      ? target.properties.flatMap((property) =>
          property.name === name ? targetsOf(property, this.#model) : [],
        )
      : target.terms.flatMap((term) => (term.key === name ? targetsOfTerm(term, this.#model) : []));
  }

  #check(property: unknown, node: RuleNode): void {
    if (typeof property !== 'string') {
      fail('INVALID_GRAPH', `Expected a property name, not ${describeValue(property)}`);
    }
    requireValid(this.#model, [{ scope: undefined, nodes: new Map([[property, node]]) }], this.#targets);
  }

  #set(property: string, node: RuleNode): void {
    this.#rule.nodes.set(property, node);
    changes++;
  }
}

export function createObjectGraph<T>(type: TypeModel): ObjectGraph<T> {
  return new ObjectGraph(type.model, withSubtypes(type), type);
}

/** A copy in the types of `model`. Later changes do not reach it, so a document in progress keeps one graph. */
function snapshot(subgraph: Subgraph, model: Model, copies = new Map<Rule, Rule>()): Subgraph {
  return subgraph.flatMap((part) => {
    if (typeof part === 'string' || copies.has(part)) return copies.get(part as Rule) ?? part;
    const copy = emptyRule(part.scope && model.types.get(part.scope.class));
    if (part.scope && !copy.scope) return [];
    copies.set(part, copy);
    for (const [name, node] of part.nodes) {
      copy.nodes.set(name, node === WHOLE ? WHOLE : snapshot(node, model, copies));
    }
    return copy;
  });
}
