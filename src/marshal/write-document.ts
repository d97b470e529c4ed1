import { JsonWriter } from '../json/json-writer.js';
import { withinStack } from '../model/guard.js';
import { indentOf } from '../model/options.js';
import type { Settings } from '../model/settings.js';
import { ProblemLog } from '../validate/problem-log.js';
import type { TextOutput } from '../xml/text-output.js';
import { XmlWriter } from '../xml/writer.js';
import { writeJson } from './json-document.js';
import { WriteSession } from './session.js';
import { validateForJson, validatingSink } from './validation.js';
import { writeXml } from './xml-document.js';

/** Writes one whole document. It stands apart from `Marshaller` so that a bundle can do without streaming. */
export function writeDocument<Output extends TextOutput>(
  settings: Settings,
  value: unknown,
  output: Output,
): Output {
  const log = settings.validation && new ProblemLog(settings.validation);
  if (log) log.during(() => write(settings, value, output, log));
  else write(settings, value, output, undefined);
  return output;
}

function write(settings: Settings, value: unknown, output: TextOutput, log: ProblemLog | undefined): void {
  const { model, options, limits, keys, prefixes } = settings;
  const session = new WriteSession(model, options, limits);
  const indent = indentOf(options);
  if (keys) {
    if (log) validateForJson(session, settings, value, log);
    const writer = new JsonWriter(indent, output);
    return run(session, writer, () => writeJson(session, writer, keys, settings, value));
  }
  const writer = new XmlWriter({ indent, prefixes, output });
  if (!options.fragment) writer.declaration();
  const sink = log && validatingSink(session, writer, log);
  return run(session, writer, () => {
    writeXml(session, sink ?? writer, prefixes, settings, value);
    sink?.finish();
  });
}

function run(session: WriteSession, writer: XmlWriter | JsonWriter, write: () => void): void {
  try {
    withinStack(write);
    writer.finish();
  } catch (error) {
    throw session.explain(error, writer.path());
  }
}
