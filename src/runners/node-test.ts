// Follows node:test. Its tests, suites and hooks are all async resources of one class, which an
// async hook is shown. Following that class covers every way to import `test`, wraps none of the
// user's functions, and leaves each test's recorded place alone.

import { createHook } from 'node:async_hooks';
import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import type { Fn } from '../foundation/builtins';
import { apply, isThenable } from '../foundation/builtins';
import { judge, MockeryError } from '../foundation/errors';
import { runAs } from '../ownership/current';
import { end, enterBody, startTest } from '../ownership/lifecycle';
import { Owner } from '../ownership/owner';
import type { Runner } from '../ownership/runner';
import { root, useRunner } from '../ownership/runner';
import { Block } from './blocks';
import type { Task } from './node-task';
import { ancestorsOf, causeOf, fail, isAbandoned, isSuite } from './node-task';
import { endTest, oneError } from './one-error';

// node:test finds a new test's parent by the async resource that is running, so this makes none.
function runningAs(owner: Owner, fn: Fn): Fn {
  return function (this: unknown, ...args: unknown[]): unknown {
    return runAs(owner, () => apply(fn, this, args));
  };
}

class NodeTestRunner implements Runner {
  private readonly blocks = new WeakMap<Task, Block>();
  private readonly tests = new WeakMap<Task, Owner>();
  private readonly byContext = new WeakMap<object, Task>();
  /** The owner that each running hook has. */
  private readonly hooks = new WeakMap<Task, Owner>();
  /** The suites in which something has run, and which have not ended. */
  private readonly entered = new Set<Task>();
  /** Without isolation, the files that share this process. Otherwise `root` stands for the one. */
  private readonly files = new Map<string, Owner>();
  private first: Task | undefined;

  currentSuite(): Owner {
    // Suites that run side by side share only what encloses them both.
    const all = [...this.entered];
    const isInLine = (suite: Task): boolean =>
      all.every(
        (other) => ancestorsOf(suite).includes(other) || ancestorsOf(other).includes(suite),
      );
    const innermost = all.findLast(isInLine);
    if (innermost) return this.blockOf(innermost).hooks;
    const { first } = this;
    return this.fileOf(first && ancestorsOf(first.parentTest ?? first).at(-1));
  }

  countAssertion(): void {
    // `t.plan` counts only what goes through `t.assert`.
  }

  /** @param first Any task. It is still being made. */
  follow(first: Task): void {
    this.first = first;
    let prototype = first;
    while (!Object.hasOwn(prototype, 'runHook'))
      prototype = Object.getPrototypeOf(prototype) as Task;
    const { getRunArgs, runInAsyncScope, postRun } = prototype;
    // Going on would give every stub to the file, and verify no test.
    if (![getRunArgs, postRun, prototype.fail].every((method) => typeof method === 'function'))
      throw new MockeryError(
        `mockery/register cannot follow the tests of Node ${process.version}. Use Node 20, 22 or 24.`,
      );
    const { byContext } = this;
    const bind = this.bind.bind(this);
    const finish = this.finish.bind(this);
    prototype.getRunArgs = function () {
      const args = getRunArgs.call(this);
      byContext.set(args.ctx, this);
      return args;
    };
    prototype.runInAsyncScope = function (fn, context, ...args) {
      return runInAsyncScope.call(this, bind(this, fn, context), context, ...args);
    };
    prototype.postRun = function (...args) {
      finish(this);
      postRun.apply(this, args);
    };
  }

  /** Ends the files, and gives the errors that fail them. */
  end(): unknown[] {
    return [...this.files.values(), root].flatMap((file) => end(file));
  }

  private fileOf(task: Task | undefined): Owner {
    const name = task?.config?.isolation === 'none' ? task.entryFile : undefined;
    if (name === undefined) return root;
    let file = this.files.get(name);
    if (!file) this.files.set(name, (file = new Owner('suite', root)));
    file.active = file.isFile = !file.ended;
    return file;
  }

  /** The owner whose stubs a test or suite also sees. */
  private around(task: Task): Owner {
    const { parent } = task;
    if (!parent?.parent) return this.fileOf(task);
    return isSuite(parent) ? this.blockOf(parent).hooks : this.testOf(parent);
  }

  private blockOf(suite: Task): Block {
    let block = this.blocks.get(suite);
    if (!block) this.blocks.set(suite, (block = new Block(this.around(suite))));
    return block;
  }

  private enter(task: Task): void {
    for (const each of ancestorsOf(task).reverse())
      if (isSuite(each) && !this.blockOf(each).hooks.ended) this.entered.add(each);
  }

