import { decideInside, perform, performNew } from '../dispatch/perform';
import type { Fn } from '../foundation/builtins';
import { isArray } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { quiet } from '../foundation/quiet';
import { stubsOf } from '../ledger/precedence';
import { DETACHED } from '../ledger/spec';
import { callOwner } from '../ownership/current';
import { describe } from '../report/load';
import { unwrapped } from '../values/identity';
import { isStackProbe } from './components';
import { leaveAnswer, setHook, takeAnswer } from './files';
import type { Definition, Hook } from './protocol';
import { marker } from './protocol';
import type { SeamedTarget } from './targets';

function failUnseen(target: SeamedTarget): void {
  if (target.passing) target.passing = false;
  else if (quiet.depth === 0) {
    const owner = callOwner();
    if (owner.ledger.watches(target, DETACHED))
      owner.hold(new MockeryError(describe((report) => report.unseenArguments(target.name))));
  }
}

// React catches what such a call throws, and that keeps a stubbed component's body from running.
function turnAwayProbe(target: SeamedTarget): false {
  if (stubsOf(callOwner().ledger.pagesOf(target)).length === 0) return false;
  throw new Error(`${target.name} is stubbed.`);
}

function answers(
  target: SeamedTarget,
  self: unknown,
  passed: ArrayLike<unknown> | null,
  newTarget: unknown,
): boolean {
  if (!passed) {
    failUnseen(target);
    return false;
  }
  let count = passed.length;
  // An arrow lists its parameters, whether or not they were passed.
  if (isArray(passed)) while (count > 0 && passed[count - 1] === undefined) count--;
  if (count === 0 && isStackProbe()) return turnAwayProbe(target);
  const args: unknown[] = new Array<unknown>(count);
  for (let at = 0; at < count; at++) args[at] = passed[at];
  const step = decideInside(
    target,
    self,
    args,
    newTarget !== undefined,
    newTarget as Fn | undefined,
  );
  if (!step) return false;
  // The constructor of a subclass must give an object.
  leaveAnswer(newTarget ? performNew(step, newTarget as Fn, args) : perform(step, self, args));
  return true;
}

/** The same for an async function that a compiler has made a plain one, which then wraps nothing in a promise. */
function answersInPromise(...call: Parameters<typeof answers>): boolean {
  try {
    if (!answers(...call)) return false;
    leaveAnswer(Promise.resolve(takeAnswer()));
  } catch (value) {
    leaveAnswer(perform({ kind: 'rejects', value }, undefined, []));
  }
  return true;
}

// By marker, the closures of one definition that are being watched.
const watchedClosures = new Map<string, Map<unknown, SeamedTarget>>();

function closureHook(watched: Map<unknown, SeamedTarget>): Hook {
  return (_marker, self, passed, newTarget, closure) => {
    const target = watched.get(unwrapped(closure));
    if (!target) return false;
    return (target.isLoweredAsync ? answersInPromise : answers)(target, self, passed, newTarget);
  };
}

function openClosureSeam(target: SeamedTarget, definition: Definition): void {
  const key = marker(definition);
  const watched = watchedClosures.get(key) ?? new Map<unknown, SeamedTarget>();
  if (watched.size === 0) setHook(definition, closureHook(watched));
  watchedClosures.set(key, watched.set(target.fn, target));
  target.undo.push(() => {
    if (watched.delete(target.fn) && watched.size === 0) setHook(definition, undefined);
  });
}

/** Turns on the flag test at the top of the target's function. */
export function openDefinitionSeam(target: SeamedTarget, definition: Definition): void {
  if (definition.traits.includes('closure')) {
    openClosureSeam(target, definition);
    return;
  }
  const answer = target.isLoweredAsync ? answersInPromise : answers;
  setHook(definition, (_marker, self, passed, newTarget) =>
    answer(target, self, passed, newTarget),
  );
  target.undo.push(() => {
    setHook(definition, undefined);
  });
}
