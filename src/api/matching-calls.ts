import { MockeryError } from '../foundation/errors';
import { undecided } from '../ledger/call';
import type { RecordedCall } from '../ledger/history';
import type { Seen } from '../ledger/ledger';
import type { Spec } from '../ledger/spec';
import type { Owner } from '../ownership/owner';
import { Attempt } from '../patterns/pattern';
import { asPassed } from '../values/original';
import { Uncopied } from '../values/uncopied';
import { quietly } from '../foundation/quiet';
import { describe } from '../report/load';
import { incomparable } from '../dispatch/decide';
import { watchOrFail } from '../reach/verdicts';
import type { Located } from '../reach/watch';

/** A recorded call that matches a spec, and what its captures saw. */
export interface Match {
  readonly call: RecordedCall;
  readonly captured: Attempt['captured'];
}

/** The calls of what an assertion names, and the checks that its verdict may need. */
export interface Evidence {
  readonly spec: Spec;
  readonly seen: Seen;
  /** Throws if a call may have gone unseen. */
  checkAllSeen(): void;
  /** With no call seen: throws if none could have been. */
  checkReachable(): void;
  /** Throws if calls have ended with their tests. */
  checkNoCallsEnded(): void;
  keepCaptures(matches: readonly Match[]): void;
}

/** A recorded call that may match a spec, and the error for a verdict that hangs on it. */
interface Unsure {
  readonly call: RecordedCall;
  readonly error: () => Error;
}

/** The subject's calls. It is an error if nothing was recording them. */
export function seenCalls(subject: Located, owner: Owner): Seen {
  const { target, receiver } = subject;
  if (!target.mock && !owner.ledger.watches(target, receiver)) {
    throw new MockeryError(describe((report) => report.unwatched(subject)));
  }
  watchOrFail([subject], owner);
  return owner.ledger.callsOf(subject);
}

/** Throws if a verdict would depend on calls that were past the limit. */
export function checkComplete({ site }: Spec, { overflow }: Seen): void {
  if (overflow > 0)
    throw new MockeryError(describe((report) => report.tooManyCalls(site.name, overflow)));
}

/** A call's arguments, for the test to read. It is an error if one was too large to copy. */
export function argumentsOf({ site, target }: Spec, call: RecordedCall): unknown[] {
  return call.args.slice(0, target.visibleArguments || Infinity).map((arg, index) => {
    if (!Uncopied.is(arg)) return asPassed(arg);
    throw new MockeryError(describe((report) => report.uncopied(site.name, index, arg.limit)));
  });
}

/** Sorts calls, oldest first, into those that match and those of which that cannot be told. */
export function sortCalls(
  spec: Spec,
  calls: readonly RecordedCall[],
): { matches: Match[]; unsure: Unsure[] } {
  const { pattern, target, site } = spec;
  const attempt = new Attempt();
  const matches: Match[] = [];
  const unsure: Unsure[] = [];
  quietly(() => {
    for (const call of calls) {
      attempt.isSimple = call.isSimple;
      try {
        const verdict = pattern.verdictOn(call.args, attempt, target.visibleArguments);
        if (verdict === true) matches.push({ call, captured: attempt.captured });
        else if (verdict && verdict.isMistake) throw undecided(spec, verdict);
        else if (verdict) unsure.push({ call, error: () => undecided(spec, verdict) });
      } catch (error) {
        if (error instanceof MockeryError) throw error;
        unsure.push({ call, error: () => incomparable(site.name, error) });
      }
    }
  });
  return { matches, unsure };
}

/** The calls that match, oldest first. It is an error if that cannot be told of one. */
export function matchingCalls(spec: Spec, calls: readonly RecordedCall[]): Match[] {
  const { matches, unsure } = sortCalls(spec, calls);
  if (unsure[0]) throw unsure[0].error();
  return matches;
}

/** Hands the captures what these matches saw. */
export function keepCaptures(matches: readonly Match[], owner: Owner): void {
  for (const { call, captured } of matches) {
    if (captured) for (const [capture, value] of captured) capture.keep(value, call.order, owner);
  }
}
