import type { AnyClass } from '../datatypes/type-reference.js';
import { EditableDocument, type EditOptions } from '../edit/editable-document.js';
import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { modelOf } from '../model/default-model.js';
import type { TextOrBytes } from '../xml/encoding.js';

/**
 * Opens an XML document for editing in place. Change the objects of its `value`, and `toBytes` gives the same file
 * with only those changes: comments, layout and all that the class does not map stay as they are.
 */
export function edit<T extends object>(
  input: TextOrBytes,
  type: AnyClass<T>,
  options?: EditOptions,
): EditableDocument<T> {
  if (typeof type !== 'function') {
    const fix = 'to read by the root element alone, use createContext(classes).edit(input)';
    fail('INVALID_OPTION', `edit needs the class to read, but found ${describeValue(type)}; ${fix}`);
  }
  return new EditableDocument(modelOf(type), input, type, options);
}
