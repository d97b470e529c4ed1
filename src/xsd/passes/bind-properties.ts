import { leavesOf } from '../../particles/particle.js';
import { wildcardKey } from '../../particles/wildcard.js';
import type { TypeComponent } from '../components.js';
import {
  elementProperties,
  ownProperties,
  termKey,
  type AnyAttributeOutline,
  type AttributeOutline,
  type ClassOutline,
  type ContentLeaf,
  type ElementsOutline,
  type KeyOutline,
  type Outline,
  type TextOutline,
} from '../outline.js';
import { Problems } from '../problems.js';
import { fitRestriction } from './fit-restriction.js';
import { elementsProperty, joinRivals, partsOf, plainProperty, shapeOf, type ContentSpan } from './spans.js';

/** Gives each class the properties that hold its text and its elements. */
export function bindContent({ classes }: Outline): void {
  const growing = new Set<ClassOutline>();
  for (const owner of [...classes.values()].reverse()) {
    if (owner.base && (growing.has(owner) || (owner.inherits && owner.content))) growing.add(owner.base);
  }
  for (const owner of classes.values()) owner.properties = contentProperties(owner, growing.has(owner));
}

/** `grows` says whether a subclass adds elements. */
function contentProperties(owner: ClassOutline, grows: boolean): (TextOutline | ElementsOutline)[] {
  const { type, base, inherits, content } = owner;
  const text = base?.properties.find((property) => property.kind === 'text');
  const inherited = elementProperties(base);
  if (inherits && !content && type.mixed === base?.type.mixed) return text ? [text] : inherited;
  if (type.simpleContent || (type.mixed && !content && !grows && inherited.length === 0)) {
    return [{ kind: 'text', name: '', owner: owner, replaces: text, type: type.simpleContent }];
  }
  const parts = partsOf(content);
  if (type.mixed) {
    return [
      mixedProperty(owner, inherits ? [...inherited.flatMap((each) => each.parts), ...parts] : parts, grows),
    ];
  }
  const spans = parts.map((part) => [part]);
  if (inherited.length === 0) return joinRivals(spans).map((span) => plainProperty(owner, span));
  return inherits ? extend(owner, inherited, spans) : fitRestriction(owner, joinRivals(spans), inherited);
}

/** Text may stand anywhere, so one list holds everything. */
function mixedProperty(owner: ClassOutline, parts: ContentSpan, grows: boolean): ElementsOutline {
  const replaces = elementProperties(owner.base).find((property) => property.mixed);
  const terms = leavesOf(parts).map(({ term }) => term);
  const onlyWildcard = terms.every((term) => term.kind === 'wildcard' && termKey(term) === termKey(terms[0]));
  const keyed = !onlyWildcard || grows || (replaces?.keyed ?? false);
  return elementsProperty(owner, parts, { list: true, keyed, mixed: true }, replaces);
}

/** The properties of an extension. If it adds an element that an inherited property takes too, all from there on become one list. */
function extend(
  owner: ClassOutline,
  inherited: readonly ElementsOutline[],
  added: readonly ContentSpan[],
): ElementsOutline[] {
  const byFirstPart = new Map(inherited.map((property) => [property.parts[0], property]));
  return joinRivals([...inherited.map((property) => property.parts), ...added]).map((span) => {
    const first = byFirstPart.get(span[0]);
    if (first?.parts === span) return first;
    const shape = shapeOf(span);
    return elementsProperty(
      owner,
      span,
      shape,
      first?.list && first.keyed === shape.keyed ? first : undefined,
    );
  });
}

/** Refuses one element name with two types in a content model, as XSD does: a reader could not tell them apart. */
export function checkConsistency({ classes }: Outline): void {
  const problems = new Problems();
  const check = ({ leaves }: KeyOutline, name: string): void => {
    const other = leaves.find((leaf) => typeOf(leaf) !== typeOf(leaves[0]));
    if (other?.node) {
      problems.add(other.node, `The element ${name} has two different types in one content model`);
    }
  };
  for (const owner of classes.values()) {
    for (const property of ownProperties(owner)) {
      if (property.kind === 'elements') property.keys.forEach(check);
    }
  }
  problems.throwIfAny();
}

function typeOf({ term }: ContentLeaf): TypeComponent | undefined {
  return term.kind === 'element' ? term.type : undefined;
}

/** Adds a property for each attribute of a class, and one for its attribute wildcard. Inherited ones stay first. */
export function bindAttributes({ classes }: Outline): void {
  for (const owner of classes.values()) {
    if (owner.type.attributes.length === 0 && !owner.type.anyAttribute) continue;
    const all = owner.properties.concat(attributesOf(owner), anyAttributeOf(owner));
    owner.properties = all.sort((a, b) => Number(a.owner === owner) - Number(b.owner === owner));
  }
}

function attributesOf(owner: ClassOutline): AttributeOutline[] {
  const ofBase = owner.base?.properties.filter((property) => property.kind === 'attribute') ?? [];
  if (owner.inherits && owner.type.attributes === owner.base?.type.attributes) return ofBase;
  const inherited = new Map(ofBase.map((property) => [String(property.use.attribute.name), property]));
  return owner.type.attributes.map((use) => {
    const replaces = inherited.get(String(use.attribute.name));
    return owner.inherits && replaces ? replaces : { kind: 'attribute', name: '', owner, replaces, use };
  });
}

function anyAttributeOf(owner: ClassOutline): AnyAttributeOutline[] {
  const wildcard = owner.type.anyAttribute;
  if (!wildcard) return [];
  const replaces = owner.base?.properties.find((property) => property.kind === 'anyAttribute');
  const unchanged = owner.inherits && replaces && wildcardKey(replaces.wildcard) === wildcardKey(wildcard);
  return [unchanged ? replaces : { kind: 'anyAttribute', name: '', owner, replaces, wildcard }];
}
