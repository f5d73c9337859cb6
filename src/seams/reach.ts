import type { Members } from '../builtins';
import { isReference, keys } from '../builtins';
import type { Subject } from '../ledger/spec';
import { unwrapped } from '../patterns/identity';
import { hub } from './hub';
import { functionKeys } from './members';
import type { Use } from './protocol';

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
    return unwrapped(
      (path ? path.split('.') : []).reduce((at, key) => (at as Members)[key], read()),
    );
  } catch {
    // The name is not bound yet, or the path leads nowhere.
    return undefined;
  }
}

const parentOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf('.'), 0));

function calls([read, called]: Use, fn: object): boolean {
  return called.some((path) => {
    if (!path.endsWith('*')) return follow(read, path) === fn;
    const holder = follow(read, parentOf(path));
    if (!isReference(holder)) return false;
    return holder === fn || functionKeys(holder).some((key) => unwrapped(holder[key]) === fn);
  });
}

/**
 * Whether a call seam in a loaded file can reach the subject: it is called by name, or its holder
 * has seams on other members and this one is not handed on as a value.
 *
 * @param isSwapped The subject's property is swapped too, which covers the unmarked calls on its holder.
 */
export function hasCallSeam({ target: { fn }, holder }: Subject, isSwapped: boolean): boolean {
  if (reached.has(fn)) return true;
  const automatic = Object.values(hub.uses).flat();
  const uses = [...automatic, ...marked.values()];
  if (uses.some((use) => calls(use, fn))) return true;
  if (uses.some(([read, , taken]) => taken?.some((path) => follow(read, path) === fn)))
    return false;
  return (isSwapped ? uses : automatic).some(([read, called]) =>
    called.some((path) => {
      const neighbour = path === '' ? undefined : follow(read, parentOf(path));
      return (
        isReference(neighbour) && (neighbour === holder || calls([() => neighbour, ['*']], fn))
      );
    }),
  );
}
