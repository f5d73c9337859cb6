import { MockeryError } from '../remote/engine';

const MEMBERS = [
  ...['getHeapSnapshot', 'performance', 'process', 'resourceLimits', 'stderr', 'stdin', 'stdout'],
  ...['addListener', 'emit', 'off', 'on', 'once', 'postMessage', 'terminate', 'thread'],
];

/** What a pool lists in the place of a thread. It can be counted, and no more. */
export class NoThread {
  readonly id: number;

  constructor(readonly threadId: number) {
    this.id = threadId;
  }

  ref(): void {}

  unref(): void {}

  static {
    for (const key of MEMBERS) {
      Object.defineProperty(this.prototype, key, {
        get(): never {
          throw new MockeryError(
            `MockPool starts no thread, so its threads have no ${key}. Test this code on a real pool.`,
          );
        },
      });
    }
  }
}
