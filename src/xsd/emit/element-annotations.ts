// A property of the outline goes in, and the annotations that a user would have written for it come out. They leave out
// every default (options.ts), because generated code prints them as they are.

import type { Annotation } from '../../annotations/annotation.js';
import type {
  BranchOptions,
  NameOptions,
  XmlElementOptions,
} from '../../annotations/property-annotations.js';
import type { Occurs } from '../../particles/occurs.js';
import { countElements, leavesOf } from '../../particles/particle.js';
import type { ElementComponent } from '../components.js';
import {
  needsReference,
  termKey,
  type ContentLeaf,
  type ElementsOutline,
  type KeyOutline,
  type Outline,
} from '../outline.js';
import { branchesOf, partsOf } from '../passes/spans.js';
import { impliesItsContent } from '../passes/state-content.js';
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
export function elementAnnotations(outline: Outline, property: ElementsOutline): Annotation[] {
  const placement = property.keyed ? choiceAnnotation : plainAnnotation;
  const annotations = property.keys.size > 0 ? [placement(outline, property)] : [];
  if (property.mixed) annotations.push(annotation('XmlMixed', {}));
  return annotations;
}

function plainAnnotation(outline: Outline, property: ElementsOutline): Annotation {
  const { list, keys, parts } = property;
  const [key] = keys.values();
  const [{ term, node }] = key.leaves;
  const occurs = occurrence(countElements(parts), list);
  if (term.kind === 'wildcard') {
    return annotation(
      'XmlAnyElement',
      { ...wildcardOptions(term), list: list || undefined, ...occurs },
      node,
    );
  }
  const kind = referenceIn(key) ? 'XmlElementRef' : 'XmlElement';
  return annotation(kind, elementOptions(outline, property, key, list, occurs), node);
}

function choiceAnnotation(outline: Outline, property: ElementsOutline): Annotation {
  const { list, parts, keys } = property;
  const value = Object.fromEntries(
    list
      ? [...keys.values()].map((key) => [key.name, keyOptions(outline, property, key)])
      : exclusiveKeys(outline, property),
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

function exclusiveKeys(outline: Outline, property: ElementsOutline): [string, BranchOptions][] {
  return branchesOf(property).flatMap((contents) => {
    const leaves = contents
      .flatMap((content) => partsOf(content))
      .flatMap((part) => (part.kind === 'leaf' ? part : optionalLeaves(part)));
    const keyOf = (leaf: ContentLeaf): KeyOutline => property.keys.get(termKey(leaf.term))!;
    const branch = leaves.length > 1 ? keyOf(leaves[0]).name : undefined;
    // Where a branch's only element is absent, so is the whole choice.
    const countsOf = (leaf: ContentLeaf): Occurs =>
      branch ? leaf : { ...leaf, minOccurs: Math.max(leaf.minOccurs, 1) };
    return leaves.map((leaf): [string, BranchOptions] => [
      keyOf(leaf).name,
      keyOptions(outline, property, keyOf(leaf), countsOf(leaf), branch),
    ]);
  });
}

/** The elements of a choice within a branch become optional keys. The class's stated content model forbids having two. */
function optionalLeaves(choice: ElementsOutline['parts'][number]): ContentLeaf[] {
  return leavesOf([choice]).map((leaf) => ({ ...leaf, minOccurs: 0 }));
}

function keyOptions(
  outline: Outline,
  property: ElementsOutline,
  key: KeyOutline,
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
  return defined({ ref, ...elementOptions(outline, property, key, list, counts), branch });
}

/** Whether the key that a restriction narrows holds a list. */
function wasList({ replaces }: ElementsOutline, key: KeyOutline): boolean {
  const inherited = replaces?.kind === 'elements' && replaces.keys.get(termKey(key.leaves[0].term));
  return !!inherited && (inherited.leaves[0].maxOccurs > 1 || wasList(replaces, inherited));
}

function elementOptions(
  outline: Outline,
  property: ElementsOutline,
  key: KeyOutline,
  list: boolean,
  occurs?: XmlElementOptions,
): XmlElementOptions {
  const elements = key.leaves.map(({ term }) => term as ElementComponent);
  const label = property.keyed ? key.name : property.name;
  const reference = referenceIn(key);
  const type = typeReference(outline, elements[0].type);
  const name = reference ? referenceName(property, reference) : localName(property, elements[0], label);
  const options = addDefined(addDefined(name, { type: list ? [type] : type }), occurs);
  return reference ? options : addDefined(options, traitsOf(elements));
}

function referenceIn({ leaves }: KeyOutline): ElementComponent | undefined {
  return leaves
    .map(({ term }) => term)
    .find((term): term is ElementComponent => term.kind === 'element' && needsReference(term));
}

function referenceName({ owner }: ElementsOutline, { name }: ElementComponent): NameOptions {
  return { name: name.localName, namespace: unless(name.namespace, owner.package.namespace) };
}

function localName({ owner }: ElementsOutline, { name }: ElementComponent, label: string): NameOptions {
  const usual = owner.package.elementForm === 'qualified' ? owner.package.namespace : '';
  return { name: unless(name.localName, label), namespace: unless(name.namespace, usual) };
}
