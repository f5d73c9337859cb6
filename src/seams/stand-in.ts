import type { Fn } from '../foundation/builtins';
import { isWithin } from '../ledger/spec';
import { standsFor, unwrapped } from '../values/identity';
import type { Route } from '../dispatch/perform';
import { cross } from '../dispatch/perform';

/**
 * A function that takes each call and `new` across a seam, and is the real one in all else.
 *
 * @param home The object that it was put on: a detached call still counts as that object's.
 * @param members More traps, for a stand-in that also changes what its members are.
 */
export function standIn(route: Route, home?: object, members?: ProxyHandler<Fn>): Fn {
  const proxy: Fn = new Proxy(route.real, {
    ...members,
    apply(_real, wrappedSelf, args: unknown[]): unknown {
      // A method must run on the real object: a proxy lacks its private fields.
      const self: unknown = unwrapped(wrappedSelf);
      return cross(route, self, args, undefined, isWithin(self, home) ? self : home);
    },
    construct: (real, args: unknown[], newTarget) =>
      cross(route, undefined, args, newTarget === proxy ? real : (newTarget as Fn)) as object,
  });
  standsFor(proxy, route.real);
  return proxy;
}
