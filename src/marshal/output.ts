// How the options of output apply to a document, whether it becomes a string, bytes or a stream.

import { withinStack } from '../errors/stack-guard.js';
import { indentOf } from '../settings/options.js';
import type { Settings } from '../settings/settings.js';
import { concatenate } from '../xml/concatenate.js';
import { fitJson, fitXml, outputEncoding, UTF_8, type OutputEncoding } from '../xml/output-encoding.js';
import { TextOutput } from '../xml/text-output.js';
import { declarationText, externalIdText, instructionText } from '../xml/write-prolog.js';
import { XmlWriter, type WriterOptions } from '../xml/writer.js';

const LONGEST_HELD = 64 * 1024;

export function encodingOf({ options: { encoding } }: Settings): OutputEncoding {
  return encoding === undefined ? UTF_8 : outputEncoding(encoding);
}

/** What stands before the root element. Throws INVALID_OPTION if the options ask for what XML does not allow. */
export function prologOf(settings: Settings): Pick<WriterOptions, 'prolog' | 'externalId'> {
  const { fragment, standalone, processingInstructions = [], doctype } = settings.options;
  const encoding = encodingOf(settings);
  const prolog = fragment ? [] : [declarationText(encoding, standalone)];
  for (const instruction of processingInstructions) prolog.push(instructionText(instruction, encoding));
  return { prolog, externalId: doctype && externalIdText(doctype, encoding) };
}

export function xmlWriterFor(settings: Settings, output?: TextOutput): XmlWriter {
  const { options, prefixes } = settings;
  const { prolog, externalId } = prologOf(settings);
  const selfCloses = options.selfClosingTags;
  return new XmlWriter({ indent: indentOf(options), prefixes, output, prolog, externalId, selfCloses });
}

/** The text of a document, or of a part of a stream, with only the characters that its encoding has. */
export function fitted(settings: Settings, text: string): string {
  return settings.options.encoding === undefined ? text : fit(settings, text, new TextOutput()).toString();
}

/** The bytes of a document, or of a part of a stream. Only the first part gets a byte order mark. */
export function encoded(settings: Settings, text: string, isFirst: boolean): Uint8Array {
  const { encode, has, isMarked } = encodingOf(settings);
  if (!has) return encode(isFirst && isMarked ? `\ufeff${text}` : text);
  return fit(settings, text, new EncodedOutput(encode)).toBytes();
}

function fit<Output extends TextOutput>(settings: Settings, text: string, output: Output): Output {
  withinStack(() =>
    (settings.options.format === 'json' ? fitJson : fitXml)(text, encodingOf(settings), output),
  );
  return output;
}

/** Encodes text as it comes. References can make it ten times as long, which is too much to hold as a string. */
class EncodedOutput extends TextOutput {
  readonly #parts: Uint8Array[] = [];

  constructor(private readonly encode: OutputEncoding['encode']) {
    super();
  }

  override write(text: string): void {
    super.write(text);
    if (this.length >= LONGEST_HELD) this.#parts.push(this.encode(this.take()));
  }

  toBytes(): Uint8Array {
    return concatenate([...this.#parts, this.encode(this.take())]);
  }
}
