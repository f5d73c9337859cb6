import type { Outcome } from '../ledger/outcome';
import type { Expectation, Stub } from '../ledger/stub';
import { countOf, timesOf, withPlace } from './text';
import { show } from './values';

function outcomeOf(outcome: Outcome): string {
  switch (outcome.kind) {
    case 'does':
      return 'runs a handler';
    case 'original':
      return 'calls the original';
    case 'inOrder': {
      const { steps, used } = outcome;
      return `answers in order, ${Math.min(used, steps.length)} of ${steps.length} used`;
    }
    default:
      return `${outcome.kind} ${show(outcome.value)}`;
  }
}

/** A stub and its outcome. */
export function stubLine({ spec, outcome, once }: Stub): string {
  const limit = once ? `, once${once.isUsed ? ' (used)' : ''}` : '';
  return `${withPlace(spec.site)}\n  ${outcomeOf(outcome)}${limit}`;
}

/** An expectation and how far it is met. */
export function expectationLine({ spec, count, used }: Expectation): string {
  return `${withPlace(spec.site)}\n  expected ${countOf(count)}, called ${timesOf(used)}`;
}
