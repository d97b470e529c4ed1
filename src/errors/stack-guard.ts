import { failAdvising } from './oxbind-error.js';

/** Runs a recursive walk. With the limits raised far enough, those of the platform take their place. */
export function withinStack<Result>(walk: () => Result): Result {
  try {
    return walk();
  } catch (error) {
    // The platform's own errors have no code, so only their words tell them apart.
    const message = (error as Partial<Error> | undefined)?.message ?? '';
    if (message === '' || 'problems' in (error as object)) throw error;
    if (/call stack|too much recursion/i.test(message)) {
      failAdvising(
        'LIMIT_EXCEEDED',
        'The content nests deeper than the call stack allows',
        'LOWER_MAX_DEPTH',
      );
    }
    if (/^Invalid string length|^Cannot create a string longer/.test(message)) {
      failAdvising('LIMIT_EXCEEDED', 'The text is longer than a string can be on this platform', 'STREAM');
    }
    throw error;
  }
}
