import type { Particle } from '../model/content/particle.js';
import { ALL, NONE, selectSlot, selectTerm, type Selection } from '../model/graphs/selection.js';
import type { Slot } from '../model/layout.js';
import { admits, type Step, type TypeModel, type Wildcard } from '../model/types.js';
import { compose } from '../particles/particle.js';
import { Letter } from './content/matcher.js';
import { buildTree, type ContentNode, type ContentTree, type LeafParticle } from './content/tree.js';
import { elementsAllowedBy } from './derivation.js';
import { declaredRule, elementRule, groupRule, takesNil, type ElementRule } from './element-rule.js';

/**
 * One leaf of the content model that takes a child, and the rule by which it checks that child. A wildcard has no rule
 * of its own: the child's name decides.
 */
export interface Taker {
  readonly leaf: ContentNode;
  readonly rule: ElementRule | undefined;
  readonly wildcard: Wildcard | undefined;
  readonly selection: Selection;
  /**
   * Set if `rule` fixes a value at this place only. It is the same taker without that value, for when the child's place
   * is not known.
   */
  readonly anywhere?: Taker;
}

/** Child elements that the content model treats alike, with what each of their leaves does with one. */
export class ChildKind extends Letter {
  constructor(readonly takers: readonly Taker[]) {
    super(takers.map(({ leaf }) => leaf));
  }
}

/** The elements of one name, or those among them that a position or a predicate picks. */
export interface NamedChild {
  readonly step: Step;
  readonly takers: Taker[];
  kind: ChildKind | undefined;
}

/**
 * The content model of a layout. It also finds, by a child's name, the letter that stands for that child in the
 * matcher's alphabet.
 */
export class ChildGrammar {
  readonly tree: ContentTree;
  /** By local name; a plain name comes after those with a position or a predicate. */
  readonly named = new Map<string, NamedChild[]>();
  private readonly open: { taker: Taker; admitted: Wildcard }[] = [];
  /** By namespace; `undefined` stands for all that no wildcard mentions. */
  private readonly others = new Map<string | undefined, ChildKind | undefined>();

  constructor(
    particle: Particle,
    private readonly owner: TypeModel,
    private readonly selection: Selection,
  ) {
    this.tree = buildTree(withNamesakesInAnyOrder(particle), (leaf) => this.isLeftOut(leaf));
    for (const leaf of this.tree.leaves) this.addLeaf(leaf);
  }

  kindOfNamed(child: NamedChild): ChildKind {
    return (child.kind ??= new ChildKind([...child.takers, ...this.openTo(child.step.name.namespace)]));
  }

  /** For a name that only wildcards could take. */
  kindOfOther(namespace: string): ChildKind {
    const key = this.others.has(namespace) ? namespace : undefined;
    let kind = this.others.get(key);
    if (!kind) this.others.set(key, (kind = new ChildKind(this.openTo(namespace))));
    return kind;
  }

  private openTo(namespace: string): Taker[] {
    return this.open.filter(({ admitted }) => admits(admitted, namespace)).map(({ taker }) => taker);
  }

  private addLeaf(leaf: ContentNode): void {
    const particle = leaf.particle as LeafParticle;
    if (particle.kind === 'group') {
      return this.addNamed(leaf, particle.group.step, groupRule(particle.group, this.owner, this.selection));
    }
    const { slot, term } = particle;
    const { property } = slot;
    const selected = selectTerm(this.select(slot), term);
    // An element that the graph leaves out may still be in the document, and is then checked in full.
    const selection = selected === NONE ? ALL : selected;
    if (term.kind === 'wildcard') {
      this.addOpen({ leaf, rule: undefined, wildcard: term.wildcard, selection }, term.wildcard);
    } else if (term.kind === 'variable') {
      const rule = elementRule({
        value: term.value,
        property,
        selection,
        isNillable: takesNil(property.itemNulls),
      });
      const namespaces = term.namespace === undefined ? undefined : [term.namespace];
      this.addOpen({ leaf, rule, wildcard: undefined, selection }, { namespaces });
    } else {
      const { ordinal, predicate } = term;
      for (const declaration of elementsAllowedBy(term)) {
        const given = { property, selection, predicate: predicate?.name };
        // A nil element holds the place of a position that is unset.
        const holdsPlace = ordinal !== undefined && leaf.minOccurs === 0;
        const rule = declaredRule(declaration, holdsPlace ? { ...given, isNillable: true } : given);
        this.addNamed(leaf, { name: declaration.name, ordinal, predicate }, rule);
      }
    }
  }

  private addNamed(leaf: ContentNode, step: Step, rule: ElementRule): void {
    const namesakes = this.named.get(step.name.localName) ?? [];
    this.named.set(step.name.localName, namesakes);
    let child = namesakes.find((each) => isSameStep(each.step, step));
    if (!child) {
      child = { step, takers: [], kind: undefined };
      namesakes[(step.ordinal ?? step.predicate) ? 'unshift' : 'push'](child);
    }
    const taker = { leaf, rule, wildcard: undefined, selection: rule.selection };
    const fixed = leaf.particle.kind === 'term' ? leaf.particle.fixed : undefined;
    child.takers.push(
      fixed === undefined
        ? taker
        : { ...taker, rule: elementRule({ ...rule, fixed, defaultValue: fixed }), anywhere: taker },
    );
  }

  private addOpen(taker: Taker, admitted: Wildcard): void {
    this.open.push({ taker, admitted });
    for (const namespace of [...(admitted.namespaces ?? []), ...(admitted.notNamespaces ?? [])]) {
      this.others.set(namespace, undefined);
    }
  }

  /** Whether the object graph leaves out all that could make the leaf required. */
  private isLeftOut(leaf: LeafParticle): boolean {
    if (this.selection === ALL) return false;
    if (leaf.kind === 'term') return selectTerm(this.select(leaf.slot), leaf.term) === NONE;
    return !leaf.group.slots.some((slot) => {
      const { property } = slot;
      const wrapper = property.kind === 'elements' ? property.wrapper : undefined;
      return (wrapper?.required ?? property.minOccurs > 0) && this.select(slot) !== NONE;
    });
  }

  private select(slot: Slot): Selection {
    return selectSlot(this.selection, this.owner, slot);
  }
}

function isSameStep(a: Step, b: Step): boolean {
  const isSamePredicate =
    a.predicate && b.predicate
      ? a.predicate.name.equals(b.predicate.name) && a.predicate.value === b.predicate.value
      : a.predicate === b.predicate;
  return a.name.equals(b.name) && a.ordinal === b.ordinal && isSamePredicate;
}

/** Neighbours of one name that predicates tell apart are one run of elements, in whatever order. */
function withNamesakesInAnyOrder(particle: Particle): Particle {
  if (particle.kind !== 'sequence' || !particle.particles.some((item) => stepOf(item)?.predicate)) {
    return particle;
  }
  const runs: Particle[][] = [];
  for (const item of particle.particles) {
    const [step, run] = [stepOf(item), runs.at(-1)];
    if (step && run && stepOf(run[0])?.name.equals(step.name)) run.push(item);
    else runs.push([item]);
  }
  const particles = runs.flatMap((run) =>
    run.some((item) => stepOf(item)?.predicate) ? compose('all', run) : run,
  );
  return { ...particle, particles };
}

function stepOf(particle: Particle): Step | undefined {
  if (particle.kind === 'group') return particle.group.step;
  if (particle.kind !== 'term' || particle.term.kind !== 'element') return undefined;
  const { elements, predicate } = particle.term;
  return elements.length === 1 ? { name: elements[0].name, predicate } : undefined;
}
