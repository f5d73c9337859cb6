// How a task, its result and its error travel: between threads, or to and from a child process.

import { types } from 'node:util';
import { clone } from './clone';
import { unpack } from './movable';
import type { Settings } from './types';

interface Wire {
  task(task: unknown, transferList: readonly unknown[]): unknown;
  result(result: unknown): unknown;
  error(error: unknown): unknown;
}

const threads: Wire = {
  task(task, transferList) {
    const [value, moved] = unpack(task);
    return clone(value, [...transferList, ...moved]);
  },
  result: (result) => clone(...unpack(result)),
  error: (error) => clone(error),
};

// Tinypool passes each message through a port of its own too, on the parent's side.
const childProcess = (serialize: (value: unknown) => unknown): Wire => ({
  task: (task, transferList) => serialize(threads.task(task, transferList)),
  result: serialize,
  error(error) {
    if (!types.isNativeError(error) && !(error instanceof Error)) return String(error);
    const { name, stack, message } = error;
    return serialize({ ...error, name, stack, message });
  },
});

const json = childProcess(
  (value) => (JSON.parse(JSON.stringify({ value })) as { value?: unknown }).value,
);
const advanced = childProcess((value) => clone(value));

/** The wire of a pool with these options. */
export function wireOf({ runtime, serialization }: Settings): Wire {
  if (runtime !== 'child_process') return threads;
  return serialization === 'advanced' ? advanced : json;
}
