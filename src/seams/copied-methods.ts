// A package may give an object its own bound copy of a prototype's method, as axios does for each
// instance. A call of that copy never comes by the prototype, so the call seams count it.

import type { Fn, Members } from '../foundation/builtins';
import { hasOwn, isPrototypeOf } from '../foundation/builtins';
import { isMock, isRunnerMock, unwrapped } from '../values/identity';
import { functionKeys } from './members';
import type { SeamedTarget } from './targets';
import { definitionOf } from './targets';

interface Method {
  readonly prototype: object;
  readonly key: PropertyKey;
  /** The target's crossings when it was first watched, and one more for each call of a copy. */
  due: number;
}

const FEWEST_METHODS = 3;

/** The watched methods of packages' prototypes. */
export const prototypeMethods = new Map<SeamedTarget, Method>();

/** Counts the calls of a method's copies, until its last watcher leaves. */
export function watchCopies(target: SeamedTarget, prototype: object, key: PropertyKey): void {
  if (prototypeMethods.has(target)) return;
  prototypeMethods.set(target, { prototype, key, due: target.crossings });
  target.undo.push(() => void prototypeMethods.delete(target));
}

function takesAfter(object: object, prototype: object): boolean {
  if (isPrototypeOf(prototype, object)) return true;
  const methods = functionKeys(prototype);
  return methods.length >= FEWEST_METHODS && methods.every((key) => hasOwn(object, key));
}

/** Hears of a call of `receiver[key]`, which is `member`. */
export function noteIfCopy(receiver: Members, key: PropertyKey, member: unknown): void {
  for (const [target, method] of prototypeMethods) {
    if (method.key !== key || typeof member !== 'function' || !hasOwn(receiver, key)) continue;
    const fn = unwrapped(member as Fn);
    if (fn === target.fn || isMock(fn) || isRunnerMock(fn) || definitionOf(fn)) continue;
    if (takesAfter(receiver, method.prototype)) method.due++;
  }
}

/** Whether copies were called that did not pass the call on to the prototype. */
export function wasBypassed(target: SeamedTarget): boolean {
  return (prototypeMethods.get(target)?.due ?? 0) > target.crossings;
}
