import { EventEmitter, EventEmitterAsyncResource } from 'node:events';
import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { callOwner, MockeryError } from '../remote/engine';
import { later } from '../remote/later';
import { givenUp } from './job';
import { libraryOf } from './library';
import { readPoolOptions } from './options';
import { Scheduler } from './scheduler';
import type { Statistics } from './statistics';
import { tearDown } from './task';
import { NoThread } from './threads';
import type { PoolOptions, RunOptions, Settings } from './types';
import { mayAnswerAsJson, senders } from './worker';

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
export class MockPool<Task = any, Result = any> extends EventEmitterAsyncResource {
  /** The options, with the library's defaults. */
  readonly options: Settings;
  readonly #scheduler: Scheduler;
  readonly #began = performance.now();
  readonly #threads: NoThread[] = [];
  #isDestroyed = false;

  constructor(given: PoolOptions = {}) {
    super({ name: 'MockPool' });
    const library = libraryOf({ ...given });
    const options = (this.options = readPoolOptions({ ...given }, library));
    // The default number of threads depends on the machine, which no test should.
    const isLimited = given?.maxThreads !== undefined || options.maxQueue !== Infinity;
    const threads = isLimited ? Math.ceil(options.maxThreads) : Infinity;
    const capacity = threads * options.concurrentTasksPerWorker;
    this.#scheduler = new Scheduler(this, library, options, capacity);
    if (options.runtime === 'child_process') mayAnswerAsJson();
    later(() => this.#announce('workerCreate', this.threads));
  }

  // A listener runs for the test that caused the event, and not for whoever made the pool.
  override emit(event: string | symbol, ...args: unknown[]): boolean {
    return EventEmitter.prototype.emit.call(this, event, ...args);
  }

  /** Runs a task. The task, and its result or error, are cloned as between threads. */
  run(task: Task, options: RunOptions = {}): Promise<Result> {
    if (this.#scheduler.endings === 0) this.#isDestroyed = false;
    return this.#scheduler.run(task, options) as Promise<Result>;
  }

  /** Rejects every task. Once that is done the pool can be used again, as a real one can. */
  async destroy(): Promise<void> {
    const scheduler = this.#scheduler;
    const { threads } = this;
    scheduler.endings++;
    this.#isDestroyed = true;
    scheduler.failAll();
    this.#announce('workerDestroy', threads);
    try {
      await this.#end(threads);
    } finally {
      scheduler.endings--;
    }
  }

  /** Piscina's. Waits for the tasks, or with `force` only for those that run, and meanwhile rejects new ones. */
  async close(options: { force?: boolean | undefined } = {}): Promise<void> {
    this.#only('piscina', 'close');
    if (typeof options !== 'object' || options === null)
      throw new TypeError('options must be an object');
    if (options.force !== undefined && typeof options.force !== 'boolean')
      throw new TypeError('force argument must be a boolean');
    const scheduler = this.#scheduler;
    scheduler.endings++;
    if (options.force) scheduler.failWaiting(() => givenUp('aborted', { cause: 'pool is closed' }));
    const timeout = sleep(this.options.closeTimeout as number, true, { ref: false });
    try {
      if (await Promise.race([scheduler.whenIdle(), timeout]))
        this.emit('error', new Error('Close operation timed out'));
    } finally {
      await this.destroy();
      this.emit('close');
      scheduler.endings--;
    }
  }

  [Symbol.dispose](): void {
    void this.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** Tinypool's. Rejects the tasks of this test that wait. */
  cancelPendingTasks(): void {
    this.#only('tinypool', 'cancelPendingTasks');
    this.#scheduler.cancelWaiting();
  }

  /** Tinypool's. It runs the `teardown` handler, and may change the runtime. */
  async recycleWorkers({ runtime }: { runtime?: string | undefined } = {}): Promise<void> {
    this.#only('tinypool', 'recycleWorkers');
    const { options } = this;
    const isFresh = options.isolateWorkers && (!runtime || runtime === options.runtime);
    if (runtime) options.runtime = runtime;
    if (runtime === 'child_process') mayAnswerAsJson();
    if (!isFresh) await this.#end(this.threads);
  }

  /** How many tasks have ended with a result or an error. */
  get completed(): number {
    return this.#scheduler.completed;
  }

  /** How many of this test's tasks wait. */
  get queueSize(): number {
    return this.#scheduler.laneOf(callOwner()).waiting.size;
  }

  /** Whether this test's tasks take every thread. */
  get needsDrain(): boolean {
    return this.#scheduler.laneOf(callOwner()).isFull;
  }

  get minThreads(): number {
    return this.options.minThreads;
  }

  get maxThreads(): number {
    return this.options.maxThreads;
  }

  /** As many as a real pool would have. They can be counted, and no more. */
  get threads(): NoThread[] {
    const count = this.#isDestroyed ? 0 : Math.max(Math.ceil(this.minThreads), this.#busyThreads);
    while (this.#threads.length < count) this.#threads.push(new NoThread(this.#threads.length + 1));
    return this.#threads.slice(0, count);
  }

  get idleThreads(): number {
    return this.threads.length - this.#busyThreads;
  }

  get duration(): number {
    return performance.now() - this.#began;
  }

  get histogram(): Pick<Statistics, 'runTime' | 'waitTime' | 'resetRunTime' | 'resetWaitTime'> {
    return this.#scheduler.statistics;
  }

  get utilization(): number {
    if (this.options.recordTiming === false) return 0;
    return this.#scheduler.statistics.runs.total / (this.duration * this.maxThreads);
  }

  get #busyThreads(): number {
    return Math.min(this.#scheduler.laneOf(callOwner()).running.size, Math.ceil(this.maxThreads));
  }

  async #end(threads: readonly NoThread[]): Promise<void> {
    const owner = callOwner();
    await Promise.all(threads.map(() => tearDown(owner, this.#scheduler)));
    // A thread takes longer to end than any chain of promises does.
    await new Promise<void>(later);
    this.#scheduler.replaceChannel(undefined);
  }

  #announce(event: string, threads: readonly NoThread[]): void {
    if (this.#scheduler.library === 'tinypool') return;
    for (const thread of threads) this.emit(event, thread);
  }

  #only(library: 'piscina' | 'tinypool', member: string): void {
    const actual = this.#scheduler.library;
    if (actual === 'either' || actual === library) return;
    throw new MockeryError(
      `Only ${library} has ${member}(), and this pool stands for ${actual}. To end a pool, call destroy().`,
    );
  }
}

// eslint-disable-next-line @typescript-eslint/unbound-method -- only its identity is used
senders.add(MockPool.prototype.run);
