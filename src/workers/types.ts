/* eslint-disable @typescript-eslint/no-explicit-any -- these must fit the types of both libraries */

import type { RemoteCall } from '../types/stub';

type Handler<Export> =
  Awaited<Export> extends (...task: infer Task) => infer Result
    ? (
        ...task: Task
      ) => RemoteCall<
        Awaited<Result>,
        (...task: Task) => Awaited<Result> | PromiseLike<Awaited<Result>>
      >
    : never;

/** What `mockWorker` returns: one function for each handler that the module exports, to write calls with. */
export type WorkerMock<Module> = unknown extends Module
  ? any
  : {
      readonly [
        Name in keyof Module as [Handler<Module[Name]>] extends [never] ? never : Name
      ]: Handler<Module[Name]>;
    } & (Module extends (...task: never[]) => unknown
      ? { readonly default: Handler<Module> }
      : unknown);

/** The options of a Piscina or Tinypool pool. */
export interface PoolOptions {
  readonly filename?: string | URL | null | undefined;
  readonly name?: string | null | undefined;
  readonly [option: string]: any;
}

/** A pool's options, with the defaults filled in. */
export interface Settings extends PoolOptions {
  readonly filename: string | null;
  readonly minThreads: number;
  readonly maxThreads: number;
  readonly maxQueue: number;
  readonly concurrentTasksPerWorker: number;
  readonly teardown?: string;
  readonly isolateWorkers?: boolean;
  runtime?: string;
}

/** The order in which waiting tasks start. */
export interface TaskQueue<Task = any> {
  readonly size: number;
  shift(): Task | null;
  push(task: Task): void;
  remove(task: Task): void;
  cancel?(): void;
}

/** Tinypool's line to a child process. */
export interface Channel {
  readonly onMessage?: unknown;
  readonly postMessage?: unknown;
  onClose?(): void;
}

/** An `AbortSignal`, or an `EventEmitter` that emits `'abort'`. */
export type Signal =
  | {
      readonly aborted?: boolean | undefined;
      readonly reason?: unknown;
      addEventListener(name: 'abort', listener: () => void): void;
      removeEventListener?(name: 'abort', listener: () => void): void;
    }
  | {
      once(name: 'abort', listener: () => void): void;
      off(name: 'abort', listener: () => void): void;
    };

/** The options of one task. */
export interface RunOptions {
  readonly filename?: string | URL | null | undefined;
  readonly name?: string | null | undefined;
  readonly signal?: Signal | null | undefined;
  readonly transferList?: any;
  readonly channel?: Channel | undefined;
  /** Tinypool takes it here, and does nothing with it. */
  readonly runtime?: string | undefined;
}
