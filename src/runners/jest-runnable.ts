import type { Fn } from '../foundation/builtins';
import { apply, tagOf } from '../foundation/builtins';
import { boundTo, runAs } from '../ownership/current';
import type { Owner } from '../ownership/owner';

/** A test's or hook's function that runs, with all that it starts, as `owner`. */
export function boundRunnable(owner: Owner, fn: Fn): Fn {
  if (tagOf(fn) !== '[object GeneratorFunction]') return boundTo(owner, fn);
  // Jest steps through a generator function itself, and must be able to tell that it is one.
  return function* (this: unknown, ...args: unknown[]): Generator<unknown, unknown> {
    const steps = apply(fn, this, args) as Generator<unknown, unknown>;
    const bound: IterableIterator<unknown, unknown> = {
      [Symbol.iterator]: () => bound,
      next: (value: unknown) => runAs(owner, () => steps.next(value)),
      throw: (error: unknown) => runAs(owner, () => steps.throw(error)),
    };
    return yield* bound;
  };
}
