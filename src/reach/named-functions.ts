import type { Fn } from '../foundation/builtins';
import { getOwnPropertyDescriptor, isReference, keys } from '../foundation/builtins';
import type { Subject } from '../ledger/spec';
import { unwrapped } from '../values/identity';
import { hub } from '../seams/hub';
import { functionKeys } from '../seams/members';
import { plainMember } from '../seams/plain-member';
import type { Use } from '../seams/protocol';

const reached = new WeakSet<object>();
const marked = new Map<string, Use>();

/** Notes that a seam around `fn` exists. */
export function markReached(fn: object): void {
  reached.add(fn);
}

/** Notes, as its file loads, what the `mockable` at `at` is a seam for. */
export function markUse(at: string, read: () => unknown, path: string): void {
  marked.set(at, [read, [path]]);
}

/** Whether some loaded file has automatic seams. */
export function hasAutomaticSeams(): boolean {
  return keys(hub.hooks).length > 0;
}

function follow(read: () => unknown, path: string): unknown {
  try {
    return (path ? path.split('.') : []).reduce(plainMember, read());
  } catch {
    // The name is not bound yet, or the path leads nowhere.
    return undefined;
  }
}

const parentOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf('.'), 0));

/** The values that a path leads to. */
function valuesAt(read: () => unknown, path: string): unknown[] {
  if (!path.endsWith('*')) return [follow(read, path)];
  const holder = follow(read, parentOf(path));
  return isReference(holder) ? [holder, ...functionKeys(holder).map((key) => holder[key])] : [];
}

function calls([read, called]: Use, fn: object): boolean {
  return called.some((path) => valuesAt(read, path).some((value) => unwrapped(value) === fn));
}

/**
 * Whether a call seam in a loaded file calls the subject by name.
 *
 * @param isSwapped The subject is a module's export, and swapped. A `mockable` around that module then counts too.
 */
export function hasCallSeam({ target: { fn } }: Subject, isSwapped: boolean): boolean {
  if (reached.has(fn)) return true;
  const explicit = [...marked.values()];
  if ([...explicit, ...Object.values(hub.uses).flat()].some((use) => calls(use, fn))) {
    reached.add(fn);
    return true;
  }
  const isNeighbour = ([read, [path]]: Use): boolean =>
    Boolean(path) && calls([() => follow(read, parentOf(path as string)), ['*']], fn);
  return isSwapped && explicit.some(isNeighbour);
}

/**
 * Where the function itself, and not a seam around it, went to code that may call it unseen.
 *
 * @param key Its name in its module, if the test gave one.
 */
export function escapeOf(fn: Fn, key: PropertyKey | undefined): string | undefined {
  const taken = hub.taken.get(fn);
  if (taken !== undefined) return taken;
  const name = String(key ?? getOwnPropertyDescriptor(fn, 'name')?.value);
  for (const at in hub.lent) if (follow(() => hub.lent[at], name) === fn) return at;
  for (const file in hub.uses) {
    for (const [read, , unseamed] of hub.uses[file] ?? []) {
      const found = unseamed?.find(([path]) => valuesAt(read, path).includes(fn));
      if (found) return found[1];
    }
  }
  return undefined;
}
