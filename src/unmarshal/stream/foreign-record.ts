import { fail } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import type { Layout } from '../../model/layout.js';
import type { StreamTokenizer } from '../../xml/stream/stream-tokenizer.js';

/**
 * On the START of a record: refuses it if its children have the mapping's names in another namespace, as those of
 * another version of a schema do. A bare path matches any namespace, so each such record would be read as empty.
 * Gives whether the record has shown that records of its name need no further check.
 */
export function checkRecordNamespace(cursor: StreamTokenizer, layout: Layout): boolean {
  if (layout.byName.size === 0 || layout.open.length > 0) return true;
  let mismatch: string | undefined;
  for (const child of cursor.childNames()) {
    const names = layout.byName.get(child.localName)?.map(({ step }) => step.name) ?? [];
    if (names.some((name) => name.equals(child))) return true;
    if (names.length > 0) {
      mismatch ??= `Expected a record with ${quote(`${names[0]}`)}, but found ${quote(`${child}`)}`;
    }
  }
  if (mismatch === undefined) return false;
  return fail('UNEXPECTED_ROOT', `${mismatch}; the namespaces differ`, cursor.locate(cursor.position()));
}
