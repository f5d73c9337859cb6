import type { Ledger } from '../ledger/ledger';
import type { Target } from '../ledger/target';
import { noteCallsInside } from '../ownership/after-all';
import { requireOwner } from '../ownership/current';
import { select } from './selection';
import type { Written } from './written';

function targetsInReach(ledger: Ledger | undefined): Target[] {
  return ledger ? [...ledger.pages.keys(), ...targetsInReach(ledger.parent)] : [];
}

/** What `clearCalls()` and `clearCalls(x)` expand to. */
export function clearCalls(written?: Written): void {
  const owner = requireOwner('clearCalls');
  const { ledger } = owner;
  const known = new Set(targetsInReach(ledger));
  const selected = written
    ? select('clearCalls', written, known)
    : [...known].map((target) => ({ target, receiver: undefined }));
  // Only this owner forgets them: a check in `afterAll` must still know that there were calls.
  noteCallsInside(owner);
  for (const { target, receiver } of selected) ledger.clearCalls(target, receiver);
}
