import { EventEmitter } from 'node:events';
import { isArray } from '../foundation/builtins';
import { callOwner, runAs } from '../remote/engine';
import { later } from '../remote/later';
import type { Work } from '../remote/pending';
import { Pending } from '../remote/pending';
import { clone } from './clone';
import { unpack } from './movable';
import { accept } from './task';
import type { PoolOptions, RunOptions, Signal } from './types';
import { senders } from './worker';

class AbortError extends Error {
  constructor(cause: unknown) {
    super('The task has been aborted', { cause });
  }

  override get name(): string {
    return 'AbortError';
  }
}

interface Running extends Work {
  reject(error: Error): void;
}

const isOptional = (value: unknown, type: string): boolean =>
  value === undefined || value === null || typeof value === type;

function checkRunOptions(options: RunOptions): void {
  if (typeof options !== 'object' || options === null)
    throw new TypeError('options must be an object');
  if (options.transferList !== undefined && !isArray(options.transferList))
    throw new TypeError('transferList argument must be an Array');
  for (const key of ['filename', 'name'] as const) {
    if (!isOptional(options[key], 'string'))
      throw new TypeError(`${key} argument must be a string`);
  }
  if (!isOptional(options.signal, 'object'))
    throw new TypeError('signal argument must be an object');
}

/** Listens for an abort, until the returned function is called. */
function onAbort(signal: Signal, listener: () => void): () => void {
  if ('addEventListener' in signal) {
    signal.addEventListener('abort', listener);
    return () => signal.removeEventListener?.('abort', listener);
  }
  signal.once('abort', listener);
  return () => signal.off('abort', listener);
}

/**
 * Stands in for a Piscina or Tinypool pool, and starts no thread. Each task reaches the stubs of the
 * test that runs it.
 *
 * @example
 * const pool = new MockPool({ filename });
 * given(math.add({ a: 2, b: 3 })).returns(5);
 * expect(await pool.run({ a: 2, b: 3 }, { name: 'add' })).toBe(5);
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in Piscina
export class MockPool<Task = any, Result = any> extends EventEmitter {
  readonly options: PoolOptions;
  /** How many tasks have ended with a result or an error. */
  completed = 0;
  /** Always empty. */
  readonly threads: never[] = [];
  /** Always 0: every task starts at once. */
  readonly queueSize: number = 0;
  readonly #running = new Pending<Running>();
  #closing: Promise<void> | undefined = undefined;
  #onIdle: (() => void) | undefined = undefined;

  constructor(options: PoolOptions = {}) {
    super();
    for (const key of ['filename', 'name']) {
      if (!isOptional(options[key], 'string'))
        throw new TypeError(`options.${key} must be a string or null`);
    }
    this.options = { filename: null, name: 'default', ...options };
  }

  /** Runs a task. The task, and its result or error, are cloned as between threads. */
  run(task: Task, options: RunOptions = {}): Promise<Result> {
    return new Promise((resolve, reject) => {
      checkRunOptions(options);
      const filename = options.filename ?? this.options.filename;
      const name = options.name ?? this.options.name ?? 'default';
      const signal = options.signal as (Signal & Partial<AbortSignal>) | null | undefined;
      if (!filename) throw new Error('filename must be provided to run() or in options object');
      if (this.#closing) throw new AbortError('queue is being terminated');
      if (signal?.aborted) throw new AbortError(signal.reason);

      const owner = callOwner();
      const [sent, moved] = unpack(task);
      const value = clone(sent, [
        ...((options.transferList as unknown[] | undefined) ?? []),
        ...moved,
      ]);
      const work = accept({ owner, filename, name, value });

      const leave = (): boolean => {
        const { items } = this.#running;
        const wasRunning = items.delete(running);
        stopListening?.();
        if (items.size === 0 && this.#onIdle) later(this.#onIdle);
        return wasRunning;
      };
      const ending =
        <Value>(settle: (value: Value) => void) =>
        (outcome: Value): void => {
          if (!leave()) return;
          this.completed++;
          settle(outcome);
        };
      const running: Running = { owner, reject: ending(reject), abandon: leave };
      const stopListening =
        signal && onAbort(signal, () => running.reject(new AbortError(signal.reason)));
      this.#running.add(running);
      later(() => {
        if (this.#running.items.has(running))
          runAs(owner, work).then(ending(resolve as (value: unknown) => void), ending(reject));
      });
    });
  }

  /** Rejects the tasks that are running. The pool can be used again, as Piscina can. */
  destroy(): Promise<void> {
    for (const running of this.#running.items)
      running.reject(new Error('Terminating worker thread'));
    return Promise.resolve();
  }

  /** Waits for the tasks that are running, and meanwhile rejects new ones. No task is queued for `force` to drop. */
  close(_options?: { force?: boolean | undefined }): Promise<void> {
    return (this.#closing ??= new Promise<void>((resolve) => {
      if (this.#running.items.size === 0) resolve();
      else this.#onIdle = resolve;
    }).then(() => {
      this.#closing = this.#onIdle = undefined;
      this.emit('close');
    }));
  }

  /** Tinypool's. There is no queue, so it does nothing. */
  cancelPendingTasks(): void {}

  /** Tinypool's. There are no threads, so it does nothing. */
  recycleWorkers(): Promise<void> {
    return Promise.resolve();
  }
}

// eslint-disable-next-line @typescript-eslint/unbound-method -- only its identity is used
senders.add(MockPool.prototype.run);
