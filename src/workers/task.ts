// One task's way to the stubs and back.

import type { Decision } from '../dispatch/withdraw';
import type { Step } from '../ledger/outcome';
import type { Owner } from '../ownership/owner';
import { decideForNow, MockeryError, perform, UnexpectedCallError } from '../remote/engine';
import { stubsOf } from '../remote/engine';
import { failsTest } from '../remote/failures';
import { TentativeCall } from '../remote/tentative';
import type { Host } from './original';
import { originalOf } from './original';
import { wireOf } from './wire';
import type { Worker } from './worker';
import { pathOf, workers } from './worker';

/** A task that has been sent. */
interface Task {
  readonly owner: Owner;
  readonly host: Host;
  readonly filename: string;
  readonly name: string;
  readonly value: unknown;
}

/** A task that is on record. */
export interface Accepted {
  /** A thread takes it. Gives the function that carries it out. */
  take(): () => Promise<unknown>;
  /** No thread ever will. */
  withdraw(): void;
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

async function work(worker: Worker, decision: Decision, task: Task): Promise<unknown> {
  if (decision.error) throw decision.error;
  const { owner, host, name, value } = task;
  // A mock's target refuses a call that nothing answers.
  const step = decision.step as Step;
  const wire = wireOf(host.options);
  let result: unknown;
  try {
    result = await (step.kind === 'original'
      ? (await originalOf(worker, name, host))(value)
      : perform(step, undefined, [value]));
  } catch (error) {
    // The real worker's own assertions are part of its behaviour.
    const isFailure = step.kind === 'does' ? failsTest(error) : error instanceof MockeryError;
    if (isFailure) owner.hold(error);
    const sent = error instanceof MockeryError ? error : wire.error(error);
    // Both libraries take an error of `null` for none.
    if (sent === null) return null;
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- it is what the handler threw
    throw sent;
  }
  return wire.result(result);
}

/** Records a task and finds its stub. */
export function accept(task: Task): Accepted {
  const worker = workerOf(task);
  const call = new TentativeCall(worker.target(task.name), task.value);
  return {
    take() {
      const decision = call.confirm();
      return () => work(worker, decision, task);
    },
    withdraw: () => call.withdraw(),
  };
}

/** Runs Tinypool's `teardown` handler. The application never asked for this task, so it needs no stub. */
export async function tearDown(owner: Owner, host: Host): Promise<void> {
  const { filename, teardown: name } = host.options;
  const worker = filename && name ? workers.get(pathOf(filename)) : undefined;
  if (!worker || !filename || !name) return;
  const target = worker.target(name);
  const pages = owner.ledger.pagesOf(target);
  const hasRules =
    stubsOf(pages).length > 0 ||
    pages.some(({ expectations, forbidden }) => expectations.length + forbidden.length > 0);
  const decision = decideForNow(target, [{}]);
  if (!hasRules && decision.error) return owner.release(decision.error);
  await work(worker, decision, { owner, host, filename, name, value: {} });
}
