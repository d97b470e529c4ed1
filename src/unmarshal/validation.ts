import { ALL } from '../model/graphs/selection.js';
import type { MoxyShape } from '../model/json/moxy-shape.js';
import { JsonValidator } from '../validate/json/json-validator.js';
import type { ProblemLog } from '../validate/problem-log.js';
import type { ExpectedRoot, RootFinder } from '../validate/root.js';
import { ValidatingCursor } from '../validate/validating-cursor.js';
import type { XmlCursor } from '../xml/cursor.js';
import { QName } from '../xml/qname.js';
import { holdsRoots, rootNamed, type Root, type RootRequest } from './roots.js';
import type { ReadSession } from './session.js';

/** A cursor that validates the document while the session reads it. The problems of both go to the log. */
export function validatingCursor(
  session: ReadSession,
  cursor: XmlCursor,
  request: RootRequest,
  log: ProblemLog,
): ValidatingCursor {
  let mayHoldList = request.list && !session.options.fragment;
  const findRoot: RootFinder = ({ namespace, localName }) => {
    const name = new QName(namespace, localName);
    const holdsList = mayHoldList && holdsRoots(session, request, name);
    mayHoldList = false;
    if (holdsList) return 'container';
    const root = rootNamed(session, request, name);
    return root && expectedRoot(request, root);
  };
  session.report = log.addFromBinder;
  return new ValidatingCursor(cursor, session.model, session.limits, findRoot, log);
}

/** Has each root of a JSON document validated just before the session reads it. */
export function validateJsonRoots(
  session: ReadSession,
  shape: MoxyShape,
  request: RootRequest,
  log: ProblemLog,
): JsonValidator {
  const validator = new JsonValidator(shape, session.limits, session.locate, log);
  session.report = log.addFromBinder;
  session.onJsonRoot = (root, name, json, position) => {
    // With no root key, the JSON is taken to be of the type's own element.
    const declaration = root.declaration ?? (name ? undefined : request.type?.root);
    const expected = expectedRoot(request, { ...root, declaration });
    validator.root(expected, name ?? declaration?.name ?? new QName('', 'root'), json, position);
  };
  return validator;
}

export function expectedRoot(request: RootRequest, { declaration, value }: Root): ExpectedRoot {
  return {
    declaration,
    value,
    selection: value.kind === 'object' ? request.selectionFor(value.type) : ALL,
  };
}
