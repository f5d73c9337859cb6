// Follows Mocha through its classes. Mocha reports a test before its `afterEach` hooks, and a test is
// verified after them, so its events wait until then.

import { AsyncResource } from 'node:async_hooks';
import { judge } from '../foundation/errors';
import { boundTo } from '../ownership/current';
import { enterBody, startTest } from '../ownership/lifecycle';
import type { Owner } from '../ownership/owner';
import type { Runner } from '../ownership/runner';
import { root, useRunner } from '../ownership/runner';
import type { Runnable, Suite } from './mocha-files';
import { MochaFiles } from './mocha-files';
import { endTest, oneError } from './one-error';

type Event = [name: string, subject?: unknown, error?: unknown];

/** Mocha's `Runner`. */
interface Run {
  emit: (this: Run, ...event: Event) => boolean;
  hookUp: (this: Run, kind: string, done: (...args: unknown[]) => void) => void;
  fail(runnable: Runnable, error: unknown): void;
}

interface Mocha {
  readonly Runner: { readonly prototype: Run };
  readonly Runnable: { new (): Runnable; readonly prototype: Runnable };
  readonly Suite: { new (): Suite; readonly prototype: Suite };
  readonly Hook: new (title: string) => Runnable;
}

interface Attempt {
  readonly test: Runnable;
  readonly owner: Owner;
  readonly waiting: Event[];
}

/** The globals of Mocha's interfaces. */
type Context = Partial<Record<'before' | 'suiteSetup', (hook: unknown) => void>>;

const depthOf = ({ parent }: Suite): number => (parent ? depthOf(parent) + 1 : 0);

class MochaRunner implements Runner {
  private files = new MochaFiles();
  private context: Context = {};
  private readonly probe: { suite?: Suite } = {};
  private innermost = root;
  private attempt: Attempt | undefined;

  constructor(private readonly mocha: Mocha) {}

  currentSuite(): Owner {
    const { files, context, probe } = this;
    if (files.loading === undefined) return this.innermost;
    // Only Mocha's interface knows which block is being defined. It shows that by adding a hook to it.
    (context.before ?? context.suiteSetup)?.(probe);
    return probe.suite ? files.blockOf(probe.suite, files.loading).body : root;
  }

  countAssertion(): void {
    // Mocha counts none.
  }

  follow(): void {
    const { Runner, Runnable, Suite } = this.mocha;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- Mocha's methods have their own
    const adapter = this;
    const { emit: emitOfSuite, beforeAll } = Suite.prototype;
    const { emit, hookUp } = Runner.prototype;
    const { run } = Runnable.prototype;
    Suite.prototype.beforeAll = function (...args) {
      if (args[0] !== adapter.probe) return beforeAll.apply(this, args);
      return (adapter.probe.suite = this);
    };
    Suite.prototype.emit = function (event, ...args) {
      if (event.endsWith('-require'))
        adapter.followFile(this, event, ...(args as [Context, string]));
      return emitOfSuite.call(this, event, ...args);
    };
    Runner.prototype.emit = function (...event) {
      return adapter.handle(this, event) || emit.apply(this, event);
    };
    Runner.prototype.hookUp = function (kind, done) {
      hookUp.call(this, kind, (...args) => {
        adapter.finish(this);
        done(...args);
      });
    };
    Runnable.prototype.run = function (done) {
      adapter.run(this, run, done);
    };
  }

  private followFile(top: Suite, event: string, context: Context, file: string | null): void {
    if (!file) return;
    this.context = context;
    if (event === 'pre-require') this.files.startFile(file, top);
    else this.files.endFile(file, top);
  }

  /** True if the event is to wait. */
  private handle(run: Run, event: Event): boolean {
    const [name, subject] = event;
    const { attempt, mocha } = this;
    if (attempt && attempt.test === subject)
      return /^(?:pass|fail|test end)$/.test(name) && attempt.waiting.push(event) > 0;
    if (name === 'fail') judge(event[2]);
    if (/^(?:test|suite|suite end|end)$/.test(name)) this.finish(run);
    // With `--parallel`, the main process hears of copies.
    if (name === 'test' && subject instanceof mocha.Runnable) this.start(subject);
    else if (name === 'suite' && subject instanceof mocha.Suite) this.enter(subject);
    else if (name === 'suite end' && subject instanceof mocha.Suite) this.leave(run, subject);
    return false;
  }

  private enter(suite: Suite, file?: string): Owner {
    return (this.innermost = this.files.blockOf(suite, file).hooks);
  }

  private leave(run: Run, suite: Suite): void {
    const errors = this.files.end(suite);
    if (suite.parent) this.enter(suite.parent, suite.file);
    else [this.files, this.innermost] = [new MochaFiles(), root];
    if (errors.length === 0) return;
    const hook = Object.assign(new this.mocha.Hook('"after all" hook: mocks'), { parent: suite });
    run.fail(hook, oneError(errors));
  }

  private start(test: Runnable): void {
    const owner = startTest(this.enter(test.parent, test.file), false);
    this.attempt = { test, owner, waiting: [] };
  }

  private finish(run: Run): void {
    if (!this.attempt) return;
    const { test, owner, waiting } = this.attempt;
    this.attempt = undefined;
    const failure = waiting.find(([name]) => name === 'fail');
    const error = endTest(owner, failure?.slice(2) ?? [], test.pending);
    if (failure && error !== undefined) failure[2] = error;
    for (const event of waiting) {
      if (event[0] === 'pass' && !failure && error !== undefined) run.fail(test, error);
      else run.emit(...event);
    }
  }

  private ownerOf(runnable: Runnable): Owner | undefined {
    const test = this.attempt?.owner;
    const is = (kind: string): boolean => runnable.parent.getHooks(kind).includes(runnable);
    if (runnable.type === 'test' && test) enterBody(test);
    else if (is('beforeEach') && test) test.level = depthOf(runnable.parent);
    else if (is('beforeAll') || is('afterAll'))
      return (this.innermost = this.files.ownerOf(runnable));
    return test;
  }

  private run(runnable: Runnable, run: Runnable['run'], done: (error?: unknown) => void): void {
    const { fn } = runnable;
    const owner = fn && this.ownerOf(runnable);
    if (!fn || !owner) return run.call(runnable, done);
    if (owner.kind === 'suite') owner.active = true;
    // Mocha goes on from wherever a test calls `done`, so that must leave the test's context.
    const goOn = AsyncResource.bind(done);
    runnable.fn = boundTo(owner, fn);
    try {
      run.call(runnable, (error) => {
        runnable.fn = fn;
        judge(error);
        const { code, uncaught } = (error ?? {}) as { code?: unknown; uncaught?: unknown };
        if (code === 'ERR_MOCHA_TIMEOUT' || uncaught === true) owner.timedOut = true;
        if (owner.kind === 'suite') owner.active = false;
        goOn(error);
      });
    } finally {
      runnable.fn = fn;
    }
  }
}

/** Follows Mocha, given its main export. */
export function attachToMocha(mocha: unknown): void {
  const adapter = new MochaRunner(mocha as Mocha);
  useRunner(adapter);
  adapter.follow();
}
