import { fitted } from '../marshal/output.js';
import { writeDocument } from '../marshal/write-document.js';
import { TextOutput } from '../xml/text-output.js';
import { settingsToMarshal, type OptionsFor } from './shortcut-settings.js';

/** Writes a mapped object, a `NamedValue`, or an array of them, as XML or with `format: 'json'` as JSON. */
export function marshal<T>(value: T, options?: OptionsFor<T>): string {
  const settings = settingsToMarshal(value, options);
  return fitted(settings, writeDocument(settings, value, new TextOutput()).toString());
}
