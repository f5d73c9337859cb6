import type { Fn } from '../foundation/builtins';

/** What a stub or an expectation does with a call. */
export type Outcome =
  | { readonly kind: 'returns' | 'resolves' | 'throws' | 'rejects'; readonly value: unknown }
  | { readonly kind: 'does'; readonly handler: Fn }
  | { readonly kind: 'original' }
  | { readonly kind: 'inOrder'; readonly steps: readonly Step[]; used: number };

/** The outcome for one call. */
export type Step = Exclude<Outcome, { kind: 'inOrder' }> & {
  /** Takes what the call gives, for a chain or a thunk that is matched on it. */
  readonly tell?: ((value: unknown) => void) | undefined;
  /** No stub answers. The step is there only to `tell`. */
  readonly isUnstubbed?: true;
  /** No stub answers, and the target is lenient. */
  readonly isSilence?: true;
};

/** The outcome until one is chosen. */
export const NOTHING: Step = { kind: 'returns', value: undefined };

/** Takes the step for one call. Undefined when a list of them has run out. */
export function nextStep(outcome: Outcome): Step | undefined {
  return outcome.kind === 'inOrder' ? outcome.steps[outcome.used++] : outcome;
}

/** The step that the next call would take. It uses nothing up. */
export function peekStep(outcome: Outcome): Step | undefined {
  return outcome.kind === 'inOrder' ? outcome.steps[outcome.used] : outcome;
}
