import { hub } from './hub';
import { decideInside, perform } from './perform';
import type { Definition } from './protocol';
import type { SeamedTarget } from './targets';

let pending: unknown;

function takeAnswer(): unknown {
  const answer = pending;
  pending = undefined;
  return answer;
}

/** Turns on the flag test at the top of the target's function. */
export function openDefinitionSeam(target: SeamedTarget, { file, index }: Definition): void {
  const hooks = (hub.hooks[file] ??= []);
  hooks.answer = takeAnswer;
  // Gaps would turn the array into a dictionary, and slow down every function of the file.
  while (hooks.length < index) hooks.push(undefined);
  hooks[index] = (_marker, self, passed, newTarget) => {
    const args: unknown[] = new Array<unknown>(passed.length);
    for (let at = 0; at < args.length; at++) args[at] = passed[at];
    const step = decideInside(target, self, args, newTarget !== undefined);
    if (!step) return false;
    pending = perform(step, self, args);
    return true;
  };
  target.undo.push(() => (hooks[index] = undefined));
}
