/**
 * Whether XSD 1.0 takes one structure as a restriction of another. Its rule compares how the two are written, and not
 * which documents they accept.
 */

import { derivesFrom } from '../../datatypes/relations.js';
import { isSubtype } from '../../model/types.js';
import { isWithin, ONCE } from '../../particles/occurs.js';
import {
  compose,
  countElements,
  isEmptiable,
  isEmpty,
  isLeaf,
  leavesOf,
  type ModelGroup,
} from '../../particles/particle.js';
import { admits, isSubset } from '../../particles/wildcard.js';
import type { ContentPart, ElementSource, LocalPart, Structure } from './structure.js';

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
  const parts = part.particles.map(openToRestriction);
  return {
    ...part,
    particles: parts.map((each) => (optional && each.minOccurs === 1 ? { ...each, minOccurs: 0 } : each)),
  };
}

function restricts(given: ContentPart, inherited: ContentPart): boolean {
  const [part, base] = [spelledOut(given), spelledOut(inherited)];
  if (base.kind === 'wildcard') {
    const admitted = leavesOf([part]).every((leaf) =>
      leaf.kind === 'wildcard'
        ? isSubset(leaf.wildcard, base.wildcard)
        : admits(base.wildcard, leaf.name.namespace),
    );
    return admitted && isWithin(countElements([part]), base);
  }
  if (isLeaf(base)) {
    return part.kind === 'local' && base.kind === 'local' && isWithin(part, base) && elementFits(part, base);
  }
  if (part.kind === 'wildcard') return false;
  return groupFits(isLeaf(part) ? { kind: base.kind, particles: [part], ...ONCE } : part, base);
}

function groupFits(group: ModelGroup<ContentPart>, base: ModelGroup<ContentPart>): boolean {
  const { kind, particles: parts, minOccurs, maxOccurs } = group;
  const known = (): boolean => parts.every((part) => base.particles.some((other) => restricts(part, other)));
  if (kind === 'sequence' && base.kind === 'choice') {
    return (
      isWithin({ minOccurs: minOccurs * parts.length, maxOccurs: maxOccurs * parts.length }, base) && known()
    );
  }
  if (!isWithin(group, base)) return false;
  if (kind === 'sequence' && base.kind === 'all') {
    return (
      known() &&
      base.particles.every((other) => isEmptiable(other) || parts.some((part) => restricts(part, other)))
    );
  }
  let matched = 0;
  for (const other of kind === base.kind ? base.particles : []) {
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
        part.particles.map((each) => (each.kind === 'reference' ? spelledOut(each) : each)),
        part,
      )
    : part;
}
