import type { Outcome, Step } from '../ledger/outcome';

/** Each step that an outcome can take. */
export function stepsOf(outcome: Outcome): readonly Step[] {
  return outcome.kind === 'inOrder' ? outcome.steps : [outcome];
}
