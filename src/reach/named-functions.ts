// Which functions with no seam of their own the loaded files name.

import { isReference } from '../foundation/builtins';
import { loadedFiles } from '../seams/files';
import { functionKeys } from '../seams/members';
import { plainMember } from '../seams/plain-member';
import type { Mention, SeamedFile } from '../seams/protocol';
import { unwrapped } from '../values/identity';

const reached = new WeakSet<object>();
const marked = new Map<string, Mention>();

/** Notes that a seam around `fn` exists. */
export function markReached(fn: object): void {
  reached.add(fn);
}

/** Notes, as its file loads, what the `mockable` at `at` is a seam for. */
export function markUse(at: string, read: () => unknown, path: string): void {
  marked.set(at, [read, [path]]);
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

function names([read, paths]: Mention, fn: object): boolean {
  return paths.some((path) => valuesAt(read, path).some((value) => unwrapped(value) === fn));
}

/** Whether the file calls the function, or takes it as a value. */
export function usesFunction({ mentions }: SeamedFile, fn: object): boolean {
  return mentions.some((each) => names(each, fn));
}

/**
 * Whether a loaded file uses the function where it has seams.
 *
 * @param isSwapped It is a module's export, and swapped. A `mockable` around that module then counts too.
 */
export function isNamed(fn: object, isSwapped: boolean): boolean {
  if (reached.has(fn)) return true;
  const explicit = [...marked.values()];
  if (
    explicit.some((each) => names(each, fn)) ||
    loadedFiles().some((file) => usesFunction(file, fn))
  ) {
    reached.add(fn);
    return true;
  }
  const isNeighbour = ([read, [path]]: Mention): boolean =>
    Boolean(path) && names([() => follow(read, parentOf(path as string)), ['*']], fn);
  return isSwapped && explicit.some(isNeighbour);
}

/** Where a loaded file uses the function in code that takes no seam. */
export function namedWithoutSeamAt(fn: object): string | undefined {
  for (const { name, mentions } of loadedFiles()) {
    for (const [read, , unseamed] of mentions) {
      const found = unseamed?.find(([path]) => valuesAt(read, path).includes(fn));
      if (found) return `${name}:${found[1]}`;
    }
  }
  return undefined;
}

/** What the top-level names of the loaded files hold now, but for those of the file in which `at` lies. */
export function topLevelValues(at: string): unknown[] {
  return loadedFiles()
    .filter(({ name }) => !at.startsWith(`${name}:`))
    .flatMap(({ mentions, constants }) => [...mentions, ...(constants?.variables ?? [])])
    .map(([read]) => follow(read, ''));
}
