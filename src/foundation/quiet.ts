/**
 * Above zero while Mockery itself is at work. Calls made then (by a predicate, a getter or a
 * formatter) are not the test's: they are not recorded and use nothing up.
 */
export const quiet = { depth: 0 };

/** Runs `work` as Mockery's own. */
export function quietly<Result>(work: () => Result): Result {
  quiet.depth++;
  try {
    return work();
  } finally {
    quiet.depth--;
  }
}
