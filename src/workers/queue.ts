import { isReference } from '../foundation/builtins';
import type { TaskQueue } from './types';

export const queueOptionsSymbol = Symbol.for('Piscina.queueOptions');

/** First in, first out. It stands for Piscina's `FixedQueue` too, which differs only in speed. */
export class ArrayTaskQueue<Task = unknown> implements TaskQueue<Task> {
  readonly tasks: Task[] = [];

  get size(): number {
    return this.tasks.length;
  }

  shift(): Task | null {
    return this.tasks.shift() ?? null;
  }

  unshift(task: Task): void {
    this.tasks.unshift(task);
  }

  push(task: Task): void {
    this.tasks.push(task);
  }

  remove(task: Task): void {
    const index = this.tasks.indexOf(task);
    if (index >= 0) this.tasks.splice(index, 1);
  }
}

/** Whether a value can be a pool's `taskQueue`. */
export function isTaskQueue(value: unknown): value is TaskQueue {
  return (
    isReference(value) &&
    'size' in value &&
    ['shift', 'remove', 'push'].every((key) => typeof value[key] === 'function')
  );
}
