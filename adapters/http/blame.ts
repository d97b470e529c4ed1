// Which errors are the client's fault, and what it may be told of them.
import { OxbindError, type Advice, type ErrorCode, type Problem } from 'oxbind';
import { HttpError } from './http-error.js';

const OF_THE_PROGRAM: readonly ErrorCode[] = [
  'INVALID_MAPPING',
  'INVALID_SCHEMA',
  'INVALID_GRAPH',
  'INVALID_OPTION',
  'KEY_CLASH',
];

/** The advice that a client can follow. Any other is for the server's programmer, and is left out. */
const FOR_CLIENTS: Readonly<Partial<Record<Advice, string>>> = {
  READ_AS_JSON: ', but its Content-Type says XML',
  READ_AS_XML: ', but its Content-Type says JSON',
  PASS_CONTENT: '; send its content as the body',
  DECOMPRESS: '; send it with Content-Encoding: gzip',
};

/** Whether an error is the fault of a document that was read: those have a line, and the program's have none. */
export function isOfDocument(error: unknown): error is OxbindError {
  if (!(error instanceof OxbindError) || error instanceof HttpError) return false;
  return error.line !== undefined && error.file === undefined && !OF_THE_PROGRAM.includes(error.code);
}

/** Whether an error is in the text of `?fields=`, which alone gives a column and no line. */
export function isOfFields(error: unknown): error is OxbindError {
  return error instanceof OxbindError && error.column !== undefined && error.line === undefined;
}

/** The same problems, as the fault of whoever sent the request. */
export function refusal(error: OxbindError): HttpError {
  const status = error.code === 'VALIDATION_FAILED' ? 422 : 400;
  return new HttpError(status, error.problems.map(forClient), { code: error.code, cause: error });
}

function forClient(problem: Problem): Problem {
  // These messages list the types that would do, and a type is by default named after its class.
  if (problem.code === 'UNKNOWN_TYPE') {
    const { code, path, line, column } = problem;
    return { code, message: 'The type is missing, or is not one that may stand here', path, line, column };
  }
  const { fault, advice, ...rest } = problem;
  if (advice === 'MAP_ROOT') {
    return { ...rest, message: `Found the root ${rest.found}, which is not expected here` };
  }
  return { ...rest, message: (fault ?? rest.message) + (advice ? (FOR_CLIENTS[advice] ?? '') : '') };
}
