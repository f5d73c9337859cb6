// A history starts when its name is bound. If the call that gave the value may have used it already,
// and no code of the project has run since, then that history is empty whatever the code did.

import type { Target } from '../ledger/target';
import type { Owner } from '../ownership/owner';
import { hasAutomaticSeams, whenProjectRuns } from '../seams/files';
import { isRunnerMock } from '../values/identity';
import type { Located } from './watch';

let idle = new WeakMap<Owner, Set<Target>>();

/** Notes that `owner` is about to watch a subject that may have had calls in this test. */
export function noteLateWatch({ target, receiver }: Located, owner: Owner): void {
  if (
    owner.kind !== 'test' ||
    target.mock ||
    !hasAutomaticSeams() ||
    owner.ledger.watches(target, receiver)
  )
    return;
  if (
    isRunnerMock(target.fn) &&
    (target.fn as unknown as { mock: { calls: [] } }).mock.calls.length === 0
  )
    return;
  idle.set(owner, (idle.get(owner) ?? new Set<Target>()).add(target));
  whenProjectRuns(() => (idle = new WeakMap()));
}

/** Whether nothing that could call the target has run since such a watch began. */
export function isWatchedLate({ target }: Located, owner: Owner): boolean {
  return idle.get(owner)?.has(target) === true;
}
