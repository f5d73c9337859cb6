/** What history keeps. Past a limit the call still runs, and an assertion that needs the rest is an error. */
export const limits = {
  /** Calls of one function whose arguments one test keeps, and values in one capture. */
  calls: 100_000,
  /** Levels of nesting in one argument or pattern. */
  depth: 1_000,
  /** Values in one argument or pattern. */
  values: 1_000_000,
  /** Bytes of binary data in one argument. */
  bytes: 32 * 1024 * 1024,
  /** Estimated bytes in all the copies of one test. */
  bytesPerTest: 256 * 1024 * 1024,
  /** Errors that one test has been thrown and has not yet looked at. */
  errors: 1_000,
} as const;
