import { isOnce, quantifier } from '../../particles/occurs.js';
import { membersAs } from '../../particles/particle.js';
import {
  elementProperties,
  needsReference,
  termKey,
  type ClassOutline,
  type Content,
  type ContentLeaf,
  type ElementsOutline,
  type Outline,
} from '../outline.js';

/** Spells out the content model of each class whose properties do not say it all. */
export function stateContent({ classes }: Outline): void {
  for (const owner of classes.values()) owner.expression = expressionOf(owner);
}

/** Whether the annotations of a property imply its part of the content model, so that this need not be stated. */
export function impliesItsContent({ parts, keyed, list, keys }: ElementsOutline): boolean {
  if (parts.length !== 1) return parts.length === 0;
  const [part] = parts;
  if (part.kind === 'leaf') return !keyed || list;
  if (part.kind !== 'choice' || !keyed) return false;
  if (list) {
    return (
      part.particles.length === keys.size &&
      part.particles.every((item) => item.kind === 'leaf' && isOnce(item))
    );
  }
  return part.particles.every((item) => item.kind === 'leaf' || isFlatSequence(item));
}

function expressionOf(owner: ClassOutline): string | undefined {
  const { content, type } = owner;
  const bases = extendedBy(owner);
  const whole = [...bases, owner].flatMap((each) => each.content ?? []);
  // Unlike an empty type, one whose groups hold no element may have white space.
  if (type.particle && !type.mixed && whole.length === 0) return '()';
  // Mixed content without elements is held as one string, and must not be taken for simple content.
  if (owner.properties.some((each) => each.kind === 'text' && !each.type && each.owner === owner)) {
    return '()';
  }
  const properties = elementProperties(owner);
  const own = properties.filter((property) => property.owner === owner);
  const inherited = elementProperties(bases.at(-1));
  const keepsInherited = inherited.every((property, index) => properties[index] === property);
  const contents = keepsInherited ? (content ? [content] : []) : whole;
  const said = contents.every(isPlain) && (keepsInherited ? own : properties).every(impliesItsContent);
  if (said && (keepsInherited || bases.every((base) => base.expression === undefined))) return undefined;
  const labelOf = labelsOf(properties);
  const printed = contents.flatMap((each) => membersAs('sequence', each)).map((each) => print(each, labelOf));
  const all = keepsInherited && bases.some((base) => base.content) ? ['...', ...printed] : printed;
  const bare =
    all.length === 1 && content && content.kind !== 'leaf' && isOnce(content) && content.particles.length > 1;
  return bare && all[0].endsWith(')') ? all[0].slice(1, -1) : all.join(', ');
}

/** The classes whose content comes before its own, outermost first. */
function extendedBy({ base, inherits }: ClassOutline): ClassOutline[] {
  return base && inherits ? [...extendedBy(base), base] : [];
}

/** Whether it is no more than its parts, one after the other. */
function isPlain(content: Content): boolean {
  if (content.kind === 'leaf') return true;
  if (content.kind === 'choice') return content.particles.length > 0;
  return (
    content.kind === 'sequence' &&
    (content.maxOccurs > 1 || (isOnce(content) && content.particles.every(isPlain)))
  );
}

function isFlatSequence(content: Content): boolean {
  return (
    content.kind === 'sequence' && isOnce(content) && content.particles.every((item) => item.kind === 'leaf')
  );
}

/** How the content model names each leaf. Its property has one mapping for a name, so a value that differs goes here. */
function labelsOf(properties: readonly ElementsOutline[]): (leaf: ContentLeaf) => string {
  const labels = new Map<string, { label: string; sharesFixed: boolean }>();
  for (const { name, keyed, keys } of properties) {
    for (const [term, key] of keys) {
      const sharesFixed = key.leaves.every((leaf) => fixedAt(leaf) === fixedAt(key.leaves[0]));
      labels.set(term, { label: keyed ? `${name}.${key.name}` : name, sharesFixed });
    }
  }
  return (leaf) => {
    const { label = '', sharesFixed } = labels.get(termKey(leaf.term)) ?? {};
    return sharesFixed || fixedAt(leaf) === undefined ? label : `${label}=${JSON.stringify(fixedAt(leaf))}`;
  };
}

function fixedAt({ term }: ContentLeaf): string | undefined {
  return term.kind === 'element' && term.value?.fixed && !needsReference(term) ? term.value.text : undefined;
}

function print(content: Content, labelOf: (leaf: ContentLeaf) => string): string {
  if (content.kind === 'leaf') {
    return labelOf(content) + quantifier(content);
  }
  const joint = { sequence: ', ', choice: ' | ', all: ' & ' }[content.kind];
  return `(${content.particles.map((item) => print(item, labelOf)).join(joint) || '|'})${quantifier(content)}`;
}
