// Follows jest-circus through its list of event handlers, and `expect`'s state.

import type { Fn } from '../foundation/builtins';
import { tagOf } from '../foundation/builtins';
import { judge, MockeryError } from '../foundation/errors';
import { boundTo } from '../ownership/current';
import { end, enterBody, startTest } from '../ownership/lifecycle';
import type { Owner } from '../ownership/owner';
import type { Runner } from '../ownership/runner';
import { root, runner, silentRunner, useRunner } from '../ownership/runner';
import type { Block, Event, Handler, Hook, Runnable, State, Test } from './circus';
import { HANDLERS } from './circus';
import { Turns } from './jest-turns';
import type { Matchers } from './matchers';
import { findMatchers, shareEqualityTesters } from './matchers';
import { Suites } from './suites';

class JestRunner implements Runner {
  private readonly suites = new Suites<Block>(root, ({ parent }) => parent);
  private readonly tests = new Map<Test, Owner>();
  private serialTest: Owner | undefined = undefined;
  private readonly unbound = new Map<Runnable, Fn>();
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
    if ('error' in event) judge(event.error);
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
        suites.innermost.active = false;
        this.unbind(event.hook);
        break;
      case 'test_started':
        this.start(event.test);
        break;
      case 'test_fn_start':
        this.startBody(event.test);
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

  private startHook(hook: Hook): void {
    const isForSuite = hook.type === 'beforeAll' || hook.type === 'afterAll';
    const owner = isForSuite ? this.suites.enter(hook.parent) : this.serialTest;
    if (!owner) return;
    if (isForSuite) owner.active = true;
    this.bind(hook, owner);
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
  }

  private finish(test: Test): void {
    const owner = this.tests.get(test);
    if (!owner) return;
    this.tests.delete(test);
    this.unbind(test);
    const errors = end(owner);
    if (!test.failing) test.errors.push(...errors);
    // For `test.failing` these are the failure that was due, so Jest's "it passed" does not stand.
    else if (errors.length > 0)
      test.errors = test.errors.filter((entry) => [entry].flat()[0] !== test.asyncError);
  }

  /** Gives the function an async context of its own, one for each attempt, which outlasts a time-out. */
  private bind(runnable: Runnable, owner: Owner): void {
    // Jest steps through a generator function itself, and must be able to tell that it is one.
    if (tagOf(runnable.fn) === '[object GeneratorFunction]') return;
    this.unbound.set(runnable, runnable.fn);
    runnable.fn = boundTo(owner, runnable.fn);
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
