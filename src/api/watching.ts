import type { Fn } from '../builtins';
import { MockeryError } from '../errors';
import { callOwner, findOwner, requireOwner } from '../ownership/current';
import { runWatchers } from '../ownership/lifecycle';
import { quietly } from '../quiet';
import { markReached } from '../seams/reach';
import { standIn } from '../seams/stand-in';
import { definitionOf, targetOf } from '../seams/targets';
import type { Located } from '../seams/watch';
import { watch, watchOrFail } from '../seams/watch';
import type { Written } from './written';
import { locate, tryLocate } from './written';

/** What `spy(fn)` expands to. */
export function spy(written: Written): void {
  watchOrFail([locate(written)], requireOwner('spy'));
}

function watchIfBound(read: () => Written): void {
  const owner = findOwner();
  if (!owner) return;
  let subject: Located | undefined;
  try {
    subject = quietly(() => tryLocate(read()));
  } catch {
    // The name has no value yet. If it never gets one in time, the assertion says so.
    return;
  }
  try {
    if (subject) watch(subject, owner);
  } catch (error) {
    owner.hold(
      error instanceof MockeryError
        ? error
        : new MockeryError(`${subject?.site.name} cannot be watched: ${String(error)}`),
    );
  }
}

/** Follows the binding of a name that the file asserts on: watches it now, and again as each test starts. */
export function watchFromHere(...reads: (() => Written)[]): void {
  const owner = findOwner() ?? callOwner().parent;
  for (const read of reads) {
    const watcher = (): void => {
      watchIfBound(read);
    };
    owner?.watchers.push(watcher);
    watcher();
  }
}

/** Wraps an expression that may have rebound such a name, and gives its value. */
export function rewatch<Value>(value: Value, ...reads: (() => Written)[]): Value {
  const owner = findOwner();
  if (owner) runWatchers(owner);
  watchFromHere(...reads);
  return value;
}

/** Gives a seam to a function that the test's own file defines, unless the plugin has. */
export function local(fn: Fn, name: string, visible = Infinity): Fn {
  if (definitionOf(fn)) return fn;
  if (fn.name === '') Object.defineProperty(fn, 'name', { value: name });
  const target = targetOf(fn, name);
  target.visibleArguments = visible;
  markReached(fn);
  return standIn({ target, real: fn });
}
