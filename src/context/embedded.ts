// Binding one element inside a document that something else reads or writes, as a SOAP envelope holds its payload.
// The element goes through the same engines as a root, straight from the cursor or into the writer, with no tree between.
import { fail } from '../errors/oxbind-error.js';
import { withinStack } from '../errors/stack-guard.js';
import { COMPILERS } from '../marshal/compiled/compilers.js';
import { rootOf, type Root } from '../marshal/roots.js';
import { WriteSession } from '../marshal/session.js';
import { validateAhead } from '../marshal/validation.js';
import { writeRoot } from '../marshal/xml-document.js';
import { XmlEmitter } from '../marshal/xml-emitter.js';
import { ALL } from '../model/graphs/selection.js';
import { NamedValue } from '../model/instances/hidden-state.js';
import type { ElementDeclaration } from '../model/types.js';
import type { Settings } from '../settings/settings.js';
import { ReadSession } from '../unmarshal/session.js';
import { XmlReader } from '../unmarshal/xml-reader.js';
import { ProblemLog } from '../validate/problem-log.js';
import type { ExpectedRoot } from '../validate/root.js';
import { ValidatingCursor } from '../validate/validating-cursor.js';
import type { XmlCursor } from '../xml/cursor.js';
import type { QName } from '../xml/qname.js';
import type { XmlWriter } from '../xml/writer.js';

/** The global element of this name, which is given as `{uri}local`. */
export function requireElement({ model }: Settings, name: string): ElementDeclaration {
  return model.elements.get(name) ?? fail('INVALID_MAPPING', `The context has no global element ${name}`);
}

/** On START: reads the element through its END as `declaration`, whatever its own name is. */
export function readEmbedded(
  settings: Settings,
  cursor: XmlCursor,
  declaration: ElementDeclaration,
): unknown {
  const { model, options, limits, validation } = settings;
  const session = new ReadSession(model, options, limits, (position) => cursor.locate(position));
  const read = (source: XmlCursor): unknown =>
    withinStack(() => new XmlReader(session, source).element(declaration, ALL));
  if (!validation) {
    const value = read(cursor);
    session.references.resolveAll();
    return value;
  }
  const log = new ProblemLog(validation);
  const expected: ExpectedRoot = { declaration, value: declaration.value, selection: ALL };
  const validating = new ValidatingCursor(cursor, model, limits, () => expected, log);
  session.report = log.addFromBinder;
  return log.during(() => {
    validating.takeStart();
    const value = read(validating);
    validating.validator.finish();
    session.references.resolveAll();
    return value;
  });
}

/** Writes a value as `declaration`, under the given name. */
export function writeEmbedded(
  settings: Settings,
  writer: XmlWriter,
  declaration: ElementDeclaration,
  name: QName,
  value: unknown,
): void {
  const declared = declaration.value.kind === 'object' ? declaration.value.type : undefined;
  const request = { declared, selectionFor: settings.selectionFor };
  const toRoot = (session: WriteSession): Root => ({
    ...rootOf(session, request, new NamedValue(declaration.name, value)),
    name,
    declaration,
  });
  // Generated code writes bytes as text, so it is of no use to a writer that takes them as they are.
  const session = new WriteSession(settings, 'binary' in writer ? undefined : COMPILERS);
  if (settings.validation) {
    const log = new ProblemLog(settings.validation);
    log.during(() => validateAhead(session, [value], toRoot, log));
  }
  try {
    withinStack(() => writeRoot(new XmlEmitter(session, writer), toRoot(session)));
  } catch (error) {
    throw session.explain(error, writer.path());
  }
}
