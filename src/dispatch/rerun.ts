import type { Fn, Members } from '../foundation/builtins';
import { isArray, values } from '../foundation/builtins';
import { isRunnerMock } from '../values/identity';

/** Runs a function from inside a call of itself. A runner's mock has listed that call, so it must not list this one. */
export function rerun(fn: Fn, run: () => unknown): unknown {
  if (!isRunnerMock(fn)) return run();
  const { lastCall: _, ...state } = (fn as unknown as { mock: Members }).mock;
  const lists = values(state).filter(isArray);
  const lengths = lists.map(({ length }) => length);
  try {
    return run();
  } finally {
    for (const [index, list] of lists.entries()) list.splice(lengths[index] as number, 1);
  }
}
