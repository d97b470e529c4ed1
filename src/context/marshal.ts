import { writeDocument } from '../marshal/write-document.js';
import { TextOutput } from '../xml/text-output.js';
import { settingsToMarshal, type OptionsFor } from './shortcut-settings.js';

/** Writes a mapped object, a `NamedValue`, or an array of them, as XML or with `format: 'json'` as JSON. */
export function marshal<T>(value: T, options?: OptionsFor<T>): string {
  return writeDocument(settingsToMarshal(value, options), value, new TextOutput()).toString();
}
