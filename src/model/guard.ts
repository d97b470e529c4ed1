import { fail } from '../errors/oxbind-error.js';

/** Runs a recursive walk. With `maxDepth` raised far enough, the call stack becomes the limit. */
export function withinStack<Result>(walk: () => Result): Result {
  try {
    return walk();
  } catch (error) {
    const overflowed = /call stack|too much recursion/i.test(
      (error as Partial<Error> | undefined)?.message ?? '',
    );
    if (!overflowed || 'problems' in (error as object)) throw error;
    return fail(
      'LIMIT_EXCEEDED',
      'The content nests deeper than the call stack allows; lower the limit maxDepth',
    );
  }
}
