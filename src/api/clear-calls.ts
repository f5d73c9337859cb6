import { noteCallsInside } from '../ownership/after-all';
import { requireOwner } from '../ownership/current';
import { select } from './selection';
import type { Written } from './written';

/** What `clearCalls()` and `clearCalls(x)` expand to. */
export function clearCalls(written?: Written): void {
  const owner = requireOwner('clearCalls');
  const { ledger } = owner;
  const known = ledger.targets();
  const selected = written
    ? select('clearCalls', written, known)
    : [...known].map((target) => ({ target, receiver: undefined }));
  // Only this owner forgets them: a check in `afterAll` must still know that there were calls.
  noteCallsInside(owner);
  for (const { target, receiver } of selected) ledger.clearCalls(target, receiver);
}
