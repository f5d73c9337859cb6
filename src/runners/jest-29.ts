// `mockery/jest`, a `testRunner`. It runs outside the sandbox, around jest-circus, and gives Jest 29
// the list of event handlers that Jest 30 has. Under Jest 30 it changes nothing.

import { createRequire } from 'node:module';
import type { Block, Event, Handler, State, Test } from './circus';
import { HANDLERS, isConcurrent } from './circus';

interface Environment {
  readonly global: Record<symbol, unknown>;
  handleTestEvent?: Handler;
}

type TestRunner = (
  globalConfig: unknown,
  config: { readonly runner: string },
  environment: Environment,
  ...rest: unknown[]
) => Promise<unknown>;

/** Tells the handlers of Jest 29's events, in the order that Jest 30.0 would. */
class Relay {
  readonly handlers: Handler[] = [];
  /** The concurrent tests whose first attempt is not over. Jest 29 runs that ahead of its events. */
  private readonly early = new Set<Test>();
  /** A test whose start is not told yet. Before 29.6, Jest has no `test_started`. */
  private untold: Test | undefined;

  handle(event: Event, state: State): Promise<void> | undefined {
    if (event.name === 'run_start' && this.handlers.length > 0)
      this.prepare(state.rootDescribeBlock, state);
    if ('test' in event && this.early.has(event.test) && !('hook' in event)) {
      if (/^test_(?:start|started|fn_start)$/.test(event.name)) return undefined;
      if (event.name === 'test_done') this.early.delete(event.test);
    }
    const test = this.untold;
    this.untold = event.name === 'test_start' ? event.test : undefined;
    if (test && (event.name === 'hook_start' || event.name === 'test_fn_start'))
      void this.emit({ name: 'test_started', test }, state);
    return this.emit(event, state);
  }

  private emit(event: Event, state: State): Promise<void> | undefined {
    const waits = this.handlers.flatMap((handler) => handler(event, state) ?? []);
    return waits.length > 0 ? Promise.all(waits).then(() => undefined) : undefined;
  }

  // Jest reports a concurrent test, and times it out, only on reaching it. So those stay first in
  // their block, also when `--randomize` assigns a new order.
  private prepare(block: Block, state: State): void {
    const concurrent = block.children.filter(isConcurrent);
    let others = block.children.filter((child) => !isConcurrent(child));
    Object.defineProperty(block, 'children', {
      get: () => [...concurrent, ...others],
      set: (children: Block['children']) => (others = children.filter((c) => !isConcurrent(c))),
    });
    for (const test of concurrent) this.announceStart(test, state);
    for (const child of others) if (child.type === 'describeBlock') this.prepare(child, state);
  }

  private announceStart(test: Test, state: State): void {
    const body = test.fn;
    this.early.add(test);
    test.fn = async (): Promise<unknown> => {
      await this.emit({ name: 'test_start', test }, state);
      // A failed `beforeAll` has ended the test already.
      if (!this.early.has(test)) return undefined;
      // By now `fn` is Jest's, and gives this very call's promise.
      const awaitResult = test.fn;
      test.fn = body;
      void this.emit({ name: 'test_started', test }, state);
      void this.emit({ name: 'test_fn_start', test }, state);
      const run = test.fn;
      test.fn = awaitResult;
      return run();
    };
  }
}

const testRunner: TestRunner = (globalConfig, config, environment, ...rest) => {
  // The jest-circus that is wanted lies beside the jest-runner that is running.
  const load = createRequire(config.runner);
  const { version } = load('jest-circus/package.json') as { version: string };
  if (parseInt(version) < 30) {
    const relay = new Relay();
    const own = environment.handleTestEvent?.bind(environment);
    environment.global[HANDLERS] = relay.handlers;
    // Some events are dispatched synchronously, so neither handler is put off needlessly.
    environment.handleTestEvent = (event, state) =>
      relay.handle(event, state)?.then(() => own?.(event, state)) ?? own?.(event, state);
  }
  const circus = load('jest-circus/runner') as TestRunner | { default: TestRunner };
  const run = typeof circus === 'function' ? circus : circus.default;
  return run(globalConfig, config, environment, ...rest);
};

export = testRunner;
