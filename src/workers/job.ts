// One task's life in a pool: queued, running, and ended in one of several ways.

import { performance } from 'node:perf_hooks';
import { isReference } from '../foundation/builtins';
import type { Owner } from '../ownership/owner';
import { runAs } from '../remote/engine';
import { later } from '../remote/later';
import type { Work } from '../remote/pending';
import { queueOptionsSymbol } from './queue';
import type { Accepted } from './task';
import type { Signal } from './types';

const TINYPOOL_QUEUE_OPTIONS = Symbol.for('Tinypool.queueOptions');

/** The error of a task that was given up. Both libraries keep their classes private. */
export function givenUp(how: 'aborted' | 'cancelled', options?: ErrorOptions): Error {
  const name = how === 'aborted' ? 'AbortError' : 'CancelError';
  const error = new Error(`The task has been ${how}`, options);
  return Object.defineProperty(error, 'name', { value: name, configurable: true });
}

/** How a job leaves its pool. A `cancelled` one has left the queue already, and a `dropped` one is not counted. */
export type Ending = 'completed' | 'cancelled' | 'dropped';

/** What a job needs of the call of `run` that made it. */
interface Order {
  readonly owner: Owner;
  /** The task as it was passed, which may hold options for a queue. */
  readonly task: unknown;
  readonly accepted: Accepted;
  /** How much of the pool's capacity it takes. */
  readonly weight: number;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
  readonly onEnd: (job: Job, ending: Ending) => void;
}

/** A task in a pool. It is also what a `taskQueue` of the user's is given. */
export class Job implements Work {
  readonly owner: Owner;
  readonly weight: number;
  readonly created = performance.now();
  /** When it was given a thread, or 0. */
  started = 0;
  readonly #order: Order;
  #hasEnded = false;
  #stopListening: (() => void) | undefined = undefined;

  constructor(order: Order) {
    this.#order = order;
    this.owner = order.owner;
    this.weight = order.weight;
    const { task } = order;
    for (const key of [queueOptionsSymbol, TINYPOOL_QUEUE_OPTIONS])
      Object.defineProperty(this, key, { value: (isReference(task) ? task[key] : null) ?? null });
  }

  abortOn(signal: Signal, error: () => Error): void {
    const abort = (): void => this.fail(error(), this.started ? 'completed' : 'dropped');
    if ('addEventListener' in signal) {
      signal.addEventListener('abort', abort);
      this.#stopListening = () => signal.removeEventListener?.('abort', abort);
    } else {
      signal.once('abort', abort);
      this.#stopListening = () => signal.off('abort', abort);
    }
  }

  start(): void {
    this.started = performance.now();
    const work = this.#order.accepted.take();
    later(() => {
      if (this.#hasEnded) return;
      runAs(this.owner, work).then(
        (result) => this.#end('completed', () => this.#order.resolve(result)),
        (error) => this.fail(error),
      );
    });
  }

  fail(error: unknown, ending: Ending = 'completed'): void {
    this.#end(ending, () => this.#order.reject(error));
  }

  /** What a queue of Tinypool's calls on each task that it drops. */
  cancel(): void {
    this.fail(givenUp('cancelled'), 'cancelled');
  }

  abandon(): void {
    this.#end('dropped', () => undefined);
  }

  #end(ending: Ending, settle: () => void): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.#stopListening?.();
    if (!this.started) this.#order.accepted.withdraw();
    settle();
    this.#order.onEnd(this, ending);
  }
}
