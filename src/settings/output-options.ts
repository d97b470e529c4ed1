import { BOOLEAN, checkOptions, OBJECT, STRING, type OptionRule } from '../errors/option-rules.js';
import type { Doctype, ProcessingInstruction } from '../xml/write-prolog.js';

/** The options that shape a written document for its receiver. All but `encoding` apply to XML only. */
export interface OutputOptions {
  /**
   * Writing: the encoding of `marshalToBytes` and of streams, which the XML declaration names. Default: `UTF-8`.
   * A character that it lacks becomes a character reference, or in JSON an escape.
   */
  readonly encoding?: string;
  /** Writing: adds `standalone="yes"` or `"no"` to the XML declaration. */
  readonly standalone?: boolean;
  /** Writing: a DOCTYPE before the root element. */
  readonly doctype?: Doctype;
  /** Writing: processing instructions before the root element, such as `xml-stylesheet`. */
  readonly processingInstructions?: readonly ProcessingInstruction[];
  /** Writing: `false` writes an empty element as `<a></a>` in place of `<a/>`. */
  readonly selfClosingTags?: boolean;
  /**
   * Writing: `root` declares every namespace of the document once, on its root. `local` declares each on the
   * elements that use it. By default the root declares those that have a prefix in the mapping or the options.
   */
  readonly namespaceDeclarations?: 'root' | 'local';
}

const DATA: OptionRule = ['a string or an object', (value) => STRING[1](value) || isRecord(value)];

export const OUTPUT_OPTION_RULES: Record<keyof OutputOptions, OptionRule> = {
  encoding: STRING,
  standalone: BOOLEAN,
  doctype: [
    "an object such as { systemId: 'order.dtd' }",
    (value) => follows(value, { systemId: STRING, publicId: STRING }),
  ],
  processingInstructions: [
    "an array of objects such as { target: 'xml-stylesheet', data: { href: 'a.xsl' } }",
    (value) =>
      Array.isArray(value) &&
      value.every((item) => follows(item, { target: STRING, data: DATA }) && item.target !== undefined),
  ],
  selfClosingTags: BOOLEAN,
  namespaceDeclarations: ['"root" or "local"', (value) => value === 'root' || value === 'local'],
};

function isRecord(value: unknown): boolean {
  return OBJECT[1](value) && !Array.isArray(value);
}

/** Whether a value is an object of options. A wrong one among them is refused by its own name. */
function follows(value: unknown, rules: Record<string, OptionRule>): boolean {
  if (isRecord(value)) checkOptions(value, rules);
  return isRecord(value);
}
