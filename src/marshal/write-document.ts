import type { PlainShape } from '../model/json/plain-shape.js';
import type { Settings } from '../settings/settings.js';
import { ProblemLog } from '../validate/problem-log.js';
import type { TextOutput } from '../xml/text-output.js';
import { COMPILERS } from './compiled/compilers.js';
import { emitDocument } from './emit-document.js';
import { PlainEmitter } from './plain-emitter.js';
import { WriteSession } from './session.js';
import { validateForJson, validatingSink } from './validation.js';

/** Writes one whole document, with validation and generated code as the options ask. */
export function writeDocument<Output extends TextOutput>(
  settings: Settings,
  value: unknown,
  output: Output,
): Output {
  const session = new WriteSession(settings, COMPILERS);
  if (!settings.validation) return emitDocument(session, value, output);
  const log = new ProblemLog(settings.validation);
  log.during(() => {
    if (settings.shape) validateForJson(session, value, log);
    emitDocument(session, value, output, (writer) => validatingSink(session, writer, log));
  });
  return output;
}

/** The same for plain data that stays in memory. */
export function writePlain(settings: Settings, value: unknown): unknown {
  const session = new WriteSession(settings, COMPILERS);
  const write = (): unknown => new PlainEmitter(session, settings.shape as PlainShape).document(value);
  if (!settings.validation) return write();
  const log = new ProblemLog(settings.validation);
  return log.during(() => {
    validateForJson(session, value, log);
    return write();
  });
}
