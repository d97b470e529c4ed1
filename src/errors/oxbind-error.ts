// A fault goes in, as a code, a message and a place, and an OxbindError comes out. Its problems are data: whoever shows
// one reads its fields, and never its words. advice.ts has what to do about a problem, and limits.ts the bounds on input.

import { advised, type Advice } from './advice.js';

/** What kind of thing went wrong. Codes are stable; the wording of messages is not. */
export type ErrorCode =
  /** The input is not well-formed XML. */
  | 'MALFORMED_XML'
  /** The input is not JSON. */
  | 'MALFORMED_JSON'
  /** The bytes are not in the encoding that they claim, or the platform cannot decode it. */
  | 'BAD_ENCODING'
  /** One of the `limits` was passed. */
  | 'LIMIT_EXCEEDED'
  /** The root element or root key is not one that the mapping expects. */
  | 'UNEXPECTED_ROOT'
  /** Content that the mapping does not know, or that occurs more often than it can hold. */
  | 'UNEXPECTED_CONTENT'
  /** A required element or attribute is absent. */
  | 'MISSING_CONTENT'
  /** A value is not of its type, or cannot be written faithfully. */
  | 'INVALID_VALUE'
  /** A null where the mapping forbids one. */
  | 'NULL_NOT_ALLOWED'
  /** More than one branch of an exclusive choice is set. */
  | 'CHOICE_CONFLICT'
  /** A type name or class that is not in the context, or does not fit its place. */
  | 'UNKNOWN_TYPE'
  /** A property name that the type does not have. */
  | 'UNKNOWN_PROPERTY'
  /** An ID that occurs twice, or a reference to one that does not occur. */
  | 'BAD_REFERENCE'
  /** An object contains itself. */
  | 'CYCLE'
  /** Two things would share one JSON key. */
  | 'KEY_CLASH'
  /** JSON in MOXy's shape does not say which items of a repeated sequence go together. */
  | 'AMBIGUOUS_ORDER'
  /** The document or object breaks its schema; `problems` lists how. */
  | 'VALIDATION_FAILED'
  /** Annotations or a mapping file are wrong; `problems` lists how. */
  | 'INVALID_MAPPING'
  /** An XML Schema, WSDL or catalog is wrong or incomplete. */
  | 'INVALID_SCHEMA'
  /** An object graph is unknown or names something that does not exist. */
  | 'INVALID_GRAPH'
  /** An option or argument is unknown or has the wrong form. */
  | 'INVALID_OPTION'
  /** An observer refused a change. */
  | 'VETOED'
  /** An object that is frozen was to be changed. */
  | 'FROZEN'
  /** An HTTP message is refused for something other than its document, such as its media type or status. */
  | 'HTTP_ERROR'
  /** A SOAP service answers with a fault. The error is a `SoapFault`. */
  | 'SOAP_FAULT'
  /** A file cannot be read or written. */
  | 'FILE_ERROR';

/** A place in a document. Lines and columns count from 1. */
export interface Place {
  /** The schema or mapping file, where it is one of those. */
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** The way from the root, such as `/order/line[2]/@sku`. */
  readonly path?: string;
}

/** One thing that is wrong, and where. */
export interface Problem extends Place {
  readonly code: ErrorCode;
  /** What is wrong and what a programmer can do about it, without the place. */
  readonly message: string;
  /** What is wrong, alone. It is set where `message` adds advice, or the words of an error from the program's own code. */
  readonly fault?: string;
  /** The advice that `message` gives, so that an application can word it for its own users after `fault`. */
  readonly advice?: Advice;
  /** The limit that was passed, such as `{ name: 'maxDepth', value: 512 }`. */
  readonly limit?: { readonly name: string; readonly value: number };
  /** What the input has, where the message quotes it. */
  readonly found?: string;
  /** What would have been right, as a phrase. */
  readonly expected?: string;
}

/** Every error that oxbind throws. */
export class OxbindError extends Error {
  override readonly name = 'OxbindError';
  /** The kind of error. Unlike the message, it never changes between releases. */
  readonly code: ErrorCode;
  /** Each problem behind this error; there is at least one. The place below is that of the first. */
  readonly problems: readonly Problem[];
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  readonly path: string | undefined;

  /** `code` defaults to that of the first problem. */
  constructor(problems: Problem | readonly Problem[], options: { code?: ErrorCode; cause?: unknown } = {}) {
    const all = 'code' in problems ? [problems] : problems;
    super(describeAll(all), options.cause === undefined ? undefined : { cause: options.cause });
    const [first] = all;
    this.code = options.code ?? first.code;
    this.problems = all;
    this.file = first.file;
    this.line = first.line;
    this.column = first.column;
    this.path = first.path;
    releaseFrames(this);
    if (options.cause instanceof Error) releaseFrames(options.cause);
  }
}

/** Until its stack is first read, V8 keeps the frames of an error, and with them the document that was being read. */
function releaseFrames(error: Error): void {
  Reflect.get(error, 'stack');
}

/** Throws an error of one problem. */
export function fail(code: ErrorCode, message: string, place?: Place): never {
  throw new OxbindError({ code, message, ...place });
}

/** Throws an error of one problem whose fix is an option or a call, which not every reader of it can use. */
export function failAdvising(
  code: ErrorCode,
  fault: string,
  advice: Advice | undefined,
  place?: Place,
): never {
  throw new OxbindError({ ...advised(code, fault, advice), ...place });
}

/** The same problem, with `lead` before its words. */
export function prefixed(lead: string, problem: Problem): Problem {
  const { message, fault } = problem;
  return { ...problem, message: lead + message, ...(fault !== undefined && { fault: lead + fault }) };
}

/** The same error, with `place` filling in whatever its problems do not say of where they are. */
export function placed(error: OxbindError, place: Place): OxbindError {
  const problems = error.problems.map((problem) => ({
    ...problem,
    file: problem.file ?? place.file,
    line: problem.line ?? place.line,
    column: problem.column ?? place.column,
    path: problem.path ?? place.path,
  }));
  return new OxbindError(problems, { code: error.code, cause: error.cause });
}

/** File by file, and within each file by line. */
export function inFileOrder(problems: readonly Problem[]): Problem[] {
  const files = [...new Set(problems.map(({ file }) => file))];
  return problems.toSorted(
    (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0),
  );
}

function describeAll(problems: readonly Problem[]): string {
  if (problems.length === 1) return describe(problems[0]);
  return [`${problems.length} problems:`, ...problems.map((problem) => `- ${describe(problem)}`)].join('\n');
}

function describe({ message, file, line, column, path }: Problem): string {
  const parts = [file, line && `line ${line}`, column && `column ${column}`, path].filter(Boolean);
  return parts.length > 0 ? `${message} (at ${parts.join(', ')})` : message;
}
