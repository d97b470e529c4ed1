import { ALL } from '../model/graphs/selection.js';
import type { Layout, OpenMatch } from '../model/layout.js';
import type { TermParticle } from '../model/content/particle.js';
import { admits, type TypeModel } from '../model/types.js';
import type { Name } from '../xml/qname.js';
import type { ChildGrammar } from './child-grammar.js';
import { Matcher } from './content/matcher.js';
import { grammarOfType } from './grammar.js';

const contested = /* @__PURE__ */ new WeakMap<Layout, boolean>();

/** Tells a reader which children go to a wildcard, where only their position in the content model can say. */
export class WildcardGuide {
  private readonly matcher = new Matcher();

  private position = -1;
  private answer: OpenMatch | undefined = undefined;

  private constructor(private readonly grammar: ChildGrammar) {}

  /** For the children of one element; `undefined` if their names are enough to go by. */
  static for(type: TypeModel, layout: Layout): WildcardGuide | undefined {
    if (layout.open.length === 0 || layout !== type.layout) return undefined;
    if (!contested.has(layout)) contested.set(layout, isContested(layout));
    const grammar = contested.get(layout) ? grammarOfType(type, ALL).children : undefined;
    return grammar && new WildcardGuide(grammar);
  }

  /** To be asked of each child in turn. Both engines may ask of the same one, which is known by its position. */
  wildcardFor({ namespace, localName }: Name, position: number): OpenMatch | undefined {
    if (position === this.position) return this.answer;
    const { grammar } = this;
    const named = grammar.named.get(localName)?.find(({ step }) => step.name.namespace === namespace);
    const kind = named ? grammar.kindOfNamed(named) : grammar.kindOfOther(namespace);
    const taker = kind.takers[this.matcher.step(kind)];
    this.position = position;
    return (this.answer = taker?.wildcard && (taker.leaf.particle as TermParticle as OpenMatch));
  }
}

/** Only a schema's wildcards count. One written by hand takes what is left, in whatever order things come. */
function isContested({ open, byName }: Layout): boolean {
  const wildcards = open.flatMap(({ term }) => (term.kind === 'wildcard' ? term.wildcard : []));
  if (!wildcards.every((each) => each.processContents && (each.namespaces ?? each.notNamespaces))) {
    return false;
  }
  const names = [...byName.values()].flat().map(({ step }) => step.name);
  return wildcards.length > 1 || wildcards.some((each) => names.some((name) => admits(each, name.namespace)));
}
