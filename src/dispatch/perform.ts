import type { Fn } from '../foundation/builtins';
import { apply, construct, create, isAsync, isReference } from '../foundation/builtins';
import type { Step } from '../ledger/outcome';
import { decide } from './decide';
import { runHandler } from './handler';
import { rerun } from './rerun';
import type { SeamedTarget } from '../seams/targets';

/** A step that does not need the real function. */
export type Answer = Exclude<Step, { kind: 'original' }>;

/** Gives what `run` makes of the step, and hands that to whoever follows the call. */
function told<Kind extends Step, Result>(step: Kind, run: (step: Kind) => Result): Result {
  const result = run({ ...step, tell: undefined });
  step.tell?.(result);
  return result;
}

/** Carries out a step. Promises are made here, so an unused rejection is never an unhandled one. */
export function perform(step: Answer, self: unknown, args: readonly unknown[]): unknown {
  if (step.tell) return told(step, (plain) => perform(plain, self, args));
  switch (step.kind) {
    case 'returns':
      return step.value;
    case 'resolves':
      return Promise.resolve(step.value);
    case 'throws':
      throw step.value;
    case 'rejects':
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- the user chose the value
      return Promise.reject(step.value);
    case 'does':
      return runHandler(step.handler, self, args);
  }
}

/** Runs the real function, past its own definition seam. */
export function callReal(
  target: SeamedTarget,
  real: Fn,
  self: unknown,
  args: readonly unknown[],
  newTarget?: Fn,
): unknown {
  target.passing = target.hasInnerSeam && target.watchers > 0;
  try {
    return newTarget ? construct(real, args, newTarget) : apply(real, self, args);
  } finally {
    target.passing = false;
  }
}

/**
 * Decides a call for a seam inside the real function. Undefined means that the function goes on.
 * Such a seam never sees the result, so a call that is followed is made again from here.
 */
export function decideInside(
  target: SeamedTarget,
  self: unknown,
  args: readonly unknown[],
  constructs: boolean,
  newTarget: Fn = target.fn,
): Answer | undefined {
  if (target.passing || target.watchers === 0) {
    target.passing = false;
    return undefined;
  }
  const step = decide(target, self, args, constructs, target.definition ? 1 : 0);
  if (step?.kind !== 'original') return step;
  if (!step.tell) return undefined;
  const { fn } = target;
  const run = (): unknown => callReal(target, fn, self, args, constructs ? newTarget : undefined);
  return { kind: 'returns', value: told(step, () => rerun(fn, run)) };
}

/** Where a call is going. */
export interface Route {
  readonly target: SeamedTarget;
  readonly real: Fn;
  /** Answers in place of the real function when no stub does. */
  readonly fake?: { readonly fn: Fn; readonly self: unknown } | undefined;
}

/**
 * Takes a call through a seam: to a stub, the route's fake or the real function.
 *
 * @param receiver Whose call it counts as. That is `self`, unless the method was called detached.
 */
export function cross(
  route: Route,
  self: unknown,
  args: readonly unknown[],
  newTarget?: Fn,
  receiver = self,
): unknown {
  const { target } = route;
  let step: Step | undefined;
  try {
    if (target.watchers > 0) step = decide(target, receiver, args, newTarget !== undefined);
  } catch (value) {
    step = { kind: 'throws', value };
  }
  if (step?.tell)
    return told(step, (plain) =>
      carryOut(plain.isUnstubbed ? undefined : plain, route, self, args, newTarget),
    );
  return carryOut(step, route, self, args, newTarget);
}

function carryOut(
  step: Step | undefined,
  { target, real, fake }: Route,
  self: unknown,
  args: readonly unknown[],
  newTarget: Fn | undefined,
): unknown {
  if (!step && fake) return newTarget ? construct(fake.fn, args) : apply(fake.fn, fake.self, args);
  if (!step || step.kind === 'original') return callReal(target, real, self, args, newTarget);
  if (newTarget) return performNew(step, newTarget, args);
  return isAsync(real) ? performAsync(step, self, args) : perform(step, self, args);
}

/** Carries out a step as an `async` function would: with a promise, whatever the step gives or throws. */
export function performAsync(step: Answer, self: unknown, args: readonly unknown[]): unknown {
  if (step.tell) return told(step, (plain) => performAsync(plain, self, args));
  try {
    return Promise.resolve(perform(step, self, args));
  } catch (value) {
    return perform({ kind: 'rejects', value }, self, args);
  }
}

/** Carries out a step for `new`. With no object to give, it gives a blank instance. */
export function performNew(step: Answer, newTarget: Fn, args: readonly unknown[]): object {
  if (step.tell) return told(step, (plain) => performNew(plain, newTarget, args));
  const prototype: unknown = newTarget.prototype;
  const blank = create(isReference(prototype) ? prototype : Object.prototype) as object;
  const result = perform(step, blank, args);
  return isReference(result) ? result : blank;
}
