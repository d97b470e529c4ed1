import type { JsonWriter } from '../../json/json-writer.js';
import type { JsonShape } from '../../model/json/shape.js';
import { JsonEmitter } from '../json-emitter.js';
import type { WriteSession } from '../session.js';
import type { Parts } from './growing.js';
import type { Placement } from './placement.js';

/** Records as `marshal` writes an array, or with `lines` one a line. */
export function jsonList(session: WriteSession, writer: JsonWriter, shape: JsonShape, lines: boolean): Parts {
  const emitter = new JsonEmitter(session, writer, shape);
  return {
    start: () => (lines ? writer.startLines() : writer.startArray()),
    record(root) {
      emitter.root(root);
      if (lines) writer.endLine();
    },
    end: () => void (lines || writer.endArray()),
  };
}

/** Records as an array under the keys of a path. A last step of `*` adds no key. */
export function jsonEnclosed(
  session: WriteSession,
  writer: JsonWriter,
  shape: JsonShape,
  placement: Placement,
): Parts {
  const emitter = new JsonEmitter(session, writer, shape);
  const names = placement.keyNames(session.options.wrapperAsArrayName ?? false);
  if (session.options.includeRoot === false) names.shift();
  return {
    start() {
      for (const name of names) {
        writer.startObject();
        writer.key(shape.keys.element(name));
      }
      writer.startArray();
    },
    record: (root) => emitter.value(root),
    end() {
      writer.endArray();
      names.forEach(() => writer.endObject());
    },
  };
}
