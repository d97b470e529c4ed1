import { JsonWriter } from '../json/json-writer.js';
import { withinStack } from '../model/guard.js';
import { indentOf } from '../model/options.js';
import type { Settings } from '../model/settings.js';
import { ProblemLog } from '../validate/problem-log.js';
import { XmlWriter } from '../xml/writer.js';
import { writeJson } from './json-document.js';
import { WriteSession } from './session.js';
import { validateForJson, validatingSink } from './validation.js';
import { writeXml } from './xml-document.js';

/** Writes one whole document. It stands apart from `Marshaller` so that a bundle can do without streaming. */
export function writeDocument(settings: Settings, value: unknown): string {
  const log = settings.validation && new ProblemLog(settings.validation);
  return log ? log.during(() => write(settings, value, log)) : write(settings, value, undefined);
}

function write(settings: Settings, value: unknown, log: ProblemLog | undefined): string {
  const { model, options, limits, keys, prefixes } = settings;
  const session = new WriteSession(model, options, limits);
  const indent = indentOf(options);
  if (keys) {
    if (log) validateForJson(session, settings, value, log);
    const writer = new JsonWriter(indent);
    return run(session, writer, () => writeJson(session, writer, keys, settings, value));
  }
  const writer = new XmlWriter({ indent, prefixes });
  if (!options.fragment) writer.declaration();
  const sink = log && validatingSink(session, writer, log);
  return run(session, writer, () => {
    writeXml(session, sink ?? writer, prefixes, settings, value);
    sink?.finish();
  });
}

function run(session: WriteSession, writer: XmlWriter | JsonWriter, write: () => void): string {
  try {
    withinStack(write);
    return writer.finish();
  } catch (error) {
    throw session.explain(error, writer.path());
  }
}
