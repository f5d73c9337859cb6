import { CallAssertionError } from '../foundation/errors';
import { allows, AT_LEAST_ONCE, hangsOn } from '../ledger/times';
import { checkNoCallsEnded } from '../ownership/after-all';
import { requireOwner } from '../ownership/current';
import { runner } from '../ownership/runner';
import { Refuting } from '../patterns/refuting';
import { describe } from '../report/load';
import { checkAllSeen, checkReachable } from '../reach/verdicts';
import type { Match } from './matching-calls';
import { argumentsOf, checkComplete, keepCaptures, seenCalls, sortCalls } from './matching-calls';
import { readOptions } from './options';
import { warnOnce } from './warn';
import type { Written } from './written';
import { locate, specOf } from './written';

function check(verb: 'assertCalled' | 'refuteCalled', written: Written, options: unknown): true {
  const { count, arity } = readOptions(verb, options);
  if (arity !== undefined && written.args) {
    warnOnce(written.at, () => describe((report) => report.ignoredArity(verb, written)));
  }
  const owner = requireOwner(verb);
  const spec = specOf(locate(written), written, arity);
  const seen = seenCalls(spec, owner);
  // Calls past the limit are still counted, so an assertion that needs only their number holds.
  const countsAll = spec.pattern.matchesAll && !spec.receiver && spec.constructs === undefined;
  const refutes = verb === 'refuteCalled';
  const due = count ?? AT_LEAST_ONCE;
  const needsAbsence = allows(due, 0) !== refutes;
  const refuting = needsAbsence ? Refuting.follow(verb, spec.pattern) : undefined;
  const { matches, unsure } = sortCalls(spec, seen.calls);
  const total = matches.length + (countsAll ? seen.overflow : 0);
  const doubtful = unsure.length + (countsAll ? 0 : seen.overflow);
  // What a capture holds hangs on every call.
  if (doubtful > 0 && (hangsOn(due, total, doubtful) || matches[0]?.captured)) {
    checkComplete(spec, seen);
    if (unsure[0]) throw unsure[0].error();
  }
  if (refuting?.fault) throw refuting.fault;
  runner.countAssertion();
  // More calls would change nothing once the count is past the bounds, or within open ones.
  if (total <= due.most && (total < due.least || due.most < Infinity))
    checkNoCallsEnded(spec, owner);
  if (allows(due, total) !== refutes) {
    if (refutes ? total < due.most : due.most < Infinity) checkAllSeen(spec, owner);
    if (!refutes) keepCaptures(matches, owner);
    return true;
  }
  if (seen.calls.length === 0) checkReachable(spec, owner);
  const matched = matches.map(({ call }) => call);
  const failure = {
    spec,
    seen,
    matched,
    count,
    refutes,
    arity: written.args ? undefined : arity,
    concurrent: owner.concurrent,
  };
  throw new CallAssertionError(describe((report) => report.failedAssertion(failure)));
}

/** What `assertCalled(call, options)` expands to. */
export function assertCalled(written: Written, options?: unknown): true {
  return check('assertCalled', written, options);
}

/** What `refuteCalled(call, options)` expands to. */
export function refuteCalled(written: Written, options?: unknown): true {
  return check('refuteCalled', written, options);
}

/** Throws if the steps would be in order, were the calls that may match to count. */
function checkOrderIsKnown(steps: readonly ReturnType<typeof sortCalls>[]): void {
  let after = 0;
  let error: (() => Error) | undefined;
  for (const { matches, unsure } of steps) {
    const sure = matches.find(({ call }) => call.order > after)?.call.order ?? Infinity;
    const maybe = unsure.find(({ call }) => call.order > after && call.order < sure);
    error ??= maybe?.error;
    after = maybe?.call.order ?? sure;
  }
  if (error && after < Infinity) throw error();
}

/** What `assertCalledInOrder(...calls)` expands to. Other calls may come between. */
export function assertCalledInOrder(...steps: Written[]): true {
  const owner = requireOwner('assertCalledInOrder');
  const specs = steps.map((written) => specOf(locate(written), written));
  const evidence = specs.map((spec) => {
    const seen = seenCalls(spec, owner);
    checkComplete(spec, seen);
    return { spec, seen, ...sortCalls(spec, seen.calls) };
  });
  runner.countAssertion();

  const chain: Match[] = [];
  for (const { spec, seen, matches } of evidence) {
    const after = chain.at(-1)?.call.order ?? 0;
    const next = matches.find(({ call }) => call.order > after);
    if (!next) {
      checkOrderIsKnown(evidence);
      for (const each of specs) checkNoCallsEnded(each, owner);
      if (seen.calls.length === 0) checkReachable(spec, owner);
      const found = chain.map(({ call }) => call);
      throw new CallAssertionError(describe((report) => report.failedOrder(evidence, found)));
    }
    chain.push(next);
  }
  keepCaptures(chain, owner);
  return true;
}

/** What `calls(fn)` expands to. */
export function calls(written: Written): unknown[][] {
  const spec = specOf(locate(written), written);
  const owner = requireOwner('calls');
  const seen = seenCalls(spec, owner);
  checkNoCallsEnded(spec, owner);
  checkAllSeen(spec, owner);
  checkComplete(spec, seen);
  return seen.calls.map((call) => argumentsOf(spec, call));
}
