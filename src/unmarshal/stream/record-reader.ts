import { freezeRead } from '../../model/instances/freeze.js';
import type { ElementDeclaration } from '../../model/types.js';
import type { XmlNode } from '../../xml/node.js';
import type { ReadSession } from '../session.js';

export const NEEDS_INPUT = /* @__PURE__ */ Symbol('needs input');
export const FINISHED = /* @__PURE__ */ Symbol('finished');

/** Takes the records of one format out of a window of bytes. */
export interface RecordReader {
  readonly enclosing: readonly XmlNode[];
  /** The element that the latest record was read as, if the mapping declares it. */
  readonly declaration?: ElementDeclaration | undefined;
  /** The next record, or `FINISHED`; or `NEEDS_INPUT`, to be asked again when the window holds more. */
  read(): unknown;
}

/** Ends the reading of one record as that of a document ends, and forgets its IDs. */
export function completed({ references, options, model }: ReadSession, record: unknown): unknown {
  references.resolveAll();
  references.forget();
  return options.frozen ? freezeRead(model, record) : record;
}
