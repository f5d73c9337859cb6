import type { Fn, Members } from '../foundation/builtins';
import {
  defineProperty,
  deleteProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
} from '../foundation/builtins';
import { sourceOf, tagOf } from '../foundation/builtins';
import type { Owner } from '../ownership/owner';
import { unwrapped } from '../values/identity';
import { standIn } from './stand-in';
import type { SeamedTarget } from './targets';

interface Swap {
  readonly holder: object;
  readonly key: PropertyKey;
  readonly wrapper: Fn;
  readonly before: PropertyDescriptor | undefined;
  readonly owners: Set<Owner>;
}

const swaps = new WeakMap<object, Swap>();

function putBack({ holder, key, wrapper, before }: Swap): void {
  // If something has replaced the wrapper since, that stays. An unwatched wrapper lets calls through.
  if (getOwnPropertyDescriptor(holder, key)?.value !== wrapper) return;
  if (before) defineProperty(holder, key, before);
  else deleteProperty(holder, key);
}

function install(
  target: SeamedTarget,
  holder: object,
  key: PropertyKey,
  real: Fn,
  home?: object,
): Swap | undefined {
  const before = getOwnPropertyDescriptor(holder, key);
  const value = standIn({ target, real }, home);
  const fresh = {
    value,
    writable: true,
    configurable: true,
    enumerable: before?.enumerable ?? false,
  };
  if (!defineProperty(holder, key, before && 'value' in before ? { value } : fresh))
    return undefined;
  const swap = { holder, key, wrapper: value, before, owners: new Set<Owner>() };
  swaps.set(value, swap);
  return swap;
}

/** Makes the swap last until `owner` ends, and any other owner that shares it. */
function share(swap: Swap, owner: Owner): void {
  if (swap.owners.has(owner)) return;
  swap.owners.add(owner);
  owner.finishers.push(() => {
    swap.owners.delete(owner);
    if (swap.owners.size === 0) putBack(swap);
    return undefined;
  });
}

/** Whether `object[key]` comes from a prototype, leaving aside a swap that made it the object's own. */
export function isInherited(object: object, key: PropertyKey): boolean {
  const own = getOwnPropertyDescriptor(object, key);
  if (!own) return key in object;
  const swap = typeof own.value === 'function' ? swaps.get(own.value as Fn) : undefined;
  return swap?.holder === object && swap.before === undefined;
}

function holderOf(object: object, key: PropertyKey): object | undefined {
  let at: object | null = object;
  while (at && !hasOwn(at, key)) at = getPrototypeOf(at) as object | null;
  return at ?? undefined;
}

/** Swaps `object[key]` for a seam while `owner` lasts. False if the property cannot be changed. */
export function openPropertySeam(
  target: SeamedTarget,
  object: object,
  key: PropertyKey,
  owner: Owner,
): boolean {
  if (tagOf(object) === '[object Module]') return false;
  const current = (object as Members)[key] as Fn;
  const existing = swaps.get(current);
  let swap = existing?.holder === object && existing.key === key ? existing : undefined;
  if (!swap) {
    const inherited = !hasOwn(object, key) && key in object;
    swap = install(target, object, key, unwrapped(current), inherited ? object : undefined);
    // A frozen instance is reached through its class, unless that is one of the language's own.
    if (!swap && inherited && !sourceOf(target.fn).includes('[native code]')) {
      const holder = holderOf(object, key);
      return holder !== undefined && openPropertySeam(target, holder, key, owner);
    }
  }
  if (swap) share(swap, owner);
  return swap !== undefined;
}
