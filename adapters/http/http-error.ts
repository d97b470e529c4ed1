import { OxbindError, type ErrorCode, type Problem } from 'oxbind';
import { fail } from '../../src/errors/oxbind-error.js';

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
    if (!isErrorStatus(status)) {
      fail('INVALID_OPTION', `An HttpError needs a status from 400 to 599, not ${status}`);
    }
    const { code = 'HTTP_ERROR' } = options;
    // An error has at least one problem.
    const isListed = Array.isArray(detail) && detail.length > 0;
    super(isListed ? detail : { code, message: String(detail ?? '') || titleOf(status) }, options);
    this.status = status;
    this.headers = options.headers ?? {};
  }
}

export function isErrorStatus(status: unknown): status is number {
  return Number.isInteger(status) && (status as number) >= 400 && (status as number) <= 599;
}

const TITLES: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  402: 'Payment Required',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  406: 'Not Acceptable',
  408: 'Request Timeout',
  409: 'Conflict',
  410: 'Gone',
  411: 'Length Required',
  412: 'Precondition Failed',
  413: 'Content Too Large',
  414: 'URI Too Long',
  415: 'Unsupported Media Type',
  416: 'Range Not Satisfiable',
  422: 'Unprocessable Content',
  423: 'Locked',
  428: 'Precondition Required',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
  501: 'Not Implemented',
  502: 'Bad Gateway',
  503: 'Service Unavailable',
  504: 'Gateway Timeout',
};

/** The phrase of an error status, which is the title of a problem of the type `about:blank`. */
export function titleOf(status: number): string {
  return TITLES[status] ?? (status < 500 ? 'Client Error' : 'Server Error');
}
