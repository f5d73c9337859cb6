import { promisify } from 'node:util';
import type { Route } from '../dispatch/perform';
import { cross } from '../dispatch/perform';
import type { Fn } from '../foundation/builtins';
import { apply, defineProperty } from '../foundation/builtins';
import { isWithin } from '../ledger/spec';
import { standsFor, unwrapped } from '../values/identity';
import { promiseFormOf, seamedPromiseForm } from './promisified';

// A proxy must give a frozen member as it is, and Node freezes a function's promise form.
function withSeamedPromiseForm(route: Route, promiseForm: Fn): Fn {
  const { name, length } = route.real;
  const face = Object.assign(function () {}, route.real);
  defineProperty(face, 'name', { value: name });
  defineProperty(face, 'length', { value: length });
  defineProperty(face, promisify.custom, { value: seamedPromiseForm(route, promiseForm) });
  return face;
}

/**
 * A function that takes each call and `new` across a seam, and is the real one in all else.
 *
 * @param home The object that it was put on: a detached call still counts as that object's.
 * @param members More traps, for a stand-in that also changes what its members are.
 */
export function standIn(route: Route, home?: object, members?: ProxyHandler<Fn>): Fn {
  const { target, real } = route;
  const promiseForm = promiseFormOf(real);
  const proxy: Fn = new Proxy(promiseForm ? withSeamedPromiseForm(route, promiseForm) : real, {
    ...(promiseForm ? undefined : members),
    apply(_real, wrappedSelf, args: unknown[]): unknown {
      // A method must run on the real object: a proxy lacks its private fields.
      const self: unknown = unwrapped(wrappedSelf);
      if (!target.isDisplaced)
        return cross(route, self, args, undefined, isWithin(self, home) ? self : home);
      target.isDisplaced = false;
      return apply(real, self, args);
    },
    construct: (_real, args: unknown[], newTarget) =>
      cross(route, undefined, args, newTarget === proxy ? real : (newTarget as Fn)) as object,
  });
  standsFor(proxy, real);
  return proxy;
}
