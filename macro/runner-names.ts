// The names by which a test file uses its runner.

/** The functions that define tests, blocks and hooks. */
export const RUNS_TESTS = /^(?:[xf]?(?:test|it|describe)|suite|(?:before|after)(?:Each|All)?)$/;

/** The runners' ways to put another function behind a name. */
export const REPLACES =
  /^(?:spyOn|use(?:Fake|Real)Timers|stubGlobal|unstubAllGlobals|replaceProperty|(?:reset|restore)AllMocks|mockRestore)$/;
