import { isJudged, MockeryError, VerificationError } from '../errors';
import type { Expectation } from '../ledger/stub';
import type { Ledger } from '../ledger/ledger';
import { describe } from '../report/load';
import { runAs } from './current';
import { Owner } from './owner';
import { addRunning, removeRunning } from './running';

const GLOBAL_AND_CONCURRENT =
  "The 'global' mode gives every call to the one running test, so it cannot serve a concurrent test. " +
  "Make the test serial, or use setMode('auto') and wrap callbacks that lose the test's context in allow(...).";

/** Throws if `owner` is a concurrent test and `mode` needs a serial one. */
export function checkMode(owner: Owner, mode: string): void {
  if (mode === 'global' && owner.concurrent) throw new MockeryError(GLOBAL_AND_CONCURRENT);
}

/** Reads again every function that assertions in reach of `owner` name, and watches it for `owner`. */
export function runWatchers(owner: Owner): void {
  const runFrom = (from: Owner | undefined): void => {
    if (!from) return;
    runFrom(from.outer ?? from.parent);
    for (const watcher of from.watchers) watcher();
  };
  runAs(owner, () => {
    runFrom(owner);
  });
}

/** Starts a test in `suite`. Its stubs count as `beforeEach`'s until `enterBody`. */
export function startTest(suite: Owner, concurrent: boolean, outer?: Owner): Owner {
  const test = new Owner('test', suite);
  test.active = true;
  test.level = 'beforeEach';
  test.concurrent = concurrent;
  test.outer = outer;
  for (let at: Owner | undefined = suite; at && !at.used; at = at.parent) at.used = true;
  addRunning(test);
  runWatchers(test);
  return test;
}

/** Marks the start of a test's body. Its hooks may have bound the names that it asserts on. */
export function enterBody(test: Owner): void {
  test.level = 'body';
  runWatchers(test);
}

/** The one error that lists unmet expectations. */
export function verificationError(
  unmet: readonly Expectation[],
  ledger: Ledger,
): VerificationError {
  const places = new Set(unmet.slice(0, 10).map(({ spec }) => spec.site.at));
  return new VerificationError(
    describe((report) => report.unmetExpectations(unmet, ledger)),
    [...places],
  );
}

/** False if the test has already had this very verdict from `verify`. */
function isNews({ used, reported }: Expectation): boolean {
  return reported?.used !== used || !isJudged(reported.error);
}

// A loop that swallows the same error many times need not fill the screen.
const MOST_HELD = 3;

function swallowed(error: unknown): unknown {
  if (!(error instanceof MockeryError)) return error;
  const note =
    'This error did not reach the test, so something caught it. It fails the test all the same.';
  const message = `${error.message}\n\n${note}`;
  error.stack = (error.stack ?? '').replace(error.message, () => message);
  error.message = message;
  return error;
}

/**
 * Ends a test or suite, and returns the errors that fail it. An error that the runner already has
 * must be passed to `judge` first, or it is reported twice.
 */
export function end(owner: Owner): unknown[] {
  const errors = owner.held
    .filter((error) => !isJudged(error))
    .slice(0, MOST_HELD)
    .map(swallowed);
  try {
    if (owner.concurrent && owner.effectiveMode === 'global')
      errors.push(new MockeryError(GLOBAL_AND_CONCURRENT));
    const unmet = owner.ledger.unmet().filter(isNews);
    if (unmet.length > 0) errors.push(verificationError(unmet, owner.ledger));
  } finally {
    for (const finish of owner.finishers) {
      const error = finish();
      if (error) errors.push(error);
    }
    if (owner.kind === 'test') removeRunning(owner);
    owner.clear();
  }
  return errors;
}
