import { ALL } from '../../model/graphs/selection.js';
import { XmlNode } from '../../xml/node.js';
import { QName } from '../../xml/qname.js';
import type { XmlSink } from '../../xml/sink.js';
import { writeNode } from '../../xml/write-node.js';
import { rootOf } from '../roots.js';
import { nameOf, writeRoot } from '../xml-document.js';
import { XmlEmitter } from '../xml-emitter.js';
import { startList, startRoot } from '../xml-namespaces.js';
import type { WriteSession } from '../session.js';
import type { Parts } from './growing.js';
import { declaredRoot, type Level, type Placement } from './placement.js';

/** Records as `marshal` writes an array. */
export function xmlList(session: WriteSession, sink: XmlSink): Parts {
  const emitter = new XmlEmitter(session, sink);
  const { fragment } = session.options;
  return {
    start: () => void (fragment || startList(emitter, new QName('', 'list'))),
    record: (root) => writeRoot(emitter, root),
    end: () => void (fragment || sink.endElement()),
  };
}

/** Records inside the elements of a path. */
export function xmlEnclosed(
  session: WriteSession,
  sink: XmlSink,
  placement: Placement,
  enclosing: readonly object[] = [],
): Parts {
  const emitter = new XmlEmitter(session, sink);
  const open = ({ name, declaration }: Level, depth: number): void => {
    const given = enclosing.at(depth);
    const type = given ? session.model.typeOf(given) : undefined;
    const declared = !given && declaration?.value.kind === 'object' ? declaration.value.type : undefined;
    if (depth === 0) startRoot(emitter, name, type ?? declared);
    else sink.startElement(name);
    if (given instanceof XmlNode) writeHead(sink, given);
    else if (given) {
      // An object graph applies to the records, not to what encloses them.
      const whole = { declared: undefined, selectionFor: () => ALL };
      const root = declaration
        ? declaredRoot(session, whole, declaration, given)
        : rootOf(session, whole, given);
      emitter.content({ ...root, name });
    }
  };
  return {
    start: () => placement.levels.forEach(open),
    record: (root) => emitter.element({ ...root, name: nameOf(root) }),
    end: () => placement.levels.forEach(() => sink.endElement()),
  };
}

/** Unlike a node that is written whole, an enclosing one is laid out like the records that follow. */
function writeHead(sink: XmlSink, { namespaces, attributes, children }: XmlNode): void {
  for (const [prefix, namespace] of namespaces) sink.declare(prefix, namespace);
  for (const { name, value } of attributes) sink.attribute(name, value);
  for (const child of children) {
    if (typeof child !== 'string') writeNode(sink, child);
    else if (/[^ \t\r\n]/.test(child)) sink.text(child);
  }
}
