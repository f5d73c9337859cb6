// How errors pass between an owner and Vitest's result.

import { judge } from '../../foundation/errors';
import type { Owner } from '../../ownership/owner';
import type { Task, Test } from './internals';

export function failWith(errors: unknown[]): void {
  // Vitest reports each of an AggregateError's errors, and not the error itself.
  if (errors.length > 0) throw new AggregateError(errors);
}

const TIME_OUT = /^(?:Test|Hook|The \w+ phase of "\w+" hook) timed out (?:in|after) \d+ms/;

export const countErrors = ({ result }: Task): number => result?.errors?.length ?? 0;

/** Notes which of the errors that `owner` holds Vitest has caught. Gives all that it caught after the first `before`. */
export function judgeCaught(owner: Owner, task: Task, before: number): Error[] {
  // Vitest keeps copies of errors.
  const caught = task.result?.errors?.slice(before) ?? [];
  const stacks = new Set(caught.map(({ stack }) => stack));
  for (const error of owner.held) if (stacks.has((error as Error).stack)) judge(error);
  owner.timedOut = caught.some(({ message }) => TIME_OUT.test(message));
  return caught;
}

/** Runs the `onTestFailed` hooks of a test that only `errors` fail. Vitest has passed them by. */
export async function runFailureHooks(
  { result, context }: Test,
  hooks: NonNullable<Test['onFailed']>,
  errors: unknown[],
): Promise<void> {
  if (!result || result.state === 'fail') return;
  const earlier = result.errors;
  Object.assign(result, { state: 'fail', errors: [...(earlier ?? []), ...errors] });
  for (const hook of hooks.toReversed()) {
    try {
      await hook(context);
    } catch (error) {
      errors.push(error);
    }
  }
  result.errors = earlier;
}
