import { types } from 'node:util';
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
import { knownKeyReceiver } from './key-receivers';
import { showsThrough } from './probe';
import { standIn } from './stand-in';
import type { SeamedTarget } from './targets';
import { knownTarget, targetOfMember } from './targets';

interface Swap {
  readonly holder: object;
  readonly key: PropertyKey;
  readonly wrapper: Fn;
  readonly before: PropertyDescriptor | undefined;
  /** The holder is a proxy that makes the member when it is read. */
  readonly isMadeUp: boolean;
  readonly owners: Set<Owner>;
}

const swaps = new WeakMap<object, Swap>();

const asMember = (value: Fn, enumerable = false): PropertyDescriptor => ({
  value,
  writable: true,
  configurable: true,
  enumerable,
});

function restore({ holder, key, wrapper, before, isMadeUp }: Swap): void {
  if (before && !isMadeUp) defineProperty(holder, key, before);
  else deleteProperty(holder, key);
  // Prisma's proxy stops making a member that was once overwritten.
  if (isMadeUp && typeof (holder as Members)[key] !== 'function')
    defineProperty(holder, key, asMember(unwrapped(wrapper), before?.enumerable));
}

function isInPlace({ holder, key, wrapper, isMadeUp }: Swap): boolean {
  const present: unknown = isMadeUp
    ? (holder as Members)[key]
    : getOwnPropertyDescriptor(holder, key)?.value;
  return present === wrapper;
}

/** Makes the swap last until `owner` ends, and any other owner that shares it. */
function share(swap: Swap, owner: Owner): void {
  if (swap.owners.has(owner)) return;
  swap.owners.add(owner);
  owner.finishers.push(() => {
    swap.owners.delete(owner);
    // If something has replaced the wrapper since, that stays. An unwatched wrapper lets calls through.
    if (swap.owners.size === 0 && isInPlace(swap)) restore(swap);
    return undefined;
  });
}

/** Puts `wrapper` in a member's place while `owner` lasts. False if the object does not take it. */
export function swapMember(holder: object, key: PropertyKey, wrapper: Fn, owner: Owner): boolean {
  if (tagOf(holder) === '[object Module]') return false;
  const before = getOwnPropertyDescriptor(holder, key);
  const isMadeUp = types.isProxy(holder) && typeof before?.value !== 'function';
  // Such a proxy may store what it is given. It is worth asking only for a member that is a new
  // function at each read, which no call seam can know once it is apart from its object.
  if (isMadeUp && !knownTarget(unwrapped(wrapper))?.isMember) return false;
  // A proxy may not give back what is defined on it, and a trial on the member itself could not be undone.
  if (types.isProxy(holder) && !isMadeUp && !showsThrough(holder, holder)) return false;
  const isData = before && 'value' in before && !isMadeUp;
  const member = isData ? { value: wrapper } : asMember(wrapper, before?.enumerable);
  if (!defineProperty(holder, key, member)) return false;
  const swap = { holder, key, wrapper, before, isMadeUp, owners: new Set<Owner>() };
  if ((holder as Members)[key] !== wrapper) {
    restore(swap);
    return false;
  }
  swaps.set(wrapper, swap);
  share(swap, owner);
  return true;
}

/** Whether a function is the wrapper that a swap put in some member's place. */
export function isSwap(fn: object): boolean {
  return swaps.has(fn);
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
  const current = (object as Members)[key] as Fn;
  const existing = swaps.get(current);
  if (existing?.holder === object && existing.key === key) {
    share(existing, owner);
    return true;
  }
  if (target.isMember) targetOfMember(object, key, unwrapped(current), target.name);
  const inherited = !hasOwn(object, key) && key in object;
  const home = inherited ? object : knownKeyReceiver(object, key);
  if (swapMember(object, key, standIn({ target, real: unwrapped(current) }, home), owner))
    return true;
  // A frozen instance is reached through its class, unless that is one of the language's own.
  const holder =
    inherited && !sourceOf(target.fn).includes('[native code]') ? holderOf(object, key) : undefined;
  return holder !== undefined && openPropertySeam(target, holder, key, owner);
}
