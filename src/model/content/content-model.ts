// A type goes in, and the content model of its elements comes out. Usually the properties imply it: one after the
// other, each as often as it may occur. Where they cannot (an optional group, say), `@XmlType({ content })` states it
// as text such as `name, (street, city)?`, in which `...` stands for the content of the base type.

import { fail } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import { ONCE } from '../../particles/occurs.js';
import { compose, NO_CONTENT } from '../../particles/particle.js';
import type { Child, Group, Layout, Slot } from '../layout.js';
import { statesContent, type ElementsProperty, type Term, type TypeModel } from '../types.js';
import { parseContent } from './content-syntax.js';
import type { Particle } from './particle.js';

/** What the names in a content model stand for: the children of each property, and the term of each key. */
interface Referents {
  readonly children: ReadonlyMap<string, readonly Child[]>;
  readonly keys: ReadonlyMap<string, Term>;
}

/** The content model of a type: as `@XmlType` states it, or else as its properties imply. */
export function particleOf(type: TypeModel): Particle {
  return contentAt(type, type.layout, referentsOf(type.layout));
}

/** The content model that the properties in a layout imply. */
export function particleOfLayout(layout: Layout): Particle {
  return compose('sequence', layout.children.map(implied));
}

/** The content of `level`, which is the type that `layout` belongs to or one of its bases. */
function contentAt(level: TypeModel, layout: Layout, referents: Referents): Particle {
  const base = level.derivation === 'extension' ? level.base : undefined;
  const inherited = (): Particle => (base ? contentAt(base, layout, referents) : NO_CONTENT);
  if (level.content !== undefined) {
    return parseContent(level.content, (name) => (name === '...' ? inherited() : named(referents, name)));
  }
  const stated = statesContent(base) ? base : undefined;
  const all = layout === level.layout && !stated;
  const names = new Set(all ? [] : level.properties.map(({ name }) => name));
  for (const { name } of stated?.properties ?? []) names.delete(name);
  const own = all ? layout.children : layout.children.filter((child) => names.has(ownerNames(child)[0]));
  return compose('sequence', [...(stated ? [inherited()] : []), ...own.map(implied)]);
}

/** The type's own properties that a child stands for. */
function ownerNames(child: Child): string[] {
  return (child.kind === 'group' ? child.slots : [child]).map(
    ({ via, property }) => (via[0] ?? property).name,
  );
}

function implied(child: Child): Particle {
  if (child.kind === 'group') {
    return { kind: 'group', group: child, minOccurs: Number(isRequired(child)), maxOccurs: 1 };
  }
  const { terms, keyed, maxOccurs } = child.property;
  const minOccurs = mayBeAbsent(child) ? 0 : child.property.minOccurs;
  if (terms.length === 0) return NO_CONTENT;
  if (terms.length === 1 && !keyed) {
    return { kind: 'term', slot: child, term: terms[0], minOccurs, maxOccurs };
  }
  const branches = new Map<unknown, Particle[]>();
  for (const term of terms) {
    const particle = { ...termParticle(child, term), minOccurs: term.minOccurs, maxOccurs: term.maxOccurs };
    branches.set(term.branch ?? term, [...(branches.get(term.branch ?? term) ?? []), particle]);
  }
  const particles = [...branches.values()].map((branch) => compose('sequence', branch));
  return { kind: 'choice', particles, minOccurs, maxOccurs };
}

/** Whether the slot belongs to a `.` object that may be absent as a whole. */
function mayBeAbsent({ via }: Slot): boolean {
  return via.some(({ minOccurs }) => minOccurs === 0);
}

function isRequired({ slots }: Group): boolean {
  return slots.some((slot) => {
    const { property } = slot;
    const required =
      property.kind === 'elements' && property.wrapper ? property.wrapper.required : property.minOccurs > 0;
    return required && !mayBeAbsent(slot);
  });
}

function referentsOf(layout: Layout): Referents {
  const children = new Map<string, Child[]>();
  const keys = new Map<string, Term>();
  for (const child of layout.children) {
    for (const name of new Set(ownerNames(child))) children.set(name, [...(children.get(name) ?? []), child]);
    if (child.kind === 'group' || !child.property.keyed) continue;
    for (const term of child.property.terms) keys.set(`${child.property.name}.${term.key}`, term);
  }
  return { children, keys };
}

/** One element of the property, or of the branch, that a content model names. */
function named(referents: Referents, reference: string): Particle {
  const [name, key] = reference.split(/\.(.*)/s);
  const children = referents.children.get(name) ?? [];
  const [child] = children;
  if (!child) {
    const known = referents.children.keys();
    return fail(
      'INVALID_MAPPING',
      `the content model names ${quote(name)}, which maps no element. ${suggest(name, known)}`,
    );
  }
  if (child.kind === 'group') return { kind: 'group', group: child, ...ONCE };
  if (child.via.length > 0) return compose('sequence', children.map(implied));
  const terms = key === undefined ? child.property.terms : [referents.keys.get(reference) ?? []].flat();
  if (key !== undefined && terms.length === 0) {
    const known = child.property.terms.flatMap((term) => term.key ?? []);
    return fail(
      'INVALID_MAPPING',
      `the content model names no branch with ${quote(reference)}. ${suggest(key, known)}`,
    );
  }
  return compose(
    'choice',
    terms.map((term) => termParticle(child, term)),
  );
}

function termParticle(slot: Slot<ElementsProperty>, term: Term): Particle {
  return { kind: 'term', slot, term, ...ONCE };
}
