import type { Fn } from '../foundation/builtins';
import { apply, isAsync, keys, sourceOf, tagOf } from '../foundation/builtins';
import { callOwner } from '../ownership/current';
import type { Owner } from '../ownership/owner';
import { isFailedAssertion } from '../runners/failed-assertion';

function rethrow(error: unknown, owner: Owner): never {
  if (isFailedAssertion(error)) owner.hold(error);
  throw error;
}

// A check of its own, or the wrapper that Babel leaves of an async function.
const MAY_CHECK_LATER = /\b(?:expect|assert|refute)|\.apply\(this, arguments\)/;

/**
 * Whether another promise may be given in place of a handler's result. An async function's is always
 * fresh. Any other may be known by its identity, so it is replaced only if a check may reject it.
 */
function isReplaceable(result: object, handler: Fn): result is Promise<unknown> {
  if (tagOf(result) !== '[object Promise]') return false;
  if (isAsync(handler)) return true;
  // Vitest's `resolves` gives a plain object with just these members.
  const isBare = keys(result).every((key) => ['then', 'catch', 'finally'].includes(key));
  return isBare && MAY_CHECK_LATER.test(sourceOf(handler));
}

/** Runs a `.does` handler. A check that fails in it fails the test, even if the caller swallows it. */
export function runHandler(handler: Fn, self: unknown, args: readonly unknown[]): unknown {
  let result: unknown;
  try {
    result = apply(handler, self, args);
  } catch (error) {
    return rethrow(error, callOwner());
  }
  if (typeof result !== 'object' || result === null || !isReplaceable(result, handler))
    return result;
  const owner = callOwner();
  return result.catch((error) => rethrow(error, owner));
}
