// What node:test keeps on a test, a suite or a hook. None of it is public, so the matrix tries each Node.

import type { Fn } from '../foundation/builtins';

/** node:test's wrapper around what a test threw. */
interface Failure extends Error {
  readonly code?: string;
  readonly failureType?: string;
}

/** A test, a suite or a hook. The one with no parent and no `hookType` stands for the process. */
export interface Task {
  readonly parent: Task | null;
  readonly subtests: readonly Task[];
  readonly reportedType?: string;
  readonly concurrency: number;
  readonly skipped: boolean;
  readonly cancelled: boolean;
  readonly hooks: { readonly beforeEach: readonly Task[] };
  readonly hookType?: 'before' | 'after' | 'beforeEach' | 'afterEach';
  /** What a hook was added to. Node 20 leaves it out for `t.before` and its like. */
  readonly parentTest?: Task | null;
  readonly config?: { readonly isolation?: string };
  readonly entryFile?: string;
  error: Failure | null;
  fail: (error: Failure) => void;
  getRunArgs: (this: Task) => { readonly ctx: object };
  /** Calls the user's function. */
  runInAsyncScope: (this: Task, fn: Fn, context: object, ...args: unknown[]) => unknown;
  /** Follows its last hook, and reports it. */
  postRun: (this: Task, ...args: unknown[]) => void;
}

export const isSuite = ({ reportedType }: Task): boolean => reportedType === 'suite';

/** The task and all that enclose it, innermost first. */
export function ancestorsOf(task: Task): Task[] {
  return task.parent ? [task, ...ancestorsOf(task.parent)] : [task];
}

/** What was thrown. */
export function causeOf(error: Failure): unknown {
  return error.code === 'ERR_TEST_FAILURE' && typeof error.cause === 'object' ? error.cause : error;
}

/** Whether the runner gave up on code that may still be running. */
export function isAbandoned({ cancelled, error }: Task): boolean {
  return cancelled || /^(?:uncaught|unhandled)/.test(error?.failureType ?? '');
}

/** Makes `cause` what a task failed with. */
export function fail(task: Task, cause: unknown): void {
  const before = task.error?.failureType;
  const failureType =
    before === undefined || before === 'expectedFailure' ? 'testCodeFailure' : before;
  const failure = new Error((cause as Partial<Error>).message, { cause });
  task.error = null;
  task.fail(
    Object.assign(failure, {
      code: 'ERR_TEST_FAILURE',
      failureType,
      stack: (cause as Error).stack ?? '',
    }),
  );
}
