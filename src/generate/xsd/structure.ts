/** What an element may hold, in terms that are close to XSD's and can be compared and merged. */

import type { SimpleType } from '../../datatypes/simple-type.js';
import type { Group } from '../../model/layout.js';
import type { ElementDeclaration, Step, TypeModel } from '../../model/types.js';
import type { Occurs } from '../../particles/occurs.js';
import { compose, isLeaf, NO_CONTENT, type ModelGroup } from '../../particles/particle.js';
import { wildcardKey, type Wildcard } from '../../particles/wildcard.js';
import type { QName } from '../../xml/qname.js';

export interface Structure {
  /** By `{uri}local`. */
  readonly attributes: ReadonlyMap<string, AttributePart>;
  readonly anyAttribute: Wildcard | undefined;
  /** Set only if there are no child elements. */
  readonly text: SimpleType | undefined;
  readonly mixed: boolean;
  readonly content: ContentPart;
}

export interface AttributePart {
  readonly name: QName;
  readonly type: SimpleType;
  readonly required: boolean;
  readonly defaultValue?: string | undefined;
  readonly fixed?: string | undefined;
}

/** One thing that may be written under an element name. Equal keys mean equal sources. */
export type ElementSource = { readonly key: string } & (
  | { readonly kind: 'simple'; readonly type: SimpleType; readonly predicate: Step['predicate'] }
  | { readonly kind: 'object'; readonly type: TypeModel }
  | { readonly kind: 'group'; readonly group: Group; readonly owner: TypeModel }
  /** `nil` is a nil element with no attributes, and `empty` an element with nothing in it. */
  | { readonly kind: 'anyType' | 'nil' | 'empty' }
);

export type ContentPart = LeafPart | ModelGroup<ContentPart>;
export type LeafPart = LocalPart | ReferencePart | WildcardPart;

export interface LocalPart extends Occurs {
  readonly kind: 'local';
  readonly name: QName;
  readonly sources: readonly ElementSource[];
  readonly nillable: boolean;
  /** For its default, constraints and the like, if it stands for just one declaration. */
  readonly declaration: ElementDeclaration | undefined;
}

export interface ReferencePart extends Occurs {
  readonly kind: 'reference';
  readonly name: QName;
  /** The global element and its substitutes, as they would be if they were local. */
  readonly covers: readonly LocalPart[];
}

export interface WildcardPart extends Occurs {
  readonly kind: 'wildcard';
  readonly wildcard: Wildcard;
}

export const NIL: ElementSource = { kind: 'nil', key: 'nil' };
export const EMPTY: ElementSource = { kind: 'empty', key: 'empty' };

export const EMPTY_STRUCTURE: Structure = {
  attributes: /* @__PURE__ */ new Map(),
  anyAttribute: undefined,
  text: undefined,
  mixed: false,
  content: NO_CONTENT,
};

export function mapLeaves(part: ContentPart, change: (leaf: LeafPart) => ContentPart): ContentPart {
  return isLeaf(part)
    ? change(part)
    : compose(
        part.kind,
        part.particles.map((each) => mapLeaves(each, change)),
        part,
      );
}

/** The elements that a leaf names. */
export function elementsOf(leaf: LeafPart): readonly LocalPart[] {
  return leaf.kind === 'local' ? [leaf] : leaf.kind === 'reference' ? leaf.covers : [];
}

export function sourcesKey(sources: readonly ElementSource[]): string {
  return sources
    .map(({ key }) => key)
    .sort()
    .join();
}

/** Equal for parts that accept the same. */
export function partKey(part: ContentPart): string {
  const occurs = `${part.kind} ${part.minOccurs} ${part.maxOccurs}`;
  if (part.kind === 'wildcard') return `${occurs} ${wildcardKey(part.wildcard)}`;
  if (part.kind === 'reference') return `${occurs} ${part.name}`;
  if (part.kind === 'local') {
    return `${occurs} ${part.name} ${part.nillable} ${part.declaration?.fixed} ${sourcesKey(part.sources)}`;
  }
  return `${occurs}(${part.particles.map(partKey).join()})`;
}

/** One element that holds whatever either does. */
export function uniteLocals(first: LocalPart, second: LocalPart): LocalPart {
  const sources = new Map([...first.sources, ...second.sources].map((source) => [source.key, source]));
  return {
    ...first,
    sources: [...sources.values()],
    nillable: first.nillable || second.nillable,
    declaration: first.declaration === second.declaration ? first.declaration : undefined,
  };
}
