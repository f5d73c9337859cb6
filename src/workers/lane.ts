import type { Job } from './job';
import type { TaskQueue } from './types';

/** The threads and the queue of a pool, as one test has them: no test's tasks wait for another's. */
export class Lane {
  readonly running = new Set<Job>();
  /** The queued jobs, oldest first. The queue itself may order them otherwise. */
  readonly waiting = new Set<Job>();
  /** How much of the capacity is in use. */
  load = 0;

  /** @param onStart Runs after a job has been given a thread. */
  constructor(
    readonly queue: TaskQueue<Job>,
    private readonly capacity: number,
    private readonly onStart: (job: Job) => void,
  ) {}

  get isFull(): boolean {
    return this.load >= this.capacity;
  }

  /** Whether a job of this weight would have to wait. */
  isBusyFor(weight: number): boolean {
    return this.waiting.size > 0 || this.load + weight > this.capacity;
  }

  add(job: Job): void {
    if (!this.isBusyFor(job.weight)) return this.start(job);
    this.waiting.add(job);
    this.queue.push(job);
  }

  /** Takes a job out, whether it runs or waits, and starts those that now have room. */
  remove(job: Job, isQueued: boolean): void {
    if (this.waiting.delete(job) && isQueued) this.queue.remove(job);
    if (this.running.delete(job)) this.load -= job.weight;
    while (!this.isFull && this.queue.size > 0) {
      const next = this.queue.shift() as Job;
      if (this.waiting.delete(next)) this.start(next);
    }
  }

  private start(job: Job): void {
    this.running.add(job);
    this.load += job.weight;
    job.start();
    this.onStart(job);
  }
}
