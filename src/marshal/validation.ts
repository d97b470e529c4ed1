import { withinStack } from '../errors/stack-guard.js';
import type { ProblemLog } from '../validate/problem-log.js';
import type { ExpectedRoot, RootFinder } from '../validate/root.js';
import { ValidatingSink } from '../validate/validating-sink.js';
import { XmlNode } from '../xml/node.js';
import type { PathStep } from '../xml/path-step.js';
import { QName } from '../xml/qname.js';
import type { XmlSink } from '../xml/sink.js';
import { listIn, rootOf, type NamedRoot, type Root } from './roots.js';
import type { WriteSession } from './session.js';
import { writeRoot } from './xml-document.js';
import { XmlEmitter } from './xml-emitter.js';

/** A sink that validates what the session writes to it. */
export function validatingSink(
  session: WriteSession,
  sink: XmlSink | undefined,
  log: ProblemLog,
  parent?: PathStep,
): ValidatingSink {
  let announced: NamedRoot | undefined;
  session.onXmlRoot = (root) => (announced = root);
  const findRoot: RootFinder = () => {
    const root = announced;
    announced = undefined;
    return root ? expectedRoot(session, root) : 'container';
  };
  return new ValidatingSink(sink, session.model, session.limits, findRoot, log, parent);
}

/** Validates a value that `json` is about to write, by walking it as XML with no text made. */
export function validateForJson(json: WriteSession, value: unknown, log: ProblemLog): void {
  const items = listIn(json, value)?.items ?? [value];
  validateAhead(json, items, (session, item) => rootOf(session, json.settings, item), log);
}

/** Validates items that `writing` is about to write. Their paths start from `parent`. */
export function validateAhead(
  writing: WriteSession,
  items: readonly unknown[],
  toRoot: (session: WriteSession, item: unknown) => Root,
  log: ProblemLog,
  parent?: PathStep,
): void {
  const session = writing.walkAhead();
  const sink = validatingSink(session, undefined, log, parent);
  const emitter = new XmlEmitter(session, sink);
  try {
    for (const item of items) {
      const root = toRoot(session, item);
      withinStack(() => writeRoot(emitter, { ...root, name: root.name ?? new QName('', 'root') }));
    }
  } catch (error) {
    throw session.explain(error, sink.path());
  }
  sink.finish();
}

function expectedRoot(
  { model }: WriteSession,
  { name, type, value, selection, declaration: local }: NamedRoot,
): ExpectedRoot | undefined {
  const own = type.kind === 'object' && type.type.root?.name.equals(name) ? type.type.root : undefined;
  const declaration = local ?? own ?? model.elements.get(name.toString());
  if (type.kind === 'object') return { declaration, value: type, selection };
  if (declaration) return { declaration, value: declaration.value, selection };
  return value instanceof XmlNode ? undefined : { declaration, value: type, selection };
}
