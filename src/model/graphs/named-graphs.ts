import type { Annotation } from '../../annotations/annotation.js';
import { optionFaults } from '../../annotations/check-annotation.js';
import type { AttributeNode, SubgraphOptions } from '../../annotations/class-annotations.js';
import type { OptionForm } from '../../annotations/definitions.js';
import { OxbindError } from '../../errors/oxbind-error.js';
import { describeValue, quote } from '../../errors/wording.js';
import { refuse } from '../build/annotated.js';
import type { Builder, Draft } from '../build/builder.js';
import { classOf } from '../build/references.js';
import { isSubtype, withSubtypes, type TypeModel } from '../types.js';
import { GraphCheck } from './check.js';
import { setNamedRules } from './named-rules.js';
import { emptyRule, unite, WHOLE, type Rule } from './rule.js';
import { isType, type Site } from './sites.js';

type GraphAnnotation = Annotation<'XmlNamedObjectGraph'>;

interface NamedGraph {
  readonly type: TypeModel;
  readonly rules: readonly Rule[];
  readonly subgraphs: readonly Rule[];
  readonly report: (fault: string) => void;
}

/** Turns every type's named graphs into rules, and reports what is wrong with them. */
export function buildNamedGraphs({ model, drafts }: Builder): void {
  const graphs = [...drafts.values()].flatMap(graphsOf);
  const isDamaged = (site: Site): boolean => isType(site) && lacksProperties(site);
  const lacksProperties = (type: TypeModel | undefined): boolean =>
    type !== undefined && (!drafts.get(type.class)!.complete || lacksProperties(type.base));
  for (const { type, rules, subgraphs, report } of graphs) {
    const check = new GraphCheck(model, ({ message }) => report(message), isDamaged);
    check.run(rules, withSubtypes(type));
    for (const rule of subgraphs) if (rule.scope) check.run([rule], withSubtypes(rule.scope));
  }
}

function graphsOf({ type, annotated }: Draft): NamedGraph[] {
  const byName = new Map<string, readonly Rule[]>();
  if (type.graphs.length > 0) setNamedRules(type, byName);
  return type.graphs.flatMap((annotation) => {
    const name = annotation.name ?? type.name.replace(/.*[.$]/, '');
    const report = (fault: string): void =>
      annotated.report(`object graph ${quote(name)}: ${fault}`, annotation);
    if (byName.has(name)) report('two graphs have this name');
    // A graph that cannot be read still has its name, so that references to it raise no second complaint.
    byName.set(name, []);
    try {
      const graph = readGraph(type, annotation);
      byName.set(name, graph.rules);
      return { ...graph, type, report };
    } catch (error) {
      if (!(error instanceof OxbindError)) throw error;
      report(error.problems[0].message);
      return [];
    }
  });
}

function readGraph(type: TypeModel, annotation: GraphAnnotation): Pick<NamedGraph, 'rules' | 'subgraphs'> {
  const subgraphs = subgraphsOf(type, annotation.subgraphs, 'subgraphs');
  const subclasses = subgraphsOf(type, annotation.subclassSubgraphs, 'subclassSubgraphs');
  if (subgraphs.some(({ options }) => options.name === undefined)) refuse('a subgraph needs a name');
  if (subclasses.some(({ rule }) => rule && !(rule.scope && isSubtype(rule.scope, type))))
    refuse(`each of subclassSubgraphs needs a type that extends ${type.name}`);
  const own = [{ options: annotation as SubgraphOptions, rule: emptyRule(type) }, ...subclasses];
  for (const { options, rule } of [...own, ...subgraphs]) {
    for (const { name, subgraph } of nodesOf(options.attributeNodes)) {
      const local = subgraphs.filter((each) => each.options.name === subgraph);
      const node = subgraph === undefined ? WHOLE : local.length > 0 ? rulesOf(local) : [subgraph];
      rule?.nodes.set(name, unite(rule.nodes.get(name), node));
    }
  }
  return { rules: rulesOf(own), subgraphs: rulesOf(subgraphs) };
}

interface Part {
  readonly options: SubgraphOptions;
  /** `undefined` if it is for a class outside the context, of which there can be no instance to cut down. */
  readonly rule: Rule | undefined;
}

function rulesOf(parts: readonly Part[]): Rule[] {
  return parts.flatMap(({ rule }) => rule ?? []);
}

function subgraphsOf(
  { model }: TypeModel,
  list: readonly SubgraphOptions[] | undefined,
  option: string,
): Part[] {
  return arrayOf(list, option).map((options) => {
    requireForm(options, { name: 'string', type: 'class', attributeNodes: 'nested' }, 'a subgraph');
    if (options.type === undefined) return { options, rule: emptyRule() };
    const scope = model.types.get(classOf(model, options.type));
    return { options, rule: scope && emptyRule(scope) };
  });
}

function nodesOf(list: readonly AttributeNode[] | undefined): Exclude<AttributeNode, string>[] {
  return arrayOf(list, 'attributeNodes').map((node) => {
    if (typeof node === 'string') return { name: node };
    requireForm(node, { name: 'string', subgraph: 'string' }, 'an attribute node');
    return node.name === undefined ? refuse('an attribute node needs a name') : node;
  });
}

function arrayOf<Item>(list: readonly Item[] = [], option: string): readonly Item[] {
  return Array.isArray(list) ? list : refuse(`${option} must be an array, not ${describeValue(list)}`);
}

function requireForm(options: unknown, forms: Record<string, OptionForm>, owner: string): void {
  if (typeof options !== 'object' || options === null) refuse(`${owner} cannot be ${describeValue(options)}`);
  const [fault] = optionFaults(options, forms, owner);
  if (fault) refuse(fault);
}
