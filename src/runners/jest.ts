// The only file that knows jest-circus's internals: its list of event handlers, and `expect`'s state.

import type { Fn } from '../builtins';
import { tagOf } from '../builtins';
import { judge } from '../errors';
import { boundTo } from '../ownership/current';
import { end, enterBody, startTest } from '../ownership/lifecycle';
import { Owner } from '../ownership/owner';
import type { Runner } from '../ownership/runner';
import { root, silentRunner, useRunner } from '../ownership/runner';
import { useEqualityTesters } from '../patterns/equality';

interface Block {
  readonly parent?: Block;
}

interface Runnable {
  fn: Fn;
}

interface Test extends Runnable {
  readonly concurrent: boolean;
  readonly failing: boolean;
  readonly asyncError: Error;
  errors: unknown[];
}

interface Hook extends Runnable {
  readonly type: 'beforeAll' | 'afterAll' | 'beforeEach' | 'afterEach';
}

interface State {
  readonly currentDescribeBlock: Block;
  readonly unhandledErrors: unknown[];
}

type Event =
  | { name: 'run_start' | 'run_finish' }
  | { name: 'run_describe_start' | 'run_describe_finish'; describeBlock: Block }
  | { name: 'hook_start' | 'hook_success' | 'hook_failure'; hook: Hook; error?: unknown }
  | {
      name: 'test_started' | 'test_fn_start' | 'test_fn_failure' | 'test_done';
      test: Test;
      error?: unknown;
    }
  | { name: 'error'; error: unknown };

interface Matchers {
  readonly state: {
    assertionCalls: number;
    currentTestName?: string;
    currentTestIdentity?: () => Test | undefined;
  };
  readonly customEqualityTesters: [];
}

class JestRunner implements Runner {
  private state: State | undefined = undefined;
  private hasStarted = false;
  /** What each `describe` body made. It outlives a retry of the block, unlike what `beforeAll` makes. */
  private readonly defined = new Map<Block, Owner>();
  /** The innermost block that is running. */
  private running = root;
  private readonly tests = new Map<Test, Owner>();
  private serialTest: Owner | undefined = undefined;
  private readonly unbound = new Map<Runnable, Fn>();

  constructor(private readonly matchers: Matchers) {
    const { currentTestName, currentTestIdentity } = matchers.state;
    this.hasStarted = currentTestIdentity !== undefined || currentTestName !== undefined;
    root.active = !this.hasStarted;
    // The package may be loaded for the first time from inside a test.
    const test = currentTestIdentity?.();
    if (test && !test.concurrent) enterBody(this.start(test));
  }

  currentSuite(): Owner {
    const block = this.hasStarted ? undefined : this.state?.currentDescribeBlock;
    return block ? this.definedIn(block) : this.running;
  }

  countAssertion(): void {
    this.matchers.state.assertionCalls++;
  }

  handle(event: Event, state: State): void {
    this.state = state;
    if ('error' in event) judge(event.error);
    switch (event.name) {
      case 'run_start':
        this.hasStarted = true;
        for (const suite of [root, ...this.defined.values()]) suite.active = false;
        break;
      case 'run_describe_start':
        this.enter(event.describeBlock);
        break;
      case 'run_describe_finish':
        state.unhandledErrors.push(...this.leave(event.describeBlock));
        break;
      case 'run_finish':
        for (const suite of [...this.defined.values(), root])
          state.unhandledErrors.push(...end(suite));
        break;
      case 'hook_start':
        this.startHook(event.hook);
        break;
      case 'hook_success':
      case 'hook_failure':
        this.running.active = false;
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

  private definedIn(block: Block): Owner {
    if (!block.parent) return root;
    let suite = this.defined.get(block);
    if (!suite) {
      this.defined.set(block, (suite = new Owner('suite', this.definedIn(block.parent))));
      suite.active = !this.hasStarted;
    }
    return suite;
  }

  private enter(block: Block): void {
    const defined = this.definedIn(block);
    if (defined !== root) defined.parent = this.running;
    this.running = new Owner('suite', defined);
  }

  private leave(block: Block): unknown[] {
    const suite = this.running;
    // A block that began before the package loaded has no owner of its own.
    if (suite.parent !== this.definedIn(block)) return [];
    this.running = suite.parent.parent ?? root;
    return end(suite);
  }

  private startHook(hook: Hook): void {
    const isForSuite = hook.type === 'beforeAll' || hook.type === 'afterAll';
    if (isForSuite) this.running.active = true;
    const owner = isForSuite ? this.running : this.serialTest;
    if (owner) this.bind(hook, owner);
  }

  private start(test: Test): Owner {
    const owner = startTest(this.running, test.concurrent);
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

/** Follows Jest's tests, if this is Jest. */
export function attachToJest(): void {
  const shared = globalThis as Record<symbol, unknown>;
  const matchers = shared[Symbol.for('$$jest-matchers-object')] as Matchers | undefined;
  if (!matchers || !shared[Symbol.for('jest-native-promise')]) return;
  useEqualityTesters(() => matchers.customEqualityTesters);

  const handlers = shared[Symbol.for('EVENT_HANDLERS')];
  if (!Array.isArray(handlers)) {
    useRunner(
      silentRunner(
        'This version of Jest does not report its tests. Wrap the test in withMocks(() => { ... }).',
      ),
    );
    return;
  }
  const runner = new JestRunner(matchers);
  useRunner(runner);
  // It goes first, so that its errors are on a test before Jest reports it.
  handlers.unshift((event: Event, state: State) => {
    runner.handle(event, state);
  });
}
