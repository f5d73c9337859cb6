// What the adapter knows of Vitest 4.1 and 5.

export interface Task {
  readonly suite?: Suite;
  readonly file: Suite;
  readonly concurrent?: boolean;
  readonly result?: { state: string; errors?: Error[] | undefined };
}

export interface Suite extends Task {
  readonly type: 'suite';
  readonly tasks: readonly (Suite | Test)[];
}

type TestHook = (context: Context) => unknown;

export interface Test extends Task {
  readonly type: 'test';
  readonly context: Context;
  onFailed?: TestHook[] | undefined;
  /** They run from the last to the first. */
  onFinished?: TestHook[];
}

interface Expect {
  getState(): { assertionCalls: number };
  setState(state: { assertionCalls: number }): void;
}

export interface Context {
  readonly task: Test;
  readonly expect: Expect;
  /** The test has taken an `expect` of its own, and Vitest reads that one's count. */
  readonly _local?: boolean;
}

export type Run = () => Promise<void>;

interface Hooks {
  readonly aroundAll: ((run: Run, suite: Suite) => Promise<void>)[];
  readonly aroundEach: ((run: Run, context: Context) => Promise<void>)[];
  readonly beforeEach: ((context: Context) => void)[];
  readonly afterAll: (() => void)[];
}

/** The `vitest` module. */
export interface Vitest {
  readonly expect: Expect;
  readonly test: object;
  readonly aroundAll: (hook: (run: Run, fixtures: object, file: Suite) => Promise<void>) => void;
  readonly TestRunner: {
    readonly prototype: Record<RunnerEvent, (...args: unknown[]) => unknown>;
    getCurrentSuite(): { readonly suite?: Suite };
    getSuiteHooks(suite: Suite): Hooks;
  };
}

/** The methods that Vitest looks up on its runner each time that it calls them. */
type RunnerEvent = 'onBeforeCollect' | 'onBeforeRunSuite';

/** A module that a worker has loaded. */
export interface LoadedModule {
  readonly id: string;
  readonly importers: Set<string>;
  promise: unknown;
  exports: unknown;
  evaluated: boolean;
}

/** The state of a worker. */
export interface Worker {
  /** The test or suite that is running, or the file that is loading. */
  readonly current?: Suite | Test;
  readonly evaluatedModules: { readonly idToModuleMap: Map<string, LoadedModule> };
}

export const parentOf = (task: Task): Suite | undefined =>
  task === task.file ? undefined : (task.suite ?? task.file);

/** Calls `listener` before the runner next gets an event. */
export function beforeNext({ TestRunner }: Vitest, event: RunnerEvent, listener: () => void): void {
  const { prototype } = TestRunner;
  const original = prototype[event] as (typeof prototype)[RunnerEvent] | undefined;
  prototype[event] = function (...args): unknown {
    if (original) prototype[event] = original;
    else Reflect.deleteProperty(prototype, event);
    listener();
    return original?.apply(this, args);
  };
}
