import { leavesOf } from '../../particles/particle.js';
import { termKey } from '../content.js';
import {
  elementProperties,
  type ElementsPlan,
  type SchemaPlan,
  type TextPlan,
  type TypePlan,
} from '../plan.js';
import { fitRestriction } from './fit-restriction.js';
import { elementsPlan, plainPlan, shapeOf } from './shapes.js';
import { joinRivals, partsOf, type ContentSpan } from './spans.js';

/** Gives each class the properties that hold its text and its elements. */
export function bindContent({ classes }: SchemaPlan): void {
  const growing = new Set<TypePlan>();
  for (const plan of [...classes.values()].reverse()) {
    if (plan.base && (growing.has(plan) || (plan.inherits && plan.content))) growing.add(plan.base);
  }
  for (const plan of classes.values()) plan.properties = contentProperties(plan, growing.has(plan));
}

/** `grows` says whether a subclass adds elements. */
function contentProperties(plan: TypePlan, grows: boolean): (TextPlan | ElementsPlan)[] {
  const { type, base, inherits, content } = plan;
  const text = base?.properties.find((property) => property.kind === 'text');
  const inherited = elementProperties(base);
  if (inherits && !content && type.mixed === base!.type.mixed) return text ? [text] : inherited;
  if (type.simpleContent || (type.mixed && !content && !grows && inherited.length === 0)) {
    return [{ kind: 'text', name: '', owner: plan, replaces: text, type: type.simpleContent }];
  }
  const parts = partsOf(content);
  if (type.mixed) {
    return [
      mixedProperty(plan, inherits ? [...inherited.flatMap((each) => each.parts), ...parts] : parts, grows),
    ];
  }
  const spans = parts.map((part) => [part]);
  if (inherited.length === 0) return joinRivals(spans).map((span) => plainPlan(plan, span));
  return inherits ? extend(plan, inherited, spans) : fitRestriction(plan, joinRivals(spans), inherited);
}

/** Text may stand anywhere, so one list holds everything. */
function mixedProperty(plan: TypePlan, parts: ContentSpan, grows: boolean): ElementsPlan {
  const replaces = elementProperties(plan.base).find((property) => property.mixed);
  const terms = leavesOf(parts).map(({ term }) => term);
  const onlyWildcard = terms.every((term) => term.kind === 'wildcard' && termKey(term) === termKey(terms[0]));
  const keyed = !onlyWildcard || grows || (replaces?.keyed ?? false);
  return elementsPlan(plan, parts, { list: true, keyed, mixed: true }, replaces);
}

/** Where an added element is a rival of an inherited one, the inherited properties from there on join its list. */
function extend(
  plan: TypePlan,
  inherited: readonly ElementsPlan[],
  added: readonly ContentSpan[],
): ElementsPlan[] {
  const byFirstPart = new Map(inherited.map((property) => [property.parts[0], property]));
  return joinRivals([...inherited.map((property) => property.parts), ...added]).map((span) => {
    const first = byFirstPart.get(span[0]);
    if (first?.parts === span) return first;
    const shape = shapeOf(span);
    return elementsPlan(plan, span, shape, first?.list && first.keyed === shape.keyed ? first : undefined);
  });
}
