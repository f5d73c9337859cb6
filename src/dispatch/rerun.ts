import type { Fn, Members } from '../foundation/builtins';
import { isArray, keys } from '../foundation/builtins';
import { isRunnerMock } from '../values/identity';

/** Runs a function from inside a call of itself. A runner's mock has listed that call, so it must not list this one. */
export function rerun(fn: Fn, run: () => unknown): unknown {
  if (!isRunnerMock(fn)) return run();
  const { mock: state } = fn as unknown as { mock: Members };
  const lists = keys(state)
    .filter((key) => key !== 'lastCall')
    .map((key) => state[key])
    .filter(isArray);
  const lengths = lists.map(({ length }) => length);
  try {
    return run();
  } finally {
    for (const [index, list] of lists.entries()) list.splice(lengths[index] as number, 1);
  }
}
