// Follows jest-circus through its list of event handlers, and `expect`'s state.

import type { Fn } from '../foundation/builtins';
import { judge, MockeryError } from '../foundation/errors';
import { end, enterBody, startTest } from '../ownership/lifecycle';
import type { Owner } from '../ownership/owner';
import type { Runner } from '../ownership/runner';
import { root, runner, silentRunner, useRunner } from '../ownership/runner';
import { unansweredStubs } from '../ownership/unanswered';
import type { Block, Event, Handler, Hook, Runnable, State, Test } from './circus';
import { HANDLERS } from './circus';
import { addUnanswered, isTimeOut, thrownOf } from './jest-errors';
import { boundRunnable } from './jest-runnable';
import { Turns } from './jest-turns';
import type { Matchers } from './matchers';
import { findMatchers, shareEqualityTesters } from './matchers';
import { Suites } from './suites';

class JestRunner implements Runner {
  private readonly suites = new Suites<Block>(root, ({ parent }) => parent);
  private readonly tests = new Map<Test, Owner>();
  private serialTest: Owner | undefined = undefined;
  private readonly unbound = new Map<Runnable, Fn>();
  /** When the body of each running `test.failing` started, in seconds. Fake timers leave this clock alone. */
  private readonly startTimes = new Map<Test, number>();
  private turns: Turns | undefined = undefined;

  constructor(
    private readonly matchers: Matchers,
    private readonly state: State,
  ) {
    // The package may be loaded for the first time from inside a test.
    if (state.hasStarted) this.suites.endDefinitions();
    const test = state.currentlyRunningTest;
    if (test && !test.concurrent) enterBody(this.start(test));
  }

  currentSuite(): Owner {
    const { state, suites } = this;
    return root.active ? suites.definedIn(state.currentDescribeBlock) : suites.innermost;
  }

  countAssertion(): void {
    this.matchers.state.assertionCalls++;
  }

  handle(event: Event): Promise<void> | undefined {
    const waiting = this.turns?.handle(event);
    if (waiting) return waiting.then(() => this.follow(event));
    this.follow(event);
    return undefined;
  }

  private follow(event: Event): void {
    const { state, suites } = this;
    // Jest takes back an unhandled rejection that is handled later.
    if ('error' in event && !('promise' in event && event.promise)) judge(event.error);
    switch (event.name) {
      case 'run_start':
        this.startRun();
        break;
      case 'run_describe_start':
        suites.enter(event.describeBlock);
        break;
      case 'run_describe_finish':
        state.unhandledErrors.push(...suites.leave(event.describeBlock));
        break;
      case 'run_finish':
        state.unhandledErrors.push(...suites.finish());
        break;
      case 'hook_start':
        this.startHook(event.hook);
        break;
      case 'hook_success':
      case 'hook_failure':
        this.endHook(event.hook, event.error);
        break;
      case 'test_started':
        this.start(event.test);
        break;
      case 'test_fn_start':
        this.startBody(event.test);
        break;
      case 'test_fn_success':
      case 'test_fn_failure':
        this.endBody(event.test, event.error);
        break;
      case 'test_done':
        this.finish(event.test);
        break;
      default:
    }
  }

  private startRun(): void {
    this.suites.endDefinitions();
    // The versions that group a block's concurrent tests themselves have set this by now.
    if (this.matchers.state.currentConcurrentTestName) return;
    // A test that waits for its turn would hold one of Jest's places, so the limit moves.
    this.turns = new Turns(this.state.maxConcurrency);
    this.state.maxConcurrency = Infinity;
  }

  private ownerOf({ type, parent }: Hook): Owner | undefined {
    return type === 'beforeAll' || type === 'afterAll'
      ? this.suites.enter(parent)
      : this.serialTest;
  }

  private startHook(hook: Hook): void {
    const owner = this.ownerOf(hook);
    if (!owner) return;
    if (owner.kind === 'suite') owner.active = true;
    if (hook.type === 'beforeEach') owner.level = this.suites.depthOf(hook.parent);
    this.bind(hook, owner);
  }

  private endHook(hook: Hook, error: unknown): void {
    const owner = this.ownerOf(hook);
    if (owner && isTimeOut(error)) owner.timedOut = true;
    this.suites.innermost.active = false;
    this.unbind(hook);
  }

  private start(test: Test): Owner {
    const owner = startTest(this.suites.enter(test.parent), test.concurrent);
    this.tests.set(test, owner);
    if (!test.concurrent) this.serialTest = owner;
    return owner;
  }

  private startBody(test: Test): void {
    const owner = this.tests.get(test);
    if (!owner) return;
    enterBody(owner);
    this.bind(test, owner);
    if (test.failing) this.startTimes.set(test, process.uptime());
  }

  private endBody(test: Test, error: unknown): void {
    const owner = this.tests.get(test);
    // Jest does not say why a `test.failing` failed. A timer may fire a millisecond early.
    const elapsed = (process.uptime() - (this.startTimes.get(test) ?? Infinity)) * 1000 + 1;
    this.startTimes.delete(test);
    if (owner && (isTimeOut(error) || elapsed >= (test.timeout || this.state.testTimeout)))
      owner.timedOut = true;
  }

  private finish(test: Test): void {
    const owner = this.tests.get(test);
    if (!owner) return;
    this.tests.delete(test);
    this.unbind(test);
    for (const entry of test.errors) judge(thrownOf(entry));
    const unanswered = unansweredStubs(owner);
    const errors = end(owner);
    if (!test.failing) {
      test.errors.push(...errors);
      addUnanswered(test.errors, unanswered);
    } else if (errors.length > 0) {
      // These are the failure that was due, so Jest's "it passed" does not stand.
      test.errors = test.errors.filter((entry) => thrownOf(entry) !== test.asyncError);
    }
  }

  /** Gives the function an async context of its own, one for each attempt, which outlasts a time-out. */
  private bind(runnable: Runnable, owner: Owner): void {
    this.unbound.set(runnable, runnable.fn);
    runnable.fn = boundRunnable(owner, runnable.fn);
  }

  private unbind(runnable: Runnable): void {
    runnable.fn = this.unbound.get(runnable) ?? runnable.fn;
    this.unbound.delete(runnable);
  }
}

const NO_CIRCUS =
  'If this is in setupFiles, move it to setupFilesAfterEnv. ' +
  "Under a test runner other than Jest's default, wrap the test in withMocks(() => { ... }).";

const NO_EVENTS =
  'This version of Jest does not tell Mockery where each test starts and ends. Add this line to ' +
  "Jest's config:\n\n  testRunner: 'mockery/jest',";

/**
 * Follows Jest's tests, if this is Jest. Jest loads `setupFiles` before there is anything to follow,
 * so this may be called again.
 */
export function attachToJest(): void {
  const shared = globalThis as Record<symbol, unknown>;
  if (runner instanceof JestRunner || !shared[Symbol.for('jest-native-promise')]) return;
  const matchers = findMatchers();
  const stateKey = Object.getOwnPropertySymbols(shared).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  if (!stateKey || !matchers) {
    useRunner(silentRunner(NO_CIRCUS));
    return;
  }
  const handlers = shared[HANDLERS];
  // Going on would let a test pass whose mock threw an error that something swallowed.
  if (!Array.isArray(handlers)) throw new MockeryError(NO_EVENTS);

  shareEqualityTesters();
  const adapter = new JestRunner(matchers, shared[stateKey] as State);
  useRunner(adapter);
  // It goes first, so that its errors are on a test before Jest reports it.
  (handlers as Handler[]).unshift((event) => adapter.handle(event));
}
