// A test's calls end with it, so a check in `afterAll` cannot count them.

import { MockeryError } from '../foundation/errors';
import type { Subject } from '../ledger/spec';
import type { Owner } from './owner';

/** Tells the suites around an owner that is ending which targets it called. */
export function noteCallsInside({ ledger, parent }: Owner): void {
  for (const [target, { history }] of ledger.pages) {
    if (history.calls.length + history.overflow === 0) continue;
    for (let suite = parent; suite; suite = suite.parent) {
      // For any other suite, the history starts later.
      if (target.mock || suite.ledger.pagesOf(target).length > 0)
        (suite.calledInside ??= new WeakSet()).add(target);
    }
  }
}

/** Throws if a verdict that more calls could overturn is asked of a suite whose tests called the subject. */
export function checkNoCallsEnded({ target, site }: Subject, owner: Owner): void {
  if (!owner.calledInside?.has(target)) return;
  if (owner.kind === 'test') {
    throw new MockeryError(
      `${site.name} was called by this test's subtests, and their calls ended with them, so this ` +
        'check cannot count them. Move it into the subtest, or write forbidCall(...) before them.',
    );
  }
  throw new MockeryError(
    `${site.name} was called by this block's tests, and their calls ended with them, so a check in ` +
      'afterAll cannot count them. Move the check to afterEach. To rule a call out for the whole ' +
      'block, write forbidCall(...) in beforeAll.',
  );
}
