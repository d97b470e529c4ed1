import { isOnce, quantifier } from '../../particles/occurs.js';
import { membersAs } from '../../particles/particle.js';
import {
  elementProperties,
  termKey,
  type ClassOutline,
  type Content,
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
  if (owner.properties.some((each) => each.kind === 'text' && !each.type && each.owner === owner))
    return '()';
  const properties = elementProperties(owner);
  const own = properties.filter((property) => property.owner === owner);
  const inherited = elementProperties(bases.at(-1));
  const keepsInherited = inherited.every((property, index) => properties[index] === property);
  const contents = keepsInherited ? (content ? [content] : []) : whole;
  const said = contents.every(isPlain) && (keepsInherited ? own : properties).every(impliesItsContent);
  if (said && (keepsInherited || bases.every((base) => base.expression === undefined))) return undefined;
  const labels = labelsOf(properties);
  const printed = contents.flatMap((each) => membersAs('sequence', each)).map((each) => print(each, labels));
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

function labelsOf(properties: readonly ElementsOutline[]): Map<string, string> {
  const labels = new Map<string, string>();
  for (const { name, keyed, keys } of properties) {
    for (const [term, key] of keys) labels.set(term, keyed ? `${name}.${key.name}` : name);
  }
  return labels;
}

function print(content: Content, labels: ReadonlyMap<string, string>): string {
  if (content.kind === 'leaf') {
    return labels.get(termKey(content.term)) + quantifier(content);
  }
  const joint = { sequence: ', ', choice: ' | ', all: ' & ' }[content.kind];
  return `(${content.particles.map((item) => print(item, labels)).join(joint) || '|'})${quantifier(content)}`;
}
