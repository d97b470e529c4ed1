import type { JsonWriter } from '../json/json-writer.js';
import type { JsonKeys } from '../model/json/keys.js';
import { elementSpellings } from '../model/json/names.js';
import type { QName } from '../xml/qname.js';
import { JsonEmitter } from './json-emitter.js';
import { listIn, rootOf, type Root, type RootRequest } from './roots.js';
import type { WriteSession } from './session.js';

/** Writes one root, or an array of them. */
export function writeJson(
  session: WriteSession,
  writer: JsonWriter,
  keys: JsonKeys,
  request: RootRequest,
  value: unknown,
): void {
  const emitter = new JsonEmitter(session, writer, keys);
  const list = listIn(session, value);
  if (!list) return writeJsonRoot(emitter, rootOf(session, request, value));
  underKey(emitter, list.name, () => {
    writer.startArray();
    for (const item of list.items) {
      const root = rootOf(session, request, item);
      writeJsonRoot(emitter, list.name ? { ...root, name: undefined } : root);
    }
    writer.endArray();
  });
}

export function writeJsonRoot(emitter: JsonEmitter, root: Root): void {
  underKey(emitter, root.name, () => emitter.value(root));
}

function underKey({ session, writer, keys }: JsonEmitter, name: QName | undefined, write: () => void): void {
  if (!name || session.options.includeRoot === false) return write();
  const { model } = session;
  writer.startObject();
  writer.key(
    model.elements.has(name.toString()) ? elementSpellings(model, keys).spell(name) : keys.element(name),
  );
  write();
  writer.endObject();
}
