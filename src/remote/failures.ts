// An error in a remote handler reaches the application as a status or a clone, and the application
// may well handle that. These are the errors that must fail the test regardless.

import { isReference } from '../foundation/builtins';
import type { Owner } from '../ownership/owner';
import { isFailedAssertion, MockeryError } from './engine';

/** Whether an error is a failed assertion, or one of Mockery's own. */
export function failsTest(error: unknown): boolean {
  return error instanceof MockeryError || isFailedAssertion(error);
}

/** Fails `owner` with `error`, unless the engine has done so. */
export function holdOnce(owner: Owner, error: unknown): void {
  if (!owner.held.includes(error)) owner.hold(error);
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return String(isReference(error) && 'message' in error ? error.message : error);
}
