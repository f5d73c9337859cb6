import { isJudged, MockeryError, VerificationError } from '../foundation/errors';
import type { Expectation } from '../ledger/stub';
import type { Ledger } from '../ledger/ledger';
import type { Level } from '../ledger/page';
import { limits } from '../foundation/limits';
import { describe } from '../report/load';
import { noteCallsInside } from './after-all';
import { metLooseCheck } from './excuses';
import { releaseContexts, runAs } from './current';
import { Owner } from './owner';
import { root } from './runner';
import { addRunning, removeRunning, running } from './running';

const GLOBAL_AND_CONCURRENT =
  "The 'global' mode gives every call to the one running test, so it cannot serve a concurrent test. " +
  "Make the test serial, or use setMode('auto') and wrap callbacks that lose the test's context in allow(...).";

/** Throws if `owner` is a concurrent test and `mode` needs a serial one. */
export function checkMode(owner: Owner, mode: string): void {
  if (mode === 'global' && owner.concurrent) throw new MockeryError(GLOBAL_AND_CONCURRENT);
}

function runWatchersOf(owner: Owner | undefined): void {
  if (!owner) return;
  runWatchersOf(owner.outer ?? owner.parent);
  for (const watcher of owner.watchers) watcher();
}

/** Reads again every function that assertions in reach of `owner` name, and watches it for `owner`. */
export function runWatchers(owner: Owner): void {
  runAs(owner, () => {
    runWatchersOf(owner);
  });
}

/**
 * Starts a test in `suite`.
 *
 * @param level What its stubs count as until `enterBody`. A test that has no hooks starts in its body.
 */
export function startTest(
  suite: Owner,
  concurrent: boolean,
  outer?: Owner,
  level: Level = 0,
): Owner {
  const test = new Owner('test', suite);
  test.active = true;
  test.level = level;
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

const SWALLOWED =
  'This error did not reach the test, so something caught it. It fails the test all the same.';

const LOOSELY_CHECKED =
  'This error reached only a check that another error would pass too, so it fails the test. If it is ' +
  'the error that you expect, name it, as in toThrow(UnexpectedCallError).';

function swallowed(error: unknown): unknown {
  if (!(error instanceof MockeryError)) return error;
  const note = metLooseCheck(error) ? LOOSELY_CHECKED : SWALLOWED;
  const message = `${error.message}\n\n${note}`;
  error.stack = (error.stack ?? '').replace(error.message, () => message);
  error.message = message;
  return error;
}

function heldErrors({ held, hasLostErrors }: Owner): unknown[] {
  const unjudged = held.filter((error) => !isJudged(error));
  if (unjudged.length > 0 || !hasLostErrors) return unjudged.slice(0, MOST_HELD).map(swallowed);
  return [
    new MockeryError(
      `More than ${limits.errors} errors of Mockery's were on their way to this test at once, so it ` +
        'cannot tell whether all of them arrived. Check them in smaller batches.',
    ),
  ];
}

// A `withMocks` that hangs would make every later test concurrent.
function abandonInner(owner: Owner): void {
  for (const inner of running) {
    if ((inner.outer ?? inner.parent) !== owner) continue;
    inner.timedOut = true;
    end(inner);
  }
}

/**
 * Ends a test or suite, and returns the errors that fail it. An error that the runner already has
 * must be passed to `judge` first, or it is reported twice.
 */
export function end(owner: Owner): unknown[] {
  if (owner.timedOut) abandonInner(owner);
  const errors = owner.held.length > 0 ? heldErrors(owner) : [];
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
    noteCallsInside(owner);
    if (owner.kind === 'test' && !owner.ended) removeRunning(owner);
    owner.clear();
    if (owner === root) releaseContexts();
  }
  return errors;
}
