import { stripVTControlCharacters } from 'node:util';
import type { Fn } from '../foundation/builtins';
import { apply, isReference, tagOf } from '../foundation/builtins';
import { CallAssertionError } from '../foundation/errors';
import { callOwner } from '../ownership/current';
import type { Owner } from '../ownership/owner';

/** Whether an error is a failed check: Jest's, Chai's (so Vitest's), `node:assert`'s or Mockery's. */
export function isFailedAssertion(error: unknown): boolean {
  if (!isReference(error)) return false;
  return (
    error instanceof CallAssertionError ||
    'matcherResult' in error ||
    error.name === 'AssertionError' ||
    // Jest throws a plain Error for a value that does not suit its matcher, and from `resolves`.
    (typeof error.message === 'string' &&
      stripVTControlCharacters(error.message).startsWith('expect('))
  );
}

// One error may pass through several handlers on its way out.
const held = new WeakSet<object>();

function rethrow(error: unknown, owner: Owner): never {
  if (isFailedAssertion(error) && !held.has(error as object)) {
    held.add(error as object);
    owner.hold(error);
  }
  throw error;
}

/** Runs a `.does` handler. A check that fails in it fails the test, even if the caller swallows it. */
export function runHandler(handler: Fn, self: unknown, args: readonly unknown[]): unknown {
  let result: unknown;
  try {
    result = apply(handler, self, args);
  } catch (error) {
    return rethrow(error, callOwner());
  }
  // Only an async function's promise is sure to be fresh. Any other may be known by its identity.
  if (!isReference(result) || tagOf(handler) !== '[object AsyncFunction]') return result;
  const owner = callOwner();
  return (result as unknown as Promise<unknown>).catch((error) => rethrow(error, owner));
}
