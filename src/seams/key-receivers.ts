// One function may lie under two keys of an object. Each key then has a receiver of its own, which
// inherits from the object, and the calls through that key count as made on it.

import { create } from '../foundation/builtins';

const byHolder = new WeakMap<object, Map<PropertyKey, object>>();
const all = new WeakSet<object>();

/** The receiver of a key, if it has one. */
export function knownKeyReceiver(holder: object, key: PropertyKey): object | undefined {
  return byHolder.get(holder)?.get(key);
}

/** The receiver of a key. */
export function keyReceiver(holder: object, key: PropertyKey): object {
  const receiver = knownKeyReceiver(holder, key) ?? (create(holder) as object);
  byHolder.set(holder, (byHolder.get(holder) ?? new Map<PropertyKey, object>()).set(key, receiver));
  all.add(receiver);
  return receiver;
}

/** Whether an object is the receiver of some key. */
export function isKeyReceiver(value: unknown): boolean {
  return all.has(value as object);
}

/** The keys of an object that have one. */
export function keysWithReceivers(holder: object): PropertyKey[] {
  return [...(byHolder.get(holder)?.keys() ?? [])];
}
