// Which checks make a refused call's error the test's to judge. A forbidden call, or one that missed
// its function's stubs, shows a fault that a check for just any error would hide. Such an error is
// excused only by a check that names it, or in which the call itself is written.

import type { Fn } from '../foundation/builtins';
import { isReference } from '../foundation/builtins';
import { judge } from '../foundation/errors';
import { quietly } from '../foundation/quiet';
import type { Call } from '../ledger/call';
import { callCount } from '../ledger/call';
import type { Target } from '../ledger/target';
import { knownTarget } from '../seams/targets';
import { unwrapped } from '../values/identity';

// The errors that a check must name, and whether one has met a check that did not.
const mustBeNamed = new WeakMap<object, boolean>();

/** The call that was last started inside a check, and the `order` that it has if it is a target's. */
let written: { readonly read: () => unknown; readonly order: number } | undefined;

/** Notes that the function which `read` gives is called next, by a call that is written inside a check. */
export function noteWrittenCall(read: () => unknown): void {
  written = { read, order: callCount() + 1 };
}

function isWritten(target: Target, { order }: Call): boolean {
  if (written?.order !== order) return false;
  try {
    const callee = unwrapped(quietly(written.read)) as Fn;
    return (
      callee === target.fn ||
      knownTarget(callee) === target ||
      target.transport?.senders?.has(callee) === true ||
      callee.name === `bound ${target.fn.name}`
    );
  } catch {
    // The function has taken itself away since it was called, so it ran and is not the refused one.
    return false;
  }
}

/** Makes the error of a refused call one that a check must name, unless the call is written inside a check. */
export function requireNaming(error: Error, target: Target, call: Call): void {
  if (!isWritten(target, call)) mustBeNamed.set(error, false);
}

/** Judges an error that has reached a check, if any check will do. False if the check must name it. */
export function excuse(error: unknown): boolean {
  const needsName = isReference(error) && mustBeNamed.has(error);
  if (needsName) mustBeNamed.set(error, true);
  else judge(error);
  return !needsName;
}

/** Whether the error reached a check that did not name it. */
export function metLooseCheck(error: Error): boolean {
  return mustBeNamed.get(error) === true;
}
