// Follows Vitest through its `aroundAll` and `aroundEach` hooks, which share an async context with
// all that they enclose.

import { findOwner, runAs } from '../../ownership/current';
import { end, enterBody, startTest } from '../../ownership/lifecycle';
import { Owner } from '../../ownership/owner';
import type { Runner } from '../../ownership/runner';
import { root } from '../../ownership/runner';
import { unansweredNote, unansweredStubs, withNote } from '../../ownership/unanswered';
import { Suites } from '../suites';
import { countErrors, failWith, judgeCaught, runFailureHooks } from './errors';
import type { AroundFixture } from './fixtures';
import { aroundFixtures } from './fixtures';
import type { Context, Run, Suite, Test, Vitest } from './internals';
import { beforeNext, parentOf } from './internals';

/** Follows one test file. */
export class VitestRunner implements Runner {
  private readonly file = new Owner('suite', root);
  private readonly suites = new Suites<Suite>(this.file, parentOf);
  private readonly tests = new Map<Owner, Context>();
  /** How many tests and suites are running directly in each suite. */
  private readonly busy = new Map<Owner, number>();

  constructor(private readonly vitest: Vitest) {}

  /** Starts to follow the file, from the task that Vitest is loading or running. */
  follow(current: Suite | Test): void {
    const { vitest } = this;
    const { file } = current;
    aroundFixtures(vitest, this.aroundFixture);
    if (file.result?.state === 'run') return this.join(current);
    if (!vitest.TestRunner.getCurrentSuite().suite) {
      // eslint-disable-next-line no-empty-pattern -- Vitest reads the wanted fixtures from this pattern
      return vitest.aroundAll((run, {}) => (this.start(file), this.aroundSuite(run, file)));
    }
    // Inside a `describe` body it is too late to give the file a hook in the usual way.
    beforeNext(vitest, 'onBeforeRunSuite', () => {
      if (file.result?.state === 'fail') return;
      const { aroundAll } = vitest.TestRunner.getSuiteHooks(file);
      aroundAll.unshift((run) => (this.start(file), this.aroundSuite(run, file)));
    });
  }

  currentSuite(): Owner {
    if (!this.file.active) return this.suites.innermost;
    const { suite } = this.vitest.TestRunner.getCurrentSuite();
    return suite ? this.suites.definedIn(suite) : this.file;
  }

  countAssertion(): void {
    let test = findOwner();
    while (test?.outer) test = test.outer;
    const context = test && this.tests.get(test);
    const expect = context?._local ? context.expect : this.vitest.expect;
    expect.setState({ assertionCalls: expect.getState().assertionCalls + 1 });
  }

  /** Takes away what the file left, if none of it ran. */
  abandon(): void {
    aroundFixtures(this.vitest, undefined);
    this.suites.finish();
  }

  private start(file: Suite): void {
    this.suites.endDefinitions();
    this.addHooks(file);
    const { aroundEach } = this.vitest.TestRunner.getSuiteHooks(file);
    aroundEach.unshift((runTest, { task }) => this.aroundTest(runTest, task));
  }

  /** A test or hook has loaded Mockery, so what is running has no hook of ours around it. */
  private join(current: Suite | Test): void {
    const { suites } = this;
    this.start(current.file);
    const innermost = current.type === 'suite' ? current : (parentOf(current) as Suite);
    for (let at: Suite | undefined = innermost; at; at = parentOf(at)) {
      const [suite, owner] = [at, suites.enter(at)];
      this.count(parentOf(suite), 1);
      owner.active = suite === innermost;
      const { afterAll } = this.vitest.TestRunner.getSuiteHooks(suite);
      // By default these hooks run from the last to the first.
      afterAll.unshift(() => {
        this.count(parentOf(suite), -1);
        this.endSuite(owner, suite, 0);
      });
    }
    // Which of several concurrent tests has done it cannot be told, so none of them gets an owner.
    if (current.type === 'suite') return;
    this.count(innermost, 1);
    const before = countErrors(current);
    const test = current.concurrent ? undefined : this.startTest(current);
    if (test) enterBody(test);
    (current.onFinished ??= []).unshift(() => {
      this.count(innermost, -1);
      if (test) failWith(this.endTest(test, current, before));
    });
  }

