import { fail } from '../errors/oxbind-error.js';
import { emitDocument } from '../marshal/emit-document.js';
import { fitted } from '../marshal/output.js';
import { WriteSession } from '../marshal/session.js';
import { TextOutput } from '../xml/text-output.js';
import { settingsToMarshal, type OptionsFor } from './shortcut-settings.js';

/** `marshal` without the validator and the compiler, which would be a third of a page's bundle. */
export function marshal<T>(value: T, options?: OptionsFor<T>): string {
  const settings = settingsToMarshal(value, options);
  if (settings.validation) {
    fail('INVALID_OPTION', "To validate in a browser bundle, import marshal from 'oxbind/full'");
  }
  return fitted(settings, emitDocument(new WriteSession(settings), value, new TextOutput()).toString());
}
