/**
 * How a call finds its test. In `'global'` it belongs to the one running test, and in `'private'` to
 * the test whose async context makes it. `'auto'` is global for a serial test, private for a concurrent one.
 */
export type Mode = 'auto' | 'global' | 'private';

/** A test, to act as from anywhere. */
export interface TestHandle {
  /**
   * Runs `fn`, and whatever it starts, as this test.
   *
   * @example
   * const test = currentTest();
   * server.once('request', (req, res) => test.run(() => handle(req, res)));
   */
  run<Result>(fn: () => Result): Result;
}
