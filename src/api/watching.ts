import type { Fn } from '../foundation/builtins';
import { isReference } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { callOwner, findOwner, requireOwner } from '../ownership/current';
import { runWatchers } from '../ownership/lifecycle';
import { isMock } from '../values/identity';
import { quietly } from '../foundation/quiet';
import type { Onward } from '../chains/ahead';
import { followAhead } from '../chains/ahead';
import { countFromHere } from '../reach/unseen-calls';
import { noteLateWatch } from '../reach/late-watch';
import { watchOrFail } from '../reach/verdicts';
import { functionKeys } from '../seams/members';
import { plainMember } from '../seams/plain-member';
import { markReached } from '../reach/named-functions';
import { standIn } from '../seams/stand-in';
import { definitionOf, targetOf } from '../seams/targets';
import type { Located } from '../reach/watch';
import { swapAhead, watch } from '../reach/watch';
import type { Written } from './written';
import { locate, tryLocate } from './written';

/** What `spy(fn)` expands to. */
export function spy(written: Written): void {
  const [subject, owner] = [locate(written), requireOwner('spy')];
  noteLateWatch(subject, owner);
  watchOrFail([subject], owner);
}

interface Watched extends Written {
  /** It is watched only if it has a definition seam, which changes no object. */
  readonly ifDefined?: true;
  /** A call gives its name a value, and may have used that value too. */
  readonly isFromCall?: true;
  /** What is done with its results, in a chain or a thunk. */
  readonly onward?: Onward;
}

type Read = () => Watched;

/** Whether the names are being read because one has just been bound, and not because a test starts. */
let isBinding = false;

function whileBinding(work: () => void): void {
  isBinding = true;
  try {
    work();
  } finally {
    isBinding = false;
  }
}

function ifBound<Value>(read: () => Value): Value | undefined {
  try {
    return quietly(read);
  } catch {
    // The name has no value yet. If it never gets one in time, the assertion says so.
    return undefined;
  }
}

function locateIfBound(read: Read): [Located, Watched] | undefined {
  return ifBound(() => {
    const written = read();
    const subject = tryLocate(written);
    return !subject || (written.ifDefined && !subject.target.definition)
      ? undefined
      : [subject, written];
  });
}

function swapIfBound(read: Read): void {
  const [subject] = locateIfBound(read) ?? [];
  const owner = findOwner() ?? callOwner().parent;
  if (subject && owner) swapAhead(subject, owner);
}

function watchIfBound(read: Read): void {
  const owner = findOwner();
  if (!owner) return swapIfBound(read);
  const found = locateIfBound(read);
  if (!found) return;
  const [subject, { onward, isFromCall }] = found;
  try {
    if (isBinding && isFromCall) noteLateWatch(subject, owner);
    if (onward) followAhead(subject, onward, owner);
    else watch(subject, owner);
    countFromHere(subject, owner);
  } catch (error) {
    owner.hold(
      error instanceof MockeryError
        ? error
        : new MockeryError(`${subject.site.name} cannot be watched: ${String(error)}`),
    );
  }
}

/** Follows the binding of a name that the file asserts on: watches it now, and again as each test starts. */
export function watchFromHere(...reads: Read[]): void {
  const owner = findOwner() ?? callOwner().parent;
  for (const read of reads) {
    const watcher = (): void => {
      watchIfBound(read);
    };
    owner?.watchers.push(watcher);
    whileBinding(watcher);
  }
}

/** Wraps an expression that may have rebound such a name, and gives its value. */
export function rewatch<Value>(value: Value, ...reads: Read[]): Value {
  const owner = findOwner();
  if (owner) whileBinding(() => runWatchers(owner));
  watchFromHere(...reads);
  return value;
}

type Origin = Pick<Written, 'source' | 'isModule'>;

/** The members of one root that a test stubs, each by its names from that root on. `'*'` is every function. */
type Members = readonly [root: unknown, origin: Origin, ...names: (readonly string[])[]];

function writtenMembers(root: unknown, origin: Origin, names: readonly string[]): Written[] {
  const holder = names.slice(1, -1).reduce(plainMember, root);
  const last = names.at(-1) as string;
  const keys =
    last === '*' && isReference(holder) && !isMock(holder) ? functionKeys(holder) : [last];
  return keys
    .filter((key) => plainMember(holder, key))
    .map((key) => ({
      ...origin,
      at: '',
      name: [...names.slice(0, -1), key].join('.'),
      holder,
      key,
    }));
}

/**
 * Wraps the binding of an object whose member the file stubs later, and gives its value. The member is
 * swapped now, so that code which takes a reference to it before the stub is made still meets the stub.
 */
export function swapFromHere<Value>(value: Value, ...reads: (() => Members)[]): Value {
  for (const read of reads) {
    const [root, origin = {}, ...members] = ifBound(read) ?? [];
    for (const names of members)
      for (const written of ifBound(() => writtenMembers(root, origin, names)) ?? [])
        swapIfBound(() => written);
  }
  return value;
}

/** Gives a seam to a function that the test's own file defines, unless the plugin has. */
export function local(fn: Fn, name: string, visible = Infinity): Fn {
  if (fn.name === '') Object.defineProperty(fn, 'name', { value: name });
  if (definitionOf(fn)) return fn;
  const target = targetOf(fn, name);
  target.visibleArguments = visible;
  markReached(fn);
  return standIn({ target, real: fn });
}
