import { OxbindError, type ErrorCode, type Problem } from 'oxbind';
import { failOption } from '../shared/fail.js';
import { titleOf } from './titles.js';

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
