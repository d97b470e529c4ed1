import { fail } from '../errors/oxbind-error.js';
import { withinStack } from '../errors/stack-guard.js';
import { describeValue } from '../errors/wording.js';
import { JsonWriter } from '../json/json-writer.js';
import { indentOf } from '../settings/options.js';
import type { XmlSink } from '../xml/sink.js';
import type { TextOutput } from '../xml/text-output.js';
import type { XmlWriter } from '../xml/writer.js';
import { JsonEmitter } from './json-emitter.js';
import { xmlWriterFor } from './output.js';
import { PlainEmitter } from './plain-emitter.js';
import { listIn } from './roots.js';
import type { WriteSession } from './session.js';
import { writeXml } from './xml-document.js';

/**
 * Writes one whole document. `watch` may put a sink, such as a validator, in front of the XML writer. This file imports
 * neither the validator, the compiler nor streaming, so that a bundle can do without them.
 */
export function emitDocument<Output extends TextOutput>(
  session: WriteSession,
  value: unknown,
  output: Output,
  watch?: (writer: XmlSink) => XmlSink & { finish(): void },
): Output {
  const { settings } = session;
  const { options, shape } = settings;
  if (Array.isArray(options.declaredType) && !listIn(session, value)) {
    fail('INVALID_VALUE', `Expected an array, as declaredType says, but found ${describeValue(value)}`);
  }
  if (shape) {
    const writer = new JsonWriter(indentOf(options), output, settings.limits);
    run(session, writer, () =>
      shape.kind === 'plain'
        ? writer.data(new PlainEmitter(session, shape).document(value))
        : new JsonEmitter(session, writer, shape).document(value),
    );
  } else {
    const writer = xmlWriterFor(settings, output);
    const sink = watch?.(writer);
    run(session, writer, () => {
      writeXml(session, sink ?? writer, value);
      sink?.finish();
    });
  }
  return output;
}

function run(session: WriteSession, writer: XmlWriter | JsonWriter, write: () => void): void {
  try {
    withinStack(write);
    writer.finish();
  } catch (error) {
    throw session.explain(error, writer.path());
  }
}