  /** A test starts with its first `beforeEach`, or else its body. */
  private testOf(task: Task): Owner {
    let test = this.tests.get(task);
    if (test) return test;
    this.enter(task);
    const outer = ancestorsOf(task).find((each) => this.tests.has(each));
    const concurrent = (task.parent?.concurrency ?? 1) > 1;
    test = startTest(this.around(task), concurrent, outer && this.tests.get(outer));
    this.tests.set(task, test);
    return test;
  }

  /** Gives the function of a test, suite or hook as it is to run. */
  private bind(task: Task, fn: Fn, context: object): Fn {
    if (task.hookType) return this.bindHook(task, fn, context);
    if (!task.parent) return fn;
    if (isSuite(task)) return this.bindBody(this.blockOf(task).body, fn);
    const test = this.testOf(task);
    enterBody(test);
    return runningAs(test, fn);
  }

  private bindBody(body: Owner, fn: Fn): Fn {
    const bound = runningAs(body, fn);
    const close = (): void => void (body.active = false);
    return function (this: unknown, ...args: unknown[]): unknown {
      body.active = true;
      let result: unknown;
      try {
        return (result = apply(bound, this, args));
      } finally {
        if (isThenable(result)) result.then(close, close);
        else close();
      }
    };
  }

  private bindHook(hook: Task, fn: Fn, context: object): Fn {
    const isEach = hook.hookType?.endsWith('Each');
    const task = (isEach ? undefined : hook.parentTest) ?? this.byContext.get(context);
    // The file's own hooks run as the rest of its top level does.
    if (!task?.parent) return fn;
    this.enter(task);
    const owner = isSuite(task) ? this.blockOf(task).hooks : this.testOf(task);
    if (owner.kind === 'suite') owner.active = !owner.ended;
    if (hook.hookType === 'beforeEach') {
      // Inner suites have copies of a hook, so it is the outermost one's.
      const outermostFirst = ancestorsOf(task).reverse();
      owner.level = outermostFirst.findIndex(({ hooks }) => hooks.beforeEach.includes(hook));
    }
    this.hooks.set(hook, owner);
    this.followEnd(hook);
    return runningAs(owner, fn);
  }

  private followEnd(hook: Task): void {
    const { postRun } = Object.getPrototypeOf(hook) as Task;
    hook.postRun = () => {
      const owner = this.hooks.get(hook) as Owner;
      if (hook.error) judge(causeOf(hook.error));
      if (isAbandoned(hook)) owner.timedOut = true;
      if (owner.kind === 'suite') owner.active = false;
      postRun.call(hook);
    };
  }

  private finish(task: Task, isCut = false): void {
    // What is left in it is about to be cancelled.
    if (task.parent) for (const inner of task.subtests) this.finish(inner, true);
    const test = this.tests.get(task);
    const caught =
      task.error && task.error.failureType !== 'expectedFailure' ? [causeOf(task.error)] : [];
    if (test && !test.ended) {
      if (isCut || isAbandoned(task)) test.timedOut = true;
      const error = endTest(test, caught, task.skipped);
      if (error !== undefined && !isCut) fail(task, error);
    }
    this.entered.delete(task);
    for (const error of caught) judge(error);
    const errors = this.blocks.get(task)?.end() ?? [];
    if (errors.length > 0) fail(task, oneError([...caught, ...errors]));
  }
}

/**
 * Follows node:test from its first test on. Until then, and without it, the process is one file.
 * The result stops the wait for that test, which costs time at every promise.
 */
export function attachToNodeTest(): () => void {
  const adapter = new NodeTestRunner();
  useRunner(adapter);
  root.active = root.isFile = true;
  const watch = createHook({
    init(_id, type, _trigger, resource) {
      if (type !== 'Test' || !('runHook' in resource)) return;
      watch.disable();
      adapter.follow(resource as unknown as Task);
    },
  }).enable();
  // The files share a process whose own task is made already. A hook leads to it, and so to the file that is loading.
  if (
    /--(?:experimental-)?test-isolation[= ]none/.test(
      `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS}`,
    )
  )
    (createRequire(__filename)('node:test') as { before(hook: () => void): void }).before(
      () => undefined,
    );
  process.on('exit', () => {
    const errors = adapter.end();
    if (errors.length === 0) return;
    process.stderr.write(`${errors.map((error) => inspect(error)).join('\n\n')}\n`);
    process.exitCode = 1;
  });
  return () => void watch.disable();
}
