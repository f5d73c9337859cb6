import { types } from 'node:util';
import type { Written } from '../api/written';
import { readMember } from '../doubles/mock-object';
import type { Fn, Members } from '../foundation/builtins';
import {
  apply,
  defineProperty,
  deleteProperty,
  getOwnPropertyDescriptor,
  isReference,
  isThenable,
} from '../foundation/builtins';
import { quietly } from '../foundation/quiet';
import type { Site } from '../ledger/site';
import type { Owner } from '../ownership/owner';

/** The way from what one call gave to the function of the next. */
export interface Hop {
  readonly isAwaited?: boolean | undefined;
  /** The members that are read. With none, the result itself is called. */
  readonly keys: readonly PropertyKey[];
}

/** Names the function that `keys` lead to from `value`. */
export function reachedFrom(value: unknown, { keys }: Hop, { at, name, text }: Site): Written {
  const site = text === undefined ? { at, name } : { at, name, text };
  const key = keys.at(-1);
  if (key === undefined) return { ...site, value };
  const holder = keys
    .slice(0, -1)
    .reduce((each, next) => (isReference(each) ? readMember(each, next) : undefined), value);
  return { ...site, holder, key };
}

const fulfilments = new WeakMap<object, { readonly value: unknown }>();

/** What awaiting `value` gave. Undefined if nobody has seen it settle. */
export function settled(value: unknown): { readonly value: unknown } | undefined {
  return isThenable(value) ? fulfilments.get(value) : { value };
}

// To call the `then` of a query builder would run its query, so this waits for the code to call it.
function listenToThen(thenable: Members, listener: (value: unknown) => void, owner: Owner): void {
  const before = getOwnPropertyDescriptor(thenable, 'then');
  const real = thenable.then as Fn;
  function then(this: unknown, fulfilled: unknown, ...more: unknown[]): unknown {
    const heard = (value: unknown): unknown => {
      listener(value);
      return typeof fulfilled === 'function' ? (fulfilled as Fn)(value) : value;
    };
    return apply(real, this, [heard, ...more]);
  }
  const enumerable = before?.enumerable ?? false;
  if (
    !defineProperty(thenable, 'then', {
      value: then,
      writable: true,
      configurable: true,
      enumerable,
    })
  )
    return;
  // The latest goes first, since one thenable may be listened to more than once.
  owner.finishers.unshift(() => {
    if (before) defineProperty(thenable, 'then', before);
    else deleteProperty(thenable, 'then');
    return undefined;
  });
}

/** Hands `use` the value that the hop starts from, before the code that awaits `result` has it. */
export function whenGiven(
  result: unknown,
  hop: Hop,
  owner: Owner,
  use: (value: unknown) => void,
): void {
  if (!hop.isAwaited || !isThenable(result)) {
    use(result);
    return;
  }
  fulfilments.set(result, fulfilments.get(result) ?? { value: undefined });
  const listener = (value: unknown): void => {
    fulfilments.set(result, { value });
    if (owner.ended) return;
    try {
      quietly(() => {
        use(value);
      });
    } catch (error) {
      owner.hold(error);
    }
  };
  if (types.isPromise(result)) void result.then(listener, () => undefined);
  else listenToThen(result as unknown as Members, listener, owner);
}
