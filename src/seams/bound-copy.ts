// A bound copy hides the function that it calls, and has no code to put a seam in. So the copies
// that the project makes are bound to a seam.

import { decideInside, perform, performNew } from '../dispatch/perform';
import type { Fn } from '../foundation/builtins';
import { apply, construct, getOwnPropertyDescriptor, isClass } from '../foundation/builtins';
import { isMock, unwrapped } from '../values/identity';
import { routed } from './call';
import { bindings, knownTarget } from './targets';

const { bind } = Function.prototype as unknown as { bind: Fn };

function boundCopy(original: Fn, bound: unknown[]): Fn {
  const fixed = Math.max(bound.length - 1, 0);
  const run = (self: unknown, all: unknown[], newTarget?: Fn): unknown => {
    const target = knownTarget(copy);
    const args = target && fixed > 0 ? all.slice(fixed) : all;
    const step = target && decideInside(target, self, args, newTarget !== undefined);
    if (step) return newTarget ? performNew(step, newTarget, args) : perform(step, self, args);
    const callee = routed(original) as Fn;
    return newTarget ? construct(callee, all, newTarget) : apply(callee, self, all);
  };
  const seam: Fn = new Proxy(original, {
    apply: (_original, self, all: unknown[]) => run(self, all),
    construct: (_original, all: unknown[], newTarget) =>
      run(undefined, all, newTarget === seam ? original : (newTarget as Fn)) as object,
  });
  const copy = apply(bind, seam, bound) as Fn;
  bindings.set(copy, { original: unwrapped(original), fixed });
  return copy;
}

/** What to call `bind` on in place of a function. Undefined if its copies can have no seam. */
export function binderOf(fn: Fn): object | undefined {
  if (isMock(fn) || isClass(fn) || getOwnPropertyDescriptor(fn, 'bind')) return undefined;
  return { bind: (...bound: unknown[]): Fn => boundCopy(fn, bound) };
}
