import type { Fn } from '../builtins';
import { apply, isPrototypeOf } from '../builtins';
import { MockeryError } from '../errors';
import { Call } from '../ledger/call';
import type { Owner } from '../ownership/owner';
import { decideInside, perform } from './perform';
import type { SeamedTarget } from './targets';

/** The part of `jest.fn()` and `vi.fn()` that the seam uses. */
interface RunnerMock extends Fn {
  readonly mock: { readonly calls: readonly unknown[][] };
  getMockImplementation(): Fn | undefined;
  mockImplementation(implementation: Fn | undefined): unknown;
}

interface Hooked {
  readonly hook: Fn;
  /** What the mock did before it was hooked. */
  readonly behind: Fn | undefined;
}

const hooked = new WeakMap<SeamedTarget, Hooked>();
// The entries of `mock.calls` that are in a ledger, or that came before anyone watched.
const accounted = new WeakSet<object>();

function hook(target: SeamedTarget, mock: RunnerMock): void {
  const behind = mock.getMockImplementation();
  if (behind !== undefined && behind === hooked.get(target)?.hook) return;
  const implementation = function (this: unknown, ...args: unknown[]): unknown {
    const entry = mock.mock.calls.at(-1);
    if (entry) accounted.add(entry);
    // A runner's mock builds the instance itself, then calls its implementation on it.
    const step = decideInside(target, this, args, isPrototypeOf(mock.prototype ?? mock, this));
    return step ? perform(step, this, args) : behind && apply(behind, this, args);
  };
  mock.mockImplementation(implementation);
  hooked.set(target, { hook: implementation, behind });
}

/** Records the calls that went round the hook: a `mockReturnValueOnce` or a reset comes before it. */
function adoptMissedCalls(
  target: SeamedTarget,
  mock: RunnerMock,
  owner: Owner,
  wasWatched: boolean,
): void {
  for (const args of mock.mock.calls) {
    if (accounted.has(args)) continue;
    accounted.add(args);
    if (!wasWatched) continue;
    if (owner.concurrent && target.watchers > 1) {
      throw new MockeryError(
        `A call of ${target.name} was answered by the runner's own mock, so Mockery cannot tell which ` +
          'concurrent test made it. Use given(...) in place of mockReturnValueOnce and mockReset here.',
      );
    }
    const recorded = owner.ledger
      .page(target)
      .history.record(new Call(args, undefined, false), Infinity);
    if (recorded) (recorded.notes ??= {}).unordered = true;
  }
}

/**
 * Becomes the implementation of a `jest.fn()` or `vi.fn()`, in front of the one that it has.
 * Runs at each mention of the target, since the test may have given it another by then.
 */
export function openRunnerMockSeam(target: SeamedTarget, owner: Owner, wasWatched: boolean): void {
  const mock = target.fn as RunnerMock;
  if (!hooked.has(target)) {
    target.undo.push(() => {
      const last = hooked.get(target);
      if (last && mock.getMockImplementation() === last.hook) mock.mockImplementation(last.behind);
      hooked.delete(target);
    });
  }
  adoptMissedCalls(target, mock, owner, wasWatched);
  hook(target, mock);
}
