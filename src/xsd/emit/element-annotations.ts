import type { Annotation } from '../../annotations/annotation.js';
import type {
  BranchOptions,
  NameOptions,
  XmlElementOptions,
} from '../../annotations/property-annotations.js';
import type { Occurs } from '../../particles/occurs.js';
import { countElements, leavesOf } from '../../particles/particle.js';
import type { ElementComponent } from '../components.js';
import { needsReference, termKey, type ContentLeaf } from '../content.js';
import { branchesOf } from '../passes/shapes.js';
import { partsOf } from '../passes/spans.js';
import { impliesItsContent } from '../passes/state-content.js';
import { firstLeaf, type ElementsPlan, type KeyPlan, type SchemaPlan } from '../plan.js';
import {
  addDefined,
  annotation,
  defined,
  occurrence,
  traitsOf,
  typeReference,
  unless,
  wildcardOptions,
} from './options.js';

/** The annotations that place a property of elements. */
export function elementAnnotations(plan: SchemaPlan, property: ElementsPlan): Annotation[] {
  const placement = property.keyed ? choiceAnnotation : plainAnnotation;
  const annotations = property.keys.size > 0 ? [placement(plan, property)] : [];
  if (property.mixed) annotations.push(annotation('XmlMixed', {}));
  return annotations;
}

function plainAnnotation(plan: SchemaPlan, property: ElementsPlan): Annotation {
  const { name, list, keys, parts } = property;
  const { term, node } = firstLeaf(property);
  const key = keys.get(termKey(term))!;
  const occurs = occurrence(countElements(parts), list);
  if (term.kind === 'wildcard') {
    return annotation(
      'XmlAnyElement',
      { ...wildcardOptions(term), list: list || undefined, ...occurs },
      node,
    );
  }
  const kind = referenceIn(key) ? 'XmlElementRef' : 'XmlElement';
  return annotation(kind, elementOptions(plan, property, key, name, list, occurs), node);
}

function choiceAnnotation(plan: SchemaPlan, property: ElementsPlan): Annotation {
  const { list, parts, keys } = property;
  const value = Object.fromEntries(
    list
      ? [...keys.values()].map((key) => [key.name, keyOptions(plan, property, key)])
      : exclusiveKeys(plan, property),
  );
  const count = countElements(parts);
  const once = {
    minOccurs:
      parts.length === 1 && impliesItsContent(property) ? parts[0].minOccurs : Math.min(count.minOccurs, 1),
    maxOccurs: 1,
  };
  return annotation(
    'XmlChoice',
    { value, list: list || undefined, ...occurrence(list ? count : once, list) },
    parts[0].node,
  );
}

function exclusiveKeys(plan: SchemaPlan, property: ElementsPlan): [string, BranchOptions][] {
  return branchesOf(property).flatMap((contents) => {
    const leaves = contents
      .flatMap((content) => partsOf(content))
      .flatMap((part) => (part.kind === 'leaf' ? part : optionalLeaves(part)));
    const keyOf = (leaf: ContentLeaf): KeyPlan => property.keys.get(termKey(leaf.term))!;
    const branch = leaves.length > 1 ? keyOf(leaves[0]).name : undefined;
    // Where a branch's only element is absent, so is the whole choice.
    const countsOf = (leaf: ContentLeaf): Occurs =>
      branch ? leaf : { ...leaf, minOccurs: Math.max(leaf.minOccurs, 1) };
    return leaves.map((leaf): [string, BranchOptions] => [
      keyOf(leaf).name,
      keyOptions(plan, property, keyOf(leaf), countsOf(leaf), branch),
    ]);
  });
}

/** Those of a choice within a branch. The class's content model keeps them apart. */
function optionalLeaves(choice: ElementsPlan['parts'][number]): ContentLeaf[] {
  return leavesOf([choice]).map((leaf) => ({ ...leaf, minOccurs: 0 }));
}

function keyOptions(
  plan: SchemaPlan,
  property: ElementsPlan,
  key: KeyPlan,
  occurs?: Occurs,
  branch?: string,
): BranchOptions {
  const [{ term }] = key.leaves;
  const list = occurs !== undefined && (occurs.maxOccurs > 1 || wasList(property, key));
  // A key is there whenever its branch is, unless it says otherwise.
  const counts = occurs && {
    ...occurrence(occurs, list),
    required: occurs.minOccurs === 0 ? false : undefined,
  };
  if (term.kind === 'wildcard') {
    return defined({
      any: defined(wildcardOptions(term)),
      type: list ? (['anyType'] as const) : undefined,
      ...counts,
      branch,
    });
  }
  const ref = referenceIn(key) ? true : undefined;
  return defined({ ref, ...elementOptions(plan, property, key, key.name, list, counts), branch });
}

/** Whether the key that a restriction narrows holds a list. */
function wasList({ replaces }: ElementsPlan, key: KeyPlan): boolean {
  const inherited = replaces?.kind === 'elements' && replaces.keys.get(termKey(key.leaves[0].term));
  return !!inherited && (inherited.leaves[0].maxOccurs > 1 || wasList(replaces, inherited));
}

function elementOptions(
  plan: SchemaPlan,
  property: ElementsPlan,
  key: KeyPlan,
  label: string,
  list: boolean,
  occurs?: XmlElementOptions,
): XmlElementOptions {
  const elements = key.leaves.map(({ term }) => term as ElementComponent);
  const reference = referenceIn(key);
  const type = typeReference(plan, elements[0].type);
  const name = reference ? referenceName(property, reference) : localName(property, elements[0], label);
  const options = addDefined(addDefined(name, { type: list ? [type] : type }), occurs);
  return reference ? options : addDefined(options, traitsOf(elements));
}

function referenceIn({ leaves }: KeyPlan): ElementComponent | undefined {
  return leaves
    .map(({ term }) => term)
    .find((term): term is ElementComponent => term.kind === 'element' && needsReference(term));
}

function referenceName({ owner }: ElementsPlan, { name }: ElementComponent): NameOptions {
  return { name: name.localName, namespace: unless(name.namespace, owner.package.namespace) };
}

function localName({ owner }: ElementsPlan, { name }: ElementComponent, label: string): NameOptions {
  const usual = owner.package.elementForm === 'qualified' ? owner.package.namespace : '';
  return { name: unless(name.localName, label), namespace: unless(name.namespace, usual) };
}
