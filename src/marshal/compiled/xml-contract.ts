import type { Datatype } from '../../datatypes/datatype.js';
import { holdsNames } from '../../datatypes/relations.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import type { Layout, Slot } from '../../model/layout.js';
import type { ElementsProperty, TypeModel, ValueType } from '../../model/types.js';
import type { XmlNode } from '../../xml/node.js';
import type { PathTracker } from '../../xml/path-tracker.js';
import type { QName } from '../../xml/qname.js';
import type { WriteSession } from '../session.js';
import type { Markup, Tag } from './tag.js';
import type { XmlBytes } from './xml-bytes.js';

/** What the writer of a type calls: the CompiledXmlWriter of the document, whose methods say what they do. */
export interface XmlRuntime extends XmlBytes {
  readonly session: WriteSession;
  readonly paths: PathTracker;
  /** Room for what a writer must gather before it writes. Each uses the entries from `top` on, and moves `top` past them. */
  readonly stack: unknown[];
  top: number;
  slot(place: SlotPlace, object: object, value: unknown, at: number, depth: number): number;
  subtype(declared: TypeModel, object: object, at: number, depth: number, tag: Tag): number;
  node(node: XmlNode, at: number, depth: number): number;
  declaring(tag: Tag, namespaces: ReadonlyMap<string, string>): Tag | undefined;
  withWildAttributes(tag: Tag, attributes: unknown, layout: Layout): Tag | undefined;
  wildAttributes(at: number, attributes: Map<string, unknown>, markup: Markup, first: number): number;
}

export interface SlotPlace {
  readonly type: TypeModel;
  readonly slot: Slot<ElementsProperty>;
}

/**
 * The writer of a type. It writes a whole element, with `marker` as its xsi:type, and gives the offset after it. For an
 * unusual object it gives -1, having done nothing that shows.
 */
export type WriteElement = (
  writer: XmlRuntime,
  object: unknown,
  at: number,
  depth: number,
  tag: Tag,
  marker: QName | undefined,
) => number;

/** The writers of one model. */
export interface Writers {
  /** The Tag that has no steps. */
  readonly tags: Tag;
  writerFor(type: TypeModel): WriteElement;
}

/** Whether a text needs no prefix, is one QName, or may hold any number of them. */
export type TextKind = 'plain' | 'name' | 'names';

const textKinds = /* @__PURE__ */ new WeakMap<SimpleType, TextKind>();

export function textKindOf(type: SimpleType): TextKind {
  let kind = textKinds.get(type);
  if (kind) return kind;
  const isName = type.variety === 'atomic' && (type as Datatype).codec.jsType === 'QName';
  textKinds.set(type, (kind = !holdsNames(type) ? 'plain' : isName ? 'name' : 'names'));
  return kind;
}

/** The simple type of a value whose text is plain or one QName. Any other text is left to the general engine. */
export function writableType(value: ValueType): SimpleType | undefined {
  return value.kind === 'simple' && textKindOf(value.type) !== 'names' ? value.type : undefined;
}
