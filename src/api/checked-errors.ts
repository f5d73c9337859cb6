// An UnexpectedCallError that reaches the test is the test's to judge. The macro marks the places
// where a test looks at an error (`toThrow`, `rejects`, `assert.throws`) with these.

import type { Fn } from '../foundation/builtins';
import { apply, isThenable } from '../foundation/builtins';
import { judge } from '../foundation/errors';

/** Marks an error that the test has in hand. */
export function caught<Value>(error: Value): Value {
  judge(error);
  return error;
}

function marked<Value>(result: Value, awaits: boolean): Value {
  if (awaits && isThenable(result) && Symbol.toStringTag in result) result.then(undefined, judge);
  return result;
}

/** Marks what a function throws, and with `awaits` what it or a promise rejects with. */
export function failing(subject: unknown, awaits = false): unknown {
  if (typeof subject !== 'function') return marked(caught(subject), awaits);
  return function (this: unknown, ...args: unknown[]): unknown {
    try {
      return marked(apply(subject as Fn, this, args), awaits);
    } catch (error) {
      throw caught(error);
    }
  };
}
