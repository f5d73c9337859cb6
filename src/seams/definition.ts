import type { Fn } from '../foundation/builtins';
import { isArray } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { callOwner } from '../ownership/current';
import { unwrapped } from '../values/identity';
import { quiet } from '../foundation/quiet';
import { describe } from '../report/load';
import { hub } from './hub';
import { decideInside, perform, performNew } from '../dispatch/perform';
import type { Definition, Hook } from './protocol';
import { marker } from './protocol';
import type { SeamedTarget } from './targets';

let pending: unknown;

function takeAnswer(): unknown {
  const answer = pending;
  pending = undefined;
  return answer;
}

function setHook({ file, index }: Definition, hook: Hook | undefined): void {
  const hooks = (hub.hooks[file] ??= []);
  hooks.answer = takeAnswer;
  // Gaps would turn the array into a dictionary, and slow down every function of the file.
  while (hooks.length < index) hooks.push(undefined);
  hooks[index] = hook;
}

function answers(
  target: SeamedTarget,
  self: unknown,
  passed: ArrayLike<unknown>,
  newTarget: unknown,
): boolean {
  const args: unknown[] = new Array<unknown>(passed.length);
  for (let at = 0; at < args.length; at++) args[at] = passed[at];
  const step = decideInside(target, self, args, newTarget !== undefined);
  if (!step) return false;
  // The constructor of a subclass must give an object.
  pending = newTarget ? performNew(step, newTarget as Fn, args) : perform(step, self, args);
  return true;
}

function failUnseen(target: SeamedTarget): void {
  if (target.passing) target.passing = false;
  else if (quiet.depth === 0) {
    const owner = callOwner();
    if (owner.ledger.watches(target, undefined))
      owner.hold(new MockeryError(describe((report) => report.unseenArguments(target.name))));
  }
}

// By marker, the closures of one definition that are being watched.
const watchedClosures = new Map<string, Map<unknown, SeamedTarget>>();

function closureHook(watched: Map<unknown, SeamedTarget>): Hook {
  return (_marker, self, passed, newTarget, closure) => {
    const target = watched.get(unwrapped(closure));
    if (!target) return false;
    if (!passed) failUnseen(target);
    // An arrow lists its parameters, whether or not they were passed.
    else if (isArray(passed)) while (passed.length > 0 && passed.at(-1) === undefined) passed.pop();
    return passed !== null && answers(target, self, passed, newTarget);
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
  if (definition.kind === 'closure') {
    openClosureSeam(target, definition);
    return;
  }
  setHook(definition, (_marker, self, passed, newTarget) =>
    answers(target, self, passed as ArrayLike<unknown>, newTarget),
  );
  target.undo.push(() => {
    setHook(definition, undefined);
  });
}
