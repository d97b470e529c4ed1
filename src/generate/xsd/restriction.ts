/** Whether XSD 1.0 takes one structure as a restriction of another. Its rule compares forms, not languages. */

import { derivesFrom } from '../../datatypes/relations.js';
import { ONCE, type Occurs } from '../../model/content/particle.js';
import { isSubtype } from '../../model/types.js';
import { admits } from '../../xsd/wildcards.js';
import { isSubset } from './namespace-sets.js';
import {
  compose,
  isEmptiable,
  isEmpty,
  isLeaf,
  leavesOf,
  type CompositePart,
  type LocalPart,
  type ContentPart,
  type ElementSource,
  type Structure,
} from './structure.js';

export function narrows(
  { attributes, anyAttribute, text, mixed, content }: Structure,
  base: Structure,
): boolean {
  const allowed = [...attributes].every(([key, { name, type }]) => {
    const inherited = base.attributes.get(key);
    return inherited
      ? derivesFrom(type, inherited.type)
      : base.anyAttribute && admits(base.anyAttribute, name.namespace);
  });
  const kept = [...base.attributes].every(
    ([key, { required }]) => !required || attributes.get(key)?.required,
  );
  const open =
    !anyAttribute || (base.anyAttribute !== undefined && isSubset(anyAttribute, base.anyAttribute));
  const fits =
    text && base.text ? derivesFrom(text, base.text) : !base.text && (base.mixed || (!text && !mixed));
  return (
    allowed &&
    kept &&
    open &&
    fits &&
    (isEmpty(content) ? isEmptiable(base.content) : restricts(content, base.content))
  );
}

/** The same content, in the form that more restrictions fit: where a choice may be empty, so may each branch. */
export function openToRestriction(part: ContentPart): ContentPart {
  if (isLeaf(part)) return part;
  const optional = part.kind === 'choice' && isEmptiable(part);
  const parts = part.parts.map(openToRestriction);
  return {
    ...part,
    parts: parts.map((each) => (optional && each.minOccurs === 1 ? { ...each, minOccurs: 0 } : each)),
  };
}

function restricts(given: ContentPart, inherited: ContentPart): boolean {
  const [part, base] = [spelledOut(given), spelledOut(inherited)];
  if (base.kind === 'wildcard') {
    const admitted = leavesOf(part).every((leaf) =>
      leaf.kind === 'wildcard' ? isSubset(leaf.set, base.set) : admits(base.set, leaf.name.namespace),
    );
    return admitted && isWithin(lengthOf(part), base);
  }
  if (isLeaf(base)) {
    return part.kind === 'local' && base.kind === 'local' && isWithin(part, base) && elementFits(part, base);
  }
  if (part.kind === 'wildcard') return false;
  return groupFits(isLeaf(part) ? { kind: base.kind, parts: [part], ...ONCE } : part, base);
}

function groupFits(group: CompositePart, base: CompositePart): boolean {
  const { kind, parts, minOccurs, maxOccurs } = group;
  const known = (): boolean => parts.every((part) => base.parts.some((other) => restricts(part, other)));
  if (kind === 'sequence' && base.kind === 'choice') {
    return (
      isWithin({ minOccurs: minOccurs * parts.length, maxOccurs: maxOccurs * parts.length }, base) && known()
    );
  }
  if (!isWithin(group, base)) return false;
  if (kind === 'sequence' && base.kind === 'all') {
    return (
      known() &&
      base.parts.every((other) => isEmptiable(other) || parts.some((part) => restricts(part, other)))
    );
  }
  let matched = 0;
  for (const other of kind === base.kind ? base.parts : []) {
    if (matched < parts.length && restricts(parts[matched], other)) matched++;
    else if (kind !== 'choice' && !isEmptiable(other)) return false;
  }
  return matched === parts.length;
}

function elementFits(element: LocalPart, base: LocalPart): boolean {
  if (!element.name.equals(base.name) || (element.nillable && !base.nillable)) return false;
  return element.sources.every((source) => base.sources.some((other) => sourceFits(source, other)));
}

function sourceFits(source: ElementSource, base: ElementSource): boolean {
  if (source.key === base.key || base.kind === 'anyType') return true;
  if (base.kind === 'object') return source.kind === 'object' && isSubtype(source.type, base.type);
  const text = source.kind === 'object' ? source.type.layout.text?.value : source;
  return base.kind === 'simple' && text?.kind === 'simple' && derivesFrom(text.type, base.type);
}

/** A reference counts as a choice of its element and that element's substitutes. */
function spelledOut(part: ContentPart): ContentPart {
  if (part.kind === 'reference') {
    return compose(
      'choice',
      part.covers.toSorted((a, b) => (`${a.name}` < `${b.name}` ? -1 : 1)),
      part,
    );
  }
  return part.kind === 'choice'
    ? compose(
        'choice',
        part.parts.map((each) => (each.kind === 'reference' ? spelledOut(each) : each)),
        part,
      )
    : part;
}

/** How many elements it takes. */
function lengthOf(part: ContentPart): Occurs {
  if (isLeaf(part)) return part;
  const lengths = part.parts.map(lengthOf);
  const total = (bound: keyof Occurs, pick: typeof Math.min): number => {
    const counts = lengths.map((length) => length[bound]);
    return counts.length === 0
      ? 0
      : part[bound] * (part.kind === 'choice' ? pick(...counts) : counts.reduce((a, b) => a + b));
  };
  return { minOccurs: total('minOccurs', Math.min), maxOccurs: total('maxOccurs', Math.max) };
}

function isWithin(occurs: Occurs, base: Occurs): boolean {
  return occurs.minOccurs >= base.minOccurs && occurs.maxOccurs <= base.maxOccurs;
}
