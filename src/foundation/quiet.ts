/**
 * `depth` is above zero while Mockery itself is at work. Calls made then (by a predicate, a getter or
 * a formatter) are not the code's: they are not recorded and use nothing up. It equals `asideDepth`
 * while that work is the test's own code, whose calls stubs still answer.
 */
export const quiet = { depth: 0, asideDepth: -1 };

/** Runs `work` as Mockery's own. */
export function quietly<Result>(work: () => Result): Result {
  quiet.depth++;
  try {
    return work();
  } finally {
    quiet.depth--;
  }
}

/** Runs code that a test wrote in a pattern, a predicate or an outcome's argument. */
export function aside<Result>(work: () => Result): Result {
  const { asideDepth } = quiet;
  quiet.asideDepth = ++quiet.depth;
  try {
    return work();
  } finally {
    quiet.depth--;
    quiet.asideDepth = asideDepth;
  }
}

/** Whether the code that is running now was started by `aside`. */
export function isAside(): boolean {
  return quiet.depth === quiet.asideDepth;
}
