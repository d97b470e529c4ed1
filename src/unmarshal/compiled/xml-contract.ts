import type { Property, TypeModel } from '../../model/types.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import type { StoreMode } from './stores.js';

/**
 * A generated reader. It reads the element whose `<` is at `position`, once `reader` has found that element, and leaves
 * `reader.pos` after it. If the element is unusual it gives `undefined`, having done nothing that shows. `child` is
 * what the parent's table knows of the element, and is `undefined` if the general engine offers it.
 */
export type ReadElement = (
  reader: object,
  child: object | undefined,
  position: number,
  depth: number,
  parent: object | undefined,
  property: Property | undefined,
) => unknown;

/** The options that change what is generated. */
export interface Mode extends StoreMode {
  readonly validates: boolean;
  /** No start tag of up to this many bytes can break a limit, so that much of one may be taken on trust. */
  readonly safeLength: number;
}

/** The generated readers of one model in one mode. Each is compiled when it is first asked for. */
export interface Readers {
  readonly mode: Mode;
  objectReader(type: TypeModel): ReadElement;
  leafReader(type: SimpleType): ReadElement;
}

export const REFUSE: ReadElement = () => undefined;
