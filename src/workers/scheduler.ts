// The tasks of one pool: which run, which wait, and which are refused.

import type { EventEmitter } from 'node:events';
import { performance } from 'node:perf_hooks';
import type { Owner } from '../ownership/owner';
import { callOwner } from '../remote/engine';
import { later } from '../remote/later';
import { Pending } from '../remote/pending';
import type { Ending } from './job';
import { givenUp, Job } from './job';
import { Lane } from './lane';
import type { Library } from './library';
import { readRunOptions } from './options';
import type { Host } from './original';
import { ArrayTaskQueue } from './queue';
import { checkExtension } from './source';
import { Statistics } from './statistics';
import { accept, tearDown } from './task';
import type { Channel, RunOptions, Settings, TaskQueue } from './types';
import { wireOf } from './wire';
import { pathOf } from './worker';

/** The inside of a `MockPool`. */
export class Scheduler implements Host {
  completed = 0;
  /** How many calls of `close` and `destroy` are under way. */
  endings = 0;
  channel: Channel | undefined = undefined;
  readonly statistics: Statistics;
  private readonly jobs = new Pending<Job>();
  private readonly lanes = new WeakMap<object, Lane>();
  private readonly fullLanes = new WeakSet<Lane>();
  private readonly onIdle: (() => void)[] = [];

  /** @param capacity How many of one test's tasks may run at once. */
  constructor(
    readonly events: EventEmitter,
    readonly library: Library,
    readonly options: Settings,
    private readonly capacity: number,
  ) {
    this.statistics = new Statistics(options.recordTiming !== false);
  }

  /** The lane of a test. A queue of the user's is one object, so with it all tests share one. */
  laneOf(owner: Owner): Lane {
    const queue = this.options.taskQueue as TaskQueue<Job> | undefined;
    const known = this.lanes.get(queue ?? owner);
    if (known) return known;
    const lane: Lane = new Lane(queue ?? new ArrayTaskQueue(), this.capacity, (job) => {
      this.statistics.waits.record(job.started - job.created);
      if (this.library !== 'tinypool') later(() => this.announceLoad(lane, job));
      else if (lane.waiting.size === 0) this.events.emit('drain');
    });
    this.lanes.set(queue ?? owner, lane);
    return lane;
  }

  run(task: unknown, given: RunOptions): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const { library, options } = this;
      const { filename, name, signal, channel, ...more } = readRunOptions(given, options, library);
      const state = signal as Partial<AbortSignal> | null | undefined;
      const aborted = (): Error =>
        givenUp('aborted', library === 'tinypool' ? undefined : { cause: state?.reason });
      if (this.endings > 0 && library !== 'tinypool')
        throw givenUp('aborted', { cause: 'queue is being terminated' });
      if (state?.aborted) throw aborted();

      const owner = callOwner();
      const lane = this.laneOf(owner);
      // An abort ends the whole thread, so such a task gets one to itself.
      const weight = signal ? options.concurrentTasksPerWorker : 1;
      if (lane.isBusyFor(weight) && lane.waiting.size >= options.maxQueue) {
        throw new Error(
          options.maxQueue === 0
            ? 'No task queue available and all Workers are busy'
            : 'Task queue is at limit',
        );
      }
      const value = this.send(task, filename, (more.transferList as unknown[] | undefined) ?? []);
      if (channel && channel !== this.channel) this.replaceChannel(channel);
      const accepted = accept({ owner, host: this, filename, name, value });
      const job = new Job({
        ...{ owner, task, accepted, weight, reject },
        resolve: options.isolateWorkers
          ? (result) => void tearDown(owner, this).then(() => resolve(result), reject)
          : resolve,
        onEnd: (ended, ending) => this.leave(ended, lane, ending),
      });
      if (signal) job.abortOn(signal, aborted);
      this.jobs.add(job);
      lane.add(job);
    });
  }

  /** Rejects the tasks that wait, whichever test made them. */
  failWaiting(error: () => Error): void {
    const waiting = [...this.jobs.items].filter((job) => !job.started);
    for (const job of waiting) job.fail(error());
  }

  /** Tinypool leaves it to a queue of the user's to cancel its tasks. */
  cancelWaiting(): void {
    const { queue, waiting } = this.laneOf(callOwner());
    if (this.options.taskQueue) return queue.cancel?.();
    for (const job of [...waiting].reverse()) job.fail(givenUp('cancelled'));
  }

  failAll(): void {
    const error = (): Error => new Error('Terminating worker thread');
    this.failWaiting(error);
    for (const job of [...this.jobs.items]) job.fail(error());
  }

  /** Resolves once no task runs or waits. */
  whenIdle(): Promise<void> {
    return new Promise((resolve) => {
      if (this.jobs.items.size === 0) resolve();
      else this.onIdle.push(resolve);
    });
  }

  replaceChannel(channel: Channel | undefined): void {
    const earlier = this.channel;
    this.channel = channel;
    earlier?.onClose?.();
  }

  private send(task: unknown, filename: string, transferList: unknown[]): unknown {
    try {
      const value = wireOf(this.options).task(task, transferList);
      checkExtension(filename, pathOf(filename), this.library);
      return value;
    } catch (error) {
      this.completed++;
      throw error;
    }
  }

  private leave(job: Job, lane: Lane, ending: Ending): void {
    this.jobs.items.delete(job);
    if (ending !== 'dropped') this.completed++;
    if (job.started) this.statistics.runs.record(performance.now() - job.started);
    lane.remove(job, ending !== 'cancelled');
    if (this.library !== 'tinypool') later(() => this.announceLoad(lane, job));
    if (this.jobs.items.size === 0) for (const resolve of this.onIdle.splice(0)) later(resolve);
  }

  private announceLoad(lane: Lane, { owner }: Job): void {
    if (owner.ended) return;
    if (lane.isFull) {
      this.fullLanes.add(lane);
      this.events.emit('needsDrain');
    } else if (this.fullLanes.delete(lane)) this.events.emit('drain');
  }
}
