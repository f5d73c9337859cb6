// node:test and Mocha keep one error for a test, so all that a test has to report goes into one.

import { types } from 'node:util';
import { judge, VerificationError } from '../foundation/errors';
import { end } from '../ownership/lifecycle';
import type { Owner } from '../ownership/owner';
import { unansweredNote, unansweredStubs, withNote } from '../ownership/unanswered';

const textOf = (error: unknown): string =>
  types.isNativeError(error) ? (error.stack ?? error.message) : String(error);

// The error may be one that other tests throw too. Its other fields make a reporter's diff.
function copyWithNote(thrown: unknown, note: string): Error {
  const error = types.isNativeError(thrown) ? thrown : new Error(String(thrown));
  const copy = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(error) as object) as Error;
  const fields = Object.getOwnPropertyDescriptors(error);
  for (const [key, value] of Object.entries(withNote(error, note)))
    fields[key] = { value, writable: true, configurable: true };
  return Object.defineProperties(copy, fields);
}

/** The first error, with the others and a note after its message. */
export function oneError([first, ...others]: readonly unknown[], note?: string): unknown {
  // Reporters take the first line that starts with "at" for the end of the message.
  const more = others.map((error) => textOf(error).replaceAll(/^ +at /gm, '  from '));
  if (note !== undefined) more.push(note);
  return more.length > 0 ? copyWithNote(first, more.join('\n\n')) : first;
}

/**
 * Ends a test. Gives what it is to fail with, unless that is just what the runner has.
 *
 * @param caught The error that the runner has for it, if it has one.
 */
export function endTest(test: Owner, caught: readonly unknown[], isSkipped: boolean): unknown {
  for (const error of caught) judge(error);
  const unanswered = unansweredStubs(test);
  const own = end(test).filter((error) => !(isSkipped && error instanceof VerificationError));
  const errors = [...caught, ...own];
  const error =
    errors.length > 0 ? oneError(errors, unansweredNote(unanswered, errors)) : undefined;
  return error === caught[0] ? undefined : error;
}
