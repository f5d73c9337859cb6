// One task's way to the stubs and back.

import type { Step } from '../ledger/outcome';
import type { Owner } from '../ownership/owner';
import { decide, MockeryError, perform, UnexpectedCallError } from '../remote/engine';
import { failsTest } from '../remote/failures';
import { clone } from './clone';
import { unpack } from './movable';
import { originalOf } from './original';
import type { Worker } from './worker';
import { pathOf, workers } from './worker';

/** A task that has been sent. */
interface Task {
  readonly owner: Owner;
  readonly filename: string;
  readonly name: string;
  readonly value: unknown;
}

function workerOf({ owner, filename, name }: Task): Worker {
  const path = pathOf(filename);
  const worker = workers.get(path);
  if (worker) return worker;
  const mocked = [...workers.keys()].map((each) => `\n  ${each}`).join('');
  const error = new UnexpectedCallError(
    `A pool ran ${JSON.stringify(name)} of ${path}, but that worker has no mock. ` +
      `Make one with mockWorker(filename), and add a stub for this task with given(...).` +
      (mocked && `\n\nMocked workers:${mocked}`),
  );
  owner.hold(error);
  throw error;
}

async function work(worker: Worker, step: Step, { owner, name, value }: Task): Promise<unknown> {
  let result: unknown;
  try {
    result = await (step.kind === 'original'
      ? (await originalOf(worker, name))(value)
      : perform(step, undefined, [value]));
  } catch (error) {
    // The real worker's own assertions are part of its behaviour.
    const isFailure = step.kind === 'does' ? failsTest(error) : error instanceof MockeryError;
    if (isFailure) owner.hold(error);
    throw error instanceof MockeryError ? error : clone(error);
  }
  return clone(...unpack(result));
}

/** Records a task and finds its stub, or throws. Gives the function that carries the task out. */
export function accept(task: Task): () => Promise<unknown> {
  const worker = workerOf(task);
  // A mock's target refuses a call that nothing answers.
  const step = decide(worker.target(task.name), undefined, [task.value], false) as Step;
  return () => work(worker, step, task);
}
