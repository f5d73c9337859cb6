// An error in a remote handler reaches the application as a status or a clone, and the application
// may well handle that. These are the errors that must fail the test regardless.

import { isReference } from '../foundation/builtins';
import { isFailedAssertion, MockeryError } from './engine';

/** Whether an error is a failed assertion, or one of Mockery's own. */
export function failsTest(error: unknown): boolean {
  return error instanceof MockeryError || isFailedAssertion(error);
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return String(isReference(error) && 'message' in error ? error.message : error);
}
