import type { Property, TypeModel } from '../../model/types.js';
import type { QName } from '../../xml/qname.js';
import type { StoreMode } from './stores.js';
import type { XmlBytes } from './xml-bytes.js';

/**
 * A generated reader. It reads the element whose `<` is at `position`, and whose name has `length` bytes, and leaves
 * `reader.pos` after it. If the start tag is unusual it gives `undefined`, having done nothing that shows.
 */
export type ReadElement = (
  reader: XmlBytes,
  position: number,
  length: number,
  depth: number,
  parent: object | undefined,
  property: Property | undefined,
) => object | undefined;

/** The options that change what is generated. */
export interface Mode extends StoreMode {
  readonly validates: boolean;
}

/** What the compiler needs to know of the documents that a reader is for. */
export interface Readers {
  readonly mode: Mode;
  readerFor(type: TypeModel): ReadElement;
  /** The ways in which they write a name. */
  spell(name: QName, isAttribute: boolean): string[];
}
