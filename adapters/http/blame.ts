// Which errors are the client's fault, and what it may be told of them.
import { OxbindError, type ErrorCode, type Problem } from 'oxbind';
import { HttpError } from './http-error.js';

const OF_THE_PROGRAM: readonly ErrorCode[] = [
  'INVALID_MAPPING',
  'INVALID_SCHEMA',
  'INVALID_GRAPH',
  'INVALID_OPTION',
  'KEY_CLASH',
];

/** The advice in oxbind's messages that is for the server's programmer, and what a client is told in its place. */
const ADVICE: readonly (readonly [advice: string, forClient: string])[] = [
  [". To read sloppy XML as it is, use --lenient, or parseLenient of 'oxbind/sax'", ''],
  ["; read it with the format 'json'", ', but its Content-Type says XML'],
  ["; read it with the format 'xml'", ', but its Content-Type says JSON'],
  ['; pass the document itself', '; send its content as the body'],
  ['; decompress it first', '; send it with Content-Encoding: gzip'],
  ['; for JSON with no root key, set includeRoot: false', ''],
  [', but no root element is mapped; add one with @XmlRootElement', ', which is not expected here'],
  ['; tell them apart with attributePrefix, namespacePrefixes, valueWrapper or typeAttributeName', ''],
  ['; lower the limit maxDepth', ''],
  ['; use a stream', ''],
];

/** Whether an error is the fault of a document that was read: those have a line, and the program's have none. */
export function isOfDocument(error: unknown): error is OxbindError {
  if (!(error instanceof OxbindError) || error instanceof HttpError) return false;
  return error.line !== undefined && error.file === undefined && !OF_THE_PROGRAM.includes(error.code);
}

/** Only an error in the text of the fields has a column and no line. */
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
  // What an XmlAdapter or a transform throws was not written for clients, unless it is an OxbindError.
  const start = `Cannot convert ${problem.found}`;
  const { message } = problem;
  return { ...problem, message: message.startsWith(`${start}: `) ? start : advisingClient(message) };
}

/** Advice ends a message or a sentence. The same words elsewhere are quoted from the document. */
function advisingClient(message: string): string {
  return ADVICE.reduce(
    (text, [advice, instead]) =>
      text.endsWith(advice)
        ? text.slice(0, -advice.length) + instead
        : text.replace(`${advice}. `, `${instead}. `),
    message,
  );
}
