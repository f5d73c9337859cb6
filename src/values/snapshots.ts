// History holds an instance by reference. What it was at the call is kept beside the arguments.

import { types } from 'node:util';
import type { Members } from '../foundation/builtins';
import { getPrototypeOf, isReference } from '../foundation/builtins';
import type { Copier } from './copy';
import { limitOf, PastLimit } from './copy';
import { kindFor } from './kind';
import { instance } from './kinds/instance';
import { hasChanged } from './original';
import { hasPrivateState } from './private-state';

/** Each instance's content at one call, or the limit that it was past, as in "It ...". */
export type Snapshots = Map<object, Members | string>;

// An instance may lead to all of a program, as a request does through its socket. Those that are
// reached only through another instance share this much, nearest first, and the rest are read live.
const INNER_BYTES = 64 * 1024;
// Registered, since the report is a bundle of its own.
const KEY = Symbol.for('mockery.snapshots');

/** The snapshots that belong to a recorded call's arguments. */
export function snapshotsOf(args: readonly unknown[]): Snapshots | undefined {
  return (args as { [KEY]?: Snapshots })[KEY];
}

/**
 * Notes, beside `args`, the content of the instances that `copier` has met.
 *
 * @param spent The limit that leaves no room for them, if one does.
 */
export function takeSnapshots(args: unknown[], copier: Copier, spent: string | undefined): void {
  const { instances = [] } = copier;
  const snapshots: Snapshots = ((args as { [KEY]?: Snapshots })[KEY] ??= new Map());
  const outer = instances.length;
  let limit = spent;
  for (let index = 0; index < (limit ? outer : instances.length); index++) {
    const value = instances[index] as object;
    if (index === outer) copier.allowOnly(INNER_BYTES);
    if (snapshots.has(value) || types.isProxy(value)) continue;
    const kind = kindFor(value);
    if (!kind.copy) continue;
    try {
      snapshots.set(value, limit ?? (kind.copy(value, copier, 1) as Members));
    } catch (error) {
      copier.forget();
      if (index < outer) snapshots.set(value, limitOf(error));
      if (error instanceof PastLimit) limit = error.limit;
    }
  }
}

/** A value for a runner's matcher to read: a changed instance gives way to one with its old fields. */
export function asAtCall(value: unknown, snapshots: Snapshots | undefined): unknown {
  const snapshot = isReference(value) && snapshots?.get(value);
  if (!isReference(snapshot)) return value;
  const passed = value as object;
  if (kindFor(passed) !== instance || hasPrivateState(passed) || !hasChanged(snapshot))
    return value;
  return Object.create(
    getPrototypeOf(passed) as object,
    Object.getOwnPropertyDescriptors(snapshot),
  );
}
