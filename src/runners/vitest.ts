// Follows Vitest through its `aroundAll` and `aroundEach` hooks, which share an async context with
// all that they enclose.

import { judge, MockeryError } from '../foundation/errors';
import { findOwner, runAs } from '../ownership/current';
import { end, enterBody, startTest } from '../ownership/lifecycle';
import { Owner } from '../ownership/owner';
import type { Runner } from '../ownership/runner';
import { root, runner, useRunner } from '../ownership/runner';
import { unansweredNote, unansweredStubs, withNote } from '../ownership/unanswered';
import { shareEqualityTesters } from './matchers';
import { Suites } from './suites';

interface Task {
  readonly suite?: Suite;
  readonly file: Suite;
  readonly concurrent?: boolean;
  readonly result?: { readonly errors?: Error[] };
}

interface Suite extends Task {
  readonly type: 'suite';
  readonly tasks: readonly (Suite | { readonly type: 'test' })[];
}

interface Expect {
  getState(): { assertionCalls: number };
  setState(state: { assertionCalls: number }): void;
}

interface Context {
  readonly task: Task;
  readonly expect: Expect;
  /** The test has taken an `expect` of its own, and Vitest reads that one's count. */
  readonly _local?: boolean;
}

type Run = () => Promise<void>;

interface Hooks {
  readonly aroundAll: ((run: Run, suite: Suite) => Promise<void>)[];
  readonly aroundEach: ((run: Run, context: Context) => Promise<void>)[];
  readonly beforeEach: ((context: Context) => void)[];
}

/** What the adapter needs of the `vitest` module. */
export interface Vitest {
  readonly expect: Expect;
  readonly aroundAll: (hook: (run: Run, fixtures: object, file: Suite) => Promise<void>) => void;
  readonly TestRunner: {
    getCurrentSuite(): { readonly suite?: Suite };
    getSuiteHooks(suite: Suite): Hooks;
  };
}

const parentOf = (task: Task): Suite | undefined =>
  task === task.file ? undefined : (task.suite ?? task.file);

function failWith(errors: unknown[]): void {
  // Vitest reports each of an AggregateError's errors, and not the error itself.
  if (errors.length > 0) throw new AggregateError(errors);
}

const TIME_OUT = /^(?:Test|Hook|The \w+ phase of "\w+" hook) timed out (?:in|after) \d+ms/;

/** Runs `run` as `owner`, and notes which of the errors that it holds Vitest has caught. Gives all that it caught. */
async function runJudged(owner: Owner, task: Task, run: Run): Promise<Error[]> {
  const before = task.result?.errors?.length ?? 0;
  await runAs(owner, run);
  // Vitest keeps copies of errors.
  const caught = task.result?.errors?.slice(before) ?? [];
  const stacks = new Set(caught.map(({ stack }) => stack));
  for (const error of owner.held) if (stacks.has((error as Error).stack)) judge(error);
  owner.timedOut = caught.some(({ message }) => TIME_OUT.test(message));
  return caught;
}

/** Follows one test file. */
class VitestRunner implements Runner {
  private readonly file = new Owner('suite', root);
  private readonly suites = new Suites<Suite>(this.file, parentOf);
  private readonly tests = new Map<Owner, Context>();
  /** How many tests and suites are running directly in each suite. */
  private readonly busy = new Map<Owner, number>();

  constructor(private readonly vitest: Vitest) {
    // eslint-disable-next-line no-empty-pattern -- Vitest reads the wanted fixtures from this pattern
    vitest.aroundAll((run, {}, file) => this.aroundFile(run, file));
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

  /** Takes away what the file left, if none of it ran. Without isolation, the next file follows. */
  abandon(): void {
    this.suites.finish();
  }

  private aroundFile(run: Run, file: Suite): Promise<void> {
    this.suites.endDefinitions();
    this.addHooks(file);
    const { aroundEach } = this.vitest.TestRunner.getSuiteHooks(file);
    aroundEach.unshift((runTest, context) => this.aroundTest(runTest, context));
    return this.aroundSuite(run, file);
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
    const { suites } = this;
    return this.inside(parentOf(suite), async () => {
      const owner = suites.enter(suite);
      owner.active = true;
      await runJudged(owner, suite, run);
      failWith([...suites.leave(suite), ...(suite === suite.file ? suites.finish() : [])]);
    });
  }

  private aroundTest(run: Run, context: Context): Promise<void> {
    const { task } = context;
    const suite = task.suite ?? task.file;
    return this.inside(suite, async () => {
      const test = startTest(this.suites.enter(suite), task.concurrent === true);
      this.tests.set(test, context);
      const caught = await runJudged(test, task, run);
      this.tests.delete(test);
      const unanswered = unansweredStubs(test);
      const errors = end(test);
      const note = unansweredNote(unanswered, [...caught, ...errors]);
      if (note && caught[0]) Object.assign(caught[0], withNote(caught[0], note));
      else if (note) Object.assign(errors[0] as Error, withNote(errors[0] as Error, note));
      failWith(errors);
    });
  }

  /** Runs a suite's child. A suite's own hooks run whenever none of its children does. */
  private async inside(suite: Suite | undefined, runChild: Run): Promise<void> {
    const owner = suite && this.suites.enter(suite);
    const count = (change: number): void => {
      if (!owner) return;
      const children = (this.busy.get(owner) ?? 0) + change;
      this.busy.set(owner, children);
      owner.active = children === 0;
    };
    count(1);
    try {
      await runChild();
    } finally {
      count(-1);
    }
  }
}

/** Follows the test file that Vitest is about to load. The set-up file of `mockery/vite` calls it. */
export function attachToVitest(vitest: Partial<Vitest>): void {
  if (!vitest.aroundAll || !vitest.TestRunner)
    throw new MockeryError('mockery/vite needs Vitest 4.1 or later. Upgrade vitest.');
  if (runner instanceof VitestRunner) runner.abandon();
  shareEqualityTesters();
  useRunner(new VitestRunner(vitest as Vitest));
}
