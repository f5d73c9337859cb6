import { AsyncLocalStorage, AsyncResource } from 'node:async_hooks';
import type { Fn } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { Owner } from './owner';
import { runner } from './runner';
import { globalTest, running } from './running';

// Before Node 24 the store is an enumerable property of every promise. If it were the owner itself,
// a matcher that compares or prints a promise would walk all of its stubs and calls.
const context = new AsyncLocalStorage<() => Owner>();
const ownerInContext = (): Owner | undefined => context.getStore()?.();

/** Runs `work`, and all that it starts, as `owner`. */
export function runAs<Result>(owner: Owner, work: () => Result): Result {
  return context.run(() => owner, work);
}

/** Binds `fn` to the present async context, as `owner`. It adds no frame of ours to a stack. */
export function boundTo(owner: Owner, fn: Fn): Fn {
  return runAs(owner, () => AsyncResource.bind(fn));
}

/**
 * Forgets every async context, until the next `runAs`. Node visits each store that is in use for
 * every new promise, and a worker that runs many test files would gather one from each.
 */
export function releaseContexts(): void {
  context.disable();
}

/** An owner for the calls of a test that has ended. It sees the suite's stubs, and can fail nothing. */
export function latecomer(): Owner {
  const owner = new Owner('bystander', runner.currentSuite());
  owner.isLate = true;
  return owner;
}

/** The owner of a call made now. Only an active one records it. */
export function callOwner(inContext = ownerInContext()): Owner {
  if (inContext !== undefined && (inContext.active || inContext.kind === 'bystander'))
    return inContext;
  if (inContext?.timedOut) return latecomer();
  if (globalTest !== undefined) return globalTest;
  if (inContext?.kind === 'test') return latecomer();
  const suite = runner.currentSuite();
  return suite.active && running.size === 0 ? suite : suite.bystander;
}

/** Whether a call made now has no test: none is global, and the async context never had one. */
export function isOutsideTests(): boolean {
  if (globalTest !== undefined) return false;
  const inContext = ownerInContext();
  return inContext === undefined || (inContext.kind === 'suite' && !inContext.timedOut);
}

/** The owner of a line of the API, such as `given`. Undefined if it has none. */
export function findOwner(): Owner | undefined {
  const inContext = ownerInContext();
  // A test's work may outlive it. It must not stub for the one after it.
  if (inContext?.kind === 'test' && inContext.ended) return undefined;
  const owner = callOwner(inContext);
  return owner.active ? owner : undefined;
}

/**
 * The owner that a `withMocks` starts inside. With no runner, one that starts outside the async
 * context of a running test is a test beside it, as with the concurrent tests of `node:test`.
 */
export function enclosingOwner(): Owner | undefined {
  return runner.advice !== undefined && !ownerInContext()?.active ? undefined : findOwner();
}

/** As `findOwner`, but an error that names the fix if there is none. */
export function requireOwner(verb: string): Owner {
  const owner = findOwner();
  if (owner) return owner;
  const { kind, timedOut } = ownerInContext() ?? {};
  if (kind === 'suite' && timedOut) {
    throw new MockeryError(
      `${verb} ran after its hook had timed out. Give the hook a longer time-out, or less to do.`,
    );
  }
  if (kind === 'test' || kind === 'bystander') {
    throw new MockeryError(
      `${verb} ran after its test had ended. Await the work that leads here before the test ends. ` +
        'If this callback belongs to the running test, wrap it in allow(...).',
    );
  }
  throw new MockeryError(
    `${verb} cannot tell which test it belongs to. ` +
      (runner.advice ??
        'Call it from the test or one of its hooks, or wrap the callback that calls it in allow(...).'),
  );
}

/** As `requireOwner`, for what only a test can do. */
export function requireTest(verb: string, instead: string): Owner {
  const owner = requireOwner(verb);
  if (owner.kind === 'test') return owner;
  throw new MockeryError(
    `${verb} was used outside a test. Move it into a test or beforeEach${instead}.`,
  );
}
