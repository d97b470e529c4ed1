import { BOOLEAN, checkOptions, STRING, type OptionRule } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import type { BindingOptions } from '../../settings/options.js';
import { SIGNAL } from '../../unmarshal/stream/item-feed.js';

/** Options of `marshaller.stream`. With none, the output is that of marshalling the records as an array. */
export interface WriteStreamOptions {
  /** Where the records stand, such as `/feed/entry`. With `*` as the last step, each keeps its own name. */
  readonly path?: string;
  /**
   * XML: the enclosing elements of `path`, outermost first, each an `XmlNode` or a mapped object. Their
   * attributes and content are written before the records.
   */
  readonly enclosing?: readonly object[];
  /** JSON: one record a line (JSON Lines), in place of an array. */
  readonly lines?: boolean;
  /** Stops the writing with the signal's reason, and closes the source of the records. */
  readonly signal?: AbortSignal;
}

const RULES: Record<keyof WriteStreamOptions, OptionRule> = {
  path: STRING,
  enclosing: [
    'an array of nodes or mapped objects',
    (value) => Array.isArray(value) && value.every((item) => typeof item === 'object' && item !== null),
  ],
  lines: BOOLEAN,
  signal: SIGNAL,
};

export function checkStreamOptions(options: WriteStreamOptions, { format }: BindingOptions): void {
  checkOptions(options, RULES);
  const { path, enclosing, lines } = options;
  if (lines && format !== 'json') fail('INVALID_OPTION', "The option lines needs the format 'json'");
  if (lines && path !== undefined) {
    fail('INVALID_OPTION', 'JSON Lines have nothing around them; leave out path');
  }
  if (enclosing && format === 'json') fail('INVALID_OPTION', 'The option enclosing is for XML only');
  if (enclosing && path === undefined) fail('INVALID_OPTION', 'The option enclosing needs a path');
}