  // Only now are the user's hooks all there, so that these can go around and after them.
  private addHooks(suite: Suite): void {
    const hooks = this.vitest.TestRunner.getSuiteHooks(suite);
    if (suite !== suite.file) hooks.aroundAll.unshift((run) => this.aroundSuite(run, suite));
    const depth = this.suites.depthOf(suite);
    hooks.beforeEach.unshift(({ task }) => {
      for (const [test, context] of this.tests) if (context.task === task) test.level = depth;
    });
    hooks.beforeEach.push(({ task }) => {
      if (parentOf(task) !== suite) return;
      for (const [test, context] of this.tests) if (context.task === task) enterBody(test);
    });
    for (const task of suite.tasks) if (task.type === 'suite') this.addHooks(task);
  }

  private aroundSuite(run: Run, suite: Suite): Promise<void> {
    return this.inside(parentOf(suite), async () => {
      const owner = this.suites.enter(suite);
      const before = countErrors(suite);
      owner.active = true;
      await runAs(owner, run);
      this.endSuite(owner, suite, before);
    });
  }

  private endSuite(owner: Owner, suite: Suite, before: number): void {
    const { suites } = this;
    judgeCaught(owner, suite, before);
    failWith([...suites.leave(suite), ...(suite === suite.file ? suites.finish() : [])]);
  }

  private aroundTest(run: Run, task: Test): Promise<void> {
    return this.inside(parentOf(task), async () => {
      const test = this.startTest(task);
      const before = countErrors(task);
      const onFailed = (task.onFailed ??= []);
      await runAs(test, run);
      const errors = this.endTest(test, task, before);
      if (errors.length > 0 && onFailed.length > 0) await runFailureHooks(task, onFailed, errors);
      failWith(errors);
    });
  }

  private startTest(task: Test): Owner {
    const test = startTest(this.suites.enter(parentOf(task) as Suite), task.concurrent === true);
    this.tests.set(test, task.context);
    return test;
  }

  private endTest(test: Owner, task: Test, before: number): unknown[] {
    const caught = judgeCaught(test, task, before);
    this.tests.delete(test);
    const unanswered = unansweredStubs(test);
    const errors = end(test);
    const note = unansweredNote(unanswered, [...caught, ...errors]);
    if (note && caught[0]) Object.assign(caught[0], withNote(caught[0], note));
    else if (note) Object.assign(errors[0] as Error, withNote(errors[0] as Error, note));
    return errors;
  }

  /** A test's fixture ranks as its innermost `beforeEach` does, and one that outlives the test is the file's. */
  private readonly aroundFixture: AroundFixture = (setUp, scope) => async (context, use) => {
    const test = findOwner();
    const task = test && this.tests.get(test)?.task;
    if (!test || !task) return setUp(context, use);
    const owner = scope === 'test' ? test : this.suites.enter(task.file);
    const { level } = test;
    let isSettingUp = true;
    const finish = (): void => {
      if (!isSettingUp) return;
      isSettingUp = false;
      if (owner !== test) owner.active = this.busy.get(owner) === 0;
      else if (level === 'body') enterBody(test);
    };
    if (owner !== test) owner.active = true;
    else if (level === 'body') test.level = this.suites.depthOf(parentOf(task) as Suite) + 1;
    try {
      await runAs(owner, () => setUp(context, (value) => (finish(), use(value))));
    } finally {
      finish();
    }
  };

  /** A suite's own hooks run whenever none of its children does. */
  private count(suite: Suite | undefined, change: number): void {
    if (!suite) return;
    const owner = this.suites.enter(suite);
    const children = (this.busy.get(owner) ?? 0) + change;
    this.busy.set(owner, children);
    owner.active = children === 0;
  }

  private async inside(suite: Suite | undefined, runChild: Run): Promise<void> {
    this.count(suite, 1);
    try {
      await runChild();
    } finally {
      this.count(suite, -1);
    }
  }
}
