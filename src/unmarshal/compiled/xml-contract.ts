import type { ParseContext, SimpleType } from '../../datatypes/simple-type.js';
import type { Property, TypeModel } from '../../model/types.js';
import type { CheckedChild, Validator } from '../../validate/validator.js';
import type { ValueRule } from '../../validate/value-rule.js';
import type { XmlNode } from '../../xml/node.js';
import type { Name } from '../../xml/qname.js';
import type { StoreMode } from './stores.js';
import type { XmlBytes } from './xml-bytes.js';

/**
 * The reader of one kind of element. It reads the one whose `<` is at `position`, once `reader` has found it, and leaves
 * `reader.pos` after it. If the element is unusual it gives `undefined`, having done nothing that shows. `child` is
 * `undefined` if the general engine offers the element.
 */
export type ReadElement = (
  reader: ElementSource,
  child: ChildFacts | undefined,
  position: number,
  depth: number,
  parent: object | undefined,
  property: Property | undefined,
) => unknown;

/** What the readers of elements that hold no object need of the XmlRuntime. */
export interface ElementSource extends XmlBytes {
  readonly nameLength: number;
  readonly context: ParseContext;
  readonly validator: Validator | undefined;
  nil(child: ChildFacts | undefined, position: number): null | undefined;
  node(child: ChildFacts | undefined, position: number, depth: number): XmlNode | undefined;
}

/** What the parent's table knows of an element. */
export interface ChildFacts {
  readonly name: Name;
  readonly hasDefault: boolean;
  /** Set with validation. */
  readonly check: CheckedChild | undefined;
  /** With validation: set if its text defines an ID or refers to one. */
  readonly naming: ValueRule | undefined;
}

/** The options that change how elements are read. */
export interface Mode extends StoreMode {
  readonly validates: boolean;
  /** No start tag of up to this many bytes can break a limit, so that much of one may be taken on trust. */
  readonly safeLength: number;
}

/** The readers of one model in one mode. Each is made when it is first asked for. */
export interface Readers {
  readonly mode: Mode;
  objectReader(type: TypeModel): ReadElement;
  leafReader(type: SimpleType): ReadElement;
}

export const REFUSE: ReadElement = () => undefined;
