import { occursOnce, termKey, type Content } from '../content.js';
import { elementProperties, type TypePlan, type ElementsPlan, type SchemaPlan } from '../plan.js';
import { quantifier } from '../../annotations/quantifier.js';

/** Spells out the content model of each class whose properties do not say it all. */
export function stateContent({ classes }: SchemaPlan): void {
  for (const plan of classes.values()) plan.expression = expressionOf(plan);
}

/** Whether a property's own occurrence, and that of its keys, is all that its parts say. */
export function speaksForItself({ parts, keyed, list, keys }: ElementsPlan): boolean {
  if (parts.length !== 1) return parts.length === 0;
  const [part] = parts;
  if (part.kind === 'leaf') return !keyed || list;
  if (part.kind !== 'choice' || !keyed) return false;
  if (list) {
    return (
      part.items.length === keys.size && part.items.every((item) => item.kind === 'leaf' && occursOnce(item))
    );
  }
  return part.items.every((item) => item.kind === 'leaf' || isFlatSequence(item));
}

function expressionOf(plan: TypePlan): string | undefined {
  const { content, inherits, type } = plan;
  // Unlike an empty type, one whose groups hold no element may have white space.
  if (type.particle && !type.mixed && !wholeContent(plan).some(Boolean)) return '()';
  // Its text is one string, but is not simple content.
  if (plan.properties.some((each) => each.kind === 'text' && !each.type && each.owner === plan)) return '()';
  const properties = elementProperties(plan);
  const own = properties.filter(({ owner }) => owner === plan);
  const inherited = inherits ? elementProperties(plan.base) : [];
  const keepsInherited = inherited.every((property, index) => properties[index] === property);
  const contents = keepsInherited ? [content] : wholeContent(plan);
  const said = contents.every(isPlain) && (keepsInherited ? own : properties).every(speaksForItself);
  if (said && (keepsInherited || !statesContent(plan.base))) return undefined;
  const labels = labelsOf(properties);
  const spelled = contents.flatMap((each) => {
    if (!each) return [];
    return each.kind === 'sequence' && occursOnce(each)
      ? each.items.map((item) => spell(item, labels))
      : spell(each, labels);
  });
  const all = keepsInherited && statesOrHasContent(plan) ? ['...', ...spelled] : spelled;
  const bare =
    all.length === 1 && content && content.kind !== 'leaf' && occursOnce(content) && content.items.length > 1;
  return bare && all[0].endsWith(')') ? all[0].slice(1, -1) : all.join(', ');
}

function wholeContent({ base, inherits, content }: TypePlan): (Content | undefined)[] {
  return [...(base && inherits ? wholeContent(base) : []), content];
}

function statesContent(plan: TypePlan | undefined): boolean {
  return plan !== undefined && (plan.expression !== undefined || (plan.inherits && statesContent(plan.base)));
}

function statesOrHasContent({ base, inherits }: TypePlan): boolean {
  return inherits && wholeContent(base!).some(Boolean);
}

/** Whether it is no more than its parts, one after the other. */
function isPlain(content: Content | undefined): boolean {
  if (!content || content.kind === 'leaf') return true;
  if (content.kind === 'choice') return content.items.length > 0;
  return (
    content.kind === 'sequence' && (content.max > 1 || (occursOnce(content) && content.items.every(isPlain)))
  );
}

function isFlatSequence(content: Content): boolean {
  return (
    content.kind === 'sequence' && occursOnce(content) && content.items.every((item) => item.kind === 'leaf')
  );
}

function labelsOf(properties: readonly ElementsPlan[]): Map<string, string> {
  const labels = new Map<string, string>();
  for (const { name, keyed, keys } of properties) {
    for (const [term, key] of keys) labels.set(term, keyed ? `${name}.${key.name}` : name);
  }
  return labels;
}

function spell(content: Content, labels: ReadonlyMap<string, string>): string {
  if (content.kind === 'leaf') {
    return labels.get(termKey(content.term))! + quantifier(content.min, content.max);
  }
  const joint = { sequence: ', ', choice: ' | ', all: ' & ' }[content.kind];
  return `(${content.items.map((item) => spell(item, labels)).join(joint) || '|'})${quantifier(content.min, content.max)}`;
}
