import type { JsonWriter } from '../../json/json-writer.js';
import type { JsonShape } from '../../model/json/shape.js';
import { JsonEmitter } from '../json-emitter.js';
import { PlainEmitter } from '../plain-emitter.js';
import type { Root } from '../roots.js';
import type { WriteSession } from '../session.js';
import type { Parts } from './growing.js';
import type { Placement } from './placement.js';

/** Records as `marshal` writes an array, or with `lines` one a line. */
export function jsonList(session: WriteSession, writer: JsonWriter, shape: JsonShape, lines: boolean): Parts {
  const write = recordWriter(session, writer, shape, 'root');
  return {
    start: () => (lines ? writer.startLines() : writer.startArray()),
    record(root) {
      write(root);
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
  const { wrapperAsArrayName = false, includeRoot = true } = session.options;
  const keys =
    shape.kind === 'plain'
      ? placement.plainKeys()
      : placement
          .keyNames(wrapperAsArrayName)
          .slice(includeRoot ? 0 : 1)
          .map((name) => shape.keys.element(name));
  return {
    start() {
      for (const key of keys) {
        writer.startObject();
        writer.key(key);
      }
      writer.startArray();
    },
    record: recordWriter(session, writer, shape, 'item'),
    end() {
      writer.endArray();
      keys.forEach(() => writer.endObject());
    },
  };
}

/** A record is a `root`, which says what it is, or an `item`, whose place says that. */
function recordWriter(
  session: WriteSession,
  writer: JsonWriter,
  shape: JsonShape,
  role: 'root' | 'item',
): (root: Root) => void {
  if (shape.kind === 'moxy') {
    const emitter = new JsonEmitter(session, writer, shape);
    return (root) => (role === 'root' ? emitter.root(root) : emitter.value(root));
  }
  const emitter = new PlainEmitter(session, shape);
  return (root) => {
    emitter.outside = writer.outside;
    writer.data(
      emitter.placing(writer.stepsToNext(), () =>
        role === 'root' ? emitter.root(root) : emitter.record(root),
      ),
    );
  };
}
