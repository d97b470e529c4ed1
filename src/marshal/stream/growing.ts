import type { JsonWriter } from '../../json/json-writer.js';
import { withinStack } from '../../errors/stack-guard.js';
import { ProblemLog } from '../../validate/problem-log.js';
import { PathStep } from '../../xml/path-step.js';
import type { XmlWriter } from '../../xml/writer.js';
import { encoded } from '../output.js';
import { rootOf, type Root } from '../roots.js';
import type { WriteSession } from '../session.js';
import { validateAhead } from '../validation.js';
import type { GrowingDocument } from './chunks.js';
import { DeclaredRecord, declaredRoot, type Placement } from './placement.js';

/** What one format writes before the records, for each of them, and after them. */
export interface Parts {
  start(): void;
  record(root: Root): void;
  end(): void;
}

/** Joins the parts of a format into a document, with validation, and with a place on each error. */
export function growing(
  session: WriteSession,
  writer: XmlWriter | JsonWriter,
  parts: Parts,
  placement: Placement | undefined,
): GrowingDocument {
  const request = session.settings;
  const toRoot = (within: WriteSession, record: unknown): Root => {
    if (record instanceof DeclaredRecord) {
      return declaredRoot(within, request, record.declaration, record.value);
    }
    return placement ? placement.rootOf(within, request, record) : rootOf(within, request, record);
  };
  const validate = recordValidator(session, toRoot, placement);
  const explained = (write: () => void): void => {
    try {
      withinStack(write);
    } catch (error) {
      throw session.explain(error, writer.path());
    }
    session.property = undefined;
  };
  let taken = 0;
  explained(parts.start);
  return {
    get length() {
      return writer.output.length;
    },
    add(record) {
      validate?.(record);
      explained(() => parts.record(toRoot(session, record)));
    },
    end: () => explained(parts.end),
    take: () => encoded(session.settings, writer.output.take(), taken++ === 0),
  };
}

/** Each record is validated by itself, so that nothing of it is remembered. */
function recordValidator(
  session: WriteSession,
  toRoot: (session: WriteSession, record: unknown) => Root,
  placement: Placement | undefined,
): ((record: unknown) => void) | undefined {
  const { validation, shape } = session.settings;
  if (!validation) return undefined;
  const names =
    placement?.levels.map(({ name }) => name.localName) ??
    (shape || session.options.fragment ? [] : ['list']);
  const parent = names.reduce((step, name) => step.enter(name), new PathStep());
  return (record) => {
    const log = new ProblemLog(validation);
    log.during(() => validateAhead(session, [record], toRoot, log, parent));
  };
}
