import { OxbindError, type ErrorCode, type Problem } from 'oxbind';

/** What an `HttpError` carries besides its status. */
export interface HttpErrorOptions {
  /** To send with the problem details, such as `Retry-After`. */
  readonly headers?: Readonly<Record<string, string>>;
  readonly code?: ErrorCode;
  readonly cause?: unknown;
}

/** An error with the status to answer it with. Below 500, the client is told its problems. */
export class HttpError extends OxbindError {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;

  constructor(status: number, detail: string | readonly Problem[], options: HttpErrorOptions = {}) {
    if (!isErrorStatus(status)) failOption(`An HttpError needs a status from 400 to 599, not ${status}`);
    super(
      typeof detail === 'string' ? { code: options.code ?? 'HTTP_ERROR', message: detail } : detail,
      options,
    );
    this.status = status;
    this.headers = options.headers ?? {};
  }
}

export function isErrorStatus(status: unknown): status is number {
  return Number.isInteger(status) && (status as number) >= 400 && (status as number) <= 599;
}

export function failOption(message: string): never {
  throw new OxbindError({ code: 'INVALID_OPTION', message });
}

const OF_THE_PROGRAM: readonly ErrorCode[] = [
  'INVALID_MAPPING',
  'INVALID_SCHEMA',
  'INVALID_GRAPH',
  'INVALID_OPTION',
  'KEY_CLASH',
];

/** Whether an error is the fault of a document that was read: those have a line, and the program's have none. */
export function isOfDocument(error: unknown): error is OxbindError {
  if (!(error instanceof OxbindError) || error instanceof HttpError) return false;
  return error.line !== undefined && error.file === undefined && !OF_THE_PROGRAM.includes(error.code);
}

/** The same problems, as the fault of whoever sent the request. */
export function refusal(error: OxbindError): HttpError {
  const status = error.code === 'VALIDATION_FAILED' ? 422 : 400;
  return new HttpError(status, error.problems.map(withoutForeignText), { code: error.code, cause: error });
}

/** What an XmlAdapter throws was not written for clients, unless it is an OxbindError. */
function withoutForeignText(problem: Problem): Problem {
  const start = `Cannot convert ${problem.found}`;
  return problem.message.startsWith(`${start}: `) ? { ...problem, message: start } : problem;
}
