import type { Annotation } from '../../annotations/annotation.js';
import { optionFaults } from '../../annotations/check-annotation.js';
import type { AttributeNode, SubgraphOptions } from '../../annotations/class-annotations.js';
import type { OptionForm } from '../../annotations/definitions.js';
import { simpleNameOf } from '../../annotations/registry.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { OxbindError } from '../../errors/oxbind-error.js';
import { describeValue, quote } from '../../errors/wording.js';
import { refuse, type ModelBuilder, type TypeDraft } from '../build/builder.js';
import { classOf } from '../build/references.js';
import { isSubtype, withSubtypes, type TypeModel } from '../types.js';
import { GraphCheck } from './check.js';
import { addNamedRules, emptyRule, unite, WHOLE, type Rule } from './rule.js';
import { isType, type GraphTarget } from './targets.js';

type GraphAnnotation = Annotation<'XmlNamedObjectGraph'>;

interface Rules {
  readonly rules: readonly Rule[];
  readonly subgraphs: readonly Rule[];
}

interface NamedGraph extends Rules {
  readonly type: TypeModel;
  readonly report: (fault: string) => void;
}

/** Turns every type's named graphs into rules, and reports what is wrong with them. */
export function buildNamedGraphs(builder: ModelBuilder): void {
  const { model, drafts } = builder;
  const graphs = [...drafts.values()].flatMap((draft) => graphsOf(builder, draft));
  const isDamaged = (target: GraphTarget): boolean => isType(target) && lacksProperties(target);
  const lacksProperties = (type: TypeModel | undefined): boolean =>
    type !== undefined && (!drafts.get(type.class)?.complete || lacksProperties(type.base));
  for (const { type, rules, subgraphs, report } of graphs) {
    const check = new GraphCheck(model, ({ message }) => report(message), isDamaged);
    check.run(rules, withSubtypes(type));
    for (const rule of subgraphs) if (rule.scope) check.run([rule], withSubtypes(rule.scope));
  }
}

/** The graphs of a class, and those of the transient bases that are folded into it. */
function graphsOf(builder: ModelBuilder, { type, declaringClasses }: TypeDraft): NamedGraph[] {
  const graphs = declaringClasses.flatMap((declaring) => {
    const annotated = builder.ofClass(declaring);
    const names = new Set<string>();
    return annotated.all('XmlNamedObjectGraph').map((annotation) => {
      const name = annotation.name ?? simpleNameOf(declaring === type.class ? type.name : declaring.name);
      const report = (fault: string): void =>
        annotated.report(`object graph ${quote(name)}: ${fault}`, annotation);
      if (names.has(name)) report('two graphs have this name');
      names.add(name);
      return { name, type, report, ...attempt(() => readGraph(type, declaring, annotation), report) };
    });
  });
  for (const { name, rules } of graphs) addNamedRules(type, name, rules);
  return graphs;
}

/** A graph that cannot be read is empty, so that references to it raise no second complaint. */
function attempt(read: () => Rules, report: (fault: string) => void): Rules {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof OxbindError)) throw error;
    report(error.problems[0].message);
    return { rules: [], subgraphs: [] };
  }
}

function readGraph(type: TypeModel, declaring: AnyClass, annotation: GraphAnnotation): Rules {
  const subgraphs = subgraphsOf(type, annotation.subgraphs, 'subgraphs');
  const subclasses = subgraphsOf(type, annotation.subclassSubgraphs, 'subclassSubgraphs');
  if (subgraphs.some(({ options }) => options.name === undefined)) refuse('a subgraph needs a name');
  const below = subclasses.filter(({ rule }) => rule?.scope && isSubtype(rule.scope, type));
  const isStray = (part: Part): boolean =>
    part.rule !== undefined &&
    !below.includes(part) &&
    !(part.rule.scope?.class.prototype instanceof declaring);
  if (subclasses.some(isStray)) {
    refuse(`each of subclassSubgraphs needs a type that extends ${declaring.name}`);
  }
  const own = [{ options: annotation as SubgraphOptions, rule: emptyRule(type) }, ...below];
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
