// The parts of jest-circus's events and state that the Jest adapters use.

import type { Fn } from '../foundation/builtins';

/** Where Jest 30 keeps its event handlers, on the test file's global object. */
export const HANDLERS = Symbol.for('EVENT_HANDLERS');

export interface Runnable {
  fn: Fn;
}

export interface Hook extends Runnable {
  readonly type: 'beforeAll' | 'afterAll' | 'beforeEach' | 'afterEach';
  readonly parent: Block;
}

export interface Test extends Runnable {
  readonly type: 'test';
  readonly parent: Block;
  readonly concurrent: boolean;
  readonly failing: boolean;
  readonly timeout?: number;
  readonly asyncError: Error;
  errors: unknown[];
}

export interface Block {
  readonly type: 'describeBlock';
  readonly parent?: Block;
  readonly mode?: 'skip' | 'only' | 'todo';
  readonly hooks: readonly Hook[];
  readonly children: readonly (Block | Test)[];
}

export interface State {
  readonly rootDescribeBlock: Block;
  readonly currentDescribeBlock: Block;
  readonly currentlyRunningTest?: Test | null;
  readonly hasStarted: boolean;
  readonly unhandledErrors: unknown[];
  readonly testTimeout: number;
  maxConcurrency: number;
}

export type Event =
  | { name: 'run_start' | 'run_finish' }
  | { name: 'run_describe_start' | 'run_describe_finish'; describeBlock: Block }
  | { name: 'hook_start' | 'hook_success' | 'hook_failure'; hook: Hook; error?: unknown }
  | { name: 'test_start' | 'test_skip' | 'test_todo'; test: Test }
  | {
      name: 'test_started' | 'test_fn_start' | 'test_fn_success' | 'test_fn_failure' | 'test_done';
      test: Test;
      error?: unknown;
    }
  | { name: 'error'; error: unknown; promise?: unknown };

/** Jest goes on when the promise settles. */
export type Handler = (event: Event, state: State) => Promise<void> | undefined;

/** Whether a block's child is a `test.concurrent`. */
export function isConcurrent(child: Block | Test): child is Test {
  return child.type === 'test' && child.concurrent;
}
