import { OxbindError, type ErrorCode, type Place } from 'oxbind';

/** Throws an error of one problem. */
export function fail(code: ErrorCode, message: string, place?: Place): never {
  throw new OxbindError({ code, message, ...place });
}

export function failOption(message: string): never {
  return fail('INVALID_OPTION', message);
}
