import { MockeryError } from '../foundation/errors';
import type { Owner } from '../ownership/owner';
import { running } from '../ownership/running';
import type { Answer } from '../dispatch/perform';
import { decideInside, perform } from '../dispatch/perform';
import type { RunnerMock } from './mock-internals';
import { listenTo, override } from './mock-internals';
import type { SeamedTarget } from '../seams/targets';

/** The seam of one `jest.fn()` or `vi.fn()`. A call that no stub answers is left to the mock. */
class RunnerMockSeam {
  private readonly mock: RunnerMock;
  /** The entries of `mock.calls` that have been decided, or that came before anyone watched. */
  private readonly heard: WeakSet<object>;
  /** Set from the moment that a stub is chosen until the mock runs it. */
  private restore: (() => void) | undefined = undefined;
  /** The runner makes a new list when it clears the mock. */
  private calls: RunnerMock['mock']['calls'];
  /** The owners that watch the mock. */
  readonly owners = new Set<Owner>();
  private wasBypassed = false;
  private readonly stopListening: () => void;

  constructor(private readonly target: SeamedTarget) {
    this.mock = target.fn as RunnerMock;
    this.calls = this.mock.mock.calls;
    this.heard = new WeakSet(this.calls);
    this.stopListening = listenTo(this.mock, (self, constructs) => this.hear(self, constructs));
  }

  /** The error to give if a call has gone round the seam since this was last asked. */
  check(): MockeryError | undefined {
    const missed = this.mock.mock.calls.filter((args) => !this.heard.has(args));
    for (const args of missed) this.heard.add(args);
    this.withdrawAnswer();
    if (missed.length === 0 && !this.wasBypassed) return undefined;
    this.wasBypassed = false;
    return new MockeryError(
      `${this.target.name} is the runner's own mock, and a call of it went round Mockery. ` +
        "Use mockOf() in its place, or use only the runner's matchers on it.",
    );
  }

  /** Forgets the mock's calls, if the runner has since this was last asked. */
  followClearing(): void {
    const { calls } = this.mock.mock;
    if (calls === this.calls) return;
    this.calls = calls;
    for (const { ledger } of [...this.owners, ...running])
      for (const { history } of ledger.pagesOf(this.target)) history.clear();
  }

  close(): void {
    this.withdrawAnswer();
    this.stopListening();
  }

  private hear(self: unknown, constructs: () => boolean): void {
    this.followClearing();
    const args = this.calls.at(-1);
    if (!args || this.heard.has(args)) return;
    this.heard.add(args);
    this.withdrawAnswer();
    let answer: Answer | undefined;
    try {
      answer = decideInside(this.target, self, args, constructs());
    } catch (error) {
      answer = { kind: 'throws', value: error };
    }
    if (answer) this.answerWith(answer);
  }

  private answerWith(answer: Answer): void {
    const taken = (): void => {
      this.restore?.();
      this.restore = undefined;
    };
    this.restore = override(this.mock, function (this: unknown, ...args: unknown[]): unknown {
      taken();
      return perform(answer, this, args);
    });
  }

  // An answer is left over if the mock of an instance answered in place of its prototype's.
  private withdrawAnswer(): void {
    this.wasBypassed ||= this.restore !== undefined;
    this.restore?.();
    this.restore = undefined;
  }
}

const seams = new WeakMap<SeamedTarget, RunnerMockSeam>();

/**
 * Opens the seam of a `jest.fn()` or `vi.fn()`, and fails `owner` if a call goes round it. It also
 * brings the mock's history up to date, so it comes before each reading of that.
 */
export function openRunnerMockSeam(target: SeamedTarget, owner: Owner, wasWatched: boolean): void {
  seams.get(target)?.followClearing();
  if (wasWatched) return;
  const seam = seams.get(target) ?? new RunnerMockSeam(target);
  if (!seams.has(target)) {
    seams.set(target, seam);
    target.undo.push(() => {
      seam.close();
      seams.delete(target);
    });
  }
  seam.owners.add(owner);
  // It goes first, to look while the seam is open.
  owner.finishers.unshift(() => {
    seam.owners.delete(owner);
    return seam.check();
  });
}
