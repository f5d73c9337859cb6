import { dropOverrides } from '../overrides/in-force';
import { requireOwner } from '../ownership/current';
import { describe } from '../report/load';
import { select } from './selection';
import type { Written } from './written';

/** What `reset()` and `reset(x)` expand to. */
export function reset(written?: Written): void {
  const owner = requireOwner('reset');
  const { ledger } = owner;
  if (!written) {
    ledger.forget();
    const error = dropOverrides(owner);
    if (error) throw error;
    return;
  }
  for (const { target, receiver } of select('reset', written, ledger.pages.keys())) {
    ledger.pages.get(target)?.forget(receiver);
  }
}

/** What `explain()` expands to. */
export function explain(): string {
  const { ledger } = requireOwner('explain');
  return describe((report) => report.explanation(ledger));
}
