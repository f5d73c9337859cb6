// Whose call it is, when a test has named a function on one object. A seam sees only `this`, which a
// method loses when it is passed on, and which may be a proxy of the object.

import { types } from 'node:util';
import type { Members } from '../foundation/builtins';
import { getOwnPropertyDescriptor, getPrototypeOf, isReference } from '../foundation/builtins';
import { DETACHED } from '../ledger/spec';
import type { Owner } from '../ownership/owner';
import { isKeyReceiver } from '../seams/key-receivers';
import { showsThrough } from '../seams/probe';
import { isInherited } from '../seams/property';
import type { SeamedTarget } from '../seams/targets';
import { unwrapped } from '../values/identity';

const { isProxy } = types;
const globalObject = globalThis;

/** Whether one object is a proxy of the other. Nothing else can tell but to write to one and read the other. */
function areOne(a: Members, b: Members): boolean {
  if (isProxy(a) === isProxy(b)) return false;
  const [proxy, plain] = isProxy(a) ? [a, b] : [b, a];
  return showsThrough(plain, proxy) ?? true;
}

function* withPrototypes(object: object): Generator<object> {
  for (let at: object | null = object; at; at = getPrototypeOf(at) as object | null) yield at;
}

/** The objects that a target is being watched on. */
class Receivers {
  /** Each with the owners that watch it. */
  readonly watched = new Map<object, Set<Owner>>();
  /** The keys that it was named by, and whether as an object's own member. */
  private readonly keys = new Map<PropertyKey, boolean>();
  private hasKeyReceivers = false;

  constructor(private readonly target: SeamedTarget) {}

  add(receiver: object, key: PropertyKey | undefined, owner: Owner): void {
    const owners = this.watched.get(receiver) ?? new Set();
    if (owners.has(owner)) return;
    this.watched.set(receiver, owners.add(owner));
    if (key !== undefined)
      this.keys.set(
        key,
        this.keys.get(key) === true || isKeyReceiver(receiver) || !isInherited(receiver, key),
      );
    this.hasKeyReceivers ||= isKeyReceiver(receiver);
    owner.finishers.push(
      () => void (owners.delete(owner) && owners.size === 0 && this.watched.delete(receiver)),
    );
  }

  readonly of = (self: unknown): unknown => {
    if (this.watched.has(self as object) || isKeyReceiver(self)) return self;
    if (isReference(self) && (self as unknown) !== globalObject) {
      for (const at of withPrototypes(self)) if (this.watched.has(at)) return self;
      for (const receiver of this.watched.keys())
        if (!isKeyReceiver(receiver) && areOne(receiver as Members, self)) return receiver;
      if (this.isMethodOf(self)) return self;
    }
    if (!this.hasKeyReceivers) return DETACHED;
    this.target.unattributed++;
    return self;
  };

  /** Whether another object has the function as the watched ones do, and has not only been given a copy to call. */
  private isMethodOf(self: object): boolean {
    for (const [key, isOwn] of this.keys) {
      for (const at of withPrototypes(self)) {
        const member =
          isOwn || at !== self || typeof self === 'function'
            ? getOwnPropertyDescriptor(at, key)
            : undefined;
        if (member && (member.get || unwrapped(member.value as unknown) === this.target.fn))
          return true;
      }
    }
    return false;
  }
}

const byTarget = new WeakMap<SeamedTarget, Receivers>();

/** Notes that `owner` watches the target's calls on one object, under `key`. */
export function watchReceiver(
  target: SeamedTarget,
  receiver: object,
  key: PropertyKey | undefined,
  owner: Owner,
): void {
  let receivers = byTarget.get(target);
  if (!receivers) {
    byTarget.set(target, (receivers = new Receivers(target)));
    target.receiverOf = receivers.of;
    target.undo.push(() => {
      byTarget.delete(target);
      target.receiverOf = undefined;
    });
  }
  receivers.add(receiver, key, owner);
}
