// The errors that jest-circus keeps on a test. An entry is what was thrown, or a pair that starts with it.

import { types } from 'node:util';
import { getOwnPropertyNames, isArray } from '../foundation/builtins';
import type { Members } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import type { Site } from '../ledger/site';
import { unansweredNote, withNote } from '../ownership/unanswered';

/** What was thrown. */
export function thrownOf(entry: unknown): unknown {
  return isArray(entry) ? entry[0] : entry;
}

/** Whether Jest gave up on a test or hook. */
export function isTimeOut(error: unknown): boolean {
  const text = types.isNativeError(error) ? error.message : error;
  return typeof text === 'string' && text.startsWith('Exceeded timeout of');
}

// The error may be one that other tests throw too.
function copyWithNote(error: Error, note: string): Error {
  const copy = new Error() as Error & Members;
  for (const key of [...getOwnPropertyNames(error), 'name'])
    copy[key] = (error as Error & Members)[key];
  return Object.assign(copy, withNote(error, note));
}

/** Adds the stubs that never answered to the report of a test, if it has failed. */
export function addUnanswered(entries: unknown[], unanswered: readonly Site[]): void {
  const note = unansweredNote(unanswered, entries.map(thrownOf));
  if (note === undefined) return;
  const [entry] = entries;
  const error = thrownOf(entry);
  // Jest words the report itself for `node:assert`, and for what is no error.
  if (!types.isNativeError(error) || error.name === 'AssertionError') {
    const places = unanswered.slice(0, 1).map(({ at }) => at);
    entries.push(new MockeryError(note, places));
    return;
  }
  const copy = copyWithNote(error, note);
  entries[0] = isArray(entry) ? [copy, entry[1]] : copy;
}
